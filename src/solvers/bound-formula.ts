import { Sat } from "../discrete/sat/sat.js";
import { toPoint } from "../geometry/exact/point.js";
import type { Value } from "../problem/value.js";
import { definitionOf, idealValue, isBetterValue, type Variant } from "../problem/variant.js";
import type { Claim } from "../problem/verdict.js";
import { witnessFaults } from "../problem/witness-faults.js";
import { refuseArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import { definitionFor } from "./named-problems.js";
import type { SolverRun } from "./run.js";

/* A defined problem's bound is confirmed by refuting the formula for guards that beat it. */

function satOf(run: SolverRun, clauses: Iterable<ArrayLike<number>>): Sat {
  if (typeof clauses?.[Symbol.iterator] !== "function") refuseArgument("a formula", "a Sat or clauses", clauses);
  const sat = new Sat(run.limits);
  for (const clause of clauses) {
    for (let i = 0; i < clause.length; i++) while (sat.variableCount < Math.abs(clause[i])) sat.variable();
    sat.add(clause);
  }
  return sat;
}

/** Whether a bound says no more than holds of every value. */
export function isTrivial(variant: Variant, bound: Value): boolean {
  return !isBetterValue(variant, idealValue(variant), bound);
}

export function hasFormula(variant: Variant): boolean {
  return definitionFor(definitionOf(variant)).formula !== undefined;
}

/** The problem's formula for a bound, with a claim's witnesses. */
export async function formulaFor(run: SolverRun, variant: Variant, claim: Claim, bound: Value): Promise<Sat> {
  const { name, formula } = definitionFor(definitionOf(variant));
  if (!formula) throw new InputError(`the problem ${name} has no formula for its bounds`);
  const witnesses = (claim.witnesses ?? []).map(toPoint);
  const [stray] = witnessFaults(run.model, witnesses);
  if (stray) throw new InputError(stray);
  const made = await run.stopping(() => formula(run, bound, witnesses));
  return made instanceof Sat ? made : satOf(run, made);
}

/** Why a bound is not proven. It may throw `OutOfTime` or `TooLarge`. */
export async function formulaFaults(run: SolverRun, variant: Variant, claim: Claim, bound: Value): Promise<string[]> {
  const strays = witnessFaults(run.model, (claim.witnesses ?? []).map(toPoint));
  if (strays.length > 0) return strays;
  const { status } = await (await formulaFor(run, variant, claim, bound)).solve();
  if (status === "unknown") return [`the bound of ${bound} is not confirmed: the formula's own limit has ended`];
  return status === "satisfiable" ? [`the formula can be satisfied, so it does not prove the bound of ${bound}`] : [];
}
