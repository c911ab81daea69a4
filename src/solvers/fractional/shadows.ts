import type { Avp } from "../../geometry/arrangement/avp.js";
import { type DarkRegion, type DarkWall, darkRegions } from "../../geometry/arrangement/dark-regions.js";
import type { Point } from "../../geometry/exact/point.js";
import { orientation } from "../../geometry/exact/predicates.js";
import { pointOnPiece } from "../../geometry/polygon/interior-point.js";
import type { Mesh } from "../../geometry/polygon/mesh.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { View } from "../../geometry/visibility/view.js";
import type { SolverRun } from "../run.js";

function wallsAt(mesh: Mesh, point: Point): number[] {
  return mesh
    .trianglesAt(point)
    .flatMap((triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2])
    .filter((half) => mesh.twin[half] < 0 && mesh.side(half, point) === 0)
    .map((half) => ~mesh.twin[half]);
}

function wallsOf(mesh: Mesh, ring: readonly Point[]): DarkWall[] {
  const under = ring.map((corner) => wallsAt(mesh, corner));
  return ring.flatMap((from, i) => {
    const next = (i + 1) % ring.length;
    const wall = under[i].find((one) => under[next].includes(one));
    const to = ring[next];
    return wall === undefined ? [] : [{ from, to, point: pointOnPiece(mesh.walls[wall], from, to) }];
  });
}

/** A face of the guards' arrangement, in the shape that witness updates take. */
export class Shadow implements DarkRegion {
  private knownWalls: DarkWall[] | undefined;

  constructor(
    private readonly gallery: Polygon,
    private readonly guards: readonly View[],
    private readonly face: Avp,
  ) {}

  get seenBy(): Int32Array {
    return this.face.seenBy;
  }

  get point(): Point {
    return this.face.point;
  }

  get area(): number {
    return this.face.area;
  }

  get walls(): DarkWall[] {
    this.knownWalls ??= this.face.rings.flatMap((ring) => wallsOf(this.gallery.mesh, ring));
    return this.knownWalls;
  }

  /** A shadow AVP is one of the regions that the guards who do not see it leave dark. */
  get pieces(): DarkRegion["pieces"] {
    const blind = this.guards.filter((_, guard) => !this.seenBy.includes(guard));
    const holdsPoint = (piece: readonly Point[]): boolean =>
      piece.every((corner, i) => orientation(piece.at(i - 1) as Point, corner, this.point) >= 0);
    return darkRegions(this.gallery, blind).find((region) => region.pieces.some(holdsPoint))?.pieces ?? [];
  }
}

/** Faces among which, whatever the guards' weights, is the darkest point of what must be covered. */
export async function shadowsOf(run: SolverRun, guards: readonly View[]): Promise<Shadow[]> {
  const { isWholeFloor } = run.model.target;
  const faces = await run.avps(isWholeFloor ? "shadow" : "faces", guards);
  const shadows = faces.map((face) => new Shadow(run.gallery, guards, face));
  if (isWholeFloor) return shadows;
  const isOnWall = await run.timeAsync("arrangement", () =>
    run.each(shadows, (shadow) => shadow.walls.length > 0, 256),
  );
  return shadows.filter((_, i) => isOnWall[i]);
}
