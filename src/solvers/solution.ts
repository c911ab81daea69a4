import type { Point } from "../exact/point.js";

export const SOLUTION_FORMAT = "agplab-solution/1";

/** Where guards may stand, and what they must see. */
export interface Problem {
  readonly guards: "point" | "vertex";
  readonly cover: "area" | "walls";
}

/** The parts of a solver's work that are timed apart. */
export type Phase = "visibility" | "arrangement" | "matrix" | "setCover" | "coverage";

/** Where a solver stood at the end of one round. */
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

/** What every solver returns. `JSON.stringify` gives its stored form, with exact coordinates as strings. */
export interface Solution {
  readonly format: typeof SOLUTION_FORMAT;
  readonly problem: Problem;
  readonly solver: string;
  /** `optimal` exactly when the bounds meet. */
  readonly status: "optimal" | "feasible";
  /** Why the solver stopped. A heuristic is `finished` without being optimal. */
  readonly ended: "finished" | "time-limit" | "interrupted";
  readonly lowerBound: number;
  readonly upperBound: number;
  /** They always cover, however early the run was stopped. */
  readonly guards: readonly Point[];
  /** For fractional and fading solvers: the brightness of each guard. */
  readonly weights?: readonly number[];
  /** No fewer than `lowerBound` allowed guards see them all. */
  readonly witnesses: readonly Point[];
  readonly seconds: number;
  readonly rounds: readonly Round[];
  /** Seconds by phase. */
  readonly phases: Readonly<Record<Phase, number>>;
}
