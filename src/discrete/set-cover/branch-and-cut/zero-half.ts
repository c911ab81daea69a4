import type { Pausable } from "../../../support/pauses.js";
import type { Random } from "../../../support/random.js";
import { addTo, type Constraint, FUZZ, totalLength } from "../constraint.js";
import { findLocalOddSums, findOddSums } from "../cuts/parity-search.js";
import type { FoundCut, Subproblem } from "./subproblem.js";

/** Cuts with a larger right side are weak, and hard on the simplex method. It also keeps `Subproblem`'s sums exact. */
const LARGEST_RIGHT_SIDE = 500;
const CANDIDATES_PER_CUT = 4;
/** If a solution uses more columns than this, its cuts are sought place by place. */
const MOST_IN_USE_FOR_ONE_SYSTEM = 100;
/** Of two cuts whose cosine is above this, only the deeper is taken. */
const PARALLEL = 0.95;

/**
 * Half the sum of some constraints, with every number rounded up. Whole solutions meet it, since its left side is whole
 * and at least half the sum of theirs. `sums` is scratch by column, all 0 before and after.
 */
export function halfSum(constraints: readonly Constraint[], sums: Float64Array): Constraint {
  const atLeast = Math.ceil(constraints.reduce((sum, one) => sum + one.atLeast, 0) / 2);
  for (const constraint of constraints) addTo(sums, constraint, 1);
  let count = 0;
  for (let c = 0; c < sums.length; c++) if (sums[c] > 0) count++;
  const buffer = new ArrayBuffer(6 * count);
  const columns = new Int32Array(buffer, 0, count);
  const values = new Uint16Array(buffer, 4 * count, count);
  for (let c = 0, k = 0; k < count; c++) {
    if (sums[c] === 0) continue;
    columns[k] = c;
    values[k++] = Math.min(atLeast, (sums[c] + 1) >> 1);
    sums[c] = 0;
  }
  return { columns, values, atLeast };
}

/**
 * Up to `count` {0, 1/2}-cuts that the last solution violates. Earlier cuts are summed too, which is what closes the
 * gap. The cuts are chosen by their working columns, and only the chosen are worked out in full.
 */
export function* zeroHalfCuts(problem: Subproblem, count: number, random: Random): Pausable<FoundCut[]> {
  const { rows, working, loads, values, slacks } = problem;
  const solution = { constraints: rows.map((row) => row.working), values, slacks };
  const sums = new Float64Array(working.length);
  const candidates: { members: number[]; cut: Constraint; norm: number; depth: number }[] = [];
  const isLarge = values.filter((value) => value > FUZZ).length > MOST_IN_USE_FOR_ONE_SYSTEM;
  const search = isLarge ? findLocalOddSums : findOddSums;
  for (const { members, violation } of yield* search(solution, CANDIDATES_PER_CUT * count, random)) {
    const parts = members.map((i) => rows[i].working);
    const cut = halfSum(parts, sums);
    const norm = lengthOf(cut);
    if (cut.atLeast <= LARGEST_RIGHT_SIDE) candidates.push({ members, cut, norm, depth: violation / norm });
    yield totalLength(parts) + 2 * sums.length;
  }
  const chosen: typeof candidates = [];
  const cuts: FoundCut[] = [];
  const wholeSums = new Float64Array(loads.length);
  for (const candidate of candidates.sort((a, b) => b.depth - a.depth)) {
    if (chosen.length === count) break;
    addTo(sums.fill(0), candidate.cut, 1 / candidate.norm);
    yield chosen.length * candidate.cut.columns.length;
    if (chosen.some(({ cut, norm }) => product(cut, sums) > PARALLEL * norm)) continue;
    chosen.push(candidate);
    const parts = candidate.members.map((i) => rows[i].whole);
    cuts.push({ cut: halfSum(parts, wholeSums), members: candidate.members });
    yield totalLength(parts) + 2 * wholeSums.length;
  }
  return cuts;
}

function lengthOf({ values }: Constraint): number {
  let square = 0;
  for (let i = 0; i < values.length; i++) square += values[i] * values[i];
  return Math.sqrt(square);
}

function product({ columns, values }: Constraint, dense: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < columns.length; i++) sum += values[i] * dense[columns[i]];
  return sum;
}
