import type { Point } from "../../../geometry/exact/point.js";
import { triangleOf } from "../../../geometry/polygon/half-edges.js";
import { RADIANS_PER_DEGREE } from "../../../problem/conditions/angles.js";
import type { Model } from "../../../problem/model.js";
import { type Cell, cellOf, mayBeBeside, mayBeWithin, middleOf, seemsBeside } from "./cell.js";
import { type Arc, type Column, columnsByHeading, headingsFor, roomIn } from "./columns.js";
import type { Beam, Witness } from "./witness.js";

const WORK = { cell: 6000, sight: 160, arcPair: 25 } as const;

/** One witness's beam. */
interface Sight extends Omit<Beam, "triangle"> {
  readonly row: number;
}

/** A cell, and the triangles that hold it. */
export interface Area {
  readonly cell: Cell;
  readonly triangles: readonly number[];
}

/** An area with the beams that may meet it, in the order of their rows. */
export interface Place extends Area {
  readonly sights: readonly Sight[];
}

/** The witnesses of a place's beams. */
export function rowsOf({ sights }: Place): number[] {
  const rows: number[] = [];
  for (const { row } of sights) if (row !== rows[rows.length - 1]) rows.push(row);
  return rows;
}

/** Areas that together hold every allowed guard. A view may only touch a triangle, so vertices and diagonals are their own. */
export function allowedAreas(model: Model): Area[] {
  const { site, positions, guardPatches } = model;
  if (positions) return positions.map((point) => areaAt(model, point));
  const areas = site.points.filter((point) => !model.isForbidden(point)).map((point) => areaAt(model, point));
  guardPatches.forEach((patches, triangle) => {
    for (const { corners, halves } of patches) {
      areas.push({ cell: cellOf(corners, site.margin), triangles: [triangle] });
      halves.forEach((half, k) => {
        const twin = half < 0 ? -1 : site.twin[3 * triangle + (half % 3)];
        if (triangleOf(twin) <= triangle) return;
        const side = [corners[k], corners[(k + 1) % corners.length]];
        areas.push({ cell: cellOf(side, site.margin), triangles: [triangle, triangleOf(twin)] });
      });
    }
  });
  return areas;
}

function areaAt({ site }: Model, point: Point): Area {
  return { cell: cellOf([point], site.margin), triangles: site.trianglesAt(point) };
}

/** Tells which of some witnesses a guard in a cell may cover. It may name too many, but never too few. */
export class Places {
  /** What its answers have cost so far. The caller counts it. */
  work: number = 0;
  private readonly sights: Sight[][];
  /** For each witness, a beam without edges. */
  private readonly wholeSights: readonly Sight[];

  constructor(
    private readonly model: Model,
    private readonly witnesses: readonly Witness[],
  ) {
    this.wholeSights = witnesses.map((_, row) => ({ right: undefined, left: undefined, row }));
    this.sights = model.site.triangles.map(() => []);
    witnesses.forEach(({ beams }, row) => {
      for (const { triangle, right, left } of beams) this.sights[triangle].push({ right, left, row });
    });
  }

  /** An area with all beams of its triangles. */
  placeOf({ cell, triangles }: Area): Place {
    if (triangles.length === 1) return { cell, triangles, sights: this.sights[triangles[0]] };
    const sights = triangles.flatMap((triangle) => this.sights[triangle]).sort((a, b) => a.row - b.row);
    return { cell, triangles, sights };
  }

  /** The place without the beams that surely miss its cell. */
  narrowed({ cell, triangles, sights }: Place): Place {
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
    return { cell, triangles, sights: kept };
  }

  /** Whatever a guard in a narrowed place covers, with any heading, one of these has too. */
  columnsOf(place: Place): Column[] {
    const { cell } = place;
    const rows = rowsOf(place);
    if (!this.model.hasHeadings) return [{ rows, cell, heading: 0 }];
    this.work += WORK.arcPair * rows.length ** 2;
    return columnsByHeading(rows, this.arcsOf(cell, rows), cell);
  }

  /** The witnesses that a guard in an area may cover with one heading, in degrees. */
  rowsFrom(area: Area, heading: number): number[] {
    const rows = rowsOf(this.narrowed(this.placeOf(area)));
    if (!this.model.hasHeadings) return rows;
    const arcs = this.arcsOf(area.cell, rows);
    return rows.filter((_, i) => roomIn(arcs[i], (heading % 360) * RADIANS_PER_DEGREE) >= 0);
  }

  /** How many more guards each witness needs, after all existing ones that may cover it. */
  demands(): number[] {
    const { existing, times } = this.model;
    const demands = this.witnesses.map(() => times);
    for (const { at, heading } of existing)
      for (const row of this.rowsFrom(areaAt(this.model, at), heading)) demands[row] = Math.max(0, demands[row] - 1);
    return demands;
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

  private arcsOf(cell: Cell, rows: readonly number[]): Arc[] {
    const {
      x: [x],
      y: [y],
    } = middleOf(cell);
    const radius = 2 * cell.blur + Math.max(...cell.x.map((_, i) => Math.hypot(cell.x[i] - x, cell.y[i] - y)));
    return rows.map((row) => headingsFor(this.witnesses[row], x, y, radius, this.model.coneWidth));
  }
}
