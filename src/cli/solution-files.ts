import type { FloorPlan } from "../geometry/floor/floor.js";
import { isReplaceable } from "../io/node/files.js";
import { hasConditions } from "../problem/options.js";
import type { Solution } from "../problem/solution.js";
import { InputError } from "../support/input-error.js";
import { uncounted } from "../support/work.js";
import { printNote } from "./formats/input.js";
import { checkTarget, type Target, writeTarget } from "./formats/output.js";

const MILLISECONDS_BETWEEN_SAVES = 3000;
/** The solve gets this many times as long as a save has taken, before the next. */
const SOLVING_PER_SAVE = 20;

/** Where a solve's answer goes. It is made before the solve, and refuses then what could not be written after it. */
export class SolutionFiles {
  private timer: NodeJS.Timeout | undefined;
  private savedBounds: string | undefined;

  constructor(
    private readonly targets: readonly Target[],
    private readonly plan: FloorPlan,
    private readonly inputs: readonly string[],
  ) {
    for (const target of targets) checkTarget(target, plan, true, inputs);
  }

  /** Until `stopSaving`, saves the best answer now and then, so that a crash costs little. */
  keepSaving(bestSoFar: () => Solution | undefined, pause: number = MILLISECONDS_BETWEEN_SAVES): void {
    this.timer = setTimeout(() => {
      const start = performance.now();
      uncounted(() => this.saveIfNew(bestSoFar()));
      this.keepSaving(bestSoFar, Math.max(MILLISECONDS_BETWEEN_SAVES, SOLVING_PER_SAVE * (performance.now() - start)));
    }, pause);
  }

  stopSaving(): void {
    clearTimeout(this.timer);
  }

  /** Writes all that can be written, and then throws for the rest. If that leaves no JSON, one is put beside them. */
  write(solution: Solution): void {
    const refusals = this.targets.map((target) => this.tryWriting(target, solution, printNote));
    const { problem } = solution;
    const isPlain = problem.cover === "area" && !hasConditions(problem) && !problem.variant;
    if (!isPlain && this.targets.some(({ format }) => format === "sol"))
      printNote(".sol cannot hold the problem, so verify needs its flags again. JSON holds it");
    const failed = this.targets.find((_, i) => refusals[i]);
    if (!failed) return;
    const lines = refusals.filter((refusal) => refusal !== undefined);
    const isKept = this.targets.some(({ format }, i) => format === "json" && !refusals[i]);
    const spare: Target = { path: `${failed.path}.json`, format: "json" };
    if (!isKept && failed.path !== "-" && !this.tryWriting(spare, solution, printNote))
      lines.push(`the exact solution is in ${spare.path}`);
    throw new InputError(lines.join("\n"));
  }

  /** What goes wrong here is left for the last save to report. */
  private saveIfNew(solution: Solution | undefined): void {
    const bounds = solution && `${solution.lowerBound} ${solution.upperBound} ${solution.share}`;
    if (!solution || bounds === this.savedBounds) return;
    this.savedBounds = bounds;
    for (const target of this.targets) if (isReplaceable(target.path)) this.tryWriting(target, solution, () => {});
  }

  /** Why it was not written, if it was not. */
  private tryWriting(target: Target, solution: Solution, onNote: (message: string) => void): string | undefined {
    try {
      writeTarget(target, this.plan, solution, this.inputs, { views: true }, onNote);
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  }
}
