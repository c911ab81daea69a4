import { compareDistance, errorOf } from "../geometry/exact/circles.js";
import { distance, pointAlong } from "../geometry/exact/constructions.js";
import { EPSILON } from "../geometry/exact/filter.js";
import type { Point } from "../geometry/exact/point.js";
import { Rational } from "../geometry/exact/rational.js";
import { boxOf } from "../geometry/polygon/doubles.js";
import { interiorPoint, pointOnPiece } from "../geometry/polygon/interior-point.js";
import { atan2 } from "../support/elementary.js";
import { Track } from "./conditions/track.js";
import type { CoverRules, Gap } from "./gaps.js";
import { type Patch, sizeOf, wallOf } from "./patch.js";

/** Covers the rounding of a sum of up to a million positive terms. */
const SUM_ERROR = 2 ** -32;

/**
 * A crossing with the circle is off by less than 2^-24 of the lengths involved: at worst it is the root of a rounded
 * difference. An area changes only with the square of that, since the side then hugs the circle.
 */
const ROOT_ERROR = 2 ** -23;
const DISC_ERROR = 2 ** -40;

/** Bounds the error of `sizeOf`. Moving each corner by e changes an area by less than 2e times the perimeter. */
function sizeError({ corners }: Patch): number {
  const { left, bottom, right, top } = boxOf(corners);
  const width = right - left + (top - bottom);
  const error = corners.reduce((most, corner) => Math.max(most, errorOf(corner)), 0) + corners.length * EPSILON * width;
  return corners.length === 2 ? 4 * error : 8 * error * (width + 4 * error);
}

/** Never more than the size of some patches together. */
export function leastSize(patches: readonly Patch[]): number {
  return patches.reduce((sum, patch) => sum + Math.max(0, sizeOf(patch) - sizeError(patch)), 0) * (1 - SUM_ERROR);
}

/** Never less. */
export function mostSize(patches: readonly Patch[]): number {
  return patches.reduce((sum, patch) => sum + sizeOf(patch) + sizeError(patch), 0) * (1 + SUM_ERROR);
}

/** The part from a to b that is in range, as a track that runs from 0 to 1. */
export function partInRange(a: Point, b: Point, centre: Point, range: number): Track {
  const track = new Track();
  Object.assign(track, { x: a.x - centre.x, y: a.y - centre.y, dx: b.x - a.x, dy: b.y - a.y, from: 0, to: 1 });
  track.keepWithin(range);
  return track;
}

/** The signed area that the disc shares with the triangle from its centre to a track's whole side. */
function areaInRange({ x, y, dx, dy, from, to }: Track, range: number): number {
  const cross = x * dy - y * dx;
  const sector = (s: number, t: number): number =>
    range * range * atan2((t - s) * cross, (x + s * dx) * (x + t * dx) + (y + s * dy) * (y + t * dy));
  return (
    (from > to ? sector(0, 1) : (from > 0 ? sector(0, from) : 0) + (to - from) * cross + (to < 1 ? sector(to, 1) : 0)) /
    2
  );
}

/** Never more than the size of the part of a patch that is in range. */
function leastInRange(patch: Patch, centre: Point, range: number): number {
  const { corners } = patch;
  const reach = corners.reduce((most, corner) => Math.max(most, distance(corner, centre)), range);
  const error = corners.reduce((most, corner) => Math.max(most, errorOf(corner)), 0) + errorOf(centre);
  // The smaller disc stays within the true one, however the doubles are off.
  const radius = range * (1 - 4 * EPSILON) - 2 * error;
  if (radius <= 0) return 0;
  const sides = corners.map((corner, i) => partInRange(corner, corners[(i + 1) % corners.length], centre, radius));
  const size = wallOf(patch)
    ? (sides[0].to - sides[0].from) * sizeOf(patch) - ROOT_ERROR * reach
    : sides.reduce((sum, side) => sum + areaInRange(side, radius) - DISC_ERROR * reach * reach, 0);
  return Math.max(0, size - sizeError(patch));
}

/** Never less than the size of what a gap leaves uncovered. */
export function mostMissed({ patch, beyond }: Gap, range: number): number {
  return sizeOf(patch) + sizeError(patch) - (beyond ? leastInRange(patch, beyond, range) : 0);
}

/** The share that is certainly covered, rounded down to nine decimals. It is 1 only if there is no gap. */
export function shareOf({ targetPatches, range }: CoverRules, gaps: readonly Gap[]): number {
  if (gaps.length === 0) return 1;
  const missed = gaps.reduce((sum, gap) => sum + mostMissed(gap, range), 0) * (1 + SUM_ERROR);
  const billionths = Math.ceil((1e9 * missed) / leastSize(targetPatches.flat()));
  return billionths < 1e9 ? (1e9 - Math.max(1, billionths)) / 1e9 : 0;
}

/** A point with short coordinates in a patch, within a share `1 / parts` of the way from one corner to the others. */
export function pointNearCorner(patch: Patch, corner: Point, parts: bigint): Point {
  const ring = patch.corners.map((other) =>
    other === corner ? corner : pointAlong(corner, other, new Rational(1n, parts)),
  );
  const wall = wallOf(patch);
  return wall ? pointOnPiece(wall, ring[0], ring[1]) : interiorPoint(ring);
}

/** An uncovered point of a gap, near one of its corners that are out of range. */
export function uncoveredPoint({ patch, beyond }: Gap, range: number, corner?: Point, first: bigint = 1n): Point {
  if (!beyond) return pointNearCorner(patch, corner ?? patch.corners[0], first);
  const outside = patch.corners.filter((one) => compareDistance(one, beyond, range) > 0);
  const farthest = outside.reduce((a, b) => (distance(b, beyond) > distance(a, beyond) ? b : a));
  for (let parts = first; ; parts *= 8n) {
    const point = pointNearCorner(patch, corner && outside.includes(corner) ? corner : farthest, parts);
    if (compareDistance(point, beyond, range) > 0) return point;
  }
}

/** The gaps, the largest first. */
export function largestFirst(gaps: readonly Gap[], range: number): Gap[] {
  const sized = gaps.map((gap) => ({ gap, size: mostMissed(gap, range) }));
  return sized.sort((a, b) => b.size - a.size).map(({ gap }) => gap);
}
