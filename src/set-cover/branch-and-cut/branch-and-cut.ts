import { greedyCover } from "../greedy.js";
import { type Bounds, type CoverMatrix, entryCount, indices, isCover, submatrix, transpose } from "../matrix.js";
import type { Random } from "../random.js";
import { RowWeighting } from "../row-weighting.js";
import { Brancher } from "./branching.js";
import type { Steps } from "./constraint.js";
import { FUZZ, Subproblem } from "./subproblem.js";
import { T } from "./tune.js";
import { zeroHalfCuts } from "./zero-half.js";

/** Beyond this many rows, the dense inverse of a basis takes too much time and memory. */
const MOST_ROWS = 6000;

export class BranchAndCut {
  nodes = 0;
  rounds = 0;
  root!: Subproblem;
  private readonly matrix: CoverMatrix;
  private readonly known: Bounds;
  private readonly random: Random;
  private readonly brancher: Brancher;
  private credit: number = 0;

  constructor(matrix: CoverMatrix, known: Bounds, random: Random) {
    this.matrix = matrix;
    this.known = known;
    this.random = random;
    this.brancher = new Brancher(matrix.rowCount);
  }

  *run(): Steps {
    if (this.matrix.rowCount > MOST_ROWS) return;
    for (const work of this.prove()) {
      const proven = Math.min(this.known.columns.length, Math.ceil(this.root.bound));
      this.known.lowerBound = Math.max(this.known.lowerBound, proven);
      this.credit += T.ls * work;
      if (this.known.lowerBound >= this.known.columns.length) return;
      yield work;
    }
  }

  private *prove(): Steps {
    const { known } = this;
    const root = Subproblem.of(this.matrix, known.columns);
    this.root = root;
    if (!(yield* this.cut(root, undefined))) return;
    while (known.lowerBound < known.columns.length) {
      if (T.log) console.log("tree", known.lowerBound, known.columns.length, root.objective, this.rounds, this.nodes);
      if (!(yield* this.explore(root.clone(), known.lowerBound))) return;
      if (known.lowerBound < known.columns.length) known.lowerBound++;
    }
  }

  private *explore(top: Subproblem, limit: number): Steps<boolean> {
    const open = [top];
    for (let problem = open.pop(); problem; problem = open.pop()) {
      this.nodes++;
      if (!(yield* this.cut(problem, limit))) return false;
      if (problem.bound > limit) continue;
      const children = yield* this.brancher.branch(problem, limit);
      if (children.length === 0) return false;
      open.push(...children.reverse());
    }
    return true;
  }

  private *cut(problem: Subproblem, treeLimit: number | undefined): Steps<boolean> {
    const { known } = this;
    const isRoot = treeLimit === undefined;
    const history: number[] = [];
    for (;;) {
      const limit = treeLimit ?? known.columns.length - 1;
      yield* problem.tidy();
      if (!(yield* problem.optimize(limit, known.lowerBound))) return false;
      if (isRoot) known.lowerBound = Math.max(known.lowerBound, Math.min(limit + 1, Math.ceil(problem.bound)));
      if (problem.bound > limit) return true;
      yield* this.round(problem);
      this.rounds++;
      if (T.log > 1)
        console.log(
          problem.objective.toFixed(3),
          problem.bound.toFixed(3),
          known.columns.length,
          "k",
          problem.size,
          "rows",
          problem.rows.length,
          "work",
          problem.working.length,
          "allowed",
          problem.allowed.length,
          "maxrhs",
          Math.max(...problem.rows.map((r) => r.whole.atLeast)),
        );
      history.push(problem.objective);
      const span = isRoot ? T.rspan : T.nspan;
      const gain = problem.objective - (history.at(-1 - span) ?? Number.NEGATIVE_INFINITY);
      if (gain < Math.max(0.002, (isRoot ? T.rgain : T.ngain) * (limit - problem.objective)) * span) return true;
      const cuts = yield* zeroHalfCuts(problem, Math.ceil(T.per * problem.size + 10), this.random);
      if (cuts.length === 0) return true;
      problem.dropLooseCuts(T.loose);
      problem.add(cuts, true);
    }
  }

  /** Looks for a smaller cover near the relaxation's solution. */
  private *round(problem: Subproblem): Steps {
    const { matrix, known } = this;
    const { values, working, loads } = problem;
    const support = [...values.keys()]
      .filter((place) => values[place] > FUZZ / 10)
      .sort((a, b) => values[b] - values[a]);
    const cheap = [...working.keys()].filter((place) => values[place] <= FUZZ / 10 && loads[working[place]] > T.core);
    const columns = [...support, ...cheap].map((place) => working[place]);
    const core = submatrix(matrix, columns, indices(matrix.rowCount), matrix.rowCount);
    if (!isCover(core, columns.keys())) return;
    let cover = greedyCover(
      core,
      [...support.keys()].filter((k) => values[support[k]] > 0.5),
    );
    yield 5 * entryCount(core);
    if (cover.length > known.lowerBound && this.credit > T.lsmin * entryCount(core)) {
      const patience = Math.min(this.credit, 2e7);
      cover = new RowWeighting(core, transpose(core), cover, this.random).run(known.lowerBound, patience);
      yield patience;
      this.credit = 0;
    }
    if (cover.length < known.columns.length) known.columns = cover.map((k) => columns[k]);
    yield 0;
  }
}
