export { Arrangement, arrangement } from "./arrangement.js";
export type { Avp } from "./avp.js";
export { type DarkRegion, type DarkWall, darkRegions } from "./dark-regions.js";
