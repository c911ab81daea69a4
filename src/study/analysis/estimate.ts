import { InputError } from "../../support/input-error.js";
import type { Bound } from "./bound.js";
import { type NumberStyle, styleFor } from "./number-style.js";
import { type AnyRow, contentsOf, type TableOf, type Tabular } from "./table.js";
import { tableOf } from "./table-of.js";
import { versionsOf } from "./versions.js";

const SIGNS: Readonly<Record<Bound, string>> = { "at most": "≤ ", "at least": "≥ ", "either way": "≈ " };

/** A figure with its interval, as one cell of a table. arquero sorts and compares it by the figure. */
export class Estimate {
  constructor(
    readonly value: number,
    /** Its two ends, or none. */
    readonly interval: readonly number[],
    readonly bound: Bound | null,
  ) {}

  /** Such as "≥ 1.66" and "[1.43, 1.97]". */
  parts(style: NumberStyle): { figure: string; interval: string } {
    return {
      figure: `${this.bound ? SIGNS[this.bound] : ""}${style(this.value)}`,
      interval: this.interval.length > 0 ? `[${this.interval.map(style).join(", ")}]` : "",
    };
  }

  valueOf(): number {
    return this.value;
  }

  toString(): string {
    const { figure, interval } = this.parts(styleFor([this.value, ...this.interval], 3));
    return `${figure} ${interval}`.trim();
  }
}

/**
 * Puts `low`, `high` and `bound` into the cells of the column that they belong to, which is the one before `low`. A cell then
 * reads "1.66 [1.43, 1.97]", after ≤, ≥ or ≈ if the figure is a bound. It stays one cell through `select` and `pivot`.
 * @example
 * formatMarkdown(withIntervals([{ speedup: 1.6612, low: 1.43, high: 1.9701 }])); // its last line: | 1.66 [1.43, 1.97] |
 */
export function withIntervals(table: Tabular): TableOf<AnyRow> {
  const { columns, rows } = contentsOf(table);
  const figure = columns[columns.indexOf("low") - 1];
  if (figure === undefined || !columns.includes("high")) {
    const expected = "withIntervals needs a column of figures, and after it the columns low and high";
    throw new InputError(`${expected}; this table has ${columns.join(", ") || "none"}`);
  }
  const merged = rows.map(({ low, high, bound, ...row }: AnyRow) => {
    const interval = low == null || high == null ? [] : [low, high];
    if (row[figure] == null) return row;
    if (![row[figure], ...interval].every((value) => typeof value === "number")) {
      throw new InputError(`withIntervals needs numbers in the columns ${figure}, low and high`);
    }
    return { ...row, [figure]: new Estimate(row[figure], interval, Object.hasOwn(SIGNS, bound) ? bound : null) };
  });
  const kept = columns.filter((name) => !["low", "high", "bound"].includes(name));
  return tableOf(merged, kept).params({ agplab: versionsOf(table) }) as TableOf<AnyRow>;
}
