import { isRecord } from "../../../support/arguments.js";
import { groupedBy } from "../../../support/grouped-by.js";
import { InputError } from "../../../support/input-error.js";
import type { OptionSpec } from "../../../support/option-spec.js";
import type { TextCell, TextTable } from "../cell-text.js";

type Names = string | readonly string[];

/** Cells that compete: those in the columns of `highest` or `lowest`, in rows that agree in the columns of `by`. */
export interface Contest {
  readonly highest?: Names;
  readonly lowest?: Names;
  readonly by?: Names;
}

function isContest(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const { highest, lowest, by: _, ...others } = value as Contest;
  return (highest !== undefined || lowest !== undefined) && Object.keys(others).length === 0;
}

export const BEST_SPEC: OptionSpec = {
  kind: "custom",
  expected: 'such as { highest: "speedup", by: "class" } or { lowest: ["mine", "theirs"] }, or a list of those',
  holds: (value) => [value].flat().every(isContest),
};

function placesOf(names: Names = [], { columns }: TextTable): number[] {
  return [names].flat().map((name) => {
    if (columns.includes(name)) return columns.indexOf(name);
    throw new InputError(`best: there is no column "${name}"; the columns are ${columns.join(", ")}`);
  });
}

function winners(table: TextTable, names: Names | undefined, by: Names | undefined, sign: 1 | -1): TextCell[] {
  const rivals = placesOf(names, table);
  const keys = placesOf(by, table);
  const text = rivals.find((place) => !table.isNumeric[place]);
  if (text !== undefined) throw new InputError(`best: the column "${table.columns[text]}" does not hold numbers`);
  const groups = groupedBy(table.rows, (row) => JSON.stringify(keys.map((place) => row[place].text)));
  const score = (cell: TextCell): number => sign * (cell.shown ?? Number.NaN);
  return [...groups.values()].flatMap((rows) => {
    const cells = rows.flatMap((row) => rivals.map((place) => row[place])).filter((cell) => !Number.isNaN(score(cell)));
    const top = cells.reduce((most, cell) => Math.max(most, score(cell)), -Infinity);
    return cells.filter((cell) => score(cell) === top);
  });
}

/** The cells that win their contest. Numbers are compared as they are printed, so those that look equal win together. */
export function bestCells(table: TextTable, best: Contest | readonly Contest[] = []): Set<TextCell> {
  const contests = [best].flat();
  return new Set(
    contests.flatMap(({ highest, lowest, by }) => [
      ...winners(table, highest, by, 1),
      ...winners(table, lowest, by, -1),
    ]),
  );
}

/** The columns that compete with each other. They share one number style. */
export function rivalColumns(best: Contest | readonly Contest[] = []): string[][] {
  return [best].flat().flatMap(({ highest = [], lowest = [] }) => [[highest].flat(), [lowest].flat()]);
}
