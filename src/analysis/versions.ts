import { tableOf } from "./node/table-of.js";
import { isTable, type Row, type TableOf, type Tabular } from "./table.js";

// A table that is made from runs keeps their versions of agplab as a parameter, which arquero's verbs hand on.

/** The version of agplab that made a run, with the start of its commit if it ran from a checkout. */
function versionOf({ agplab, commit }: Row): string {
  if (typeof commit !== "string") return String(agplab);
  return `${agplab} (${commit.slice(0, 8)}${commit.endsWith("+") ? "+" : ""})`;
}

export function versionsIn(runs: readonly Row[]): string[] {
  return [...new Set(runs.filter((run) => run.agplab != null).map(versionOf))];
}

/** A table of figures that come from these runs. */
export function tableFrom<Columns>(runs: readonly Row[], rows: readonly Row[], columns?: string[]): TableOf<Columns> {
  return tableOf(rows, columns).params({ agplab: versionsIn(runs).join(", ") }) as TableOf<Columns>;
}

/** The versions that made the runs behind a table, if it has runs behind it. */
export function versionsOf(table: Tabular): string | undefined {
  const versions = isTable(table) ? (table.params() as Row | undefined)?.agplab : undefined;
  return typeof versions === "string" && versions !== "" ? versions.replace(/\s+/g, " ") : undefined;
}

/** The same as a sentence. */
export function originOf(table: Tabular): string | undefined {
  const versions = versionsOf(table);
  return versions && `The runs were made with agplab ${versions}.`;
}
