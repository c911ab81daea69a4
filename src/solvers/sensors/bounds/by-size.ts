import type { Model } from "../../../problem/model.js";
import { leastSize } from "../../../problem/share.js";
import { type Part, partsByRoom, ROUNDING } from "./capacity.js";

/** So many more guards cover at most so much more. Taken in falling order of size per guard, steps bound any cover. */
interface Step {
  readonly guards: number;
  readonly size: number;
}

const cheapestFirst = (a: Step, b: Step): number => b.size / b.guards - a.size / a.guards;

/** The steps of one room. What is left after its last whole guard takes one more. */
function stepsIn(parts: readonly Part[], times: number): Step[] {
  const steps = parts.map(({ size, mostPerGuard }) => ({ size, guards: (times * size) / mostPerGuard }));
  let left = Math.floor(steps.reduce((sum, { guards }) => sum + guards, 0));
  let rest = 0;
  const whole: Step[] = [];
  for (const step of steps.sort(cheapestFirst)) {
    const guards = Math.min(step.guards, left);
    if (guards > 0) whole.push({ guards, size: step.size * (guards / step.guards) });
    rest += step.size * (1 - guards / step.guards);
    left -= guards;
  }
  return rest > 0 ? [...whole, { guards: 1, size: rest }] : whole;
}

function stepsOf(model: Model): Step[] {
  return partsByRoom(model)
    .flatMap((parts) => stepsIn(parts, model.times))
    .sort(cheapestFirst);
}

/** How much of one quantity the first steps come to, once they have come to `amount` of the other. */
function along(steps: readonly Step[], given: keyof Step, amount: number, sought: keyof Step): number {
  let left = amount;
  let total = 0;
  for (const step of steps) {
    if (left <= step[given]) return total + step[sought] * (left / step[given]);
    left -= step[given];
    total += step[sought];
  }
  return total;
}

/** A number of guards that no cover goes below, since each covers only so much, and only in its own room. */
export function guardsBySize(model: Model): number {
  const { goal, times, existing, targetPatches } = model;
  const needed = goal * leastSize(targetPatches.flat()) * (1 - ROUNDING);
  const all = Math.max(times, Math.ceil(along(stepsOf(model), "size", needed, "guards") * (1 - ROUNDING)));
  return Math.max(0, all - existing.length);
}

/** A share that so many new guards cannot exceed, for the same reason. */
export function shareBySize(model: Model, guards: number): number {
  const { times, existing, targetPatches } = model;
  const count = guards + existing.length;
  const size = count < times ? 0 : along(stepsOf(model), "guards", count, "size");
  return Math.min(1, Math.ceil(1e9 * (size / leastSize(targetPatches.flat())) * (1 + ROUNDING)) / 1e9);
}
