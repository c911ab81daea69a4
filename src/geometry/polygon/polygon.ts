import { kindOf, listArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { uncounted } from "../../support/work.js";
import { ringArea } from "../exact/area.js";
import { distance, type Segment } from "../exact/constructions.js";
import { type Point, type PointLike, toPoint } from "../exact/point.js";
import { distinctPoints, orientation, samePoint } from "../exact/predicates.js";
import type { Axes } from "./axes.js";
import { BoundarySweep } from "./boundary-sweep.js";
import { placeName, ringName } from "./faults.js";
import { Mesh } from "./mesh.js";

/**
 * The floor's angle at a vertex: below, at or above 180°.
 * @example
 * const angle: Angle = polygon([[0, 0], [4, 0], [0, 3]]).edges[0].toAngle; // "convex"
 */
export type Angle = "convex" | "straight" | "reflex";

/**
 * A wall, with the floor on its left.
 * @example
 * const [first]: readonly Edge[] = polygon([[0, 0], [4, 0], [0, 3]]).edges;
 * first.length; // 4
 */
export interface Edge extends Segment {
  /** In doubles. */
  readonly length: number;
  readonly fromAngle: Angle;
  readonly toAngle: Angle;
}

/**
 * Up to this size, each list that a polygon hands out is a copy, which a program may sort. Above it they are frozen
 * instead, or a loop that reads `gallery.vertices[i]` would spend its time on copying.
 */
const MOST_COPIED_VERTICES = 10_000;

const ANGLES: readonly Angle[] = ["reflex", "straight", "convex"];

/**
 * A valid polygon with holes, closed: its walls belong to it. Make one with `polygon`. It cannot be changed: its
 * lists are copies, or frozen if it has over 10,000 vertices.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * room.reflexVertices.join(); // "(1, 1)"
 */
export class Polygon {
  /** @internal The name of the coordinate system, if the file gave one. */
  readonly system: string | undefined;
  /** @internal The name of its unit of length, if the user gave one. It overrides what `system` says. */
  readonly unit: string | undefined;
  /** @internal */
  readonly sweep: BoundarySweep;
  // A polygon is frozen, and keeps its lists where no program can reach them.
  readonly #rings: readonly (readonly Point[])[];
  readonly #vertices: readonly Point[];
  #edges: readonly Edge[] | undefined;
  #mesh: Mesh | undefined;

  /** @internal */
  constructor(
    rings: readonly (readonly Point[])[],
    sweep: BoundarySweep,

    /** What the coordinates mean. Drawings and lengths follow it; visibility does not depend on it. */
    readonly axes: Axes = "plane",
    system?: string,
    unit?: string,
  ) {
    if (!(sweep instanceof BoundarySweep))
      throw new InputError("make a gallery with polygon(outline, holes), not with new Polygon");
    this.sweep = sweep;
    this.system = system;
    this.unit = unit;
    let end = 0;
    this.#rings = this.kept(
      rings.map(({ length }) => {
        end += length;
        return this.kept(sweep.points.slice(end - length, end));
      }),
    );
    this.#vertices = this.kept(sweep.points.slice());
    Object.freeze(this);
  }

  private get isLarge(): boolean {
    return this.sweep.points.length > MOST_COPIED_VERTICES;
  }

  private kept<T>(list: T[]): readonly T[] {
    return this.isLarge ? Object.freeze(list) : list;
  }

  private handedOut<T>(kept: readonly T[]): readonly T[] {
    return this.isLarge ? kept : kept.slice();
  }

  /** The outline anticlockwise, then the holes clockwise, so that the floor is always on the left. */
  get rings(): readonly (readonly Point[])[] {
    return this.isLarge ? this.#rings : this.#rings.map((ring) => ring.slice());
  }

  /** The vertices of all rings, in order. A point where rings touch appears once in each. */
  get vertices(): readonly Point[] {
    return this.handedOut(this.#vertices);
  }

  /** @internal The same walls, with coordinates that mean something else. */
  withAxes(axes: Axes, system?: string, unit?: string): Polygon {
    return new Polygon(this.rings, this.sweep, axes, system, unit);
  }

  get outline(): readonly Point[] {
    return this.handedOut(this.#rings[0]);
  }

  get holes(): readonly (readonly Point[])[] {
    return this.rings.slice(1);
  }

  /** Edge i leaves vertex i. */
  get edges(): readonly Edge[] {
    this.#edges ??= this.kept(uncounted(() => this.findEdges()));
    return this.handedOut(this.#edges);
  }

  private findEdges(): Edge[] {
    const { vertices } = this;
    const { next } = this.sweep;
    const angles = new Array<Angle>(vertices.length);
    next.forEach((corner, wall) => {
      angles[corner] = ANGLES[1 + orientation(vertices[wall], vertices[corner], vertices[next[corner]])];
    });
    return vertices.map((from, i) => {
      const to = vertices[next[i]];
      return Object.freeze({ from, to, length: distance(from, to), fromAngle: angles[i], toAngle: angles[next[i]] });
    });
  }

  get convexVertices(): Point[] {
    return this.edges.filter((edge) => edge.fromAngle === "convex").map((edge) => edge.from);
  }

  get reflexVertices(): Point[] {
    return this.edges.filter((edge) => edge.fromAngle === "reflex").map((edge) => edge.from);
  }

  /** The floor's area, in doubles. */
  get area(): number {
    return this.rings.reduce((sum, ring) => sum + ringArea(ring), 0);
  }

  /** A constrained triangulation of the floor, each triangle anticlockwise. */
  get triangles(): Point[][] {
    const { corner, points } = this.mesh;
    return Array.from({ length: corner.length / 3 }, (_, t) => [0, 1, 2].map((k) => points[corner[3 * t + k]]));
  }

  /** Whether a point lies on the floor or on a wall. */
  contains(point: PointLike): boolean {
    return this.mesh.trianglesAt(toPoint(point)).length > 0;
  }

  /** @internal The triangulation, made when first needed. */
  get mesh(): Mesh {
    this.#mesh ??= uncounted(() => new Mesh(this.sweep));
    return this.#mesh;
  }

  /** The rings, so that `const [outline, ...holes] = JSON.parse(text)` gives back what `polygon` takes. */
  toJSON(): readonly (readonly Point[])[] {
    return this.rings;
  }

  /** @internal How Node and notebooks print a polygon. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Polygon { vertices: ${this.vertices.length}, holes: ${this.rings.length - 1} }`;
  }
}

/** The argument, if it is a gallery. */
export function checkGallery(gallery: Polygon): Polygon {
  if (gallery instanceof Polygon) return gallery;
  throw new InputError(`expected a gallery: make one with polygon() or generate(). This is ${kindOf(gallery)}`);
}

function cleanRing(given: readonly PointLike[], ring: number): Point[] {
  if (!Array.isArray(given)) throw new InputError(`${ringName(ring)} is not a list of points`);
  const points = given.map((value, i) => {
    try {
      return toPoint(value);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`vertex ${i + 1} of ${ringName(ring)}: ${error.message}`)
        : error;
    }
  });
  const kept = points.filter((point, i) => i === 0 || !samePoint(point, points[i - 1]));
  if (kept.length > 1 && samePoint(kept[0], kept[kept.length - 1])) kept.pop();
  if (kept.length < 3) {
    throw new InputError(
      `${ringName(ring)} has ${distinctPoints(kept).length} distinct vertices, and needs at least 3`,
    );
  }
  if (kept.every((point) => orientation(kept[0], kept[1], point) === 0)) {
    const line = `${placeName(kept[0])} and ${placeName(kept[1])}`;
    throw new InputError(`${ringName(ring)} has no area: all its vertices lie on the line through ${line}`);
  }
  return kept;
}

/** Turns backward rings round, and makes a vertex of each point where a ring touches the inside of a wall. */
function mended(rings: readonly Point[][], sweep: BoundarySweep): Point[][] {
  let wall = -1;
  return rings.map((ring, r) => {
    const points = ring.flatMap((from) => {
      const touches = sweep.touches.get(++wall) ?? [];
      return [from].concat(sweep.headsRight(wall) ? touches : touches.toReversed());
    });
    return sweep.backwards[r] ? [points[0]].concat(points.slice(1).reverse()) : points;
  });
}

/**
 * A polygon from its outline and holes. Rings may run either way, repeat a vertex, have 180° vertices and touch at
 * points. Anything else that is wrong throws an InputError that names the place.
 * @example
 * const room = polygon([[0, 0], [9, 0], [9, 9], [0, 9]], [[[3, 3], [6, 3], [6, 6], [3, 6]]]);
 * room.area; // 72
 */
export function polygon(outline: readonly PointLike[], holes: readonly (readonly PointLike[])[] = []): Polygon {
  const rings = [outline].concat(listArgument("the holes", "rings", holes)).map(cleanRing);
  const sweep = new BoundarySweep(rings);
  if (sweep.touches.size === 0 && !sweep.backwards.includes(true)) return new Polygon(rings, sweep);
  const proper = mended(rings, sweep);
  return new Polygon(proper, new BoundarySweep(proper));
}
