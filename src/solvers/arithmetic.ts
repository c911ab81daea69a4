import { type Point, pointOfHomogeneous, unfiltered } from "../geometry/exact/point.js";
import { type Polygon, polygon } from "../geometry/polygon/polygon.js";

/** A copy on which no filter decides. Every predicate and construction of a solver rests on a vertex, so none does there. */
export function unfilteredGallery(gallery: Polygon): Polygon {
  const [outline, ...holes] = gallery.rings.map((ring) => ring.map(unfiltered));
  return polygon(outline, holes).withAxes(gallery.axes, gallery.system);
}

/** The ordinary point at the same place, so that what a user does with an answer is fast again. */
export function filtered(point: Point): Point {
  return point.error === Number.POSITIVE_INFINITY ? pointOfHomogeneous(point.exact()) : point;
}
