// The overlay of many views, its light and shadow AVPs, and what guards leave dark.
//
// 1. Only windows are overlaid: the parts of a view's boundary that cross the floor. Crossings are sought triangle by triangle.
// 2. The faces are the atomic visibility polygons (AVPs). A light one is seen by more than its neighbours, a shadow one by fewer.
// 3. Dark regions need no overlay: each triangle keeps the convex pieces that no guard's cone has cut away.
//
// The cost is quadratic in the windows at worst. Light AVPs that are only an edge or a point are found too, so that for any
// position there is a light AVP that sees at least the same witnesses. Every lower bound rests on that.
export { Arrangement, arrangement } from "./arrangement.js";
export type { Avp } from "./avp.js";
export { type ConvexShape, cutPiece } from "./convex-shape.js";
export { type DarkRegion, type DarkWall, darkRegions } from "./dark-regions.js";
export { type Sight, seenFrom } from "./sight.js";
