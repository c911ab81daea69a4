import type { PathLength } from "../geometry/exact/path-length.js";
import type { Point } from "../geometry/exact/point.js";
import type { Rational } from "../geometry/exact/rational.js";
import type { Phase } from "../support/stopwatch.js";
import { hasConditions } from "./options.js";
import type { SolvedProblem } from "./problem.js";

export const SOLUTION_FORMAT = "agplab-solution/2";

/** How a solution starts. One with conditions covers everything, unless its cover's details say otherwise. */
export function headOf(problem: SolvedProblem): Pick<Solution, "format" | "problem" | "share"> {
  const hasShare = hasConditions(problem) && !problem.fading;
  return { format: SOLUTION_FORMAT, problem: { ...problem }, ...(hasShare && { share: 1 }) };
}

/**
 * Where a solver stood at the end of one round.
 * @example
 * const rounds: readonly Round[] = (await solve(comb(3))).rounds;
 * console.log(rounds.map(({ lowerBound, upperBound }) => [lowerBound, upperBound]));
 */
export interface Round {
  /** Counted from 1. */
  readonly round: number;
  readonly seconds: number;
  readonly lowerBound: number;
  readonly upperBound: number;
  /** How many witnesses and guard candidates the round worked with. */
  readonly witnesses: number;
  readonly candidates: number;
}

/**
 * What `onProgress` gets after each round.
 * @example
 * const onProgress = (p: Progress) => console.log(p.round, p.lowerBound, p.upperBound, p.guards.length);
 * await solve(generate("ortho", { vertices: 40, seed: 1 }), { onProgress });
 */
export interface Progress extends Round {
  /** The work so far. It is too high while other solves run too. */
  readonly work: number;
  /** The guards that the round tried. They see its witnesses, and need not cover yet. */
  readonly guards: readonly Point[];
  readonly witnessPoints: readonly Point[];
  /** The places of its guard candidates, if the solver keeps a list of them. Ask before `onProgress` returns. */
  candidatePoints(): Point[];
}

/**
 * What every solver returns. `JSON.stringify` gives its stored form, with exact coordinates as strings.
 * @example
 * const solution: Solution = await solve(comb(3));
 * [solution.status, solution.lowerBound, solution.upperBound]; // ["optimal", 3, 3]
 */
export interface Solution {
  readonly format: typeof SOLUTION_FORMAT;
  readonly problem: SolvedProblem;
  readonly solver: string;
  /** `optimal` exactly when the bounds meet. */
  readonly status: "optimal" | "feasible";
  /** Why the solver stopped. A heuristic is `finished` without being optimal. */
  readonly ended: "finished" | "time-limit" | "work-limit" | "interrupted";
  /** Why a solver that is `finished` could not close the gap, such as lack of memory. */
  readonly gaveUp?: string;
  /** The two bounds are on the number of guards. For a defined problem they are its `value` and `valueBound`, in order. */
  readonly lowerBound: number;
  /** Present if the lower bound rests on HiGHS, which computes in floating point. Any other is proven exactly, or is the word of a defined problem's search. */
  readonly floatingPointBound?: true;
  readonly upperBound: number;
  /** They always cover, however early the run was stopped. */
  readonly guards: readonly Point[];
  /** For a defined problem: what the guards are worth. JSON has null for an infinite number. */
  readonly value?: number;
  /** For a defined problem: no acceptable guards have a better value. */
  readonly valueBound?: number;
  /** The same two exactly, where they are lengths. */
  readonly exactValue?: PathLength;
  readonly exactValueBound?: PathLength;
  /** For a problem that colours its guards: the colour of each, from 0. */
  readonly colours?: readonly number[];
  /** For a defined problem: whatever else it keeps for each guard. */
  readonly data?: readonly unknown[];
  /** For a defined problem: lines that drawings show, such as the path between the closest two guards. */
  readonly paths?: readonly (readonly Point[])[];
  /** If guards see in cones: the middle of each, in degrees anticlockwise from +x. */
  readonly headings?: readonly number[];
  /** For a problem with conditions: the share that is certainly covered. It is 1 only if every point is. */
  readonly share?: number;
  /** With `mostGuards`: a share that so many guards cannot exceed. */
  readonly shareBound?: number;
  /** For fractional and fading solvers: the brightness of each guard, rounded up. */
  readonly weights?: readonly number[];
  /** The same exactly. Their sum is the exact upper bound. */
  readonly exactWeights?: readonly Rational[];
  /** A weight for each witness, of which no allowed guard sees more than 1. Their sum is the exact lower bound. */
  readonly witnessWeights?: readonly Rational[];
  /** No fewer than `lowerBound` allowed guards see them all. */
  readonly witnesses: readonly Point[];
  /**
   * With a share below 1, each witness stands for its square in a grid of this `side`, and has one of the `weights`. No guard
   * reaches more weight than 1, and leaving a unit of area or length uncovered saves at most `price` guards.
   */
  readonly tiles?: { readonly side: number; readonly price: number; readonly weights?: readonly number[] };
  readonly seconds: number;
  readonly rounds: readonly Round[];
  /** Seconds by phase. */
  readonly phases: Readonly<Record<Phase, number>>;
  /** A count of effort that follows time closely and is the same on every machine. Solves that overlap have none. */
  readonly work?: number;
}

/**
 * The solution of a floor plan: the rooms' guards and witnesses together, and their bounds added up.
 * @example
 * const plan = readFloorPlan("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 4)))");
 * const { rooms }: FloorPlanSolution = await solveFloorPlan(plan); // two rooms, with bounds of 1
 */
export interface FloorPlanSolution extends Solution {
  /** The bounds of each room, in the plan's order, if there are several. */
  readonly rooms?: readonly Pick<Solution, "lowerBound" | "upperBound">[];
}

/**
 * The largest share that was found for one number of guards.
 * @example
 * const [first]: ShareStep[] = await shareCurve(comb(3), [1, 2], { timeLimit: 1 });
 * console.log(first.guards, first.share, first.solution.guards);
 */
export interface ShareStep {
  readonly guards: number;
  /** Certainly covered. */
  readonly share: number;
  /** So many guards cannot cover more. */
  readonly shareBound: number;
  readonly solution: Solution;
}

/** What a solution says of its cover beside the guards. */
export type CoverDetails = Pick<
  Solution,
  | "weights"
  | "exactWeights"
  | "headings"
  | "share"
  | "shareBound"
  | "value"
  | "exactValue"
  | "colours"
  | "data"
  | "paths"
>;

/** What a solution says of its lower bound beside the witnesses. */
export type BoundDetails = Pick<
  Solution,
  "witnessWeights" | "floatingPointBound" | "tiles" | "valueBound" | "exactValueBound"
>;
