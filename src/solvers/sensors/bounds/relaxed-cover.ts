import { type CoverMatrix, coverMatrix } from "../../../discrete/set-cover/matrix.js";
import type { Point } from "../../../geometry/exact/point.js";
import { triangleOf } from "../../../geometry/polygon/half-edges.js";
import { RADIANS_PER_DEGREE } from "../../../problem/conditions/angles.js";
import type { Model } from "../../../problem/model.js";
import { countWork } from "../../../support/work.js";
import { type Cell, cellOf, halves, mayBeBeside, mayBeWithin, middleOf, seemsBeside, widthOf } from "./cell.js";
import { type Arc, type Column, ColumnSet, columnsByHeading, headingsFor, roomIn } from "./columns.js";
import type { Beam, Witness } from "./witness.js";

/* Stored bounds are proven again with these numbers. Making them coarser could leave such a bound unconfirmed. */
const CELLS_ACROSS_RANGE = 2 ** 8;
const CELLS_ACROSS_SITE = 2 ** 12;
const MOST_WORK = 4e9;
const WORK = { cell: 6000, sight: 160, arcPair: 25, column: 25 } as const;

/** One witness's beam. */
interface Sight extends Omit<Beam, "triangle"> {
  readonly row: number;
}

/** A cell with the beams that may meet it, in the order of their rows. */
interface Place {
  readonly cell: Cell;
  readonly sights: readonly Sight[];
}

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
  private readonly sights: Sight[][];
  /** For each witness, a beam without edges. */
  private readonly wholeSights: readonly Sight[];
  private readonly found: ColumnSet;
  private work: number = 0;

  constructor(
    private readonly model: Model,
    private readonly witnesses: readonly Witness[],
  ) {
    this.wholeSights = witnesses.map((_, row) => ({ right: undefined, left: undefined, row }));
    this.found = new ColumnSet(witnesses.length);
    this.sights = model.site.triangles.map(() => []);
    witnesses.forEach(({ beams }, row) => {
      for (const { triangle, right, left } of beams) this.sights[triangle].push({ right, left, row });
    });
  }

  columns(check: () => void): Column[] {
    const { range, site } = this.model;
    const fine = Math.min(range / CELLS_ACROSS_RANGE, site.diameter / CELLS_ACROSS_SITE);
    // Cells far smaller than the witnesses would gain little.
    const finest = this.witnesses.reduce((most, { radius }) => Math.max(most, radius / 2), fine);
    let open = this.firstPlaces();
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
    countWork(this.spent + WORK.column * largest.looks);
    return largest.columns;
  }

  demands(): number[] {
    const { existing, times, hasHeadings } = this.model;
    const demands = this.witnesses.map(() => times);
    for (const { at, heading } of existing) {
      const { cell, sights } = this.narrowed(this.placeAt(at));
      const rows = rowsOf(sights);
      const arcs = this.arcsOf(cell, rows);
      rows.forEach((row, i) => {
        const isFaced = !hasHeadings || roomIn(arcs[i], (heading % 360) * RADIANS_PER_DEGREE) >= 0;
        if (isFaced && demands[row] > 0) demands[row]--;
      });
    }
    return demands;
  }

  private get spent(): number {
    return this.work + WORK.column * this.found.looks;
  }

  /** A view may only touch a triangle, and then has no beam in it. So vertices and diagonals are places of their own. */
  private firstPlaces(): Place[] {
    const { site, positions, guardPatches } = this.model;
    if (positions) return positions.map((point) => this.placeAt(point));
    const places = site.points.filter((point) => !this.model.isForbidden(point)).map((point) => this.placeAt(point));
    guardPatches.forEach((patches, triangle) => {
      for (const { corners, halves: sides } of patches) {
        places.push(this.placeIn(corners, [triangle]));
        sides.forEach((half, k) => {
          const twin = half < 0 ? -1 : site.twin[3 * triangle + (half % 3)];
          if (triangleOf(twin) <= triangle) return;
          places.push(this.placeIn([corners[k], corners[(k + 1) % corners.length]], [triangle, triangleOf(twin)]));
        });
      }
    });
    return places.filter(({ sights }) => sights.length > 0);
  }

  private placeAt(point: Point): Place {
    return this.placeIn([point], this.model.site.trianglesAt(point));
  }

  private placeIn(corners: readonly Point[], triangles: readonly number[]): Place {
    const sights = triangles.flatMap((triangle) => this.sights[triangle]).sort((a, b) => a.row - b.row);
    return { cell: cellOf(corners, this.model.site.margin), sights };
  }

  /** What is left to do of a place. */
  private refine(given: Place, isLast: boolean): Place[] {
    const place = this.narrowed(given);
    const { cell, sights } = place;
    if (this.found.holds(rowsOf(sights))) return [];
    const possible = this.columnsOf(place);
    if (isLast) for (const column of possible) this.found.add(column);
    if (isLast) return [];
    for (const column of this.columnsOf(this.narrowed({ cell: middleOf(cell), sights }))) this.found.add(column);
    return possible.every(({ rows }) => this.found.holds(rows))
      ? []
      : halves(cell).map((half) => ({ cell: half, sights }));
  }

  private narrowed({ cell, sights }: Place): Place {
    const { margin } = this.model.site;
    this.work += WORK.cell + WORK.sight * sights.length;
    const kept: Sight[] = [];
    let row = -1;
    let isSettled = false;
    for (const sight of sights) {
      if (sight.row !== row) isSettled = !this.mayReach(cell, this.witnesses[sight.row]);
      row = sight.row;
      if (isSettled) continue;
      const { right, left } = sight;
      const error = margin + this.witnesses[row].error;
      if ((right && !mayBeBeside(cell, right, 1, error)) || (left && !mayBeBeside(cell, left, -1, error))) continue;
      // A beam that holds the whole cell takes the place of the witness's others. Widening a beam is always safe.
      isSettled = (!right || seemsBeside(cell, right, 1)) && (!left || seemsBeside(cell, left, -1));
      while (isSettled && kept.length > 0 && kept[kept.length - 1].row === row) kept.pop();
      kept.push(isSettled ? this.wholeSights[row] : sight);
    }
    return { cell, sights: kept };
  }

  private mayReach(cell: Cell, { at, radius, wall, error }: Witness): boolean {
    const { range, limits } = this.model;
    const spread = radius + 2 * error;
    if (range !== Number.POSITIVE_INFINITY && !mayBeWithin(cell, at, range + spread)) return false;
    if (limits.length === 0) return true;
    const x = cell.x.map((value) => value - at.x);
    const y = cell.y.map((value) => value - at.y);
    const region = { x, y, blur: 2 * cell.blur + spread, wall };
    return limits.every((limit) => limit.mayCover(region));
  }

  private columnsOf({ cell, sights }: Place): Column[] {
    const rows = rowsOf(sights);
    if (!this.model.hasHeadings) return [{ rows, cell, heading: 0 }];
    this.work += WORK.arcPair * rows.length ** 2;
    return columnsByHeading(rows, this.arcsOf(cell, rows), cell);
  }

  private arcsOf(cell: Cell, rows: readonly number[]): Arc[] {
    const {
      x: [x],
      y: [y],
    } = middleOf(cell);
    const radius = 2 * cell.blur + Math.max(...cell.x.map((_, i) => Math.hypot(cell.x[i] - x, cell.y[i] - y)));
    return rows.map((row) => headingsFor(this.witnesses[row], x, y, radius, this.model.coneWidth));
  }
}

function rowsOf(sights: readonly Sight[]): number[] {
  const rows: number[] = [];
  for (const { row } of sights) if (row !== rows[rows.length - 1]) rows.push(row);
  return rows;
}

/** The same witnesses in the same order always give the same relaxation. `check` is called often, and may throw. */
export function relaxedCoverOf(model: Model, witnesses: readonly Witness[], check: () => void): RelaxedCover {
  const lister = new ColumnLister(model, witnesses);
  const columns = lister.columns(check);
  const rows = columns.map((column) => column.rows);
  return { columns, matrix: coverMatrix(rows, witnesses.length), demands: lister.demands() };
}

/** The witnesses that no allowed guard covers, though they need one. */
export function rowsOutOfReach({ matrix, demands }: RelaxedCover): number[] {
  const reached = new Set(matrix.rows);
  return [...demands.keys()].filter((row) => demands[row] > 0 && !reached.has(row));
}
