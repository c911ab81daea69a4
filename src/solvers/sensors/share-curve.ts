import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import type { ShareStep } from "../../problem/solution.js";
import { Budget, timeLimitOf } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { interruptible } from "../../support/interrupt.js";
import { checkOptions } from "../../support/option-spec.js";
import { OPTION_SPECS } from "../option-specs.js";
import type { SolveOptions } from "../options.js";
import { solveFloorPlan } from "../rooms/solve-plan.js";

const DEFAULT_SECONDS = 60;

/**
 * How much each number of guards can cover, from which to choose a budget. `counts` lists the numbers, or gives the last of
 * 1, 2, 3 and so on. Each starts from the guards of the one before, and the curve ends once all is covered. The options are
 * those of `solve`; the limits are for the whole curve, and the time is 60 seconds unless given.
 * @example
 * const curve = await shareCurve(comb(3), 3, { timeLimit: 1 });
 * show(plotShareCurve(curve));
 */
export async function shareCurve(
  floor: Floor,
  counts: number | readonly number[],
  options: SolveOptions = {},
): Promise<ShareStep[]> {
  roomsOf(floor);
  checkOptions(options, OPTION_SPECS);
  const isCount = (count: unknown): boolean => Number.isInteger(count) && Number(count) >= 0 && Number(count) <= 1e5;
  if (![counts].flat().every(isCount)) throw new InputError("expected a number of guards, or a list of such numbers");
  if (options.mostGuards !== undefined || options.share !== undefined)
    throw new InputError("a curve of shares takes neither share nor mostGuards");
  const budgets =
    typeof counts === "number"
      ? Array.from({ length: counts }, (_, i) => i + 1)
      : [...new Set(counts)].sort((a, b) => a - b);
  return interruptible(options.signal, async (signal) => {
    const whole = new Budget(timeLimitOf(options, DEFAULT_SECONDS), undefined, options.workLimit);
    const steps: ShareStep[] = [];
    for (const guards of budgets) {
      const last = steps.at(-1);
      if (last && (last.share === 1 || signal.aborted)) break;
      const limits = whole.shareFor(budgets.length - steps.length);
      const start = last?.solution ?? options.start;
      const solution = await solveFloorPlan(floor, { ...options, ...limits, mostGuards: guards, start, signal });
      steps.push({ guards, share: solution.share ?? 0, shareBound: solution.shareBound ?? 1, solution });
    }
    return steps;
  });
}
