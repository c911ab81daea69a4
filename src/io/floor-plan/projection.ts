import { type Point, point } from "../../geometry/exact/point.js";
import { MetricFrame } from "../../geometry/floor/metric-frame.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { metresPerUnit, type Sited } from "../../geometry/floor/scale.js";
import { type Axes, UNITS } from "../../geometry/polygon/axes.js";
import { InputError } from "../../support/input-error.js";
import { UNIT_NAMES, type Unit } from "../../support/lengths.js";
import { type Contents, hasArea, hasLines, pathsOf, type Shape } from "./shapes.js";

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

/** Where a file's shapes lie, and what the file and the user say about their coordinates. */
export function siteOf(contents: Contents, options: { axes?: Axes; unit?: Unit }): Sited {
  // The closed shapes count where there are any, so a stray point or line does not move the plan.
  const closed = contents.shapes.filter(hasArea);
  const outline = (closed.length > 0 ? closed : contents.shapes.filter(hasLines)).flatMap(pathsOf).flat();
  if (outline.length === 0) throw new InputError("it holds no polygon or other closed shape, and no line");
  const unit = options.unit && UNIT_NAMES[options.unit];
  const stated = unit && contents.axes === "unstated" ? "plane" : options.axes;
  const axes = axesFor(contents, outline, options.axes ?? stated);
  if (unit && axes === "lon-lat")
    throw new InputError("its coordinates are degrees, so leave out --unit, or add --axes plane");
  const isCode = contents.system !== undefined && !UNITS.has(contents.system);
  // A few small closed shapes say nothing about the size of a plan in lines.
  const extent = axes === "lon-lat" ? outline : contents.shapes.flatMap(pathsOf).flat();
  return { outline: extent, axes, system: isCode ? contents.system : (unit ?? contents.system), unit };
}

/** The way from a file's degrees, or from its unit, to metres. */
export function toMetres(site: Sited): Projection {
  if (site.axes === "lon-lat") {
    const frame = new MetricFrame(site.outline);
    return { project: (p) => frame.inMetres(p), scale: frame.north.toNumber() };
  }
  const factor = metresPerUnit([site]);
  if (factor instanceof InputError) throw factor;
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
