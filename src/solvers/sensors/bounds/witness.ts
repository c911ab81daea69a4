import type Flatbush from "flatbush";
import { errorOf } from "../../../geometry/exact/circles.js";
import { distance } from "../../../geometry/exact/constructions.js";
import { Line } from "../../../geometry/exact/line.js";
import { inLowestTerms, type Point, pointOfDoubles } from "../../../geometry/exact/point.js";
import { orientation } from "../../../geometry/exact/predicates.js";
import { boxOf, indexOfBoxes, squareGapToSegment } from "../../../geometry/polygon/doubles.js";
import { nextHalf, previousHalf, triangleOf } from "../../../geometry/polygon/half-edges.js";
import { NONE } from "../../../geometry/visibility/view.js";
import type { Model } from "../../../problem/model.js";
import { beside, type Patch, split, wallOf } from "../../../problem/patch.js";
import { leastSize } from "../../../problem/share.js";
import { countWork } from "../../../support/work.js";

/** A tile whose beams are more than this is left out, which only weakens a bound. */
const MOST_BEAMS = 6000;
const WORK_PER_BEAM = 250;
const WORK_PER_TILE = 50_000;

/** The part of a triangle that is on the left of `right` and on the right of `left`. */
export interface Beam {
  readonly triangle: number;
  readonly right: Line | undefined;
  readonly left: Line | undefined;
}

/** Something that must be covered: a point, or a small tile of which any part will do. */
export interface Witness {
  readonly at: Point;
  /** All of it lies within this distance of `at`. */
  readonly radius: number;
  readonly wall: Line | undefined;
  /** Every guard in range that sees it stands in one of these. */
  readonly beams: readonly Beam[];
  /** Bounds the error in the doubles of `at`, and of the points that the beams' lines pass through. */
  readonly error: number;
}

/** The point must be one that has to be covered. */
export function pointWitness(model: Model, point: Point): Witness {
  // As a file gives it back. A room's own vertex finds its walls in another order, and would prove another bound.
  const at = inLowestTerms(point);
  const { site, range } = model;
  const { items: cones, length } = site.conesOf(at, site.trianglesAt(at), range);
  const ray = (corner: number): Line | undefined => (corner === NONE ? undefined : new Line(at, site.points[corner]));
  const beams: Beam[] = [];
  for (let i = 0; i < length; i += 3)
    beams.push({ triangle: cones[i], right: ray(cones[i + 1]), left: ray(cones[i + 2]) });
  return { at, radius: 0, wall: wallOf(model.patchesAt(at)[0]), beams, error: errorOf(at) };
}

/** Of the lines from a corner through a pivot, the one that leaves most on its left (1) or on its right (-1). */
function tangent(corners: readonly Point[], pivot: Point, side: 1 | -1): Line {
  return new Line(
    corners.reduce((best, corner) => (side * orientation(best, pivot, corner) > 0 ? corner : best)),
    pivot,
  );
}

/**
 * Beams that hold every point from which a part of a patch with some size is seen. A line of sight that passes a side of a
 * triangle stays between the patch's tangents through that side's ends. Each beam keeps just two such tangents, so it
 * may be too wide, but is never too narrow.
 */
function addBeams({ site }: Model, patch: Patch, at: Point, reach: number, beams: Beam[]): void {
  const { corners, triangle } = patch;
  const home: Beam = { triangle, right: undefined, left: undefined };
  const pending = [0, 1, 2].map((k) => ({ half: 3 * triangle + k, beam: home }));
  beams.push(home);
  for (let next = pending.pop(); next && beams.length <= MOST_BEAMS; next = pending.pop()) {
    const entry = site.twin[next.half];
    if (entry < 0) continue;
    const from = site.points[site.corner[next.half]];
    const to = site.points[site.corner[entry]];
    let { right, left } = next.beam;
    if (squareGapToSegment(from.x, from.y, to.x, to.y, at.x, at.y) > reach * reach) continue;
    if (right && right.side(from) < 0 && right.side(to) < 0) continue;
    if (left && left.side(from) > 0 && left.side(to) > 0) continue;
    const before = corners.filter((corner) => orientation(from, to, corner) > 0).length;
    if (before === 0) continue;
    if (before === corners.length) {
      if (!right || right.side(from) > 0) right = tangent(corners, from, 1);
      if (!left || left.side(to) < 0) left = tangent(corners, to, -1);
    }
    const beam = { triangle: triangleOf(entry), right, left };
    beams.push(beam);
    pending.push({ half: nextHalf(entry), beam }, { half: previousHalf(entry), beam });
  }
}

