export { Arrangement, arrangement } from "./arrangement.js";
export type { Avp } from "./avp.js";
export { type ConvexShape, cutPiece } from "./convex-shape.js";
export { type DarkRegion, type DarkWall, darkRegions } from "./dark-regions.js";
export { type Sight, seenFrom } from "./sight.js";
