import { pointAlong, type Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { counted } from "../../support/messages.js";
import { Doubt } from "./doubt.js";
import { justOver, type Ruler } from "./ruler.js";
import { boxIndex, segmentsOf } from "./segments.js";
import { closed, type Note, type Stroke } from "./shapes.js";
import { hairOf, snapped } from "./snap.js";

/** Lines that one pen draws. */
export interface Drawn {
  readonly paths: Rings;
  readonly stroke: Stroke;
  readonly label?: string;
}

/** The last segment of a line, or its first one backwards. `to` is the end. */
interface End extends Segment {
  readonly path: readonly Point[];
}

/** A segment on which a wall may end. */
interface Landing extends End {
  readonly halfWidth: number;
  readonly hasFlatEnds: boolean;
}

/** An end that misses a wall by less than this share of the plan was probably meant to meet it. */
const NEAR_MISS = 1 / 200;
/** A snap bends other walls too. Above this share of the plan that shows, and the plan as drawn is the likelier reading. */
const UNSEEN_SNAP = 1 / 1000;

/** The most that a stroke is wide, in the ruler's lengths. */
export function widthOf({ width, transform: [a, b, c, d] }: Stroke, { east, north }: Ruler): number {
  return width * Math.max(Math.hypot(a * east, b * north), Math.hypot(c * east, d * north));
}

function endsOf(path: readonly Point[]): End[] {
  if (path.length < 2) return [];
  return [
    { from: path[1], to: path[0], path },
    { from: path[path.length - 2], to: path[path.length - 1], path },
  ];
}

/** The ends at which no other end lies. */
function looseEnds(drawn: readonly Drawn[]): End[] {
  const byPlace = new Map<string, End | undefined>();
  for (const end of drawn.flatMap(({ paths }) => paths.flatMap(endsOf))) {
    const place = `${end.to.x} ${end.to.y}`;
    byPlace.set(place, byPlace.has(place) ? undefined : end);
  }
  return [...byPlace.values()].filter((end) => end !== undefined);
}

/** Lengthens by half a hair each line that ends on an edge of the floor, where rounding may leave a crack at a flat end. */
export function reachingEdges(drawn: readonly Drawn[], edges: Rings, ruler: Ruler): readonly Drawn[] {
  if (edges.length === 0) return drawn;
  const reach = hairOf(ruler.page) / 2;
  const near = boxIndex(segmentsOf(edges.map(closed)), ({ from, to }) => [from, to]);
  function beyond({ from, to }: End): Point[] {
    const nearEdges = near([to], reach / ruler.east, reach / ruler.north);
    const isOnEdge = nearEdges.some((edge) => ruler.foot(edge, to).distance <= reach / 2);
    const share = reach / ruler.distance(from, to);
    return isOnEdge && share < 1 ? [pointAlong(to, from, (-share).toPrecision(1))] : [];
  }
  function lengthened(path: readonly Point[]): readonly Point[] {
    const isRing = ruler.distance(path[0], path[path.length - 1]) === 0;
    const [first = [], last = []] = isRing ? [] : endsOf(path).map(beyond);
    return first.concat(path, last);
  }
  return drawn.map((part) => ({ ...part, paths: part.paths.filter((path) => path.length > 0).map(lengthened) }));
}

/** Whether an end lies in a wall. Two flat ends that face each other leave a crack, however near they are. */
function lands(end: End, landing: Landing, ruler: Ruler): boolean {
  const { share, distance } = ruler.foot(landing, end.to);
  if (distance > landing.halfWidth) return false;
  if (!landing.hasFlatEnds || distance === 0 || (share > 0 && share < 1)) return true;
  const [own, other] = [end, landing].map(({ from, to }) => Math.atan2(to.y - from.y, to.x - from.x));
  return Math.abs(Math.cos(own - other)) < 0.9;
}

/** The ends that stop just short of other walls, or of the `edges` of the floor. */
function nearMisses(drawn: readonly Drawn[], edges: Rings, ruler: Ruler): { place: Point; gap: number }[] {
  const ends = looseEnds(drawn);
  if (ends.length === 0) return [];
  const hair = hairOf(ruler.page);
  const landingsOf = (paths: Rings, halfWidth: number, hasFlatEnds: boolean): Landing[] =>
    paths.flatMap((path) => segmentsOf([path]).map(({ from, to }) => ({ from, to, path, halfWidth, hasFlatEnds })));
  const landings = drawn
    .flatMap(({ paths, stroke }) => landingsOf(paths, widthOf(stroke, ruler) / 2, stroke.cap === "butt"))
    .concat(landingsOf(edges.map(closed), hair / 4, false));
  const near = boxIndex(landings, ({ from, to }) => [from, to]);
  return ends.flatMap((end) => {
    // In a finely drawn part, a gap as long as the lines is no slip.
    const reach = Math.min(NEAR_MISS * ruler.page.extent, ruler.distance(end.from, end.to) / 10);
    const others = near([end.to], reach / ruler.east, reach / ruler.north).filter(({ path }) => path !== end.path);
    const gap = others.reduce((least, other) => Math.min(least, ruler.foot(other, end.to).distance), reach);
    return gap < reach && !others.some((other) => lands(end, other, ruler)) ? [{ place: end.to, gap }] : [];
  });
}

/** Doubts walls that just miss each other, since sight passes through such cracks. Once the user has `chosen` a snap, it only tells. */
export function checkNearMisses(
  drawn: readonly Drawn[],
  edges: Rings,
  ruler: Ruler,
  chosen: number | undefined,
  note: Note,
): void {
  const misses = nearMisses(drawn, edges, ruler);
  if (misses.length === 0) return;
  const { place, gap } = misses.reduce((worst, miss) => (miss.gap > worst.gap ? miss : worst));
  const what = `${counted(misses.length, "end of a wall misses", "ends of walls miss")} the next by up to ${ruler.lengthName(gap)}`;
  function closesAll(snap: number): boolean {
    const [moved, ...walls] = snapped([edges.map(closed), ...drawn.map(({ paths }) => paths)], ruler.page, snap);
    return (
      nearMisses(
        drawn.map((part, i) => ({ ...part, paths: walls[i] })),
        moved,
        ruler,
      ).length === 0
    );
  }
  const snaps = [1, 2].map((times) => justOver(times * Math.max(gap, hairOf(ruler.page))));
  const snap = snaps.find(closesAll);
  const cause = `${what}, as at ${ruler.placeName(place)}, and guards see through`;
  if (chosen === undefined) {
    const answers = [{ snap: snap ?? snaps[0] }, { snap: 0 }];
    if (snaps[0] > UNSEEN_SNAP * ruler.page.extent) answers.reverse();
    throw new Doubt(`${cause} (--snap 0 leaves such gaps open)`, answers, { place });
  }
  note(`${cause}${snap ? `. --snap ${snap} closes such gaps` : ""}`);
}
