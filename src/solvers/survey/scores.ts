import { type ConvexPiece, clipPiece } from "../../geometry/arrangement/convex-piece.js";
import type { Coverage } from "../../geometry/arrangement/coverage.js";
import { ringArea } from "../../geometry/exact/area.js";
import { distance } from "../../geometry/exact/constructions.js";
import { Line } from "../../geometry/exact/line.js";
import { NONE, type View } from "../../geometry/visibility/view.js";
import { COST, countWork } from "../../support/work.js";

/** The dark pieces of floor, cut down to what a view would light. */
function newlyLit(coverage: Coverage, { cones, origin, mesh }: View): ConvexPiece[] {
  countWork(COST.coverageCone * (cones.length / 3));
  const lit: ConvexPiece[] = [];
  const clip = (piece: ConvexPiece | undefined, ray: number, keep: 1 | -1): ConvexPiece | undefined =>
    piece && ray !== NONE ? clipPiece(piece, new Line(origin, mesh.points[ray]), keep) : piece;
  for (let cone = 0; cone < cones.length; cone += 3) {
    for (const dark of coverage.darkIn(cones[cone])) {
      const piece = clip(clip(dark, cones[cone + 1], 1), cones[cone + 2], -1);
      if (piece) lit.push(piece);
    }
  }
  return lit;
}

/** The dark area that a view would light, in doubles. */
export function newArea(coverage: Coverage, view: View): number {
  return newlyLit(coverage, view).reduce((sum, { corners }) => sum + ringArea(corners), 0);
}

/** The length of dark wall that a view would light, in doubles. */
export function newWallLength(coverage: Coverage, view: View): number {
  let length = 0;
  for (const { corners, halves } of newlyLit(coverage, view)) {
    halves.forEach((half, side) => {
      if (half >= 0 && view.mesh.twin[half] < 0)
        length += distance(corners[side], corners[(side + 1) % corners.length]);
    });
  }
  return length;
}
