import type { DarkRegion } from "../../../geometry/arrangement/dark-regions.js";
import { distance } from "../../../geometry/exact/constructions.js";
import { type Point, point } from "../../../geometry/exact/point.js";
import { Rational } from "../../../geometry/exact/rational.js";
import { simplestNear } from "../../../geometry/exact/simplest.js";
import type { View } from "../../../geometry/visibility/view.js";
import type { WorkingSet } from "../working-set.js";
import { ringGuesses } from "./rings.js";
import { crossingNear } from "./structure.js";

/*
 * Some optima need guards at exact points that no witness pins down. The guards then close in on those points for ever, so
 * the limit has to be guessed. A wrong guess costs only the time to see that it leaves as much dark.
 */

/** A step is short if it is less than this share of the width of what the guard sees. */
const SHORT_STEP = 1 / 16;
/** Steps that halve end within twice the last one. */
const REACH = 2;
const MOST_MOVED = 64;
/** Guesses from the gallery's structure cost more. They wait until the trouble has lasted, and is down to a few guards. */
const FIRST_ROUND_FOR_STRUCTURE = 12;
const MOST_MOVED_FOR_STRUCTURE = 6;
const MOST_GUESSES = 12;

/** A guard that has come a short way, and from where. */
interface Step {
  readonly guard: View;
  readonly from: Point;
}

function shortSteps(came: readonly View[], gone: readonly View[]): Step[] {
  return came.flatMap((guard) => {
    const gap = (place: Point): number => distance(place, guard.origin);
    const from = gone.map((one) => one.origin).reduce((a, b) => (gap(b) < gap(a) ? b : a));
    return gap(from) > SHORT_STEP * Math.sqrt(guard.area) ? [] : [{ guard, from }];
  });
}

/** A rational limit is soon the simplest fraction within reach. */
function simplestPoint({ guard: { origin }, from }: Step): Point {
  const across = origin.exactX.subtract(from.exactX).abs();
  const up = origin.exactY.subtract(from.exactY).abs();
  const reach = across.add(up).multiply(new Rational(BigInt(REACH)));
  return point(simplestNear(origin.exactX, reach), simplestNear(origin.exactY, reach));
}

/** New places for some of the guards that have come, the cheapest guess first. */
function* guesses(came: readonly View[], gone: readonly View[], round: number): Generator<Map<View, Point>> {
  const steps = shortSteps(came, gone);
  yield new Map(steps.map((step) => [step.guard, simplestPoint(step)]));
  if (round < FIRST_ROUND_FOR_STRUCTURE || came.length > MOST_MOVED_FOR_STRUCTURE) return;
  const crossings = new Map<View, Point>();
  for (const { guard, from } of steps) {
    const crossing = crossingNear(guard, REACH * distance(from, guard.origin));
    if (crossing) crossings.set(guard, crossing);
  }
  yield crossings;
  yield* ringGuesses(came);
}

/** The guards, with those that have moved since `before` put at their likely limits, if that leaves fewer regions dark. */
export function guessLimits(
  working: WorkingSet,
  before: readonly View[],
  regions: readonly DarkRegion[],
): View[] | undefined {
  const { run, guards, darkness } = working;
  const old = new Set(before);
  const present = new Set(guards);
  const gone = before.filter((guard) => !present.has(guard));
  if (gone.length === 0 || gone.length > MOST_MOVED) return undefined;
  const came = guards.filter((guard) => !old.has(guard));
  let tries = 0;
  for (const guess of guesses(came, gone, run.round)) {
    const onFloor = new Map([...guess].filter(([, place]) => run.gallery.contains(place)));
    if (onFloor.size === 0) continue;
    const moved = guards.map((guard) => (onFloor.has(guard) ? run.view(onFloor.get(guard) as Point) : guard));
    if (darkness.regions(moved).length < regions.length) return moved;
    tries++;
    if (tries === MOST_GUESSES) break;
  }
  return undefined;
}
