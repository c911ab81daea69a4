/**
 * The names of our solvers.
 * @example
 * const name: SolverName = "c+bs-2013";
 * (await solve(comb(3), { solver: name })).upperBound; // 3
 */
export type SolverName =
  | "default"
  | "fisk"
  | "greedy"
  | "stony-brook-a1"
  | "stony-brook-a2"
  | "stony-brook-a13"
  | "c-2007"
  | "c-2009"
  | "torino-2008"
  | "torino-2011"
  | "c-2013.1"
  | "c-2013.2"
  | "c+bs-2013"
  | "c+bs-tuned"
  | "bs-2010"
  | "bs-2012"
  | "bs-2013"
  | "fading-discrete"
  | "fading-continuous";
