import type { Point } from "../../geometry/exact/point.js";
import { orientation } from "../../geometry/exact/predicates.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { toPolygon } from "./free-space.js";
import type { Ruler } from "./ruler.js";
import { boxIndex } from "./segments.js";

interface Corner {
  readonly point: Point;
  readonly ring: readonly Point[];
  readonly position: number;
  previous: Corner;
  next: Corner;
  isCut: boolean;
}

function cornersOf(ring: readonly Point[]): Corner[] {
  const corners = ring.map((point, position) => ({ point, ring, position, isCut: false }) as Corner);
  corners.forEach((corner, i) => {
    corner.next = corners[(i + 1) % corners.length];
    corner.next.previous = corner;
  });
  return corners;
}

/** Whether all that the ring had between a corner's neighbours lies within a distance of the wall that would join them. */
function staysNear({ previous, next, ring }: Corner, distance: number, ruler: Ruler): boolean {
  const wall = { from: previous.point, to: next.point };
  for (let i = (previous.position + 1) % ring.length; i !== next.position; i = (i + 1) % ring.length)
    if (!(ruler.foot(wall, ring[i]).distance <= distance)) return false;
  return true;
}

/**
 * A room with fewer vertices, whose walls lie within `tolerance` of the true ones. It only cuts off convex corners whose
 * triangle holds no other vertex. Such a triangle is all floor, so no wall is opened, and no passage is shut.
 */
export function simplified(room: Polygon, tolerance: number, ruler: Ruler): Polygon {
  const rings = room.rings.map(cornersOf);
  let corners = rings.flat();
  const near = boxIndex(corners, (corner) => [corner.point]);

  function canCut(corner: Corner, distance: number): boolean {
    const { previous, next } = corner;
    const [a, b, c] = [previous.point, corner.point, next.point];
    const turn = orientation(a, b, c);
    if (next.next === previous || turn < 0 || !staysNear(corner, distance, ruler)) return false;
    const isOther = (other: Corner): boolean =>
      !other.isCut && other !== previous && other !== corner && other !== next;
    const isWithin = ({ point: p }: Corner): boolean =>
      orientation(a, b, p) >= 0 && orientation(b, c, p) >= 0 && orientation(c, a, p) >= 0;
    return !near([a, b, c]).some((other) => isOther(other) && isWithin(other));
  }

  /** Cuts no two neighbours, so that walls grow evenly and a long one is looked at few times. */
  function cutOnce(distance: number): boolean {
    const spared = new Set<Corner>();
    for (const corner of corners) {
      if (spared.has(corner) || !canCut(corner, distance)) continue;
      corner.isCut = true;
      corner.previous.next = corner.next;
      corner.next.previous = corner.previous;
      spared.add(corner.next);
    }
    corners = corners.filter((corner) => !corner.isCut);
    return spared.size > 0;
  }

  // The small steps go first, so that the room's true corners are the last to be in question.
  for (const distance of [tolerance / 4, tolerance / 2, tolerance]) {
    let hasCut = true;
    while (hasCut) hasCut = cutOnce(distance);
  }
  return toPolygon(rings.map((ring) => ring.filter((corner) => !corner.isCut).map((corner) => corner.point)));
}