/** What must be covered of one square. Tiles share no area, and no stretch of wall. */
export interface Tile {
  /** The middle of its square, which names the tile in a solution. */
  readonly point: Point;
  readonly witness: Witness;
  /** Never too large. */
  readonly size: number;
}

/** The squares of a grid whose side is a power of two. What must be covered of one square is a tile. */
export class Tiling {
  private readonly patches: readonly Patch[];
  private readonly index: Flatbush;
  private readonly met: Set<string> = new Set();

  constructor(
    private readonly model: Model,
    readonly side: number,
  ) {
    this.patches = model.targetPatches.flat();
    this.index = indexOfBoxes(this.patches.map(({ corners }) => boxOf(corners)));
  }

  /** The tile of the square that holds a point. Nothing if it is empty, sees too much, or was asked for before. */
  newTileAt(point: Point): Tile | undefined {
    const [left, bottom] = this.cornerOf(point);
    const key = `${left} ${bottom}`;
    if (this.met.has(key)) return undefined;
    this.met.add(key);
    const parts = this.partsAt(point);
    countWork(WORK_PER_TILE);
    const size = leastSize(parts);
    const witness = size > 0 ? this.witnessOf(parts) : undefined;
    return witness && { point: pointOfDoubles(left + this.side / 2, bottom + this.side / 2), witness, size };
  }

  /** The tile of the square that holds a point. Tiles share no area, and no stretch of wall. */
  partsAt(point: Point): Patch[] {
    const [left, bottom] = this.cornerOf(point);
    const right = left + this.side;
    const top = bottom + this.side;
    const [a, b, c, d] = [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ].map(([x, y]) => pointOfDoubles(x, y));
    const sides = [new Line(a, b), new Line(d, a), new Line(b, c), new Line(c, d)];
    const near = this.index.search(left, bottom, right, top).sort((i, j) => i - j);
    const within = (patch: Patch, line: Line, k: number): Patch[] => {
      const overlap = beside(patch, line);
      // A wall along the right or the top side belongs to the next square.
      if (overlap === "none" || (k >= 2 && beside(patch, line, -1) === "all")) return [];
      return overlap === "all" ? [patch] : [split(patch, line)[0]];
    };
    return sides.reduce(
      (parts, line, k) => parts.flatMap((part) => within(part, line, k)),
      near.map((i) => this.patches[i]),
    );
  }

  /** Nothing if the tile is empty, or sees too much. */
  witnessOf(parts: readonly Patch[]): Witness | undefined {
    if (parts.length === 0) return undefined;
    const { range, site } = this.model;
    const corners = parts.flatMap((part) => part.corners);
    const { left, bottom, right, top } = boxOf(corners);
    const at = pointOfDoubles((left + right) / 2, (bottom + top) / 2);
    const error = corners.reduce((most, corner) => Math.max(most, errorOf(corner)), 0);
    const radius = Math.max(...corners.map((corner) => distance(corner, at))) + 2 * error + site.margin;
    const beams: Beam[] = [];
    for (const part of parts) addBeams(this.model, part, at, range + radius + site.margin, beams);
    countWork(WORK_PER_BEAM * beams.length);
    if (beams.length > MOST_BEAMS) return undefined;
    return { at, radius, wall: parts.length === 1 ? wallOf(parts[0]) : undefined, beams, error };
  }

  private cornerOf({ x, y }: Point): [number, number] {
    return [Math.floor(x / this.side) * this.side, Math.floor(y / this.side) * this.side];
  }
}
