import { Line } from "../geometry/exact/line.js";
import { type Point, pointOfDoubles } from "../geometry/exact/point.js";
import type { Gap } from "./gaps.js";
import { RADIANS_PER_DEGREE } from "./limits/angles.js";
import type { Sensor } from "./limits/limit.js";
import { Track } from "./limits/track.js";
import { holds } from "./patch.js";
import type { SolvedProblem } from "./problem.js";
import { partInRange } from "./share.js";

/** An arc is drawn in steps of this many radians, and so is off by under a 10,000th of its radius. */
const STEP = Math.PI / 120;
const TURN = 2 * Math.PI;

/**
 * The outline of what a sensor covers of its view, in doubles, for drawing. `ring` is the view's boundary. The outline goes
 * out along the far edge and back along the near one, so a blind disc is joined to it by a slit.
 */
export function reachOutline(
  ring: readonly Point[],
  { at, heading }: Sensor,
  problem: Partial<SolvedProblem>,
): Point[] {
  const { range = Number.POSITIVE_INFINITY, minRange = 0, fov = 360 } = problem;
  if (range === Number.POSITIVE_INFINITY && minRange === 0 && fov === 360) return [...ring];
  const first = (heading - fov / 2) * RADIANS_PER_DEGREE;
  const width = fov * RADIANS_PER_DEGREE;
  const angleOf = (x: number, y: number): number => (((Math.atan2(y, x) - first) % TURN) + TURN) % TURN;
  const fans = ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const side = { x: from.x - at.x, y: from.y - at.y, dx: to.x - from.x, dy: to.y - from.y };
    const cross = side.x * side.dy - side.y * side.dx;
    const sweep = Math.atan2(cross, side.x * (side.x + side.dx) + side.y * (side.y + side.dy));
    if (!(sweep > 1e-12) || new Line(from, to).side(at) <= 0) return [];
    const start = angleOf(side.x, side.y);
    return [start, start - TURN]
      .map((angle) => ({ side, cross, low: Math.max(0, angle), high: Math.min(width, angle + sweep) }))
      .filter(({ low, high }) => low < high);
  });
  const far: Point[] = [];
  const near: Point[] = [];
  let reached = 0;
  for (const { side, cross, low, high } of fans.sort((a, b) => a.low - b.low)) {
    const bends = [range, minRange].flatMap((radius) => {
      const track = Object.assign(new Track(), side, { from: 0, to: 1 });
      if (radius > 0 && Number.isFinite(radius)) track.keepWithin(radius);
      return [track.from, track.to].map((t) => angleOf(side.x + t * side.dx, side.y + t * side.dy));
    });
    const steps = Array.from({ length: Math.floor((high - low) / STEP) }, (_, k) => low + (k + 1) * STEP);
    const between = [...bends, ...steps].filter((angle) => low < angle && angle < high).sort((a, b) => a - b);
    if (low > reached + 1e-9) for (const edge of [far, near]) edge.push(at);
    reached = high;
    for (const angle of [low, ...between, high]) {
      const x = Math.cos(first + angle);
      const y = Math.sin(first + angle);
      const toWall = Math.abs(cross / (x * side.dy - y * side.dx));
      const place = (radius: number): Point => pointOfDoubles(at.x + radius * x, at.y + radius * y);
      const isCorner = angle === low || angle === high || bends.includes(angle);
      if (isCorner || toWall > range || toWall < minRange) far.push(place(Math.min(range, toWall)));
      if (minRange > 0) near.push(place(Math.min(minRange, toWall)));
    }
  }
  if (minRange > 0) return far.concat(near.reverse());
  return reached < TURN - 1e-9 ? [...far, at] : far;
}

/** Rings that tile a gap, in doubles, with arcs where it ends at the circle. A stretch of wall is a ring of two points. */
export function gapOutlines({ patch, beyond }: Gap, range: number): Point[][] {
  const { corners } = patch;
  if (!beyond) return [[...corners]];
  const tracks = corners.map((corner, i) => partInRange(corner, corners[(i + 1) % corners.length], beyond, range));
  const along = ({ x, y, dx, dy }: Track, t: number): Point =>
    pointOfDoubles(beyond.x + x + t * dx, beyond.y + y + t * dy);
  const crossing = tracks.findIndex(({ from, to }) => from < to);
  if (corners.length === 2) {
    const [track] = tracks;
    if (track.from >= track.to) return [[...corners]];
    const before = track.from > 0 ? [[corners[0], along(track, track.from)]] : [];
    return track.to < 1 ? [...before, [along(track, track.to), corners[1]]] : before;
  }
  const arc = (from: Point, to: Point, isWhole: boolean): Point[] => {
    const start = Math.atan2(from.y - beyond.y, from.x - beyond.x);
    const turn = (start - Math.atan2(to.y - beyond.y, to.x - beyond.x) + TURN) % TURN;
    const sweep = isWhole ? TURN : turn > TURN - 1e-9 ? 0 : turn;
    const count = Math.ceil(sweep / STEP) + 1;
    const angles = Array.from({ length: count + 1 }, (_, k) => start - (sweep * k) / count);
    return angles.map((angle) =>
      pointOfDoubles(beyond.x + range * Math.cos(angle), beyond.y + range * Math.sin(angle)),
    );
  };
  if (crossing < 0)
    return [holds(patch, beyond) ? [...corners, corners[0], ...arc(corners[0], corners[0], true)] : [...corners]];
  // Each ring follows the patch from where that leaves the disc to where it comes back, and then the circle.
  const rings: Point[][] = [];
  let open: Point[] = [];
  for (let k = 0; k <= tracks.length; k++) {
    const i = (crossing + k) % tracks.length;
    const track = tracks[i];
    if (open.length > 0) open.push(corners[i]);
    if (track.from >= track.to) continue;
    if (open.length > 0) rings.push([...open, ...arc(along(track, track.from), open[0], false)]);
    open = track.to < 1 ? [along(track, track.to)] : [];
  }
  return rings;
}
