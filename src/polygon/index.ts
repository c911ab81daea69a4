export { type Angle, type Edge, Polygon, polygon } from "./polygon.js";
