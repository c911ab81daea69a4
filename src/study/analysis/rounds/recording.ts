import type { DarkRegion } from "../../../geometry/arrangement/dark-regions.js";
import type { Point } from "../../../geometry/exact/point.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { Model } from "../../../problem/model.js";
import type { Progress, Solution } from "../../../problem/solution.js";
import { isWeighted } from "../../../problem/verdict.js";
import type { SolveOptions } from "../../../solvers/options.js";
import { solve, solverFor } from "../../../solvers/solve.js";
import { type CreepingShadow, creepingShadows } from "./creeping.js";

/**
 * All that a solver had in hand at the end of one round.
 * @example
 * const [first]: readonly RecordedRound[] = (await recordSolve(comb(3))).rounds;
 * console.log(first.newWitnesses.length, first.candidates.length, first.dark?.length);
 */
export interface RecordedRound {
  /** Counted from 1. */
  readonly round: number;
  readonly lowerBound: number;
  readonly upperBound: number;
  /** The work from the start of the solve. Solves that overlap have none. */
  readonly work?: number;
  /** The witnesses that the round before had too, and the others. */
  readonly oldWitnesses: readonly Point[];
  readonly newWitnesses: readonly Point[];
  /** Empty for a solver that keeps no list of places. */
  readonly candidates: readonly Point[];
  /** The guards that the round tried. */
  readonly guards: readonly Point[];
  /** What they leave uncovered. A round does not tell that for guards with cones or weights. */
  readonly dark?: readonly DarkRegion[];
}

/**
 * A solve, round by round.
 * @example
 * const { solution, rounds }: Recording = await recordSolve(comb(3));
 * rounds.length === solution.rounds.length; // true
 */
export interface Recording {
  readonly gallery: Polygon;
  readonly solution: Solution;
  readonly rounds: readonly RecordedRound[];
  /** The dark regions that kept shrinking along a wall. */
  readonly creeping: readonly CreepingShadow[];
}

/** What is noted while the solver runs. All else is worked out after it, so that it costs the solve nothing. */
interface Note {
  readonly progress: Progress;
  readonly candidates: readonly Point[];
}

function roundsOf(gallery: Polygon, solution: Solution, notes: readonly Note[]): RecordedRound[] {
  const model = new Model(gallery, solution.problem);
  const isDarkKnown = !model.hasHeadings && !isWeighted(solution);
  return notes.map(({ progress: { lowerBound, upperBound, guards, witnessPoints, work }, candidates }, i) => {
    const before = new Set(notes[i - 1]?.progress.witnessPoints.map(String));
    return {
      round: i + 1,
      lowerBound,
      // As in a solution's rounds, the last cover stands in until there is one.
      upperBound: Number.isFinite(upperBound) ? upperBound : solution.upperBound,
      work: solution.work === undefined ? undefined : work,
      oldWitnesses: witnessPoints.filter((witness) => before.has(String(witness))),
      newWitnesses: witnessPoints.filter((witness) => !before.has(String(witness))),
      candidates,
      guards,
      dark: isDarkKnown ? model.uncovered(guards).regions() : undefined,
    };
  });
}

/** Records a solve that reports its rounds to `onProgress`. */
export async function record(
  gallery: Polygon,
  solveWith: (onProgress: (progress: Progress) => void) => Solution | Promise<Solution>,
): Promise<Recording> {
  const notes: Note[] = [];
  const solution = await solveWith((progress) => {
    notes.push({ progress, candidates: progress.candidatePoints() });
  });
  const rounds = roundsOf(gallery, solution, notes);
  return { gallery, solution, rounds, creeping: creepingShadows(rounds) };
}

/**
 * Solves as `solve` does, with the same answer and the same work, and keeps each round's witnesses, candidates, guards, dark
 * regions, bounds and work.
 * @example
 * const options = { solver: "c+bs-2013", witnesses: "convex-vertices", update: "dark-interior", workLimit: 2e7 } as const;
 * const { creeping } = await recordSolve(namedGallery("creeping-shadow"), options);
 * creeping.length; // 1
 */
export async function recordSolve(gallery: Polygon, options: SolveOptions = {}): Promise<Recording> {
  // Refuses wrong options before they are copied.
  solverFor(options);
  return record(gallery, (note) => {
    const onProgress = (progress: Progress): void => {
      note(progress);
      options.onProgress?.(progress);
    };
    return solve(gallery, { ...options, onProgress });
  });
}
