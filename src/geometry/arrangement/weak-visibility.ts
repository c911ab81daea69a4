import { append } from "../../support/lists.js";
import type { Pausable } from "../../support/pauses.js";
import { Line } from "../exact/line.js";
import type { Point } from "../exact/point.js";
import { orientation, samePoint } from "../exact/predicates.js";
import { type ConvexSet, keepLeft } from "../polygon/convex-set.js";
import type { Mesh } from "../polygon/mesh.js";
import type { Polygon } from "../polygon/polygon.js";
import type { View } from "../visibility/view.js";
import { splitPiece, wholeTriangle } from "./convex-piece.js";
import { type Beam, type Beams, beamOfCone, type FloorShape } from "./floor-shape.js";

/** The directions from a corner between those of two points, anticlockwise, less than 180° apart. */
interface Wedge {
  readonly right: Point;
  readonly left: Point;
}

/** One cone of a reflex corner's view. */
interface Lookout {
  readonly corner: number;
  readonly beam: Beam;
}

/** The directions in which a set lies from a point, if they are more than one. They must be less than 180° apart. */
function wedgeOf(from: Point, set: ConvexSet): Wedge | undefined {
  const points = set.map(({ at }) => at).filter((at) => !samePoint(at, from));
  if (points.length < 2) return undefined;
  const right = points.reduce((best, point) => (orientation(from, best, point) < 0 ? point : best));
  const left = points.reduce((best, point) => (orientation(from, best, point) > 0 ? point : best));
  return orientation(from, right, left) > 0 ? { right, left } : undefined;
}

/** The two angles in which a line through a reflex corner has floor on both sides of the corner. */
function grazingAngles({ walls, previous }: Mesh, corner: number): Beam[] {
  const arriving = walls[previous[corner]];
  const leaving = walls[corner];
  const back = ({ from, to }: Line): Line => new Line(to, from);
  return [
    [arriving, back(leaving)],
    [back(arriving), leaving],
  ];
}

/**
 * Works out what shapes see in one gallery. Take a line of sight from a point to a shape, and turn it about that point
 * until it is about to lose the shape. It then ends in a corner of the shape, or it grazes a reflex vertex. So a shape sees
 * what its corners see, and for each reflex vertex what lies straight behind that, seen from the shape.
 */
export class WeakVisibility {
  private readonly views: Map<Point, View> = new Map();
  private lookouts: Map<number, Lookout[]> | undefined;

  constructor(
    private readonly gallery: Polygon,
    private readonly viewOf: (point: Point) => View,
  ) {}

  /** What some point of a shape on the floor sees. */
  *beamsFrom(shape: FloorShape): Pausable<Beams> {
    const beams = new Map<number, Beam[]>();
    for (const origin of new Set([...shape.corners, ...this.verticesIn(shape)])) this.addView(beams, origin);
    if (shape.corners.length === 1) return beams;
    for (const triangle of shape.pieces.keys()) beams.set(triangle, [[]]);
    const { mesh } = this.gallery;
    this.lookouts ??= yield* this.findLookouts();
    for (const [triangle, part] of shape.parts) {
      for (const { corner, beam } of this.lookouts.get(triangle) ?? []) {
        const inSight = beam.reduce(keepLeft, part);
        for (const angle of inSight.length > 1 ? grazingAngles(mesh, corner) : []) {
          const apex = mesh.points[corner];
          const wedge = wedgeOf(apex, angle.reduce(keepLeft, inSight));
          if (!wedge) continue;
          this.addView(beams, apex, [new Line(wedge.right, apex), new Line(apex, wedge.left)]);
          yield;
        }
      }
    }
    return beams;
  }

  private verticesIn({ parts }: FloorShape): Point[] {
    const { points, corner } = this.gallery.mesh;
    return [...parts].flatMap(([triangle, part]) =>
      [0, 1, 2]
        .map((k) => points[corner[3 * triangle + k]])
        .filter((vertex) => part.some(({ at }) => samePoint(at, vertex))),
    );
  }

  /** Adds what a point sees on the left of some lines. */
  private addView(beams: Map<number, Beam[]>, origin: Point, within: Beam = []): void {
    const view = this.viewFrom(origin);
    const { cones, mesh } = view;
    for (let cone = 0; cone < cones.length; cone += 3) {
      const triangle = cones[cone];
      if (beams.get(triangle)?.[0].length === 0) continue;
      const beam = [...within, ...beamOfCone(view, cone)];
      const whole = wholeTriangle(mesh, triangle);
      const { inside } = splitPiece(whole, beam);
      if (inside === whole) beams.set(triangle, [[]]);
      else if (inside) append(beams, triangle, beam);
    }
  }

  private viewFrom(origin: Point): View {
    const view = this.views.get(origin) ?? this.viewOf(origin);
    this.views.set(origin, view);
    return view;
  }

  /** For each triangle, the reflex corners that look into it. */
  private *findLookouts(): Pausable<Map<number, Lookout[]>> {
    const { walls, previous, points } = this.gallery.mesh;
    const lookouts = new Map<number, Lookout[]>();
    for (let corner = 0; corner < points.length; corner++) {
      if (walls[previous[corner]].turn(walls[corner]) >= 0) continue;
      yield;
      const view = this.viewFrom(points[corner]);
      for (let cone = 0; cone < view.cones.length; cone += 3)
        append(lookouts, view.cones[cone], { corner, beam: beamOfCone(view, cone) });
    }
    return lookouts;
  }
}
