import { EPSILON } from "../../geometry/exact/filter.js";
import { type Point, toPoint } from "../../geometry/exact/point.js";
import { Rational, type RationalLike, rational } from "../../geometry/exact/rational.js";
import { placeName } from "../../geometry/polygon/faults.js";
import type { View } from "../../geometry/visibility/view.js";
import type { Claim } from "../../problem/verdict.js";
import { OutOfTime } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { fadingChecks } from "../fading/check.js";
import { placesOf } from "../places.js";
import type { SolverRun } from "../run.js";
import { type Weighted, weighted } from "./bounds.js";
import { shadowsOf } from "./shadows.js";
import type { Finding, WeightChecks } from "./weight-checks.js";
import { commonWeights, sumAt } from "./weights.js";

function exactChecks(run: SolverRun): WeightChecks {
  const views = ({ points }: Weighted): Promise<View[]> => run.viewsInTime(points);
  return {
    how: "in exact arithmetic on the arrangement of their views",
    async cover(guards: Weighted): Promise<Finding | undefined> {
      const weights = commonWeights(guards.weights);
      const { shadow, light } = (await shadowsOf(run, await views(guards)))
        .map((shadow) => ({ shadow, light: sumAt(weights, shadow.seenBy) }))
        .reduce((a, b) => (b.light < a.light ? b : a));
      if (light >= weights.unit) return undefined;
      const point = run.model.target.pointIn(shadow);
      return { fault: `the light at ${point} is only ${new Rational(light, weights.unit)}`, point };
    },
    async dual(witnesses: Weighted): Promise<Finding | undefined> {
      const weights = commonWeights(witnesses.weights);
      const places = await placesOf(run)(await views(witnesses));
      const over = places.find(({ seenBy }) => sumAt(weights, seenBy) > weights.unit);
      if (!over) return undefined;
      const load = new Rational(sumAt(weights, over.seenBy), weights.unit);
      return {
        fault: `the witnesses' weights do not prove the lower bound: a guard at ${placeName(over.point)} sees ${load} of them`,
      };
    },
  };
}

export function weightsFor(points: readonly Point[], name: string, given: readonly RationalLike[]): Rational[] {
  if (given.length !== points.length)
    throw new InputError(`there are ${given.length} ${name} for ${points.length} points`);
  const weights = given.map(rational);
  const negative = weights.find((weight) => weight.sign() < 0);
  if (negative) throw new InputError(`${name} must not be negative, but one is ${negative}`);
  return weights;
}

/** Whether a double stands for a fraction: it is that, rounded in its last places. */
function standsFor(near: number, exact: Rational): boolean {
  return Math.abs(near - exact.toNumber()) <= 8 * EPSILON * exact.toNumber();
}

export function sumFaults(claim: Claim, exact: readonly Rational[], upper: Rational, lower: Rational): string[] {
  const { weights = [], upperBound, lowerBound = 0 } = claim;
  const faults: string[] = [];
  const stray = weights.findIndex((weight, i) => !standsFor(weight, exact[i]));
  if (stray >= 0)
    faults.push(`guard ${stray + 1} has the weight ${weights[stray]}, but the exact weight ${exact[stray]}`);
  if (upperBound !== undefined && !standsFor(upperBound, upper))
    faults.push(`the upper bound is ${upperBound}, but the weights add up to ${upper.toNumber()}`);
  if (!(lowerBound <= lower.toNumber()))
    faults.push(`the lower bound is ${lowerBound}, but the witnessWeights prove at most ${lower.toNumber()}`);
  else if (claim.status === "optimal" && lower.compare(upper) < 0)
    faults.push(`the status is optimal, but the exact bounds are ${lower} and ${upper}`);
  return faults;
}

/** What was found wrong with a claim, and a sentence for each thing that was confirmed or left alone. */
export interface Findings {
  readonly findings: Finding[];
  readonly notes: string[];
}

/** Checks the weights of a claim whose witnesses are all allowed. */
export async function checkWeights(run: SolverRun, claim: Claim): Promise<Findings> {
  const guards = claim.guards.map(toPoint);
  const near = weightsFor(guards, "weights", claim.weights ?? guards.map(() => 1));
  const exact = claim.exactWeights ? weightsFor(guards, "exactWeights", claim.exactWeights) : near;
  const cover = weighted(
    guards,
    exact.map((weight, i) => (run.gallery.contains(guards[i]) ? weight : new Rational(0n))),
  );
  const witnesses = claim.witnessWeights ? (claim.witnesses ?? []).map(toPoint) : [];
  const dual = weighted(witnesses, weightsFor(witnesses, "witnessWeights", claim.witnessWeights ?? []));
  // A bound of 1 needs no proof: any one point needs that much.
  const needsProof = dual.total.compare(new Rational(1n)) > 0;
  const findings: Finding[] = sumFaults(claim, exact, cover.total, needsProof ? dual.total : new Rational(1n)).map(
    (fault) => ({ fault }),
  );
  const { fading } = run.model.problem;
  const checks = fading ? fadingChecks(run, fading) : exactChecks(run);
  try {
    const found = [await checks.cover(cover), needsProof ? await checks.dual(dual) : undefined];
    findings.push(...found.filter((finding) => finding !== undefined));
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    findings.push({ fault: "the check was stopped before the weights were confirmed" });
  }
  return { findings, notes: notesOn(claim, checks.how) };
}

function notesOn({ problem, lowerBound }: Claim, how: string): string[] {
  const { guards = "point", cover = "area", fading, positions } = problem ?? {};
  const reach = fading?.radius === undefined ? "" : ` and radius ${fading.radius}`;
  const light = fading ? `, fading with alpha ${fading.alpha}${reach},` : "";
  const where = positions ? "the given positions only" : guards === "vertex" ? "guards on vertices" : "guards anywhere";
  return [
    `checked that the weighted guards give a light${light} of at least 1 to all of the ${cover}, ${how}`,
    lowerBound === undefined
      ? "did not check a lower bound: none is claimed"
      : `checked by the witnesses' weights that no cover weighs less than ${lowerBound}, for ${where}`,
  ];
}
