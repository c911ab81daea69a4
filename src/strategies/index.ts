// The ways to discretize: which witnesses to start with, which to add in dark regions, and where in a light AVP a guard stands.
//
// Each is a plain function, after sections 3 and 4 of the survey. A strategy changes how fast a solver is, and whether it ends,
// but it cannot make a cover or a bound false. A user's strategy is charged the same work as the same one of ours.
export type { StrategyContext } from "./context.js";
export { inducedGrid, regularGrid } from "./grid-witnesses.js";
export {
  avpCorners,
  avpInterior,
  avpInteriorAndCorners,
  avpLateCorners,
  type GuardPlacement,
} from "./guard-placements.js";
export {
  allVertices,
  chwaPoints,
  completeAvps,
  convexVertices,
  everyOtherVertex,
  extendedChwaPoints,
  hiddenCorners,
  reflexEdges,
  shadowAvps,
  singleVertex,
  type WitnessStrategy,
} from "./initial-witnesses.js";
export {
  darkInterior,
  darkInteriorAndEdges,
  darkNearVertices,
  darkWalls,
  type WitnessUpdate,
} from "./witness-updates.js";
export { isWitnessable, isWitnessSet } from "./witnessability.js";
