import { ringArea } from "../../geometry/exact/area.js";
import { midpoint, pointAlong, type Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { orientation } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { isInsideRing } from "../../geometry/polygon/interior-point.js";
import { type Answer, Doubt } from "./doubt.js";
import { freeSpace } from "./free-space.js";
import { boxAreaOf, justOver, type Ruler, type Spot, widestOf } from "./ruler.js";
import { boxIndex, segmentsOf } from "./segments.js";
import { ALL } from "./selectors.js";
import { closed } from "./shapes.js";
import { measure } from "./slivers.js";
import { hairOf } from "./snap.js";

/** The space between two lines that run side by side. */
interface Strip {
  readonly sides: readonly [Segment, Segment];
  /** Where it begins and ends, as shares of its first side. */
  readonly shares: readonly [number, number];
  readonly length: number;
  readonly width: number;
}

/** Lines run side by side if the sine of their angle is below this. */
const PARALLEL = 0.05;
/** No wall is thicker than this share of the plan, or twice that where the plan is nothing but its wall. */
const THICKEST = 1 / 15;
/** No room is narrower than this share of the plan, or at least it is worth a question. */
export const NARROWEST = 1 / 30;
/** And this share of the broadest room. */
const NARROWEST_BESIDE_ROOM = 1 / 5;
/** Few corridors are narrower than this share of the plan. */
const NARROWEST_CORRIDOR = 1 / 60;
/** A wall is at least this many times as long as it is thick. */
const SLENDER = 3;
/** No closet is this many times as long as it is deep. */
const LONGEST_CLOSET = 6;
/** Masonry fills less than this share of its box. */
const THIN = 0.4;

const byWidth = (a: Strip, b: Strip): number => a.width - b.width;

function stripBetween(a: Segment, b: Segment, ruler: Ruler): Strip | undefined {
  const [ux, uy] = [(a.to.x - a.from.x) * ruler.east, (a.to.y - a.from.y) * ruler.north];
  const [vx, vy] = [(b.to.x - b.from.x) * ruler.east, (b.to.y - b.from.y) * ruler.north];
  if (Math.abs(ux * vy - uy * vx) > PARALLEL * Math.hypot(ux, uy) * Math.hypot(vx, vy)) return undefined;
  const [first, last] = [b.from, b.to].map((end) => ruler.foot(a, end).share).sort((p, q) => p - q);
  if (first === last) return undefined;
  const spotAt = (share: number): Spot => ({
    x: a.from.x + share * (a.to.x - a.from.x),
    y: a.from.y + share * (a.to.y - a.from.y),
  });
  const width = Math.max(ruler.foot(b, spotAt(first)).distance, ruler.foot(b, spotAt(last)).distance);
  return { sides: [a, b], shares: [first, last], length: (last - first) * Math.hypot(ux, uy), width };
}

function along({ from, to }: Segment, share: number): Point {
  return pointAlong(from, to, share.toFixed(12));
}

/** Its corners, anticlockwise. They lie exactly on its sides. */
function ringOf({ sides: [a, b], shares }: Strip, ruler: Ruler): Point[] {
  const [first, second] = shares.map((share) => along(a, share));
  const [third, fourth] = [second, first].map((p) => along(b, ruler.foot(b, p).share));
  const ring = [first, second, third, fourth];
  return orientation(first, second, midpoint({ from: third, to: fourth })) < 0 ? ring.reverse() : ring;
}

/**
 * For each segment of the walls, its strips with other walls and with the `edges` of the floor: those up to a width that are
 * at least `slender` times as long as wide. The narrowest comes first.
 */
function stripsOf(walls: Rings, edges: Rings, widest: number, slender: number, ruler: Ruler): Strip[][] {
  const own = segmentsOf(walls);
  const near = boxIndex(own.concat(segmentsOf(edges)), ({ from, to }) => [from, to]);
  const hair = hairOf(ruler.page);
  return own.map((segment) => {
    const reach = Math.min(widest, ruler.distance(segment.from, segment.to) / slender);
    return near([segment.from, segment.to], reach / ruler.east, reach / ruler.north)
      .flatMap((other) => stripBetween(segment, other, ruler) ?? [])
      .filter(({ width, length }) => width > hair && width <= widest && length >= slender * width)
      .sort(byWidth);
  });
}

/** Finds the face in which the middle of a strip lies. */
function faceFinder(faces: readonly Rings[], ruler: Ruler): (strip: Strip) => Rings | undefined {
  const facesNear = boxIndex(faces, (face) => face.flat());
  return (strip) => {
    const [from, , to] = ringOf(strip, ruler);
    const middle = midpoint({ from, to });
    return facesNear([middle]).find((face) => face.filter((ring) => isInsideRing(ring, middle)).length % 2 === 1);
  };
}

/**
 * The floor less its walls and pillars up to some width. A short strip that is wider than every wall is a pillar only if its
 * lines are its own. If each is also the face of a thinner wall, it is a closet.
 */
export function withSolidWalls(
  free: readonly Rings[],
  { lines, edges, openings }: Readonly<Record<"lines" | "edges" | "openings", Rings>>,
  widest: number,
  ruler: Ruler,
): Rings[] {
  // What is wider than long is a doorway.
  const ofEachLine = stripsOf(lines, edges, widest, 1, ruler);
  const narrowest = new Map(ofEachLine.flatMap((own) => own.slice(0, 1)).map(({ sides, width }) => [sides[0], width]));
  const strips = ofEachLine.flat();
  const walls = strips.filter(({ length, width }) => length >= LONGEST_CLOSET * width);
  const thickest = widestOf(walls) + hairOf(ruler.page);
  const isCloset = ({ sides, width }: Strip): boolean =>
    width > thickest && sides.every((side) => (narrowest.get(side) ?? width) < width - hairOf(ruler.page));
  // Two walls find their strip twice. Rounding makes the two differ, so only the first counts.
  const done = new Set<Segment>();
  const bodies = strips.flatMap((strip) => {
    done.add(strip.sides[0]);
    return done.has(strip.sides[1]) || isCloset(strip) ? [] : [ringOf(strip, ruler)];
  });
  const faces = freeSpace([free.flat(), bodies, openings]);
  const closets = new Set(strips.filter(isCloset).map(faceFinder(faces, ruler)));
  return faces.filter((face) => breadthOf(face, ruler) > (closets.has(face) ? thickest : widest));
}

/** The shorter side of the rectangle that has a face's area and perimeter, or else the side of a square of its area. */
function breadthOf(face: Rings, ruler: Ruler): number {
  const area = face.reduce((sum, ring) => sum + ringArea(ring), 0) * ruler.east * ruler.north;
  const perimeter = ruler.lengthOf(segmentsOf(face.map(closed)));
  const excess = (perimeter / 4) ** 2 - area;
  return excess > 0 ? area / (perimeter / 4 + Math.sqrt(excess)) : Math.sqrt(area);
}

/** The slender strips that lie on the floor, up to a share of the plan wide, and for each line only the narrowest. By rising width. */
function stripsOnFloor(walls: Rings, edges: Rings, faces: readonly Rings[], share: number, ruler: Ruler): Strip[] {
  return stripsOf(walls, edges, share * ruler.page.extent, SLENDER, ruler)
    .flatMap((strips) => strips.slice(0, 1))
    .filter(faceFinder(faces, ruler))
    .sort(byWidth);
}

function lengthOf(strips: readonly Strip[]): number {
  return strips.reduce((sum, strip) => sum + strip.length, 0);
}

/** The width that all but a tenth of some strips have at most, by length, or that of strips that are only a little wider. */
function usualWidth(strips: readonly Strip[]): number {
  let left = 0.9 * lengthOf(strips);
  let usual = 0;
  for (const { width, length } of strips) {
    if (left > 0) usual = width;
    left -= length;
  }
  return strips.findLast(({ width }) => width <= 2 * usual)?.width ?? 0;
}

/** Doubts an outline less its obstacles that is thin, and largely strips between its own edges. `asFloor` are the flags that give it. */
export function checkNoMasonry(outline: Rings, obstacles: Rings, ruler: Ruler, asFloor: Answer): void {
  const faces = obstacles.length > 0 ? freeSpace([outline, obstacles, []]) : [outline];
  const { area } = measure(faces.flat(), ruler.page);
  if (!(area < THIN * boxAreaOf(outline.flat(), ruler))) return;
  const strips = stripsOnFloor(faces.flat().map(closed), [], faces, 2 * THICKEST, ruler);
  // Each strip is found from both its sides.
  const inStrips = strips.reduce((sum, { length, width }) => sum + (length * width) / 2, 0);
  if (!(inStrips > (area * ruler.page.unitLength ** 2) / 3)) return;
  const answers = [{ walls: ALL, solid: justOver(usualWidth(strips)) }, asFloor];
  throw new Doubt("its closed shapes are thin, and may be the walls rather than the floor", answers);
}

/** Doubts a floor of which some may be the inside of a wall or a pillar. */
export function checkNoWallBodies(walls: Rings, edges: Rings, faces: readonly Rings[], ruler: Ruler): void {
  const { extent } = ruler.page;
  const breadths = faces.map((face) => breadthOf(face, ruler));
  const broadest = breadths.reduce((most, other) => Math.max(most, other), 0);
  const narrow = breadths.filter((breadth) => breadth < Math.min(NARROWEST * extent, NARROWEST_BESIDE_ROOM * broadest));
  const strips = stripsOnFloor(walls, edges, faces, THICKEST, ruler);
  const width = usualWidth(strips) || narrow.reduce((most, other) => Math.max(most, other), 0);
  if (width === 0) return;
  const answers = [{ solid: justOver(width) }, { solid: 0 }];
  const areMostPaired = lengthOf(strips) > 0.6 * ruler.lengthOf(segmentsOf(walls));
  // Wide strips are more likely corridors, unless most lines have one. A small space without strips may as well be a closet.
  const isLikelySolid = strips.length === 0 || width < NARROWEST_CORRIDOR * extent || areMostPaired;
  throw new Doubt(
    `it has spaces up to ${ruler.lengthName(width)} wide, which may be the insides of walls or pillars`,
    isLikelySolid ? answers : answers.reverse(),
    { isEven: !isLikelySolid || strips.length === 0 },
  );
}
