import { BranchAndCut } from "../../../discrete/set-cover/branch-and-cut/branch-and-cut.js";
import { greedyCover, independentRows } from "../../../discrete/set-cover/greedy.js";
import { type Bounds, entryCount, transpose } from "../../../discrete/set-cover/matrix.js";
import type { Part, Reduction } from "../../../discrete/set-cover/reduce.js";
import type { Avp } from "../../../geometry/arrangement/avp.js";
import type { Pausable } from "../../../support/pauses.js";
import type { Random } from "../../../support/random.js";

/** The work that a component gets at a time. */
const SHARE = 3e7;
/** A rise of the fractional bound by this much counts as progress. */
const PROGRESS = 0.05;
/**
 * A tree search shows no progress until it ends. It gets this many times the patience where it is likely to end: on a small
 * component whose fractional bound is within this much of the size that it is to rule out.
 */
const TREE_PATIENCE = 25;
const TREE_ROWS = 1000;
const TREE_GAP = 0.6;

/** One connected part of the set cover, with its search. */
interface Component {
  readonly part: Part;
  readonly known: Bounds;
  readonly search: BranchAndCut;
  readonly steps: Pausable;
  /** The bound at its last progress, and the work since then. */
  mark: number;
  idleWork: number;
}

/** AGP(P,W) for one set of witnesses, by branch and cut. It can pause anywhere, and tells what it has so far. */
export class WitnessProof {
  private readonly candidates: readonly Avp[];
  private readonly forced: readonly number[];
  private readonly components: readonly Component[];

  /** The candidates must be complete, and the reduction that of their matrix. */
  constructor(candidates: readonly Avp[], { forced, parts }: Reduction, random: Random) {
    this.candidates = candidates;
    this.forced = forced;
    this.components = parts
      .toSorted((a, b) => entryCount(a.matrix) - entryCount(b.matrix))
      .map((part) => {
        const lowerBound = independentRows(part.matrix, transpose(part.matrix)).length;
        const known = { columns: greedyCover(part.matrix), lowerBound };
        const search = new BranchAndCut(part.matrix, known, random);
        return { part, known, search, steps: search.run(), mark: 0, idleWork: 0 };
      });
  }

  /** No fewer guards see the witnesses. */
  get lowerBound(): number {
    return this.components.reduce((sum, { known }) => sum + known.lowerBound, this.forced.length);
  }

  get upperBound(): number {
    return this.components.reduce((sum, { known }) => sum + known.columns.length, this.forced.length);
  }

  /** The fewest guards that were found to see the witnesses. */
  get cover(): Avp[] {
    const chosen = this.components.flatMap(({ part, known }) => known.columns.map((column) => part.columns[column]));
    return [...this.forced, ...chosen].map((column) => this.candidates[column]);
  }

  /** What keeps the bound from rising: fractions of guards that see the witnesses, or whole ones where no LP was needed. */
  get fractionalCover(): { avp: Avp; weight: number }[] {
    const whole = (column: number): [number, number] => [column, 1];
    const chosen = this.components.flatMap(({ part, known, search }) => {
      const columns = search.fractionalCover.length > 0 ? search.fractionalCover : known.columns.map(whole);
      return columns.map(([column, weight]) => [part.columns[column], weight]);
    });
    return [...this.forced.map(whole), ...chosen].map(([column, weight]) => ({ avp: this.candidates[column], weight }));
  }

  /** Works on the components in turn, on each until it is closed or has made no progress for this much work. */
  *run(patience: number): Pausable {
    const isHopeful = (component: Component): boolean =>
      !isClosed(component.known) && component.idleWork < patience * (suitsTree(component) ? TREE_PATIENCE : 1);
    while (this.components.some(isHopeful)) {
      for (const component of this.components.filter(isHopeful)) yield* advance(component);
    }
  }
}

function isClosed({ columns, lowerBound }: Bounds): boolean {
  return lowerBound === columns.length;
}

function suitsTree({ part, known, search }: Component): boolean {
  return part.matrix.rowCount <= TREE_ROWS && known.lowerBound - search.fractionalBound < TREE_GAP;
}

function* advance(component: Component): Pausable {
  const { steps, search, known } = component;
  for (let spent = 0; spent < SHARE; ) {
    const step = steps.next();
    if (step.done) {
      component.idleWork = Number.POSITIVE_INFINITY;
      return;
    }
    const work = step.value ?? 0;
    spent += work;
    component.idleWork += work;
    const bound = Math.max(search.fractionalBound, known.lowerBound - 1);
    if (bound >= component.mark + PROGRESS) {
      component.mark = bound;
      component.idleWork = 0;
    }
    yield work;
  }
}
