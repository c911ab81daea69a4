import { Line } from "../geometry/exact/line.js";
import { type Point, pointOfDoubles } from "../geometry/exact/point.js";
import { onSegment } from "../geometry/exact/predicates.js";
import { squareGapToSegment } from "../geometry/polygon/doubles.js";
import { RADIANS_PER_DEGREE } from "./conditions/angles.js";
import type { Sensor } from "./conditions/limit.js";
import { Track } from "./conditions/track.js";
import type { CoverRules, Gap } from "./gaps.js";
import { holds } from "./patch.js";
import { partInRange } from "./share.js";

/* Outlines for drawing. They are in doubles, and prove nothing. */

/** An arc is drawn in steps of this many radians, and so is off by under a 10,000th of its radius. */
const STEP = Math.PI / 120;
const TURN = 2 * Math.PI;

/** An edge of what is covered, such as a cone's, is found to within this many radians. */
const FINEST_STEP = 1e-6;

/** What a sensor covers in one direction: the distances at which each covered stretch begins and ends. */
interface Ray {
  readonly angle: number;
  readonly ends: readonly number[];
}

/** The ray from a sensor to a side of its view, as the range and the limits trim it. */
function rayTo({ range, limits }: CoverRules, sensor: Sensor, side: Line, angle: number): Ray {
  const { at } = sensor;
  const { from, to } = side;
  const dx = Math.cos(angle);
  const dy = Math.sin(angle);
  const across = (x: number, y: number): number => x * (to.y - from.y) - y * (to.x - from.x);
  const length = Math.min(range, Math.abs(across(from.x - at.x, from.y - at.y) / across(dx, dy)));
  const track = Object.assign(new Track(), { x: 0, y: 0, dx, dy, from: 0, to: length, wall: side });
  for (const limit of limits) limit.trim(track, sensor);
  return { angle, ends: track.stretches() };
}

/** The rays between two that it takes to follow the outline round its bends and steps. */
function raysBetween(first: Ray, last: Ray, rayAt: (angle: number) => Ray): Ray[] {
  const half = (last.angle - first.angle) / 2;
  if (half < FINEST_STEP) return [];
  const middle = rayAt(first.angle + half);
  const isOnChord = (end: number, k: number): boolean =>
    Math.abs(end - (2 * Math.cos(half)) / (1 / first.ends[k] + 1 / last.ends[k])) <= 2e-4 * end;
  const isAlike = first.ends.length === middle.ends.length && last.ends.length === middle.ends.length;
  if (isAlike && middle.ends.every(isOnChord)) return [];
  return [...raysBetween(first, middle, rayAt), middle, ...raysBetween(middle, last, rayAt)];
}

/** The rays to one side of a view, anticlockwise. One runs along the heading, so that no cone is too narrow to be found. */
function fanTo(model: CoverRules, sensor: Sensor, side: Line): Ray[] {
  const { at } = sensor;
  if (side.side(at) <= 0) return onSegment(side.from, side.to, at) ? [{ angle: 0, ends: [] }] : [];
  const [start, end] = [side.from, side.to].map(({ x, y }) => Math.atan2(y - at.y, x - at.x));
  const sweep = (end - start + TURN) % TURN;
  if (sweep < 1e-12 || sweep > Math.PI + STEP) return [];
  const heading = (sensor.heading % 360) * RADIANS_PER_DEGREE;
  const angles = [start];
  for (let k = Math.ceil((start - heading) / STEP); heading + k * STEP < start + sweep; k++)
    angles.push(heading + k * STEP);
  const rayAt = (angle: number): Ray => rayTo(model, sensor, side, angle);
  const rays = [...angles, start + sweep].map(rayAt);
  return rays.flatMap((ray, i) => (i === 0 ? [ray] : [...raysBetween(rays[i - 1], ray, rayAt), ray]));
}

/** Leaves out the points of a chain that lie on the way between their neighbours. */
function withoutStraights(chain: readonly Point[], centre: Point): Point[] {
  const kept = [chain[0]];
  for (let i = 1; i < chain.length - 1; i++) {
    const { x, y } = chain[i];
    const last = kept[kept.length - 1];
    const offset = Math.sqrt(squareGapToSegment(last.x, last.y, chain[i + 1].x, chain[i + 1].y, x, y));
    if (offset > 1e-6 * Math.hypot(x - centre.x, y - centre.y)) kept.push(chain[i]);
  }
  return [...kept, chain[chain.length - 1]];
}

/**
 * The outline of what a sensor covers of its view, whose boundary is `ring`. It asks the limits ray by ray, and so draws
 * any of them. The outline goes out along the far ends and back along the near ones, so slits join its parts.
 */
export function reachOutline(model: CoverRules, sensor: Sensor, ring: readonly Point[]): Point[] {
  const { at } = sensor;
  const rays = ring.flatMap((from, i) => fanTo(model, sensor, new Line(from, ring[(i + 1) % ring.length])));
  const edge = (k: number): Point[] => {
    const chain = rays.map(({ angle, ends }) =>
      ends[k] > 0 ? pointOfDoubles(at.x + ends[k] * Math.cos(angle), at.y + ends[k] * Math.sin(angle)) : at,
    );
    return chain.every((point) => point === at) ? [] : withoutStraights([...chain, chain[0]], at);
  };
  const outline: Point[] = [];
  for (let near = 0; rays.some(({ ends }) => ends.length > near); near += 2) {
    const far = edge(near + 1);
    outline.push(...far, ...edge(near).reverse(), far[0]);
    outline.push(outline[0]);
  }
  return outline;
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
