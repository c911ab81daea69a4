import { ringArea } from "../exact/area.js";
import { midpoint } from "../exact/constructions.js";
import type { Point } from "../exact/point.js";
import { comparePoints, orientation } from "../exact/predicates.js";
import { interiorPoint } from "../polygon/interior-point.js";
import type { Cells } from "./cells.js";

/**
 * An atomic visibility polygon: a face, edge or vertex of an arrangement, all of which the same views hold.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * const [avp]: readonly Avp[] = arrangement(room, [[2, 1], [1, 2]]).light;
 * avp.area; // 1
 */
export interface Avp {
  readonly kind: "face" | "edge" | "vertex";
  /** The positions, among the arrangement's points, of those that see it, in no particular order. */
  readonly seenBy: Int32Array;
  /** A point with short coordinates inside it. */
  readonly point: Point;
  /** A face's outline and then its holes; an edge's two ends; a vertex itself. */
  readonly rings: readonly (readonly Point[])[];
  /** The points of all rings. */
  readonly corners: readonly Point[];
  /** In doubles. */
  readonly area: number;
}

/** A face, whose geometry is only worked out when asked for. */
export class Face implements Avp {
  private knownPoint: Point | undefined;

  constructor(
    readonly cells: Cells,
    readonly cell: number,
    readonly seenBy: Int32Array,
  ) {
    this.knownPoint = undefined;
  }

  get kind(): "face" {
    return "face";
  }

  get point(): Point {
    this.knownPoint ??= interiorPoint(this.cells.cellRing(this.cell));
    return this.knownPoint;
  }

  get rings(): Point[][] {
    const rings = this.cells.faceRings(this.cell);
    return rings.length === 1 ? rings : rings.sort((a, b) => Number(isOutline(b)) - Number(isOutline(a)));
  }

  get corners(): Point[] {
    return this.rings.flat();
  }

  get area(): number {
    return this.rings.reduce((sum, ring) => sum + ringArea(ring), 0);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Face { point: ${this.point}, area: ${this.area}, seenBy: [${this.seenBy.toSorted()}] }`;
  }
}

function isOutline(ring: readonly Point[]): boolean {
  const leftmost = ring.reduce((best, corner) => (comparePoints(corner, best) < 0 ? corner : best));
  const turnsLeft = (corner: Point, i: number): boolean =>
    corner !== leftmost || orientation(ring.at(i - 1) as Point, corner, ring[(i + 1) % ring.length]) > 0;
  return ring.every(turnsLeft);
}

/** An edge or a vertex. */
export class ThinAvp implements Avp {
  readonly seenBy: Int32Array;
  private readonly ends: readonly Point[];

  constructor(corners: readonly Point[], seenBy: Int32Array) {
    this.seenBy = seenBy;
    this.ends = corners;
  }

  get corners(): Point[] {
    return this.ends.slice();
  }

  get kind(): "edge" | "vertex" {
    return this.ends.length === 1 ? "vertex" : "edge";
  }

  get point(): Point {
    const [from, to] = this.ends;
    return to ? midpoint({ from, to }) : from;
  }

  get rings(): (readonly Point[])[] {
    return [this.corners];
  }

  get area(): number {
    return 0;
  }
}
