import type { Floor, Site, Triangle } from "./floor.js";
import type { Meter } from "./limits.js";
import { type Line, side, through } from "./plane.js";

/** A part of a view: the points of a closed triangle that are on or to the left of up to two lines. It has area. */
export interface Piece {
  /** The number of the site whose view it is. */
  readonly viewer: number;
  readonly cuts: readonly Line[];
}

/** The pieces of some views, by triangle. */
export type Views = (triangle: Triangle) => readonly Piece[];

/** The rays between two lines, which pass through a triangle's side `exit`. There is an angle between the lines. */
interface Beam {
  readonly from: Triangle;
  readonly exit: number;
  readonly right: Line;
  readonly left: Line;
}

/** Follows every beam from triangle to triangle, until it ends on a wall. A beam of one ray is dropped. */
function look({ point, triangles }: Site, see: (triangle: Triangle, cuts: Line[]) => void): void {
  const beams: Beam[] = [];
  for (const from of triangles) {
    see(from, []);
    for (const [exit, { corner, line }] of from.shape.entries()) {
      if (side(line, point) === 0n) continue;
      beams.push({
        from,
        exit,
        right: through(point, corner),
        left: through(from.shape[(exit + 1) % 3].corner, point),
      });
    }
  }
  for (let beam = beams.pop(); beam; beam = beams.pop()) {
    const beyond = beam.from.beyond[beam.exit];
    if (!beyond) continue;
    const { right, left } = beam;
    const { triangle, entry } = beyond;
    const cuts = [right, left].filter((line) => triangle.shape.some(({ corner }) => side(line, corner) < 0n));
    see(triangle, cuts);
    // The beam goes on to the right of the far corner, or to its left, or both.
    const far = triangle.shape[(entry + 2) % 3].corner;
    const goesRight = side(right, far) > 0n;
    const goesLeft = side(left, far) > 0n;
    if (goesRight) {
      beams.push({ from: triangle, exit: (entry + 1) % 3, right, left: goesLeft ? through(far, point) : left });
    }
    if (goesLeft) {
      beams.push({ from: triangle, exit: (entry + 2) % 3, right: goesRight ? through(point, far) : right, left });
    }
  }
}

/** A site's view is the union of its pieces. */
export function viewsOf(floor: Floor, sites: readonly Site[], meter: Meter): Views {
  const pieces = new Map(floor.triangles.map((triangle) => [triangle, [] as Piece[]]));
  for (const [viewer, site] of sites.entries()) {
    look(site, (triangle, cuts) => {
      meter.spendTests(12);
      meter.keepVectors(2);
      pieces.get(triangle)?.push({ viewer, cuts });
    });
  }
  return (triangle) => pieces.get(triangle) ?? [];
}
