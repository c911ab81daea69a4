import { avpCorners, avpInterior, avpInteriorAndCorners } from "./guard-placements.js";
import { allVertices, chwaPoints, convexVertices, shadowAvps } from "./initial-witnesses.js";
import { darkInterior, darkWalls } from "./witness-updates.js";

/* The names by which a plan or the command line asks for a strategy: its function's name, with hyphens. */

export const WITNESS_STRATEGIES = {
  "all-vertices": allVertices,
  "chwa-points": chwaPoints,
  "convex-vertices": convexVertices,
  "shadow-avps": shadowAvps,
};

export const WITNESS_UPDATES = { "dark-interior": darkInterior, "dark-walls": darkWalls };

export const GUARD_PLACEMENTS = {
  "avp-corners": avpCorners,
  "avp-interior": avpInterior,
  "avp-interior-and-corners": avpInteriorAndCorners,
};
