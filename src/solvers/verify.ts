import { coverMatrix } from "../discrete/set-cover/matrix.js";
import { type Point, toPoint } from "../geometry/exact/point.js";
import { placeName } from "../geometry/polygon/faults.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import type { ProblemOptions } from "../problem/options.js";
import type { SolvedProblem } from "../problem/problem.js";
import { isClassic, Sensing } from "../problem/sensing.js";
import { interruptible } from "../support/interrupt.js";
import { checkOptions } from "../support/option-spec.js";
import { TooLarge, unlessTooLarge } from "../support/too-large.js";
import type { Claim } from "./claim.js";
import { Darkness } from "./darkness.js";
import { checkWeights } from "./fractional/check.js";
import { OPTION_SPECS } from "./option-specs.js";
import type { SolveOptions } from "./options.js";
import { questionOf } from "./question.js";
import { Run } from "./run.js";
import { verifySensors } from "./sensors/verify.js";
import { countFaults, coverFaults, isWeighted, unlessCutShort, type Verdict } from "./verdict.js";

/** The limits of a check, and conditions that take the place of the claim's own. */
export type VerifyOptions = Pick<SolveOptions, "timeLimit" | "threads" | "signal"> & ProblemOptions;

function guardFaults({ model }: Run, guards: readonly Point[]): string[] {
  return guards.flatMap((guard) => model.stations.fault(guard) ?? []);
}

function findUnseen(run: Run, guards: readonly Point[]): Point | undefined {
  const views = guards.filter((guard) => run.gallery.contains(guard)).map((guard) => run.view(guard));
  const [dark] = new Darkness(run).regions(views);
  return dark && run.model.target.pointIn(dark);
}

function witnessFaults({ model: { target } }: Run, witnesses: readonly Point[]): string[] {
  const stray = witnesses.find((witness) => !target.holds(witness));
  return stray ? [`the witness ${placeName(stray)} is not ${target.place}`] : [];
}

async function boundFaults(run: Run, claimed: number, witnesses: readonly Point[]): Promise<string[]> {
  const strays = witnessFaults(run, witnesses);
  if (strays.length > 0 || claimed <= 1) return strays;
  if (witnesses.length === 0) return [`there are no witnesses, so these do not prove a lower bound of ${claimed}`];
  return unlessCutShort(claimed, async () => {
    const { stations } = run.model;
    const views = await run.viewsInTime(witnesses);
    const places = stations.isAnywhere ? await run.avps("light", views) : stations.candidates(run)(views);
    return coverFaults(
      run,
      coverMatrix(
        places.map((place) => place.seenBy),
        witnesses.length,
      ),
      claimed,
    );
  });
}

async function verifyWeighted(run: Run, claim: Claim): Promise<Verdict> {
  const guards = claim.guards.map(toPoint);
  const given = claim.problem?.positions?.map(toPoint);
  const allowed = new Set(given?.map(String));
  const strays = given ? guards.filter((guard) => !allowed.has(String(guard))) : [];
  const misplaced = witnessFaults(run, (claim.witnesses ?? []).map(toPoint));
  if (misplaced.length > 0) return { valid: false, faults: misplaced };
  const positions = given ?? run.model.stations.points;
  const checked = await unlessTooLarge(() => checkWeights(run, claim, positions));
  if (checked instanceof TooLarge)
    return { valid: false, faults: [`the weights are not confirmed: ${checked.message}`] };
  const { findings, notes } = checked;
  const faults = countFaults(claim).concat(
    guardFaults(run, guards),
    strays.map((guard) => `the guard ${placeName(guard)} is not one of the given positions`),
    findings.map(({ fault }) => fault),
  );
  const unseen = findings.find(({ point }) => point)?.point;
  return faults.length === 0 ? { valid: true, faults, notes } : { valid: false, faults, ...(unseen && { unseen }) };
}

async function verifyClassic(run: Run, claim: Claim): Promise<Verdict> {
  const guards = claim.guards.map(toPoint);
  const unseen = findUnseen(run, guards);
  const faults = [...countFaults(claim), ...guardFaults(run, guards)];
  if (unseen) faults.push(`no guard sees ${unseen}`);
  faults.push(...(await boundFaults(run, claim.lowerBound ?? 0, (claim.witnesses ?? []).map(toPoint))));
  return { valid: faults.length === 0, faults, ...(unseen && { unseen }) };
}

/** Checks a claim for a problem as `questionOf` gives it. Only a problem with conditions may have several rooms. */
export function answer(
  rooms: readonly Polygon[],
  problem: SolvedProblem,
  claim: Claim,
  options: VerifyOptions,
): Promise<Verdict> {
  return interruptible(options.signal, async (signal) => {
    const { guards, cover } = problem;
    const run = new Run(rooms[0], checkOptions({ ...options, guards, cover }, OPTION_SPECS), signal);
    if (isWeighted(claim)) return { ...(await verifyWeighted(run, { ...claim, problem })), problem };
    if (isClassic(rooms, problem)) return { ...(await verifyClassic(run, claim)), problem };
    return { ...(await verifySensors(run, new Sensing(rooms, problem), claim)), problem };
  });
}

/**
 * Rechecks a solution from the polygon, the guards and the witnesses alone: that the guards are allowed and cover, and
 * that no fewer than `lowerBound` guards see the witnesses. The second is as hard as the solver's last proof. With
 * weights it checks that every point gets a light of 1, and that the witnesses' weights prove the bound. Conditions
 * among the options, such as `guards` or `range`, take the place of the claim's own. One that it does not know is refused.
 * @example
 * const gallery = generate("ortho", { vertices: 40, seed: 1 });
 * (await verify(gallery, await solve(gallery))).valid; // true
 */
export async function verify(gallery: Polygon, claim: Claim, options: VerifyOptions = {}): Promise<Verdict> {
  const rooms = [checkGallery(gallery)];
  return answer(rooms, questionOf(rooms, claim, options), claim, options);
}

export { countFaults, type Verdict };
