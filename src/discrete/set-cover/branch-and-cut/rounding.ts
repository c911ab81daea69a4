import type { Pausable } from "../../../support/pauses.js";
import type { Random } from "../../../support/random.js";
import { greedyCover } from "../greedy.js";
import { type Bounds, type CoverMatrix, entryCount, indices, isCover, submatrix, transpose } from "../matrix.js";
import { RowWeighting } from "../row-weighting.js";
import type { Subproblem } from "./subproblem.js";

/** The local search sees the working columns whose reduced cost is below this. */
const CORE_COST = 0.2;
/** The first local search visits each entry about this often, and each later one is longer by a factor. */
const FIRST_VISITS = 30;
const GROWTH = 1.3;
const WORK_PER_STEP = 2e6;

/** Finds covers from the relaxation's solutions: by rounding, and by local search among the columns that it favours. */
export class Rounding {
  private credit: number = 0;
  private visits: number = FIRST_VISITS;

  constructor(
    private readonly matrix: CoverMatrix,
    private readonly known: Bounds,
    private readonly random: Random,
  ) {}

  /** Grants the local search more work. */
  allow(work: number): void {
    this.credit += work;
  }

  *searchNear({ values, working, loads }: Subproblem): Pausable {
    const { matrix, known } = this;
    const places = [...working.keys()]
      .filter((place) => values[place] > 1e-6 || loads[working[place]] > 1 - CORE_COST)
      .sort((a, b) => values[b] - values[a]);
    const columns = places.map((place) => working[place]);
    const core = submatrix(matrix, columns, indices(matrix.rowCount), matrix.rowCount);
    if (!isCover(core, columns.keys())) return;
    const offer = (cover: number[]): void => {
      if (cover.length < known.columns.length) known.columns = cover.map((k) => columns[k]);
    };
    const large = [...places.keys()].filter((k) => values[places[k]] > 0.5);
    const rounded = greedyCover(core, large);
    offer(rounded);
    yield 5 * entryCount(core);
    if (this.credit < this.visits * entryCount(core)) return;
    this.visits *= GROWTH;
    const search = new RowWeighting(core, transpose(core), rounded, this.random);
    while (this.credit > 0) {
      const work = Math.min(this.credit, WORK_PER_STEP) + 1000;
      offer(search.run(known.lowerBound, work));
      this.credit -= work;
      yield work;
    }
  }
}
