import { coverCounts, rowsOf, transpose } from "../../discrete/set-cover/matrix.js";
import type { Point } from "../../geometry/exact/point.js";
import type { View } from "../../geometry/visibility/view.js";
import { singleVertex } from "../../strategies/initial-witnesses.js";
import { attemptWith } from "../attempt.js";
import { completeCover } from "../completion.js";
import { Darkness } from "../darkness.js";
import type { SolverRun } from "../run.js";
import { type EdgeCover, integerEdgeCover } from "./edge-cover.js";
import { GreedyPicker } from "./greedy-picker.js";
import { mostIndependent } from "./independent-witnesses.js";
import { splitParts, wholeWalls } from "./wall-parts.js";

/** Tries the other edge covers that differ in one guard, each guard in turn, and keeps whichever leaves least dark. */
async function tryOtherCovers(
  run: SolverRun,
  { candidates, matrix, columns }: EdgeCover,
  darkness: Darkness,
): Promise<void> {
  const { coverage } = darkness;
  const byRow = transpose(matrix);
  const chosen = [...columns];
  const guards = await run.viewsInTime(chosen.map((column) => candidates[column]));
  for (let i = 0; i < chosen.length && darkness.regions(guards).length > 0; i++) {
    await run.budget.breathe();
    run.budget.check();
    const counts = coverCounts(matrix, chosen);
    const own = [...rowsOf(matrix, chosen[i])].filter((row) => counts[row] === 1);
    const ownSeen = coverCounts(byRow, own);
    const others =
      own.length > 0 ? [...ownSeen.keys()].filter((column) => ownSeen[column] === own.length) : [chosen[i]];
    const views = await run.viewsInTime(others.map((column) => candidates[column]));
    coverage.remove(guards[i]);
    guards[i] = coverage.brightest(views);
    chosen[i] = others[views.indexOf(guards[i])];
  }
  coverage.replace(guards);
}

/** Makes a cover of the walls into one of the area, by adding guards greedily if no other edge cover will do. */
async function coverInterior(run: SolverRun, cover: EdgeCover): Promise<Point[]> {
  const darkness = new Darkness(run);
  const { coverage } = darkness;
  await run.timeAsync("coverage", () => tryOtherCovers(run, cover, darkness));
  const picker = await GreedyPicker.of(run, darkness, "area", cover.candidates.concat(run.gallery.vertices));
  for (let guard = await picker.next(); guard; guard = await picker.next()) coverage.add(guard);
  return completeCover(run, [...coverage.views], run.budget, darkness);
}

/**
 * The Torino loop (survey sections 3.3 and 3.6): an upper bound from integer edge covering, a lower bound from disjoint
 * views, and then a split of the divisible edges. A round is one pass of that.
 */
export async function torino(run: SolverRun): Promise<void> {
  const { gallery, model, settings } = run;
  run.best.offerBound(1, singleVertex(gallery));
  const corners = await run.viewsInTime(gallery.convexVertices);
  let parts = await wholeWalls(run);
  let wallGuards = Number.POSITIVE_INFINITY;
  for (let idle = 0; ; ) {
    const gap = wallGuards + run.upperBound - 2 * run.lowerBound;
    const cover = await integerEdgeCover(run, parts);
    const guards = cover.columns.map((column) => cover.candidates[column]);
    wallGuards = Math.min(wallGuards, guards.length);
    attemptWith(run, guards, (guard) => run.view(guard));
    run.best.offerCover(model.target.isWholeFloor ? await coverInterior(run, cover) : guards);
    const pool: View[] = corners.concat(parts.map((part) => part.middle));
    const witnesses = run.isSolved ? singleVertex(gallery) : await mostIndependent(run, pool);
    run.best.offerBound(witnesses.length, witnesses);
    await run.endRound(guards, witnesses, cover.candidates);
    idle = wallGuards + run.upperBound - 2 * run.lowerBound < gap ? 0 : idle + 1;
    if (wallGuards === run.lowerBound || run.isSolved || idle >= (settings.patience ?? 0)) return;
    parts = await splitParts(run, parts, pool);
  }
}
