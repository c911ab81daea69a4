import { polygon } from "../../src/geometry/polygon/polygon.js";

/** The smallest room with a reflex vertex. */
export const ell = polygon([
  [0, 0],
  [2, 0],
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 2],
]);
