import { isTable, type Row, type TableOf, type Tabular } from "./table.js";
import { tableOf } from "./table-of.js";

// A table that is made from runs keeps their versions of agplab as a parameter, which arquero's verbs hand on.

/** The version of agplab that made a run, with the start of its commit if it ran from a checkout. */
function versionOf({ agplab, commit }: Row): string {
  if (typeof commit !== "string") return String(agplab);
  return `${agplab} (${commit.slice(0, 8)}${commit.endsWith("+") ? "+" : ""})`;
}

/** What must be equal for two runs to be compared: the release, and the hash of its code where a run has one. */
export function buildOf({ agplab, build }: Row): string {
  return build == null ? String(agplab) : `${agplab}+${build}`;
}

/** The different agplabs that made some runs. Without a build, only the commit tells an edited one from its release. */
export function buildsIn(runs: readonly Row[]): string[] {
  const known = runs.filter((run) => run.agplab != null);
  return [...new Set(known.map((run) => (run.build == null ? versionOf(run) : buildOf(run))))];
}

function versionsIn(runs: readonly Row[]): string[] {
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
