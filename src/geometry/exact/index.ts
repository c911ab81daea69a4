export { midpoint, pointAlong, type Segment } from "./constructions.js";
export { Point, type PointLike, point } from "./point.js";
export { orientation, samePoint } from "./predicates.js";
export { Rational, type RationalLike, rational } from "./rational.js";
export { crossings, type SegmentLike } from "./segments.js";
