// Geometric objects are made anew from the few numbers that define them, by the functions that check those. So a forged or
// spoiled one arrives as an honest one, or not at all.
import { Arrangement, arrangement } from "../../../geometry/arrangement/arrangement.js";
import { Point, point } from "../../../geometry/exact/point.js";
import { Rational } from "../../../geometry/exact/rational.js";
import type { Mesh } from "../../../geometry/polygon/mesh.js";
import { Polygon, polygon } from "../../../geometry/polygon/polygon.js";
import { view } from "../../../geometry/visibility/triangular-expansion.js";
import { View } from "../../../geometry/visibility/view.js";
import { uncounted } from "../../../support/work.js";

/** Gives the other side's value for a part. */
type Cross = <T>(part: T) => T;

const rationalLike = ({ numerator, denominator }: Rational): Rational => new Rational(numerator, denominator);

/** A mesh lists the corners ring by ring. */
function galleryOf(mesh: Mesh, cross: Cross): Polygon {
  const { points, next } = mesh;
  const rings: Point[][] = [];
  for (let corner = 0; corner < points.length; corner++) {
    if (next[corner - 1] !== corner) rings.push([]);
    rings[rings.length - 1].push(cross(points[corner]));
  }
  return polygon(rings[0], rings.slice(1));
}

/** A new object like this one, if it is of a geometric class. */
export function remade(value: object, prototypes: readonly object[], cross: Cross): object | undefined {
  const is = <T extends object>(type: { prototype: T }, _value: object): _value is T =>
    prototypes.includes(type.prototype);
  return uncounted(() => {
    if (is(Rational, value)) return rationalLike(value);
    if (is(Point, value)) return point(rationalLike(value.exactX), rationalLike(value.exactY));
    if (is(View, value)) return view(galleryOf(value.mesh, cross), cross(value.origin));
    if (is(Arrangement, value)) return arrangement(galleryOf(value.subdivision.mesh, cross), cross(value.points));
    if (!is(Polygon, value)) return undefined;
    const [outline, ...holes] = cross(value.rings);
    return polygon(outline, holes).withAxes(cross(value.axes), cross(value.system), cross(value.unit));
  });
}

/** The parts of two like objects that code finds by their identity, as in `gallery.edges.indexOf(edge)`. */
export function likeParts(original: object, twin: object): [object, object][] {
  if (!(twin instanceof Polygon)) return [];
  const { edges } = original as Polygon;
  return twin.edges.map((edge, i) => [edges[i], edge]);
}
