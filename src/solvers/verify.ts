import { toPoint } from "../geometry/exact/point.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import type { Model } from "../problem/model.js";
import type { ProblemOptions } from "../problem/problem.js";
import type { Variant } from "../problem/variant.js";
import { type Claim, isWeighted, type Verdict } from "../problem/verdict.js";
import { witnessFaults } from "../problem/witness-faults.js";
import { interruptible } from "../support/interrupt.js";
import { checkOptions } from "../support/option-spec.js";
import { TooLarge, unlessTooLarge } from "../support/too-large.js";
import { formulaFaults, hasFormula, isTrivial } from "./bound-formula.js";
import { countFaults, unlessCutShort } from "./claim-faults.js";
import { checkWeights } from "./fractional/check.js";
import { methodsFor } from "./methods.js";
import { OPTION_SPECS } from "./option-specs.js";
import type { SolveOptions } from "./options.js";
import { questionOf } from "./question.js";
import { SolverRun } from "./run.js";
import { claimedBound, valueFaults } from "./value-faults.js";

/** The limits of a check, and conditions that take the place of the claim's own. */
export type VerifyOptions = Pick<SolveOptions, "timeLimit" | "threads" | "signal"> & ProblemOptions;

async function verifyWeighted(run: SolverRun, claim: Claim): Promise<Verdict> {
  const { model } = run;
  const misplaced = witnessFaults(model, (claim.witnesses ?? []).map(toPoint));
  if (misplaced.length > 0) return { valid: false, faults: misplaced };
  const checked = await unlessTooLarge(() => checkWeights(run, { ...claim, problem: model.problem }));
  if (checked instanceof TooLarge)
    return { valid: false, faults: [`the weights are not confirmed: ${checked.message}`] };
  const { findings, notes } = checked;
  const faults = countFaults(claim).concat(
    model.placementFaults(claim.guards.map(toPoint)),
    findings.map(({ fault }) => fault),
  );
  const unseen = findings.find(({ point }) => point)?.point;
  return faults.length === 0 ? { valid: true, faults, notes } : { valid: false, faults, ...(unseen && { unseen }) };
}

/** Where the largest share is sought, bounds on the number of guards only mean something for a cover of everything. */
function shareClaimed(model: Model, { share = 0, lowerBound = 0, status }: Claim): number {
  const hasBounds = lowerBound > 0 || (status === "optimal" && model.problem.mostGuards !== 0);
  return model.seeksShare && hasBounds ? 1 : share;
}

async function verifyWhole(run: SolverRun, claim: Claim): Promise<Verdict> {
  const { model } = run;
  const {
    faults: ofGuards,
    value: _,
    ...found
  } = model.assess(claim.guards, claim.headings, shareClaimed(model, claim));
  const ofBounds = await unlessCutShort(`lower bound of ${claim.lowerBound ?? 0}`, () =>
    methodsFor(model).boundFaults(run, claim),
  );
  const faults = [...countFaults(claim), ...ofGuards, ...ofBounds];
  return { valid: faults.length === 0, faults, ...found };
}

/** The value is worked out again by the problem's definition, and the bound is confirmed by refuting its formula. */
async function verifyValue(run: SolverRun, variant: Variant, claim: Claim): Promise<Verdict> {
  const { faults: ofGuards, value, exactValue, unseen } = run.model.assess(claim.guards, claim);
  if (ofGuards.length > 0) return { valid: false, faults: ofGuards, ...(unseen && { unseen }) };
  const faults = valueFaults(variant, claim, exactValue ?? value);
  const bound = claimedBound(variant, claim, exactValue ?? value);
  if (faults.length > 0 || isTrivial(variant, bound)) return { valid: faults.length === 0, faults, value };
  if (!hasFormula(variant)) {
    const note = `the bound of ${bound} is not confirmed, since the problem ${variant.name} has no formula`;
    return { valid: true, faults, value, notes: [note] };
  }
  const ofBound = await unlessCutShort(`bound of ${bound}`, () => formulaFaults(run, variant, claim, bound));
  if (ofBound.length > 0) return { valid: false, faults: ofBound, value };
  return { valid: true, faults, value, notes: [`the bound of ${bound} is confirmed: its formula is unsatisfiable`] };
}

/** Checks a claim for the model that `questionOf` gives. Guards with weights must be those of one room. */
export function answer(model: Model, claim: Claim, options: VerifyOptions): Promise<Verdict> {
  return interruptible(options.signal, async (signal) => {
    const run = new SolverRun(model, checkOptions(options, OPTION_SPECS), signal);
    const { variant } = model.problem;
    const check = isWeighted(claim) ? verifyWeighted : verifyWhole;
    const verdict = await (variant ? verifyValue(run, variant, claim) : check(run, claim));
    return { ...verdict, problem: { ...model.problem } };
  });
}

/**
 * Rechecks a solution from the polygon, the guards and the witnesses alone: that the guards are allowed and cover, and
 * that no fewer than `lowerBound` guards see the witnesses. The second is as hard as the solver's last proof. With
 * weights it checks that every point gets a light of 1, and that the witnesses' weights prove the bound. For a
 * defined problem it works out the value again, and refutes the formula for the bound. Conditions
 * among the options, such as `guards` or `range`, take the place of the claim's own. One that it does not know is refused.
 * @example
 * const gallery = generate("ortho", { vertices: 40, seed: 1 });
 * (await verify(gallery, await solve(gallery))).valid; // true
 */
export async function verify(gallery: Polygon, claim: Claim, options: VerifyOptions = {}): Promise<Verdict> {
  return answer(questionOf([checkGallery(gallery)], claim, options), claim, options);
}
