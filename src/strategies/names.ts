import { inducedGrid, regularGrid } from "./grid-witnesses.js";
import { avpCorners, avpInterior, avpInteriorAndCorners, avpLateCorners } from "./guard-placements.js";
import {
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
} from "./initial-witnesses.js";
import { darkInterior, darkInteriorAndEdges, darkNearVertices, darkWalls } from "./witness-updates.js";

/* The names by which a plan or the command line asks for a strategy: its function's name, with hyphens. */

export const WITNESS_STRATEGIES = {
  "single-vertex": singleVertex,
  "every-other-vertex": everyOtherVertex,
  "all-vertices": allVertices,
  "convex-vertices": convexVertices,
  "hidden-corners": hiddenCorners,
  "chwa-points": chwaPoints,
  "extended-chwa-points": extendedChwaPoints,
  "reflex-edges": reflexEdges,
  "regular-grid": regularGrid,
  "induced-grid": inducedGrid,
  "complete-avps": completeAvps,
  "shadow-avps": shadowAvps,
};

export const WITNESS_UPDATES = {
  "dark-interior": darkInterior,
  "dark-walls": darkWalls,
  "dark-near-vertices": darkNearVertices,
  "dark-interior-and-edges": darkInteriorAndEdges,
};

export const GUARD_PLACEMENTS = {
  "avp-corners": avpCorners,
  "avp-interior": avpInterior,
  "avp-interior-and-corners": avpInteriorAndCorners,
  "avp-late-corners": avpLateCorners,
};
