// Polygons with holes: validation, triangulation and point location.
//
// One sweep over the edges validates the rings, and a second pass in its order triangulates them. A `Polygon` that exists is
// valid, and never changes. Where rings touch, each wedge of floor is a corner of its own.
export type { Axes } from "./axes.js";
export { isStarShaped, kernel } from "./kernel.js";
export { type Angle, type Edge, Polygon, polygon } from "./polygon.js";
