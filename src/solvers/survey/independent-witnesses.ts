import { coverMatrix, rowsOf, transpose } from "../../discrete/set-cover/matrix.js";
import type { Point } from "../../geometry/exact/point.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import type { View } from "../../geometry/visibility/view.js";
import { inTime, type Pausable } from "../../support/pauses.js";
import { COST, countWork } from "../../support/work.js";
import { placesOf } from "../places.js";
import type { SolverRun } from "../run.js";

/* Witnesses are independent if no allowed guard sees two of them. Each then needs a guard of its own. */

/** Stony Brook's rule: take the witness that sees the fewest others, drop those that depend on it, and repeat. */
export async function greedyIndependent(run: SolverRun, pool: readonly View[]): Promise<Point[]> {
  const places = coverMatrix(
    (await placesOf(run)(pool)).map((avp) => avp.seenBy),
    pool.length,
  );
  const placesSeeing = transpose(places);
  const index = new PointIndex(
    run.gallery.mesh,
    pool.map((view) => view.origin),
  );
  const inSight = await run.each(pool, (view) => index.seenBy(view));
  const counts = inSight.map((seen) => seen.length);
  const left = new Set(pool.keys());
  const chosen: Point[] = [];
  while (left.size > 0 && !run.budget.expired) {
    const witness = [...left].reduce((best, other) => (counts[other] < counts[best] ? other : best));
    await run.budget.breathe();
    chosen.push(pool[witness].origin);
    for (const place of rowsOf(placesSeeing, witness)) {
      for (const dependent of rowsOf(places, place)) {
        if (!left.has(dependent)) continue;
        left.delete(dependent);
        for (const seer of inSight[dependent]) counts[seer]--;
      }
    }
  }
  return chosen;
}

/* Below, a set of witnesses is a bigint with their bits set. */

function bit(witness: number): bigint {
  return 1n << BigInt(witness);
}

function members(set: bigint): number[] {
  const digits = set.toString(2);
  const found: number[] = [];
  for (let at = digits.indexOf("1"); at >= 0; at = digits.indexOf("1", at + 1)) found.push(digits.length - 1 - at);
  countWork(COST.witnessSetStep * found.length);
  return found;
}

/** For each witness, those that depend on it, itself included. */
async function dependents(run: SolverRun, pool: readonly View[]): Promise<bigint[]> {
  const sets = pool.map(() => 0n);
  await run.each(await placesOf(run)(pool), ({ seenBy }) => {
    countWork(COST.witnessSetStep * seenBy.length);
    const all = seenBy.reduce((set, witness) => set | bit(witness), 0n);
    for (const witness of seenBy) sets[witness] |= all;
  });
  return sets;
}

/** Drops each witness that depends on all that another one does, since that other one can stand in for it. */
function* withoutDominated(sets: readonly bigint[]): Pausable<bigint> {
  let left = bit(sets.length) - 1n;
  for (let before = 0n; left !== before; ) {
    before = left;
    for (const witness of members(left)) {
      yield;
      if ((left & bit(witness)) === 0n) continue;
      const dominated = members(sets[witness] & left).reduce((common, other) => common & sets[other], left);
      left = (left & ~dominated) | bit(witness);
    }
  }
  return left;
}

/** Torino's rule: the most witnesses that are independent. They are what a minimum cover of the dependent pairs leaves. */
export async function mostIndependent(run: SolverRun, pool: readonly View[]): Promise<Point[]> {
  const sets = await dependents(run, pool);
  const left = await run.timeAsync("setCover", () => inTime(withoutDominated(sets), run.budget));
  const pairsOf = pool.map((): number[] => []);
  let pairs = 0;
  await run.each(members(left), (witness) => {
    for (const other of members(sets[witness] & left & (bit(witness) - 1n))) {
      pairsOf[witness].push(pairs);
      pairsOf[other].push(pairs++);
    }
  });
  const dropped = new Set((await run.minimumCover(coverMatrix(pairsOf, pairs))).columns);
  return members(left).flatMap((witness) => (dropped.has(witness) ? [] : [pool[witness].origin]));
}
