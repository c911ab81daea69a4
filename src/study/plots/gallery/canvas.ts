import type { Point } from "../../../geometry/exact/point.js";
import { boundsOf, Page } from "../../../geometry/floor/page.js";
import { yScaleOf } from "../../../geometry/polygon/axes.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import type { Attributes } from "../figure.js";

export type Ring = readonly Point[];

/** Coordinates are kept to this share of the drawing's size, which keeps figures small. */
const RESOLUTION = 1e-6;

/** Puts points on a figure's axes: at their own coordinates if doubles can show them, else moved and scaled exactly. */
export class Canvas {
  /** Whether the axes show the gallery's own coordinates. */
  readonly isLiteral: boolean;
  readonly xRange: [number, number];
  readonly yRange: [number, number];
  /** How long one unit of y is drawn. */
  readonly yScale: number;
  private readonly page: Page | undefined;
  private readonly decimals: number;

  constructor(rooms: readonly Polygon[]) {
    const bounds = boundsOf(rooms.flatMap((room) => room.outline));
    const [left, right, bottom, top] = [bounds.left, bounds.right, bounds.bottom, bounds.top].map((r) => r.toNumber());
    const size = Math.max(right - left, top - bottom);
    const farthest = Math.max(-left, right, -bottom, top);
    this.isLiteral = size > 1e-9 && farthest < 1e12 && size > 1e-8 * farthest;
    this.page = this.isLiteral ? undefined : new Page(rooms, 1);
    this.xRange = this.page ? [0, this.page.width] : [left, right];
    this.yRange = this.page ? [0, this.page.height] : [bottom, top];
    this.yScale = this.page ? 1 : yScaleOf(rooms[0]);
    this.decimals = Math.max(0, Math.ceil(-Math.log10((this.page ? 1 : size) * RESOLUTION)));
  }

  /** Height over width, as drawn. */
  get aspect(): number {
    return (Math.abs(this.yScale) * (this.yRange[1] - this.yRange[0])) / (this.xRange[1] - this.xRange[0]);
  }

  /** The `x` and `y` of a trace through points, with a gap at each null. */
  path(points: readonly (Point | null)[]): Attributes {
    const spots = points.map((p) => p && (this.page?.place(p) ?? [p.x, p.y]));
    const along = (axis: number): (number | null)[] => spots.map((spot) => spot && +spot[axis].toFixed(this.decimals));
    return { type: "scatter", x: along(0), y: along(1) };
  }

  outlines(rings: readonly Ring[]): Attributes {
    return { ...this.path(rings.flatMap((ring) => [...ring, ring[0], null])), mode: "lines", hoverinfo: "skip" };
  }

  /** Fills regions, each an outline and its holes. plotly knows no holes, so each is joined to the outline by a slit. */
  areas(regions: readonly (readonly Ring[])[], fillcolor: string): Attributes {
    const slit = ([outline, ...holes]: readonly Ring[]): Ring =>
      holes.length === 0
        ? outline
        : [...outline, outline[0], ...holes.flatMap((hole) => [...hole, hole[0], outline[0]])];
    return { ...this.outlines(regions.map(slit)), fill: "toself", fillcolor, line: { width: 0, simplify: false } };
  }

  axes(): Attributes {
    const pad =
      0.02 * Math.max(this.xRange[1] - this.xRange[0], (this.yRange[1] - this.yRange[0]) * Math.abs(this.yScale));
    const around = ([low, high]: number[], by: number): number[] => [low - by, high + by];
    const yRange = around(this.yRange, pad / Math.abs(this.yScale));
    return {
      xaxis: { visible: false, range: around(this.xRange, pad) },
      yaxis: {
        visible: false,
        range: this.yScale < 0 ? yRange.reverse() : yRange,
        scaleanchor: "x",
        scaleratio: Math.abs(this.yScale),
      },
    };
  }
}
