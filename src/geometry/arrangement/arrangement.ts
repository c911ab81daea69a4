import { listArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { groupBy, IntPool } from "../../support/int-list.js";
import { atOnce, mapped, type Pausable } from "../../support/pauses.js";
import { COST, countWork } from "../../support/work.js";
import type { Point, PointLike } from "../exact/point.js";
import { checkGallery, type Polygon } from "../polygon/polygon.js";
import { view } from "../visibility/triangular-expansion.js";
import { View } from "../visibility/view.js";
import { type Avp, Face, ThinAvp } from "./avp.js";
import { Cells, HAS_BRIGHTER, HAS_DARKER } from "./cells.js";
import { type CellVisitor, walkCells } from "./seers.js";
import { Subdivision } from "./subdivision.js";
import { findTouches } from "./touching.js";

interface ArrangementOptions {
  /** Called now and then; it may throw to end the work. */
  readonly check?: () => void;
  /** With more crossings than this, the work ends in a `TooDense` error. */
  readonly mostCrossings?: number;
}

function* cellsOf(gallery: Polygon, views: readonly View[], { mostCrossings }: ArrangementOptions): Pausable<Cells> {
  const windows = yield* mapped(views, (one) => one.windows);
  return yield* Cells.of(yield* Subdivision.of(gallery.mesh, windows, mostCrossings));
}

/**
 * The overlay of some points' views. Make one with `arrangement`.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * arrangement(room, [[2, 1], [1, 2]]).faces.length; // 3
 */
export class Arrangement {
  readonly views: readonly View[];
  /** @internal */
  readonly subdivision: Subdivision;
  private readonly cells: Cells;
  private readonly check: (() => void) | undefined;
  private readonly known: { faces?: Avp[]; light?: Avp[]; shadow?: Avp[]; byCell?: Map<number, Avp> } = {};

  /** @internal `cells` are those of the views, if they have been found already. */
  constructor(gallery: Polygon, views: readonly View[], options: ArrangementOptions = {}, cells?: Cells) {
    this.views = views;
    this.check = options.check;
    this.cells = cells ?? atOnce(cellsOf(gallery, views, options), this.check);
    this.subdivision = this.cells.subdivision;
  }

  /** @internal */
  static *of(gallery: Polygon, views: readonly View[], options: ArrangementOptions = {}): Pausable<Arrangement> {
    return new Arrangement(gallery, views, options, yield* cellsOf(gallery, views, options));
  }

  /** The points whose views these are. */
  get points(): Point[] {
    return this.views.map((one) => one.origin);
  }

  /** Every face. */
  get faces(): readonly Avp[] {
    return this.known.faces ?? atOnce(this.list("faces"), this.check);
  }

  /** The faces that have no darker neighbour. Guards among the points that see all of these see the whole polygon. */
  get shadow(): readonly Avp[] {
    return this.known.shadow ?? atOnce(this.list("shadow"), this.check);
  }

  /**
   * The faces that have no brighter neighbour, then the edges and vertices where views only touch. Whatever points
   * a guard anywhere sees, one in a light AVP sees them too.
   */
  get light(): readonly Avp[] {
    return this.known.light ?? atOnce(this.list("light"), this.check);
  }

  /** @internal One of the three lists. */
  *list(kind: "faces" | "shadow" | "light"): Pausable<readonly Avp[]> {
    this.known[kind] ??= yield* kind === "light"
      ? this.findLight()
      : this.facesWithout(kind === "shadow" ? HAS_DARKER : 0);
    return this.known[kind];
  }

  /** How many faces there are, and how many of them are light and shadow. Quicker than listing them. */
  get faceCounts(): { faces: number; light: number; shadow: number } {
    const counts = { faces: 0, light: 0, shadow: 0 };
    this.cells.flags.forEach((flags, cell) => {
      if (!this.cells.standsForFace(cell)) return;
      counts.faces++;
      if (!(flags & HAS_BRIGHTER)) counts.light++;
      if (!(flags & HAS_DARKER)) counts.shadow++;
    });
    return counts;
  }

  /** The faces that share an edge with one of this arrangement's faces. They are those of `faces`. */
  neighbours(face: Avp): Avp[] {
    if (!(face instanceof Face) || face.cells !== this.cells)
      throw new InputError("expected a face of this arrangement; a light edge or vertex is none");
    this.known.byCell ??= new Map(this.faces.map((one) => [(one as Face).cell, one]));
    const { byCell } = this.known;
    return this.cells.neighboursOf(face.cell).map((cell) => byCell.get(cell) as Avp);
  }

  private *facesWithout(flag: number, alsoVisit?: CellVisitor): Pausable<Avp[]> {
    const { cells } = this;
    const pool = new IntPool();
    const faces: Avp[] = [];
    yield* walkCells(this.subdivision, cells, this.views, (cell, seers, count) => {
      if (!(cells.flags[cell] & flag) && cells.standsForFace(cell))
        faces.push(new Face(cells, cell, pool.copy(seers, count)));
      alsoVisit?.(cell, seers, count);
    });
    countWork(COST.face * faces.length);
    return faces;
  }

  private *findLight(): Pausable<Avp[]> {
    const { subdivision, cells } = this;
    const { features, pinches } = yield* findTouches(subdivision, this.views.length);
    const touches = [...features, ...pinches.values()];
    const byCell = groupBy(
      touches.map(({ half }) => cells.cellOf[half]),
      cells.first.length,
    );
    const pool = new IntPool();
    const seenBy = new Array<Int32Array>(touches.length);
    const light = yield* this.facesWithout(HAS_BRIGHTER, (cell, seers, count) => {
      for (let i = byCell.start[cell]; i < byCell.start[cell + 1]; i++) {
        // `seers` has room for every view, and what lies past `count` is free to overwrite.
        const { others } = touches[byCell.items[i]];
        for (let k = 0; k < others.length; k++) seers[count + k] = others[k];
        seenBy[byCell.items[i]] = pool.copy(seers, count + others.length);
      }
    });
    features.forEach(({ half, last }, i) => {
      const ends = last === undefined ? [half] : [half, last + 1];
      light.push(
        new ThinAvp(
          ends.map((end) => subdivision.originOf(end)),
          seenBy[i],
        ),
      );
    });
    return light.concat(this.lightPinches([...pinches.keys()], seenBy.slice(features.length), light));
  }

  /** A point where rings touch is seen from each of its corners. It is light unless one of the other AVPs has all that. */
  private lightPinches(corners: readonly number[], seenBy: readonly Int32Array[], others: readonly Avp[]): Avp[] {
    const byPlace = new Map<Point, Set<number>>();
    corners.forEach((corner, i) => {
      const place = this.subdivision.mesh.points[corner];
      byPlace.set(place, new Set([...(byPlace.get(place) ?? []), ...seenBy[i]]));
    });
    const hasAll = (avp: Avp, seers: Set<number>): boolean =>
      avp.seenBy.length === seers.size && avp.seenBy.every((seer) => seers.has(seer));
    return [...byPlace]
      .filter(([, seers]) => !others.some((avp) => hasAll(avp, seers)))
      .map(([place, seers]) => new ThinAvp([place], Int32Array.from(seers)));
  }

  /** @internal How Node and notebooks print an arrangement. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Arrangement { views: ${this.views.length}, faces: ${this.faceCounts.faces} }`;
  }
}

/** The views of points; views that are given already stay as they are. */
export function viewsOf(gallery: Polygon, points: readonly (PointLike | View)[]): View[] {
  checkGallery(gallery);
  return listArgument("the points", "points or views", points).map((one) => {
    if (!(one instanceof View)) return view(gallery, one);
    return one.mesh === gallery.mesh ? one : view(gallery, one.origin);
  });
}

/**
 * The arrangement of the views of some points, with its light and shadow AVPs.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * arrangement(room, room.convexVertices).light.map((avp) => avp.point).join(); // "(1/2, 1/2)"
 */
export function arrangement(gallery: Polygon, points: readonly (PointLike | View)[]): Arrangement {
  return new Arrangement(gallery, viewsOf(gallery, points));
}
