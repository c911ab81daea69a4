import type { View } from "../../geometry/visibility/view.js";
import { type Move, movesTo } from "./moves.js";
import { Neighbourhoods } from "./neighbourhood.js";
import type { Replanning, WorkingSet } from "./working-set.js";

/** How many guards near each missed witness may move: at first, and by what factor more at each further try. */
const NEAREST = 3;
const WIDENING = 3;
const TRIES = 3;

/** An arrangement's cost is up to quadratic, so several small ones beat one that frees more than this share of the guards. */
const BATCH_SHARE = 0.3;
const MANY = 2;

/** Takes witnesses off a queue until enough guards are near them. Returns those guards. */
function takeBatch({ guards, pool, run }: WorkingSet, queue: number[], nearest: number): Set<View> {
  const areManyMissed = queue.length > MANY * guards.length;
  const areMostGuardsNear = 2 * nearest > guards.length + NEAREST;
  if (areManyMissed || areMostGuardsNear) {
    queue.length = 0;
    return new Set(guards);
  }
  const near = new Neighbourhoods(guards, run.gallery.mesh.triangleCount);
  const free = new Set<View>();
  do {
    const witness = queue.pop() as number;
    for (const guard of near.around(pool.viewOf(witness), nearest)) free.add(guard);
  } while (queue.length > 0 && free.size < BATCH_SHARE * guards.length);
  return free;
}

/**
 * The moves to make with `spare` guards to spend. A guard that no witness needs may still see something, so it stays
 * until its place is wanted. A move that cannot be paid for is left out, unless it is `forced`.
 */
function affordable(moves: readonly Move[], spare: number, forced: boolean): Move[] {
  const price = ({ came, went }: Move): number => came.length - went.length;
  const drops = moves.filter((move) => move.came.length === 0);
  const chosen: Move[] = [];
  let left = spare;
  const make = (move: Move): void => {
    chosen.push(move);
    left -= price(move);
  };
  for (const move of moves.filter(({ came }) => came.length > 0).sort((a, b) => price(a) - price(b))) {
    while (left < price(move) && drops.length > 0) make(drops.pop() as Move);
    if (forced || price(move) <= Math.max(0, left)) make(move);
  }
  while (left < 0 && drops.length > 0) make(drops.pop() as Move);
  return chosen;
}

async function improve(working: WorkingSet, plan: Replanning, allowed: number, forced: boolean): Promise<void> {
  const { matrix, initial } = plan;
  const spare = allowed - working.guards.length;
  const cover = await working.searchCover(plan, initial.length + Math.max(0, spare));
  const moves = affordable(movesTo(matrix, initial.length, cover), spare, forced);
  const gone = new Set(moves.flatMap((move) => move.went));
  working.adopt(plan, [...initial.filter((column) => !gone.has(column)), ...moves.flatMap((move) => move.came)]);
}

/**
 * Moves the guards near the missed witnesses until all active witnesses are seen. A move that takes the guards past
 * `allowed` is put off, and tried again with more neighbours free; only the last try accepts it. Returns the last set cover.
 */
export async function repair(working: WorkingSet, allowed: number): Promise<Replanning> {
  const { run, pool } = working;
  let queue = pool.activeMissedBy(working.guards);
  const putOff = new Set<number>();
  for (let attempt = 0; ; ) {
    const batch = [...queue];
    const free = run.time("matrix", () => takeBatch(working, queue, NEAREST * WIDENING ** attempt));
    const isWhole = free.size === working.guards.length;
    const plan = await working.replan(free, isWhole ? undefined : new Set([...queue, ...putOff]));
    await improve(working, plan, allowed, isWhole || attempt + 1 >= TRIES);
    const missed = new Set(pool.activeMissedBy(working.guards));
    if (missed.size === 0) return plan;
    for (const witness of batch.slice(queue.length)) putOff.add(witness);
    for (const witness of putOff) if (!missed.has(witness)) putOff.delete(witness);
    queue = queue.filter((witness) => missed.has(witness));
    if (queue.length === 0) {
      queue = [...missed];
      putOff.clear();
      attempt++;
    }
    await run.budget.breathe();
    run.budget.check();
  }
}
