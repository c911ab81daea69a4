import { type Point, type PointLike, toPoint } from "../exact/point.js";
import { placeName } from "../polygon/faults.js";
import type { Polygon } from "../polygon/polygon.js";
import { allowedCandidates } from "./candidates.js";
import { Darkness } from "./darkness.js";
import { guardWitnesses } from "./discrete.js";
import { interruptible } from "./interrupt.js";
import { checkOptions } from "./option-spec.js";
import { OPTION_SPECS, type SolveOptions } from "./options.js";
import { Run } from "./run.js";
import type { Solution } from "./solution.js";
import { untilOutOfTime } from "./solve.js";

/**
 * What is to be checked: a solution, or just guards. What it leaves out, it does not claim.
 * @example
 * const claim: Claim = { guards: [[1, 1]] };
 * (await verify(polygon([[0, 0], [3, 0], [0, 3]]), claim)).valid; // true
 */
export interface Claim extends Partial<Pick<Solution, "problem" | "status" | "lowerBound" | "upperBound" | "weights">> {
  readonly guards: readonly PointLike[];
  readonly witnesses?: readonly PointLike[];
}

/**
 * What `verify` found.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * const { valid, unseen }: Verdict = await verify(room, { guards: [[2, 1]] }); // false, and a point in the other arm
 */
export interface Verdict {
  readonly valid: boolean;
  /** One sentence for each. */
  readonly faults: readonly string[];
  /** A point that no guard sees, if there is one. */
  readonly unseen?: Point;
}

export function countFaults({ guards, status, lowerBound, upperBound = guards.length }: Claim): string[] {
  const faults: string[] = [];
  if (upperBound !== guards.length)
    faults.push(`the upper bound is ${upperBound}, but there are ${guards.length} guards`);
  if (lowerBound !== undefined && !(lowerBound <= upperBound))
    faults.push(`the lower bound ${lowerBound} is above the upper bound ${upperBound}`);
  if (status !== undefined && (status === "optimal") !== (lowerBound === upperBound)) {
    faults.push(`the status is ${status}, but the bounds are ${lowerBound ?? "unknown"} and ${upperBound}`);
  }
  return faults;
}

function guardFaults({ gallery, problem }: Run, guards: readonly Point[]): string[] {
  const vertices = new Set(problem.guards === "vertex" ? gallery.vertices.map(String) : []);
  return guards.flatMap((guard) => {
    if (!gallery.contains(guard)) return [`the guard ${placeName(guard)} lies outside the polygon`];
    return problem.guards === "vertex" && !vertices.has(String(guard))
      ? [`the guard ${placeName(guard)} is not a vertex`]
      : [];
  });
}

function findUnseen(run: Run, guards: readonly Point[]): Point | undefined {
  const views = guards.filter((guard) => run.gallery.contains(guard)).map((guard) => run.view(guard));
  const [dark] = new Darkness(run).regions(views);
  return dark && (run.problem.cover === "walls" ? dark.walls[0] : dark).point;
}

async function boundFaults(run: Run, claimed: number, witnesses: readonly Point[]): Promise<string[]> {
  const { gallery, problem } = run;
  const counts = (point: Point): boolean =>
    problem.cover === "walls" ? gallery.mesh.isOnBoundary(point) : gallery.contains(point);
  const stray = witnesses.find((witness) => !counts(witness));
  if (stray)
    return [`the witness ${placeName(stray)} is not ${problem.cover === "walls" ? "on a wall" : "in the polygon"}`];
  if (claimed <= 1) return [];
  const found = await untilOutOfTime(() => guardWitnesses(run, allowedCandidates(run), witnesses));
  if (found && found.lowerBound >= claimed) return [];
  if (found && found.guards.length < claimed)
    return [`${found.guards.length} guards see all the witnesses, so these do not prove a lower bound of ${claimed}`];
  return [`the check was stopped before the lower bound of ${claimed} was confirmed`];
}

/**
 * Rechecks a solution from the polygon, the guards and the witnesses alone: that the guards are allowed and cover, and
 * that no fewer than `lowerBound` guards see the witnesses. The second is as hard as the solver's last proof.
 * @example
 * const gallery = generate("ortho", { vertices: 40, seed: 1 });
 * (await verify(gallery, await solve(gallery))).valid; // true
 */
export function verify(
  gallery: Polygon,
  claim: Claim,
  options: Pick<SolveOptions, "timeLimit" | "threads" | "signal"> = {},
): Promise<Verdict> {
  return interruptible(options.signal, async (signal) => {
    const { guards: where, cover } = claim.problem ?? {};
    const run = new Run(gallery, checkOptions({ ...options, guards: where, cover }, OPTION_SPECS), signal);
    const guards = claim.guards.map(toPoint);
    const unseen = findUnseen(run, guards);
    const faults = [...countFaults(claim), ...guardFaults(run, guards)];
    if (unseen) faults.push(`no guard sees ${unseen}`);
    faults.push(...(await boundFaults(run, claim.lowerBound ?? 0, (claim.witnesses ?? []).map(toPoint))));
    return { valid: faults.length === 0, faults, ...(unseen && { unseen }) };
  });
}
