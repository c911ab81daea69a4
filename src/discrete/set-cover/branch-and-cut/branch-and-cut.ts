import type { Pausable } from "../../../support/pauses.js";
import type { Random } from "../../../support/random.js";
import { totalLength } from "../constraint.js";
import type { Bounds, CoverMatrix } from "../matrix.js";
import type { Argument } from "./argument.js";
import { Brancher } from "./branching.js";
import { isLargeAndWide, RoughRelaxation } from "./rough-relaxation.js";
import { Rounding } from "./rounding.js";
import { Subproblem } from "./subproblem.js";
import { zeroHalfCuts } from "./zero-half.js";

/** Beyond this size, the dense inverse of a basis takes too much time and memory. */
export const LARGEST_BASIS = 2500;
/** No cuts are added to constraints that have this many entries. */
const MOST_ENTRIES = 4e7;
/** The share of all work that goes into local search. */
const SEARCH_SHARE = 0.1;

/** Cutting stops when the last `rounds` have each closed, on average, less than this `share` of the gap. */
interface Patience {
  readonly rounds: number;
  readonly share: number;
}
const AT_THE_ROOT: Patience = { rounds: 4, share: 0.01 };
const IN_THE_TREE: Patience = { rounds: 1, share: 0.15 };

/** A smaller gap between the relaxation and the cover is closed sooner by the simplex method, whose cuts are sharper. */
const LEAST_ROUGH_GAP = 2;
const ROUGHLY: Patience = { rounds: 6, share: 0.003 };

/** Whether the objectives after the last rounds of cuts have risen too little, for the gap that is left to the limit. */
function hasStalled(objectives: readonly number[], limit: number, { rounds, share }: Patience): boolean {
  const last = objectives[objectives.length - 1];
  const gain = last - (objectives.at(-1 - rounds) ?? Number.NEGATIVE_INFINITY);
  return gain / rounds < Math.max(0.002, share * (limit - last));
}

function isFull(problem: Subproblem): boolean {
  return totalLength(problem.rows.map((row) => row.whole)) > MOST_ENTRIES;
}

/**
 * Tightens `known` until its bounds meet. Rounds of {0, 1/2}-cuts mostly suffice. If not, a tree search asks whether
 * a cover as small as the lower bound exists, and raises the bound by one each time that none does.
 */
export class BranchAndCut {
  private readonly known: Bounds;
  private readonly random: Random;
  private readonly root: Subproblem;
  private readonly brancher: Brancher;
  private readonly rounding: Rounding;
  private readonly startsRoughly: boolean;
  /** The argument of the last tree that came to its end. */
  private lastTree: Argument | undefined = undefined;
  private rootSolution: (readonly [number, number])[] = [];

  constructor(matrix: CoverMatrix, known: Bounds, random: Random, options: { keepsArgument?: boolean } = {}) {
    this.known = known;
    this.random = random;
    this.startsRoughly = isLargeAndWide(matrix);
    this.root = Subproblem.of(matrix, known.columns);
    if (options.keepsArgument) this.root.argument = { steps: [] };
    this.brancher = new Brancher(matrix.rowCount);
    this.rounding = new Rounding(matrix, known, random);
  }

  /** With `keepsArgument`, and once `run` has raised the lower bound: why no cover has fewer columns than that. */
  get argument(): Argument | undefined {
    return this.lastTree ?? this.root.argument;
  }

  /** The bound that is proven without branching. It need not be whole. */
  get fractionalBound(): number {
    return this.root.bound;
  }

  /** The last solution of the relaxation without branching, as columns with their values. */
  get fractionalCover(): readonly (readonly [number, number])[] {
    return this.rootSolution;
  }

  /** Ends with a gap only if the problem is too large, or the simplex method fails on it. */
  *run(): Pausable {
    const { known, root } = this;
    for (const work of this.search()) {
      this.rounding.allow(SEARCH_SHARE * (work ?? 0));
      known.lowerBound = Math.min(known.columns.length, Math.max(known.lowerBound, Math.ceil(root.bound)));
      if (known.lowerBound === known.columns.length || root.size > LARGEST_BASIS) return;
      yield work;
    }
  }

  private *search(): Pausable {
    const { known, root } = this;
    if (this.startsRoughly) yield* this.tightenRoughly();
    if (2 * known.columns.length > LARGEST_BASIS) return;
    if (!(yield* this.tighten(root, () => known.columns.length - 1, AT_THE_ROOT))) return;
    for (;;) {
      // `run` stops at a yield once the bounds meet. So a tree that comes to its end has found no cover.
      yield 0;
      const limit = known.lowerBound;
      const top = root.clone();
      top.argument = root.argument && { steps: [...root.argument.steps] };
      if (!(yield* this.explore(top, limit))) return;
      known.lowerBound = limit + 1;
      this.lastTree = top.argument;
    }
  }

  /** Solves the root roughly and cuts, in turn, until the bound stalls. The cuts stay for the simplex method. */
  private *tightenRoughly(): Pausable {
    const { root, known } = this;
    const relaxation = new RoughRelaxation(root);
    const limit = (): number => known.columns.length - 1;
    const objectives: number[] = [];
    for (;;) {
      yield* relaxation.solve(limit(), () => known.lowerBound);
      this.keepRootSolution();
      if (objectives.length === 0 && limit() - root.objective < LEAST_ROUGH_GAP) return;
      yield* this.rounding.searchNear(root);
      objectives.push(root.objective);
      if (hasStalled(objectives, limit(), ROUGHLY) || isFull(root)) return;
      const inUse = this.rootSolution.length;
      root.renewCuts(yield* zeroHalfCuts(root, Math.ceil(0.15 * inUse) + 10, this.random));
    }
  }

  private keepRootSolution(): void {
    const { working, values } = this.root;
    this.rootSolution = [...values.keys()]
      .filter((place) => values[place] > 0)
      .map((place) => [working[place], values[place]]);
  }

  /** Searches depth first for a cover of at most `limit` columns. False if it could not search everywhere. */
  private *explore(top: Subproblem, limit: number): Pausable<boolean> {
    const open = [top];
    for (let problem = open.pop(); problem; problem = open.pop()) {
      if (!(yield* this.tighten(problem, () => limit, IN_THE_TREE))) return false;
      if (problem.bound > limit) continue;
      const children = yield* this.brancher.branch(problem, limit);
      if (children.length === 0) return false;
      open.push(...children.reverse());
    }
    return true;
  }

  /** Solves, rounds and cuts in turn, until the bound passes the limit or stalls. False if the simplex method failed. */
  private *tighten(problem: Subproblem, limit: () => number, patience: Patience): Pausable<boolean> {
    const objectives: number[] = [];
    for (;;) {
      if (!(yield* problem.optimize(limit(), this.known.lowerBound))) return false;
      if (problem.bound > limit()) return true;
      if (problem === this.root) this.keepRootSolution();
      yield* this.rounding.searchNear(problem);
      objectives.push(problem.objective);
      // The next tree has only the gap up to the lower bound to close.
      if (hasStalled(objectives, this.known.lowerBound, patience) || isFull(problem)) return true;
      const cuts = yield* zeroHalfCuts(problem, Math.ceil(0.3 * problem.size) + 10, this.random);
      if (cuts.length === 0) return true;
      problem.renewCuts(cuts);
    }
  }
}
