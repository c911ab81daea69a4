import { coverMatrix } from "../discrete/set-cover/matrix.js";
import { minimumCover } from "../discrete/set-cover/minimum-cover.js";
import type { Point, PointLike } from "../geometry/exact/point.js";
import { placeName } from "../geometry/polygon/faults.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import { PointIndex } from "../geometry/visibility/point-index.js";
import { type Candidates, fixedCandidates } from "../problem/candidates.js";
import { onFloor } from "../problem/conditions/places.js";
import { listArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import { interruptible } from "../support/interrupt.js";
import { checkOptions } from "../support/option-spec.js";
import { Darkness } from "./darkness.js";
import { searchAndProve } from "./default/search.js";
import { untilOutOfTime, whileItCan } from "./endings.js";
import { OPTION_SPECS } from "./option-specs.js";
import type { SolveOptions } from "./options.js";
import type { Places } from "./places.js";
import { SolverRun } from "./run.js";
import { asWitnesses } from "./strategy-calls.js";

/**
 * The answer to a problem with finitely many candidates or witnesses. It is optimal if `lowerBound` is the number of guards.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * const { guards, lowerBound }: GuardSet = await agpPW(room, room.vertices); // 1 guard, and 1
 */
export interface GuardSet {
  readonly guards: readonly Point[];
  readonly lowerBound: number;
  /** Why the search ended with a gap, if it ran out of memory. */
  readonly gaveUp?: string;
  /** Present if the bound rests on HiGHS, which computes in floating point. */
  readonly floatingPointBound?: true;
}

type GuardSetOptions = Pick<SolveOptions, "timeLimit" | "workLimit" | "seed" | "threads" | "signal">;

async function withRun(
  gallery: Polygon,
  options: GuardSetOptions,
  work: (run: SolverRun) => Promise<GuardSet>,
): Promise<GuardSet> {
  checkGallery(gallery);
  const settings = checkOptions(options, OPTION_SPECS);
  return interruptible(options.signal, (signal) => work(new SolverRun(gallery, settings, signal)));
}

function reasonOf({ gaveUp, isSolved }: SolverRun): Pick<GuardSet, "gaveUp"> {
  return gaveUp === undefined || isSolved ? {} : { gaveUp };
}

function refuseUnseen(witness: Point): never {
  throw new InputError(`no candidate sees the witness ${placeName(witness)}`);
}

/** For when time has run out: any candidate for each witness that is still unseen. It takes two views a guard. */
function guardHastily(run: SolverRun, candidates: readonly Point[], witnesses: readonly Point[]): GuardSet {
  const candidateIndex = new PointIndex(run.gallery.mesh, candidates);
  const witnessIndex = new PointIndex(run.gallery.mesh, witnesses);
  const unseen = new Set(witnesses.keys());
  const guards: Point[] = [];
  for (const witness of unseen) {
    const [seer = refuseUnseen(witnesses[witness])] = candidateIndex.seenBy(run.view(witnesses[witness]));
    guards.push(candidates[seer]);
    for (const seen of witnessIndex.seenBy(run.view(candidates[seer]))) unseen.delete(seen);
  }
  return { guards, lowerBound: Math.min(1, witnesses.length) };
}

/** The fewest of some candidates that see all of some witnesses. Throws `OutOfTime` if it cannot even list them. */
export async function guardWitnesses(
  run: SolverRun,
  candidates: Candidates | Places,
  witnesses: readonly Point[],
): Promise<GuardSet> {
  const avps = witnesses.length > 0 ? await candidates(await run.viewsInTime(witnesses)) : [];
  const matrix = coverMatrix(
    avps.map((avp) => avp.seenBy),
    witnesses.length,
  );
  const seen = new Set(matrix.rows);
  const unseen = witnesses.find((_, row) => !seen.has(row));
  if (unseen) refuseUnseen(unseen);
  const { random, budget } = run;
  const { columns, ...bound } = await minimumCover(matrix, { random, budget, threads: run.settings.threads });
  return { guards: columns.map((column) => avps[column].point), ...bound };
}

/**
 * AGP(G,W): the fewest of the candidates that see all the witnesses.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * (await agpGW(room, [[2, 1], [1, 2]], room.vertices)).guards.length; // 2
 */
export function agpGW(
  gallery: Polygon,
  candidates: readonly PointLike[],
  witnesses: readonly PointLike[],
  options: GuardSetOptions = {},
): Promise<GuardSet> {
  return withRun(gallery, options, async (run) => {
    const places = onFloor([gallery], listArgument("the candidates", "points", candidates), "candidate");
    const points = asWitnesses(run, listArgument("the witnesses", "points", witnesses));
    const found = await untilOutOfTime(() => guardWitnesses(run, fixedCandidates(run, places), points));
    return found ?? guardHastily(run, places, points);
  });
}

/**
 * AGP(P,W): the fewest guards, anywhere, that see all the witnesses. Its bound holds for the whole gallery.
 * @example
 * const gallery = generate("ortho", { vertices: 40, seed: 1 });
 * (await agpPW(gallery, chwaPoints(gallery))).lowerBound;
 */
export function agpPW(
  gallery: Polygon,
  witnesses: readonly PointLike[],
  options: GuardSetOptions = {},
): Promise<GuardSet> {
  return withRun(gallery, options, async (run) => {
    const points = asWitnesses(run, listArgument("the witnesses", "points", witnesses));
    // Each witness sees itself, which is the answer if time or memory runs out before the arrangement stands.
    const found = await whileItCan(run, () => guardWitnesses(run, (views) => run.avps("light", views), points));
    return found ?? { guards: points, lowerBound: Math.min(1, points.length), ...reasonOf(run) };
  });
}

/**
 * AGP(G,P): the fewest of the candidates that see the whole gallery.
 * @example
 * const gallery = generate("ortho", { vertices: 40, seed: 1 });
 * (await agpGP(gallery, gallery.reflexVertices)).guards;
 */
export function agpGP(
  gallery: Polygon,
  candidates: readonly PointLike[],
  options: GuardSetOptions = {},
): Promise<GuardSet> {
  return withRun(gallery, options, async (run) => {
    const points = onFloor([gallery], listArgument("the candidates", "points", candidates), "candidate");
    const [dark] = new Darkness(run).regions(points.map((point) => run.view(point)));
    if (dark) throw new InputError(`no candidate sees ${placeName(dark.point)}`);
    await whileItCan(run, () => searchAndProve(run, points));
    return {
      guards: run.best.guards.length > 0 ? run.best.guards : points,
      lowerBound: run.lowerBound,
      ...reasonOf(run),
    };
  });
}
