import { midpoint } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import type { View } from "../../geometry/visibility/view.js";
import type { Window } from "../../geometry/visibility/windows.js";
import { edgeExtensions, facePoints } from "../../strategies/extensions.js";
import { singleVertex } from "../../strategies/initial-witnesses.js";
import { inTime } from "../../support/pauses.js";
import { completeCover } from "../completion.js";
import { Darkness } from "../darkness.js";
import type { SolverRun } from "../run.js";
import { GreedyPicker, type Picker } from "./greedy-picker.js";
import { greedyIndependent } from "./independent-witnesses.js";
import { ReweightingPicker } from "./reweighting-picker.js";
import { indexOf } from "./sight-table.js";

/** The chords whose faces hold the candidates. */
async function extensions(run: SolverRun): Promise<(readonly Window[])[]> {
  const { gallery, settings } = run;
  if (settings.candidates === "edge-extensions") return [edgeExtensions(gallery)];
  if (settings.candidates !== "visibility-extensions") return [];
  return run.each(gallery.vertices, (vertex) => run.view(vertex).windows, 4);
}

/** A point in each face that some lists of chords make, or only in those beside one list. */
async function pointsInFaces(
  run: SolverRun,
  chords: readonly (readonly Window[])[],
  beside?: number,
): Promise<Point[]> {
  if (chords.length === 0) return [];
  return run.timeAsync("arrangement", () => inTime(facePoints(run.gallery.mesh, chords, beside), run.budget));
}

/** The convex vertices, and the middle of each edge without one. */
function witnessPool({ gallery }: SolverRun): Point[] {
  const edges = gallery.edges.filter((edge) => edge.fromAngle !== "convex" && edge.toAngle !== "convex");
  return gallery.convexVertices.concat(edges.map(midpoint));
}

/**
 * The Stony Brook heuristics (survey section 3.1): pick guards until they cover, drop those that are not needed, and
 * bound the optimum by independent witnesses. A round is one pick, and the last is the bound.
 */
export async function stonyBrook(run: SolverRun, rule: "greedy" | "refining" | "reweighting"): Promise<void> {
  const { gallery } = run;
  run.best.offerBound(1, singleVertex(gallery));
  const darkness = new Darkness(run);
  const chords = await extensions(run);
  const candidates = [...new Set(gallery.vertices)].concat(await pointsInFaces(run, chords));
  const picker: Picker =
    rule === "reweighting"
      ? new ReweightingPicker(run, darkness, await indexOf(run, candidates))
      : await GreedyPicker.of(run, darkness, run.settings.score ?? "candidates", candidates);
  const guards: View[] = [];
  run.attempt = guards;
  for (let guard = await picker.next(); guard; guard = await picker.next()) {
    guards.push(guard);
    run.time("coverage", () => darkness.coverage.add(guard));
    if (rule === "refining" && picker instanceof GreedyPicker) {
      chords.push(guard.windows);
      await picker.add(await pointsInFaces(run, chords, chords.length - 1));
    }
    await run.endRound(
      guards.map((one) => one.origin),
      [],
      picker.candidates,
    );
  }
  run.best.offerCover(completeCover(run, guards, run.budget, darkness));
  const witnesses = run.isSolved
    ? singleVertex(gallery)
    : await greedyIndependent(run, await run.viewsInTime(witnessPool(run)));
  run.best.offerBound(witnesses.length, witnesses);
  await run.endRound(run.best.guards, witnesses, picker.candidates);
}
