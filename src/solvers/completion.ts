import type { ConvexPiece } from "../geometry/arrangement/convex-piece.js";
import type { Point } from "../geometry/exact/point.js";
import type { View } from "../geometry/visibility/view.js";
import type { Budget } from "../support/budget.js";
import { Darkness } from "./darkness.js";
import { lastBudget } from "./endings.js";
import type { SolverRun } from "./run.js";

/**
 * Makes any guards into a cover, by adding vertices and then dropping the guards that are not needed. A corner of a
 * triangle sees all of it, so one pass over the dark triangles is enough. Once the budget has run out, the rest is done
 * as in `quickCover`.
 */
export function completeCover(
  run: SolverRun,
  guards: readonly View[],
  budget: Budget,
  darkness: Darkness = new Darkness(run),
): Point[] {
  return run.time("coverage", () => {
    const { coverage, matters } = darkness;
    coverage.replace(guards);
    for (const triangle of coverage.doubtfulTriangles()) {
      if (budget.expired) return quickCover(run, darkness);
      if (!coverage.darkIn(triangle).some(matters)) continue;
      coverage.add(coverage.brightest(cornersOf(run, triangle).map((corner) => run.view(corner))));
    }
    dropNeedless(darkness, matters, budget);
    return [...new Set(Array.from(coverage.views, (view) => view.origin))];
  });
}

/** Offers the run's last attempt as a cover, if that may be better than what it has. */
export function completeAttempt(run: SolverRun): void {
  const { attempt } = run;
  const { guards, upperBound } = run.best;
  if (attempt.length < upperBound && (attempt.length > 0 || guards.length === 0))
    run.best.offerCover(completeCover(run, attempt, lastBudget(run)));
}

/** The guards that a darkness was last asked about, and a corner of each triangle that they leave dark. Quick and wasteful. */
export function quickCover(run: SolverRun, { coverage, matters }: Darkness): Point[] {
  const added = new Set<Point>();
  const fanSize = (corner: Point): number => run.gallery.mesh.trianglesAt(corner).length;
  for (const triangle of coverage.doubtfulTriangles()) {
    const corners = cornersOf(run, triangle);
    if (corners.some((corner) => added.has(corner)) || !coverage.darkIn(triangle).some(matters)) continue;
    added.add(corners.reduce((a, b) => (fanSize(b) > fanSize(a) ? b : a)));
  }
  return [...new Set([...Array.from(coverage.views, (view) => view.origin), ...added])];
}

function cornersOf({ gallery: { mesh } }: SolverRun, triangle: number): Point[] {
  return [0, 1, 2].map((k) => mesh.points[mesh.corner[3 * triangle + k]]);
}

function dropNeedless({ coverage }: Darkness, matters: (piece: ConvexPiece) => boolean, budget: Budget): void {
  for (const guard of [...coverage.views]) {
    if (!budget.expired && !coverage.isNeeded(guard, matters)) coverage.remove(guard);
  }
}
