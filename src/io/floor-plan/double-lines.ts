import { midpoint, pointAlong, type Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { orientation } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { isInsideRing } from "../../geometry/polygon/interior-point.js";
import { Doubt } from "./doubt.js";
import { justOver, type Ruler } from "./ruler.js";
import { boxIndex, segmentsOf } from "./segments.js";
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
/** No wall is thicker than this share of the plan. */
const THICKEST = 1 / 15;
/** No room is narrower than this share of the plan, or at least it is worth a question. */
const NARROWEST = 1 / 30;
/** And this share of the broadest room. */
const NARROWEST_BESIDE_ROOM = 1 / 5;
/** Few corridors are narrower than this share of the plan. */
const NARROWEST_CORRIDOR = 1 / 60;
/** A wall is at least this many times as long as it is thick. */
const SLENDER = 3;

function stripBetween(a: Segment, b: Segment, ruler: Ruler): Strip | undefined {
  const feet = [ruler.foot(a, b.from), ruler.foot(a, b.to)];
  const [first, last] = feet.map((foot) => foot.share).sort((p, q) => p - q);
  const [ux, uy] = [(a.to.x - a.from.x) * ruler.east, (a.to.y - a.from.y) * ruler.north];
  const [vx, vy] = [(b.to.x - b.from.x) * ruler.east, (b.to.y - b.from.y) * ruler.north];
  if (first === last || Math.abs(ux * vy - uy * vx) > PARALLEL * Math.hypot(ux, uy) * Math.hypot(vx, vy))
    return undefined;
  const width = Math.max(...[first, last].map((share) => ruler.foot(b, along(a, share)).distance));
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
 * at least `slender` times as long as wide.
 */
function stripsOf(walls: Rings, edges: Rings, widest: number, slender: number, ruler: Ruler): Strip[][] {
  const own = segmentsOf(walls);
  const near = boxIndex(own.concat(segmentsOf(edges)), ({ from, to }) => [from, to]);
  const hair = hairOf(ruler.page);
  return own.map((segment) => {
    const reach = Math.min(widest, ruler.distance(segment.from, segment.to) / slender);
    return near([segment.from, segment.to], reach / ruler.east, reach / ruler.north)
      .flatMap((other) => stripBetween(segment, other, ruler) ?? [])
      .filter(({ width, length }) => width > hair && width <= widest && length >= slender * width);
  });
}

/** What lies between lines that run side by side, at most so far apart. */
export function wallBodies(walls: Rings, edges: Rings, width: number, ruler: Ruler): Rings {
  // What is wider than long is a doorway.
  const strips = stripsOf(walls, edges, width, 1, ruler).flat();
  // Two walls find their strip twice. Rounding makes the two differ, so only the first counts.
  const done = new Set<Segment>();
  return strips.flatMap((strip) => {
    done.add(strip.sides[0]);
    return done.has(strip.sides[1]) ? [] : [ringOf(strip, ruler)];
  });
}

/** The shorter side of the rectangle that has a face's area and perimeter, or else the side of a square of its area. */
export function breadthOf(face: Rings, { page }: Ruler): number {
  const { area, perimeter } = measure(face, page);
  const excess = (perimeter / 4) ** 2 - area;
  return (excess > 0 ? area / (perimeter / 4 + Math.sqrt(excess)) : Math.sqrt(area)) * page.unitLength;
}

/** The slender strips that lie on the floor, and for each line only the narrowest. By rising width. */
function stripsOnFloor(walls: Rings, edges: Rings, faces: readonly Rings[], ruler: Ruler): Strip[] {
  const facesNear = boxIndex(faces, (face) => face[0]);
  function isOnFloor(strip: Strip): boolean {
    const [from, , to] = ringOf(strip, ruler);
    const middle = midpoint({ from, to });
    return facesNear([middle]).some((face) => face.filter((ring) => isInsideRing(ring, middle)).length === 1);
  }
  const byWidth = (a: Strip, b: Strip): number => a.width - b.width;
  return stripsOf(walls, edges, THICKEST * ruler.page.extent, SLENDER, ruler)
    .flatMap((strips) => strips.sort(byWidth).slice(0, 1))
    .filter(isOnFloor)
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

/** Whether most of the lines run beside another. */
function areMostPaired(strips: readonly Strip[], walls: Rings, ruler: Ruler): boolean {
  const length = segmentsOf(walls).reduce((sum, { from, to }) => sum + ruler.distance(from, to), 0);
  return lengthOf(strips) > 0.6 * length;
}

/** The width of some faces, if they are mostly strips between their own edges, as masonry is. Otherwise 0. */
export function masonryWidth(faces: readonly Rings[], ruler: Ruler): number {
  const edges = faces.flat().map(closed);
  const strips = stripsOnFloor(edges, [], faces, ruler);
  const area = faces.reduce((sum, face) => sum + measure(face, ruler.page).area, 0) * ruler.page.unitLength ** 2;
  // Each strip is found from both its sides.
  const inStrips = strips.reduce((sum, { length, width }) => sum + (length * width) / 2, 0);
  return inStrips > area / 3 ? usualWidth(strips) : 0;
}

/** Doubts a floor of which some may be the inside of a wall or a pillar. */
export function checkNoWallBodies(walls: Rings, edges: Rings, faces: readonly Rings[], ruler: Ruler): void {
  const { extent } = ruler.page;
  const breadths = faces.map((face) => breadthOf(face, ruler));
  const broadest = breadths.reduce((most, other) => Math.max(most, other), 0);
  const narrow = breadths.filter((breadth) => breadth < Math.min(NARROWEST * extent, NARROWEST_BESIDE_ROOM * broadest));
  const strips = stripsOnFloor(walls, edges, faces, ruler);
  const width = usualWidth(strips) || narrow.reduce((most, other) => Math.max(most, other), 0);
  if (width === 0) return;
  const answers = [{ solid: justOver(width) }, { solid: 0 }];
  // Wide strips are more likely corridors, unless most lines have one.
  const isLikelySolid =
    strips.length === 0 || width < NARROWEST_CORRIDOR * extent || areMostPaired(strips, walls, ruler);
  throw new Doubt(
    `it has spaces up to ${ruler.lengthName(width)} wide, which may be the insides of walls or pillars`,
    isLikelySolid ? answers : answers.reverse(),
    { isExhaustive: true },
  );
}
