import { type CoverMatrix, coverMatrix } from "../../../discrete/set-cover/matrix.js";
import type { Model } from "../../../problem/model.js";
import { countWork } from "../../../support/work.js";
import { halves, middleOf, widthOf } from "./cell.js";
import { type Column, ColumnSet } from "./columns.js";
import { allowedAreas, type Place, Places, rowsOf } from "./places.js";
import type { Witness } from "./witness.js";

/* Stored bounds are proven again with these numbers. Making them coarser could leave such a bound unconfirmed. */
const CELLS_ACROSS_RANGE = 2 ** 8;
const CELLS_ACROSS_SITE = 2 ** 12;
const MOST_WORK = 4e9;
const WORK_PER_LOOK = 25;

/**
 * A set cover that is no harder than covering some witnesses. The columns are complete: what any allowed guard covers of
 * the witnesses, some column has too. Lower bounds rest on that. A column may have more than any true guard covers.
 */
export interface RelaxedCover {
  readonly columns: readonly Column[];
  readonly matrix: CoverMatrix;
  /** How many more guards each witness needs, after all existing ones that may cover it. */
  readonly demands: readonly number[];
}

/**
 * Lists the columns by halving the allowed places. A cell is done with when all that may be covered from it lies within a
 * known column. One that is still open when it is tiny, or when the work runs out, is a column by itself.
 */
class ColumnLister {
  private readonly found: ColumnSet;

  constructor(
    private readonly model: Model,
    private readonly witnesses: readonly Witness[],
    private readonly places: Places,
  ) {
    this.found = new ColumnSet(witnesses.length);
  }

  columns(check: () => void): Column[] {
    const { range, site } = this.model;
    const fine = Math.min(range / CELLS_ACROSS_RANGE, site.diameter / CELLS_ACROSS_SITE);
    // Cells far smaller than the witnesses would gain little.
    const finest = this.witnesses.reduce((most, { radius }) => Math.max(most, radius / 2), fine);
    let open = allowedAreas(this.model)
      .map((area) => this.places.placeOf(area))
      .filter(({ sights }) => sights.length > 0);
    // Wide cells go first, so that all are about equally fine when the work runs out.
    for (let width = site.diameter / 2; open.length > 0; width /= Math.SQRT2) {
      const next: Place[] = [];
      for (const [index, place] of open.entries()) {
        const own = widthOf(place.cell);
        const isLast = own <= finest || this.spent > MOST_WORK;
        if (own < width && own > 0 && width > finest / 2 && !isLast) next.push(place);
        else next.push(...this.refine(place, isLast));
        if (index % 64 === 0) check();
      }
      open = next;
    }
    const largest = new ColumnSet(this.witnesses.length);
    for (const column of this.found.columns.toSorted((a, b) => b.rows.length - a.rows.length)) largest.add(column);
    countWork(this.spent + WORK_PER_LOOK * largest.looks);
    return largest.columns;
  }

  private get spent(): number {
    return this.places.work + WORK_PER_LOOK * this.found.looks;
  }

  /** What is left to do of a place. */
  private refine(given: Place, isLast: boolean): Place[] {
    const { places } = this;
    const place = places.narrowed(given);
    if (this.found.holds(rowsOf(place))) return [];
    const possible = places.columnsOf(place);
    if (isLast) for (const column of possible) this.found.add(column);
    if (isLast) return [];
    for (const column of places.columnsOf(places.narrowed({ ...place, cell: middleOf(place.cell) })))
      this.found.add(column);
    return possible.every(({ rows }) => this.found.holds(rows))
      ? []
      : halves(place.cell).map((cell) => ({ ...place, cell }));
  }
}

/** The same witnesses in the same order always give the same relaxation. `check` is called often, and may throw. */
export function relaxedCoverOf(model: Model, witnesses: readonly Witness[], check: () => void): RelaxedCover {
  const places = new Places(model, witnesses);
  const columns = new ColumnLister(model, witnesses, places).columns(check);
  const rows = columns.map((column) => column.rows);
  return { columns, matrix: coverMatrix(rows, witnesses.length), demands: places.demands() };
}

/** The witnesses that no allowed guard covers, though they need one. */
export function rowsOutOfReach({ matrix, demands }: RelaxedCover): number[] {
  const reached = new Set(matrix.rows);
  return [...demands.keys()].filter((row) => demands[row] > 0 && !reached.has(row));
}
