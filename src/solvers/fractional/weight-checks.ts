import type { Point } from "../../geometry/exact/point.js";
import type { Weighted } from "./bounds.js";

export interface Finding {
  readonly fault: string;
  /** A point that gets too little light. */
  readonly point?: Point;
}

/** The two halves of a proof: every point gets a light of 1, and no allowed guard gets a load above 1. */
export interface WeightChecks {
  readonly how: string;
  cover(guards: Weighted): Promise<Finding | undefined>;
  dual(witnesses: Weighted): Promise<Finding | undefined>;
}
