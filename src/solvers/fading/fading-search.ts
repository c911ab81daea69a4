import type { Point } from "../../geometry/exact/point.js";
import { distinctPoints } from "../../geometry/exact/predicates.js";
import { rational } from "../../geometry/exact/rational.js";
import type { View } from "../../geometry/visibility/view.js";
import type { Fading } from "../../problem/problem.js";
import { allVertices } from "../../strategies/initial-witnesses.js";
import { InputError } from "../../support/input-error.js";
import { WeightedBounds } from "../fractional/bounds.js";
import type { SolverRun } from "../run.js";
import type { Settings } from "../run-options.js";
import { witnessesOf } from "../strategy-calls.js";
import { ContinuousMethod } from "./continuous.js";
import { DiscreteMethod } from "./discrete.js";
import { Falloff, SAFETY } from "./falloff.js";
import { firstCover } from "./first-cover.js";
import { betterPositions, firstPositions } from "./free-positions.js";
import { Illumination, type Scene, scaled } from "./illumination.js";
import { peakAnywhere } from "./loads.js";

const LEAST_GAP = 1e-6;
/** Rings lose their guarantee at the radius, where light drops to nothing. The last is then made rounder, so many times. */
const REFINEMENTS = 6;
/** The heuristic for free positions ends after so many stages, or at one that saves less than this share. */
const STAGES = 10;
const LEAST_SAVING = 0.01;
const LEAST_NEW_POSITIONS = 30;

/** Lights a gallery from fixed positions, starting from some witnesses. */
type Scheme = (
  scene: Scene,
  positions: readonly Point[],
  first: readonly View[],
  isBinding: boolean,
) => Promise<Illumination>;

const continuousScheme: Scheme = async (scene, positions, first, isBinding) => {
  const { run, falloff } = scene;
  const illumination = new Illumination(scene, new ContinuousMethod(run, falloff), positions);
  await illumination.until(run.settings.gap ?? (isBinding ? 1e-4 : 0.02), first, isBinding);
  return illumination;
};

const discreteScheme: Scheme = async (scene, positions, first, isBinding) => {
  const { run, falloff } = scene;
  const { epsilon = 0.2 } = run.settings;
  const last = (falloff.fading.radius ?? falloff.diameter) < falloff.diameter ? REFINEMENTS : 0;
  for (let refinement = 0, witnesses = first; ; refinement++) {
    const illumination = new Illumination(scene, new DiscreteMethod(run, falloff, epsilon, refinement), positions);
    if ((await illumination.until(epsilon, witnesses, isBinding)) || refinement === last) return illumination;
    witnesses = first.concat(illumination.witnesses);
  }
};

/** A heuristic: lights from fixed positions, swaps the unused ones for some that promise more, and repeats. */
async function placeFreely(
  scene: Scene,
  scheme: Scheme,
  start: readonly Point[],
  first: readonly View[],
): Promise<void> {
  const { run, falloff, bounds } = scene;
  let positions = start;
  let witnesses = first;
  for (let stage = 0, before = Number.POSITIVE_INFINITY; stage < STAGES; stage++) {
    const { lights, duals } = await scheme(scene, positions, witnesses, false);
    if (duals.length === 0) return;
    const peak = await peakAnywhere(run, falloff, duals, { enough: 0, tolerance: 0.05 });
    bounds.offerDual(...scaled(duals, 1 / (SAFETY * peak)));
    if (run.upperBound > before * (1 - LEAST_SAVING)) return;
    before = run.upperBound;
    const count = Math.max(LEAST_NEW_POSITIONS, run.gallery.vertices.length / 2);
    positions = distinctPoints(run.best.guards.concat((await betterPositions(scene, lights, duals)).slice(0, count)));
    witnesses = first.concat(duals.map(({ view }) => view));
  }
}

/** Lights stand on the vertices, unless the options say otherwise. */
export function withFading(settings: Settings): Settings {
  const { alpha = 2, radius = Number.POSITIVE_INFINITY, positions, guards = positions ? "point" : "vertex" } = settings;
  return { ...settings, guards, fading: radius === Number.POSITIVE_INFINITY ? { alpha } : { alpha, radius } };
}

async function searchFading(run: SolverRun, scheme: Scheme): Promise<void> {
  const { gallery, model, settings } = run;
  if (gallery.axes === "lon-lat")
    throw new InputError(
      "light fades with distance, and degrees are no distance: use solveFloorPlan, or read the plan with --metres",
    );
  const { witnesses = allVertices } = settings;
  const falloff = new Falloff(gallery, model.problem.fading as Fading);
  const scene = { run, falloff, bounds: new WeightedBounds(run) };
  const positions = model.positions ?? firstPositions(scene);
  const weights = await firstCover(run, falloff, positions);
  scene.bounds.offerCover(
    positions,
    weights.map((weight) => rational(weight * SAFETY)),
  );
  // Vertices may be lit from no distance at all. These others show the LP what size its weights will have.
  const typical = model.target.typicalPoints();
  const first = await run.viewsInTime((await witnessesOf(run, witnesses)).concat(typical));
  if (model.positions) await scheme(scene, positions, first, true);
  else await placeFreely(scene, scheme, positions, first);
}

export function searchContinuous(run: SolverRun): Promise<void> {
  const { gap = LEAST_GAP } = run.settings;
  if (gap < LEAST_GAP) throw new InputError(`with fading, the option gap must be at least ${LEAST_GAP}, but is ${gap}`);
  return searchFading(run, continuousScheme);
}

export function searchDiscrete(run: SolverRun): Promise<void> {
  return searchFading(run, discreteScheme);
}
