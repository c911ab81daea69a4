import type { Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { rational } from "../../geometry/exact/rational.js";
import { boxRound, Page } from "../../geometry/floor/page.js";
import { type Axes, metresPerDegree } from "../../geometry/polygon/axes.js";

export type Spot = Pick<Point, "x" | "y">;

/** Measures a plan in doubles, for choices and messages: in metres for longitude and latitude, else in the file's units. */
export class Ruler {
  readonly page: Page;
  /** How long one unit of x is, and one unit of y. */
  readonly east: number;
  readonly north: number;

  /** The points must not all be the same. */
  constructor(points: readonly Point[], axes: Axes) {
    this.page = new Page([{ outline: points, axes }], 1);
    [this.east, this.north] = axes === "lon-lat" ? metresPerDegree(points[0].y) : [1, 1];
  }

  distance(a: Point, b: Point): number {
    return Math.hypot((a.x - b.x) * this.east, (a.y - b.y) * this.north);
  }

  lengthOf(segments: readonly Segment[]): number {
    return segments.reduce((sum, { from, to }) => sum + this.distance(from, to), 0);
  }

  /** Where a segment comes nearest to a point, as a share of its length, and how near. */
  foot({ from, to }: Segment, p: Spot): { share: number; distance: number } {
    const [ux, uy] = [(to.x - from.x) * this.east, (to.y - from.y) * this.north];
    const [vx, vy] = [(p.x - from.x) * this.east, (p.y - from.y) * this.north];
    const share = Math.min(1, Math.max(0, (ux * vx + uy * vy) / (ux * ux + uy * uy) || 0));
    return { share, distance: Math.hypot(vx - share * ux, vy - share * uy) };
  }

  /** A place for a message, to about a ten-thousandth of the plan. */
  placeName({ x, y }: Point): string {
    const places = Math.min(100, Math.max(0, 4 - Math.floor(Math.log10(this.page.extent / this.north))));
    return `(${Number(x.toFixed(places))}, ${Number(y.toFixed(places))})`;
  }

  /** A length for a message, to three digits. */
  lengthName(length: number): string {
    return `${Number(length.toPrecision(3))}${this.page.unitName}`;
  }
}

/** A little more than a length, with two digits: the value to suggest for a flag. */
export function justOver(length: number): number {
  const step = 10 ** (Math.floor(Math.log10(length)) - 1);
  return Number((Math.ceil((1.01 * length) / step) * step).toPrecision(2));
}

/** The area of the box round some points, on the ruler's page. */
export function boxAreaOf(points: readonly Point[], { page }: Ruler): number {
  if (points.length === 0) return 0;
  const [[left, bottom], , [right, top]] = boxRound(points, rational(0), rational(0)).map((corner) =>
    page.place(corner),
  );
  return Math.abs((right - left) * (top - bottom));
}

/** The greatest of some widths, or 0. */
export function widestOf(items: readonly { readonly width: number }[]): number {
  return items.reduce((most, { width }) => Math.max(most, width), 0);
}
