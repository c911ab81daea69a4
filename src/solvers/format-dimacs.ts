import { MetricFrame } from "../geometry/floor/metric-frame.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import type { Claim } from "../problem/verdict.js";
import { InputError } from "../support/input-error.js";
import { Interrupted, interruptible } from "../support/interrupt.js";
import { formulaFor, isTrivial } from "./bound-formula.js";
import { untilOutOfTime } from "./endings.js";
import type { SolveOptions } from "./options.js";
import { questionOf } from "./question.js";
import { withPoints } from "./rooms/in-metres.js";
import { SolverRun } from "./run.js";
import { claimedBound } from "./value-faults.js";

/**
 * The bound of a defined problem's solution as a formula in the DIMACS format. If a SAT solver finds it unsatisfiable, no
 * acceptable guards beat the bound. A stored solution of your own problem needs the option `problem`.
 * @example
 * const solution = await solve(comb(3), { problem: "dispersive" });
 * console.log(await formatDimacs(comb(3), solution)); // for "cadical bound.cnf"
 */
export async function formatDimacs(
  gallery: Polygon,
  solution: Claim,
  options: Pick<SolveOptions, "problem" | "signal"> = {},
): Promise<string> {
  const model = questionOf([checkGallery(gallery)], solution, options);
  const { variant } = model.problem;
  if (!variant) throw new InputError("only a defined problem has a formula: for the fewest guards, use certify");
  const frame = MetricFrame.of(model.rooms);
  if (frame) return formatDimacs(frame.inMetres(gallery), frame.inMetres(withPoints(model.rooms, solution)), options);
  const { faults, value, exactValue } = model.assess(solution.guards, solution);
  if (faults.length > 0) throw new InputError(`the guards are not acceptable: ${faults[0]}`);
  const bound = claimedBound(variant, solution, exactValue ?? value);
  const text = await interruptible(options.signal, (signal) =>
    untilOutOfTime(async () => {
      // No value beats a trivial bound, which the empty clause says.
      if (isTrivial(variant, bound)) return "p cnf 0 1\n0\n";
      const run = new SolverRun(model, { timeLimit: Number.POSITIVE_INFINITY }, signal);
      return (await formulaFor(run, variant, solution, bound)).toDimacs();
    }),
  );
  if (text === undefined) throw new Interrupted("stopped before the formula was made");
  const side = variant.goal === "least" ? "below" : "above";
  const name = variant.name.replace(/[^ -~]/g, "?");
  return `c Written by agplab. If this is unsatisfiable, the problem ${name} has no value ${side} ${bound}.\n${text}`;
}
