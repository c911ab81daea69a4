import { Subdivision } from "../../arrangement/subdivision.js";
import { midpoint } from "../../exact/constructions.js";
import type { Point } from "../../exact/point.js";
import { edgeExtensions, facePoints } from "../../strategies/extensions.js";
import { singleVertex } from "../../strategies/initial-witnesses.js";
import type { View } from "../../visibility/view.js";
import type { Window } from "../../visibility/windows.js";
import { completeCover } from "../completion.js";
import { Darkness } from "../darkness.js";
import type { Run } from "../run.js";
import { GreedyPicker, type Picker } from "./greedy-picker.js";
import { greedyIndependent } from "./independent-witnesses.js";
import { ReweightingPicker } from "./reweighting-picker.js";

/** The chords whose faces hold the candidates. */
function extensions(run: Run): (readonly Window[])[] {
  const { gallery, settings } = run;
  if (settings.candidates === "edge-extensions") return [edgeExtensions(gallery)];
  if (settings.candidates !== "visibility-extensions") return [];
  return run.views(gallery.vertices).map((view) => {
    run.budget.check();
    return view.windows;
  });
}

/** A point in each face that some lists of chords make, or only in those beside one list. */
function pointsInFaces(run: Run, chords: readonly (readonly Window[])[], beside?: number): Point[] {
  if (chords.length === 0) return [];
  const { check } = run.budget;
  return run.time("arrangement", () => facePoints(new Subdivision(run.gallery.mesh, chords, { check }), check, beside));
}

/** The convex vertices, and the middle of each edge without one. */
function witnessPool({ gallery }: Run): Point[] {
  const edges = gallery.edges.filter((edge) => edge.fromAngle !== "convex" && edge.toAngle !== "convex");
  return gallery.convexVertices.concat(edges.map(midpoint));
}

/**
 * The Stony Brook heuristics (survey section 3.1): pick guards until they cover, drop those that are not needed, and
 * bound the optimum by independent witnesses. A round is one pick, and the last is the bound.
 */
export async function stonyBrook(run: Run, rule: "greedy" | "refining" | "reweighting"): Promise<void> {
  const { gallery } = run;
  run.offerBound(1, singleVertex(gallery));
  const darkness = new Darkness(run);
  const chords = extensions(run);
  const candidates = [...new Set(gallery.vertices)].concat(pointsInFaces(run, chords));
  const picker: Picker =
    rule === "reweighting"
      ? new ReweightingPicker(run, darkness, candidates)
      : new GreedyPicker(run, darkness, run.settings.score ?? "candidates", candidates);
  const guards: View[] = [];
  run.attempt = guards;
  for (let guard = await picker.next(); guard; guard = await picker.next()) {
    guards.push(guard);
    run.time("coverage", () => darkness.coverage.add(guard));
    if (rule === "refining" && picker instanceof GreedyPicker)
      picker.add(pointsInFaces(run, chords, chords.push(guard.windows) - 1));
    await run.endRound(
      guards.map((one) => one.origin),
      [],
      picker.size,
    );
  }
  run.offerCover(completeCover(run, guards, run.budget, darkness));
  const witnesses = run.isSolved ? singleVertex(gallery) : greedyIndependent(run, run.views(witnessPool(run)));
  run.offerBound(witnesses.length, witnesses);
  await run.endRound(run.guards, witnesses, picker.size);
}
