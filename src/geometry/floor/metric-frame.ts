import { Point, point } from "../exact/point.js";
import { type Rational, rational } from "../exact/rational.js";
import { metresPerDegree } from "../polygon/axes.js";
import { Polygon, polygon } from "../polygon/polygon.js";
import { boundsOf } from "./page.js";

/** A value with all points and polygons in its lists and plain objects moved. What holds none stays the same object. */
function moved<T>(value: T, move: (p: Point) => Point, place: (made: Polygon) => Polygon): T {
  if (value instanceof Point) return move(value) as T;
  if (value instanceof Polygon)
    return place(
      polygon(
        value.outline.map(move),
        value.holes.map((hole) => hole.map(move)),
      ),
    ) as T;
  const isPlain = typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain && !Array.isArray(value)) return value;
  const before = Object.entries(value as object);
  const after = before.map(([key, item]) => [key, moved(item, move, place)]);
  if (after.every(([, item], i) => item === before[i][1])) return value;
  return (isPlain ? Object.fromEntries(after) : after.map(([, item]) => item)) as T;
}

/**
 * Leads from longitude and latitude to metres east and north of some points' south-west corner, and back. The map is affine
 * and exact, so who sees what stays the same.
 */
export class MetricFrame {
  /** The metres in a degree of latitude. */
  readonly north: Rational;
  private readonly east: Rational;
  private readonly left: Rational;
  private readonly bottom: Rational;

  constructor(points: readonly Point[]) {
    const { left, bottom, top } = boundsOf(points);
    [this.east, this.north] = metresPerDegree(bottom.add(top).toNumber() / 2).map((metres) =>
      rational(Math.ceil(metres)),
    );
    this.left = left;
    this.bottom = bottom;
  }

  /** The frame of some rooms, if they are in degrees. */
  static of(rooms: readonly Polygon[]): MetricFrame | undefined {
    return rooms[0].axes === "lon-lat" ? new MetricFrame(rooms.flatMap((room) => room.outline)) : undefined;
  }

  inMetres<T>(value: T): T {
    const { east, north, left, bottom } = this;
    const move = (p: Point): Point =>
      point(p.exactX.subtract(left).multiply(east), p.exactY.subtract(bottom).multiply(north));
    return moved(value, move, (made) => made.withAxes("plane", "metres"));
  }

  inDegrees<T>(value: T): T {
    const { east, north, left, bottom } = this;
    const move = (p: Point): Point => point(p.exactX.divide(east).add(left), p.exactY.divide(north).add(bottom));
    return moved(value, move, (made) => made.withAxes("lon-lat"));
  }
}
