export { avpCorners, avpInterior, avpInteriorAndCorners, type GuardPlacement } from "./guard-placements.js";
export { allVertices, chwaPoints, convexVertices, shadowAvps, type WitnessStrategy } from "./initial-witnesses.js";
export { darkInterior, darkWalls, type WitnessUpdate } from "./witness-updates.js";
