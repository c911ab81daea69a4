import { midpoint } from "../../geometry/exact/constructions.js";
import { orientation } from "../../geometry/exact/predicates.js";
import { sidesOfRing } from "../../geometry/polygon/convex-set.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import { NONE, type View } from "../../geometry/visibility/view.js";
import type { SolverRun } from "../run.js";

/** A stretch of one wall, with the views from its ends and its middle. */
export interface WallPart {
  readonly wall: number;
  readonly from: View;
  readonly middle: View;
  readonly to: View;
}

function wallPart(run: SolverRun, wall: number, from: View, to: View): WallPart {
  return { wall, from, to, middle: run.view(midpoint({ from: from.origin, to: to.origin })) };
}

export async function wholeWalls(run: SolverRun): Promise<WallPart[]> {
  const views = await run.viewsInTime(run.gallery.vertices);
  return run.each(views, (from, wall) => wallPart(run, wall, from, views[run.gallery.mesh.next[wall]]));
}

/** Whether a guard that sees both ends of a part sees all of it. A hole may hide what lies between. */
export function seesBetweenEnds({ origin, pieces, mesh }: View, { wall, from, to }: WallPart): boolean {
  if (mesh.walls[wall].side(origin) === 0) return true;
  for (let i = 0; i < pieces.length; i += 3) {
    const [right, left] = [pieces[i + 1], pieces[i + 2]];
    if (pieces[i] !== wall || right === NONE || left === NONE) continue;
    if (
      orientation(origin, mesh.points[right], from.origin) >= 0 &&
      orientation(origin, mesh.points[left], to.origin) <= 0
    )
      return true;
  }
  return false;
}

/**
 * The parts that one guard of every cover sees whole: those in the kernel of some witness's view, since whoever sees
 * the witness sees that kernel.
 */
export async function indivisibleParts(
  run: SolverRun,
  parts: readonly WallPart[],
  witnesses: readonly View[],
): Promise<Set<WallPart>> {
  const starts = new PointIndex(
    run.gallery.mesh,
    parts.map((part) => part.from.origin),
  );
  const indivisible = new Set<WallPart>();
  await run.each(witnesses, (witness) => {
    const sides = sidesOfRing(witness.boundary);
    const isInKernel = ({ origin }: View): boolean => sides.every((side) => side.side(origin) >= 0);
    for (const part of starts.seenBy(witness).map((i) => parts[i]))
      if (!indivisible.has(part) && isInKernel(part.from) && isInKernel(part.to)) indivisible.add(part);
  });
  return indivisible;
}

/** Halves all parts but the indivisible ones. */
export async function splitParts(
  run: SolverRun,
  parts: readonly WallPart[],
  witnesses: readonly View[],
): Promise<WallPart[]> {
  const indivisible = await indivisibleParts(run, parts, witnesses);
  const halves = await run.each(parts, (part) => {
    const { wall, from, middle, to } = part;
    return indivisible.has(part) ? [part] : [wallPart(run, wall, from, middle), wallPart(run, wall, middle, to)];
  });
  return halves.flat();
}
