import type { Pausable } from "../../../support/pauses.js";
import { type Random, shuffled } from "../../../support/random.js";
import { type Constraint, FUZZ, totalLength } from "../constraint.js";
import { type Member, type OddSum, ParitySystem, Shortlist } from "./parity-system.js";
import { Windows } from "./windows.js";

const TRIALS = 3;
const LARGEST_SLACK = 0.5;
const MEMBERS_PER_COLUMN = 4;
/** A window has one of these numbers of members, by chance. */
const WINDOW_SIZES = [20, 50, 120];
/** Setting a window up takes about as long as to visit so many numbers for each of its members and columns. */
const WORK_TO_SET_UP = 100;

/** A fractional solution: its values by column, and its slack in each constraint. */
export interface Relaxed {
  readonly constraints: readonly Constraint[];
  readonly values: Float64Array;
  readonly slacks: ArrayLike<number>;
}

/** The constraints that may be in a violated cut, the tightest first. */
function nearlyTight({ constraints, values, slacks }: Relaxed): Member[] {
  const indices = [...constraints.keys()]
    .filter((i) => slacks[i] < LARGEST_SLACK)
    .sort((a, b) => slacks[a] - slacks[b]);
  return indices.map((index) => {
    const constraint = constraints[index];
    const { columns, values: factors } = constraint;
    const oddColumns: number[] = [];
    for (let k = 0; k < columns.length; k++)
      if (factors[k] & 1 && values[columns[k]] > FUZZ) oddColumns.push(columns[k]);
    return { index, constraint, slack: slacks[index], oddColumns };
  });
}

/** Up to `count` odd sets whose cuts a solution violates, from all its constraints at once. */
export function* findOddSums(solution: Relaxed, count: number, random: Random): Pausable<OddSum[]> {
  const { values } = solution;
  const support = [...values.keys()].filter((place) => values[place] > FUZZ).sort((a, b) => values[b] - values[a]);
  const members = nearlyTight(solution).slice(0, MEMBERS_PER_COLUMN * support.length + 50);
  const found = new Shortlist(count);
  for (let trial = 0; trial < TRIALS && found.seen.size < 2 * count; trial++) {
    yield new ParitySystem(members, support, values, found).eliminate(random, trial);
  }
  return found.best();
}

/**
 * The same for a large problem, one window of neighbouring constraints at a time, until each was in one. Elimination in all of them would mix places that
 * are far apart, and give few cuts, each dense and weak. The cuts of one place are sparse, and what they gain there adds to what
 * the others gain elsewhere.
 */
export function* findLocalOddSums(solution: Relaxed, count: number, random: Random): Pausable<OddSum[]> {
  const { values } = solution;
  const all = nearlyTight(solution).filter(({ oddColumns }) => oddColumns.length > 0);
  const windows = new Windows(all, values, random);
  yield totalLength(all.map(({ constraint }) => constraint));
  const found = new Shortlist(count);
  for (const seed of shuffled([...all.keys()], random)) {
    if (windows.wasTaken[seed]) continue;
    const { members, support, work } = windows.around(seed, WINDOW_SIZES[Math.floor(random() * WINDOW_SIZES.length)]);
    yield work + WORK_TO_SET_UP * (members.length + support.length);
    yield new ParitySystem(members, support, values, found).eliminate(random, 1);
  }
  return found.best();
}
