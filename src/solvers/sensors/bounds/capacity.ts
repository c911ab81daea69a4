import { boxOf, indexOfBoxes, type Spot, squareGapToSegment } from "../../../geometry/polygon/doubles.js";
import type { Model } from "../../../problem/model.js";
import type { Patch } from "../../../problem/patch.js";
import { mostSize } from "../../../problem/share.js";

/** Far more than the rounding in the few operations here, and than the error of π. */
export const ROUNDING = 2 ** -36;
/** A long wall is cut into up to so many pieces, so that most of it is far from the other walls. */
const MOST_PIECES = 64;
/** With more walls than this near a piece, they are not told apart. */
const MOST_NEIGHBOURS = 64;

/** A part of the target, and the most that a guard who covers any of it covers in all. Neither is too small. */
export interface Part {
  readonly size: number;
  readonly mostPerGuard: number;
}

/** A guard covers no more floor than its sector of a ring. */
function floorParts({ problem, range, coneWidth, site }: Model, patches: readonly Patch[]): Part[] {
  const size = mostSize(patches);
  const reach = Math.min(range, site.diameter);
  const ring = reach ** 2 * (1 + ROUNDING) - Math.min(reach, problem.minRange ?? 0) ** 2;
  return [{ size, mostPerGuard: Math.min(size, ((Math.PI * coneWidth) / 360) * ring * (1 + ROUNDING)) }];
}

/** The square of the distance between two segments that do not cross. */
function squareGapBetween(first: readonly Spot[], second: readonly Spot[]): number {
  const toEnds = ([a, b]: readonly Spot[], ends: readonly Spot[]): number[] =>
    ends.map(({ x, y }) => squareGapToSegment(a.x, a.y, b.x, b.y, x, y));
  return Math.min(...toEnds(first, second), ...toEnds(second, first));
}

function piecesOf([from, to]: readonly Spot[], count: number): Spot[][] {
  const at = (k: number): Spot => ({
    x: from.x + (k / count) * (to.x - from.x),
    y: from.y + (k / count) * (to.y - from.y),
  });
  return Array.from({ length: count }, (_, k) => [at(k), at(k + 1)]);
}

/** A guard covers at most its disc's diameter of a straight wall, and only walls that are so near to each other. */
function wallParts({ range, site }: Model, walls: readonly Patch[]): Part[] {
  const all = mostSize(walls);
  const diameter = 2 * range * (1 + ROUNDING);
  if (diameter >= site.diameter) return [{ size: all, mostPerGuard: all }];
  const reach = diameter + 4 * site.margin;
  const lengths = walls.map((wall) => mostSize([wall]));
  const index = indexOfBoxes(
    walls.map(({ corners }) => boxOf(corners)),
    reach,
  );
  function mostAt(piece: readonly Spot[]): number {
    const { left, bottom, right, top } = boxOf(piece);
    const boxes = index.search(left, bottom, right, top);
    const isNear = (i: number): boolean => squareGapBetween(piece, walls[i].corners) <= reach * reach;
    const near = boxes.length > MOST_NEIGHBOURS ? boxes : boxes.filter(isNear);
    return near.reduce((sum, i) => sum + Math.min(lengths[i], diameter), 0);
  }
  return walls.flatMap(({ corners }, i) => {
    const count = Math.min(MOST_PIECES, Math.ceil(lengths[i] / diameter));
    return piecesOf(corners, count).map((piece) => ({ size: lengths[i] / count, mostPerGuard: mostAt(piece) }));
  });
}

/** The target of each room that has any, in parts. No guard covers anything of another room. */
export function partsByRoom(model: Model): Part[][] {
  const partsOf = model.problem.cover === "walls" ? wallParts : floorParts;
  return model.site
    .byRoom(model.targetPatches)
    .filter((patches) => patches.length > 0)
    .map((patches) => partsOf(model, patches));
}
