export type { Floor, FloorPlan } from "../../geometry/floor/floor.js";
export type { Selector } from "./selectors.js";
