import { type Point, point } from "../../geometry/exact/point.js";
import { rational } from "../../geometry/exact/rational.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { boundsOf } from "../../geometry/floor/page.js";
import { type Axes, metresPerDegree, UNITS } from "../../geometry/polygon/axes.js";
import { InputError } from "../../support/input-error.js";
import { type Contents, pointsOf, type Shape } from "./shapes.js";

/** No building spans more degrees than this, and few made-up galleries span fewer. */
const WIDEST_BUILDING = 0.1;

const isOnEarth = (p: Point): boolean => Math.abs(p.x) <= 360 && Math.abs(p.y) < 90;

/** What the coordinates mean: as the user says, else as the file says, else as the numbers suggest. */
export function axesFor({ axes = "plane" }: Contents, points: readonly Point[], given?: Axes): Axes {
  if (given === "lon-lat" && !points.every(isOnEarth))
    throw new InputError("the coordinates are too large for longitude and latitude");
  if (given) return given;
  if (axes === "plane" || axes === "screen") return axes;
  const [first] = points;
  const isNear = (p: Point): boolean => Math.max(Math.abs(p.x - first.x), Math.abs(p.y - first.y)) < WIDEST_BUILDING;
  const isMap = axes === "lon-lat" || (points.every(isNear) && Math.hypot(first.x, first.y) > 1);
  return isMap && points.every(isOnEarth) ? "lon-lat" : "plane";
}

/** An affine and exact change of coordinates, so who sees what, and with it the optimum, stays the same. */
export interface Projection {
  readonly project: (p: Point) => Point;
  /** What it multiplies the widths of strokes by. */
  readonly scale: number;
}

/** Maps degrees to metres east and north of the points' south-west corner. */
function degreesToMetres(points: readonly Point[]): Projection {
  const { left, bottom, top } = boundsOf(points);
  const [east, north] = metresPerDegree(bottom.add(top).toNumber() / 2).map((metres) => rational(Math.ceil(metres)));
  return {
    project: (p) => point(p.exactX.subtract(left).multiply(east), p.exactY.subtract(bottom).multiply(north)),
    scale: north.toNumber(),
  };
}

/** The way from a file's degrees, or from its stated unit, to metres. */
export function toMetres({ shapes, system = "" }: Contents, axes: Axes): Projection {
  // The corner is that of the closed shapes where there are any, so a stray point or line does not move the plan.
  const corners = shapes.flatMap((shape) => shape.rings.flat());
  if (axes === "lon-lat") return degreesToMetres(corners.length > 0 ? corners : shapes.flatMap(pointsOf));
  const metres = UNITS.get(system);
  if (!metres) {
    throw new InputError(
      "only longitude and latitude, or a unit that the file states, can be turned into metres. If these are degrees, add --axes lon-lat",
    );
  }
  const factor = rational(metres);
  return { project: (p) => point(p.exactX.multiply(factor), p.exactY.multiply(factor)), scale: factor.toNumber() };
}

export function projected(shape: Shape, { project, scale }: Projection): Shape {
  const all = (rings: Rings): Rings => rings.map((ring) => ring.map(project));
  const { rings, lines, spots, stroke, otherwise } = shape;
  return {
    ...shape,
    rings: all(rings),
    lines: lines && all(lines),
    band: shape.band && all(shape.band),
    spots: spots?.map(project),
    stroke: stroke && { ...stroke, width: stroke.width * scale },
    otherwise: otherwise?.map((reading) => ({ ...reading, rings: all(reading.rings) })),
  };
}
