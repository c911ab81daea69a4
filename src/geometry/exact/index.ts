// Rational numbers, points, and the predicates on them.
//
// A point holds two doubles, a bound on their error, and a way to get its exact coordinates. A predicate works on the doubles
// first, and turns to BigInt if the result is within the error bound of `filter.ts`. So its sign is always the true one.
export { midpoint, pointAlong, type Segment } from "./constructions.js";
export { PathLength, pathLength } from "./path-length.js";
export { Point, type PointLike, point } from "./point.js";
export { orientation, samePoint } from "./predicates.js";
export { Rational, type RationalLike, rational } from "./rational.js";
export { crossings, type SegmentLike } from "./segments.js";
