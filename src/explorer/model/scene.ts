import { type Point, toPoint } from "../../geometry/exact/point.js";
import { type Axes, yScaleOf } from "../../geometry/polygon/axes.js";
import { type Polygon, polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import { Frame } from "./frame.js";
import type { Limits } from "./limits.js";

/** What the user edits. Each edit makes a new scene, so undoing is going back to an old one. */
export interface Scene {
  readonly title: string;
  readonly gallery: Polygon;
  /** All on the floor. */
  readonly guards: readonly Point[];
  /** Where each guard looks, in degrees. It only matters with cones. */
  readonly headings: readonly number[];
  readonly limits: Limits;
  /** It stays as it is while the walls are edited, so that the picture holds still. */
  readonly frame: Frame;
}

export type PackedPoint = readonly string[];

/** A gallery as plain data, to put in a page or to send to a worker. */
export interface PackedGallery {
  readonly rings: readonly (readonly PackedPoint[])[];
  readonly axes: Axes;
}

/** What a page starts with. */
export interface Opening {
  readonly title: string;
  readonly gallery: PackedGallery;
  readonly guards: readonly PackedPoint[];
  readonly headings?: readonly number[];
  readonly limits?: Limits;
  /** A strategy's name, or the points that a user's own strategy chose. */
  readonly witnesses?: string | readonly PackedPoint[];
}

const MOST_VERTICES = 50_000;

export function checkExplorable(vertices: number): void {
  if (vertices > MOST_VERTICES)
    throw new InputError(`the explorer takes up to ${MOST_VERTICES} vertices, not ${vertices}`);
}

export function packPoints(points: readonly Point[]): PackedPoint[] {
  return points.map((p) => p.toJSON());
}

export function packGallery(gallery: Polygon): PackedGallery {
  return { rings: gallery.rings.map(packPoints), axes: gallery.axes };
}

export function unpackGallery({ rings: [outline, ...holes], axes }: PackedGallery): Polygon {
  return polygon(outline, holes).withAxes(axes);
}

export function openScene({ title, gallery: packed, guards, headings = [], limits = {} }: Opening): Scene {
  const gallery = unpackGallery(packed);
  return {
    title,
    gallery,
    guards: guards.map(toPoint),
    headings: guards.map((_, i) => headings[i] ?? 0),
    limits,
    frame: new Frame(gallery.outline, yScaleOf(gallery)),
  };
}
