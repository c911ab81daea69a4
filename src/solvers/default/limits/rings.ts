import { distance } from "../../../geometry/exact/constructions.js";
import type { Line } from "../../../geometry/exact/line.js";
import { type Point, point } from "../../../geometry/exact/point.js";
import { Rational } from "../../../geometry/exact/rational.js";
import type { View } from "../../../geometry/visibility/view.js";
import { linesNear } from "./structure.js";

/*
 * Guards can hold each other in a ring. Each must stay on a line, and its shadow must end on some wall just where the next
 * guard's light begins. Given the first guard, that fixes the second, and so on round the ring and back to the first line. The
 * ring closes where the first guard comes back to itself, which is a quadratic equation. In the survey's figure 8 it has a
 * double root, and that point is the only optimum. No line through two vertices need mark it.
 */

/** Two guards' shadows end on one wall, near each other. Each shadow is cast by a vertex. */
interface Handover {
  readonly from: View;
  readonly fromVertex: Point;
  readonly wall: Line;
  readonly toVertex: Point;
  readonly to: View;
  /** Between the two ends, as a share of the wall. */
  readonly gap: number;
}

const WIDEST_GAP = 0.1;
const MOST_HANDOVERS = 12;
const LONGEST_RING = 4;
const LINES_PER_GUARD = 2;

/** A point (x, y, w) or a line (a, b, c), each up to a factor. */
type Triple = readonly [bigint, bigint, bigint];

/** The line through two points, or the point on two lines. */
function cross([a, b, c]: Triple, [d, e, f]: Triple): Triple {
  return [b * f - c * e, c * d - a * f, a * e - b * d];
}

function ofPoint(place: Point): Triple {
  const { x, y, w } = place.exact();
  return [x, y, w];
}

function ofLine(line: Line): Triple {
  const { a, b, c } = line.exact();
  return [a, b, c];
}

/** The tightest handovers between some guards, each in both directions. */
function handoversOf(guards: readonly View[]): Handover[] {
  const ends = guards.flatMap((guard) =>
    guard.windows.filter(({ chord }) => chord.stop < 0).map(({ chord, litOnLeft }) => ({ guard, chord, litOnLeft })),
  );
  const all = ends.flatMap((one) =>
    ends
      .filter(
        (other) =>
          other.guard !== one.guard && other.chord.stop === one.chord.stop && other.litOnLeft !== one.litOnLeft,
      )
      .map((other): Handover => {
        const { points, walls } = one.guard.mesh;
        const wall = walls[~one.chord.stop];
        const gap = distance(one.chord.end, other.chord.end) / distance(wall.from, wall.to);
        const fromVertex = points[one.chord.start];
        const toVertex = points[other.chord.start];
        return { from: one.guard, fromVertex, wall, toVertex, to: other.guard, gap };
      }),
  );
  return all
    .filter(({ gap }) => gap < WIDEST_GAP)
    .sort((a, b) => a.gap - b.gap)
    .slice(0, MOST_HANDOVERS);
}

/** The rings that go on from a path, each from its first handover in the list. */
function* ringsFrom(path: readonly Handover[], later: readonly Handover[]): Generator<Handover[]> {
  const last = path[path.length - 1];
  for (const next of later) {
    const goesBack = next.wall === last.wall && next.toVertex === last.fromVertex;
    if (next.from !== last.to || goesBack) continue;
    const longer = [...path, next];
    if (next.to === path[0].from) yield longer;
    else if (longer.length < LONGEST_RING && path.every(({ to }) => to !== next.to)) yield* ringsFrom(longer, later);
  }
}

/** Where each guard of a ring stands if the first stands at `start`, and last where that sends the first. It is linear. */
function follow(ring: readonly Handover[], lines: readonly Line[], start: Triple): Triple[] {
  const places = [start];
  ring.forEach(({ fromVertex, wall, toVertex }, i) => {
    const onWall = cross(cross(places[i], ofPoint(fromVertex)), ofLine(wall));
    places.push(cross(cross(onWall, ofPoint(toVertex)), ofLine(lines[(i + 1) % ring.length])));
  });
  return places;
}

/** The guards' places halfway between the two ways to close a ring on these lines. That is rational even if they are not. */
function close(ring: readonly Handover[], lines: readonly Line[]): Point[] | undefined {
  // The first guard is at p + t·d, and comes back at q + t·e. They are one point if a·t² + b·t + c = 0.
  const line = ofLine(lines[0]);
  const p = ofPoint(lines[0].from);
  const d: Triple = [line[1], -line[0], 0n];
  const q = follow(ring, lines, p)[ring.length];
  const e = follow(ring, lines, d)[ring.length];
  // Each cross product is a multiple of the line, so any coefficient of that but a 0 tells the factor.
  const k = line[0] === 0n ? 1 : 0;
  const a = cross(d, e)[k];
  const b = cross(p, e)[k] + cross(d, q)[k];
  const c = cross(p, q)[k];
  const [above, below] = a === 0n ? [-c, b] : [-b, 2n * a];
  const start: Triple = [below * p[0] + above * d[0], below * p[1] + above * d[1], below * p[2]];
  const places = follow(ring, lines, start).slice(0, -1);
  if (places.some(([, , w]) => w === 0n)) return undefined;
  return places.map(([x, y, w]) => point(new Rational(x, w), new Rational(y, w)));
}

/** Every way to take one item from each list. */
function choices<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((made, list) => made.flatMap((choice) => list.map((item) => [...choice, item])), [[]]);
}

/** New places for some of these guards that close a ring exactly. The likeliest come first. */
export function* ringGuesses(guards: readonly View[]): Generator<Map<View, Point>> {
  const handovers = handoversOf(guards);
  for (const [i, first] of handovers.entries()) {
    for (const ring of ringsFrom([first], handovers.slice(i + 1))) {
      for (const lines of choices(ring.map(({ from }) => linesNear(from, LINES_PER_GUARD)))) {
        const places = close(ring, lines);
        if (places) yield new Map(ring.map(({ from }, k) => [from, places[k]]));
      }
    }
  }
}
