// A floor of several rooms, and the exact overlay of areas that makes them.
//
// The overlay is one sweep over all edges. Rooms share no point, so no guard sees into two, and their optima add up.
export type { Floor, FloorPlan } from "./floor.js";
