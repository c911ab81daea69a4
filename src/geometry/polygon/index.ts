export type { Axes } from "./axes.js";
export { isStarShaped, kernel } from "./kernel.js";
export { type Angle, type Edge, Polygon, polygon } from "./polygon.js";
