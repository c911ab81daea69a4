import { ringArea } from "../../geometry/exact/area.js";
import type { Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { comparePoints, onSegment, orientation, segmentsCross } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { placeName } from "../../geometry/polygon/faults.js";
import { isInsideRing } from "../../geometry/polygon/interior-point.js";
import { InputError } from "../../support/input-error.js";
import { boxIndex } from "./segments.js";

function checkPlanar(segments: readonly Segment[]): void {
  const near = boxIndex(segments, ({ from, to }) => [from, to]);
  for (const { from, to } of segments) {
    const isWithin = (p: Point): boolean => p !== from && p !== to && onSegment(from, to, p);
    const met = near([from, to]).find(
      (other) => isWithin(other.from) || isWithin(other.to) || segmentsCross(from, to, other.from, other.to),
    );
    if (!met) continue;
    const [first, second] = [{ from, to }, met].map((segment) => `${placeName(segment.from)}–${placeName(segment.to)}`);
    throw new InputError(`the segments ${first} and ${second} meet where they have no common vertex`);
  }
}

/** Each vertex's neighbours, anticlockwise from just past straight down. */
function neighboursOf(segments: readonly Segment[]): Map<Point, Point[]> {
  const sets = new Map<Point, Set<Point>>();
  for (const { from, to } of segments) {
    sets.set(from, (sets.get(from) ?? new Set<Point>()).add(to));
    sets.set(to, (sets.get(to) ?? new Set<Point>()).add(from));
  }
  const around = (centre: Point, others: Set<Point>): Point[] =>
    [...others].sort((a, b) => comparePoints(b, centre) - comparePoints(a, centre) || orientation(centre, b, a));
  return new Map([...sets].map(([centre, others]) => [centre, around(centre, others)]));
}

/** A closed walk with one face on its left. */
interface Walk {
  readonly ring: Point[];
  /** Whether it goes round the outside of a connected set of segments, and not round the inside of a face. */
  readonly isOuter: boolean;
}

function walksOf(segments: readonly Segment[]): Walk[] {
  const neighbours = neighboursOf(segments);
  const arms = (p: Point): Point[] => neighbours.get(p) ?? [];
  const unwalked = new Map([...neighbours].map(([p, others]) => [p, new Set(others)]));
  const walks: Walk[] = [];
  // Each walk is begun at its leftmost vertex. Only an outer one leaves that by the last of all arms to the right.
  for (const first of [...neighbours.keys()].sort(comparePoints)) {
    for (const second of arms(first)) {
      const ring: Point[] = [];
      for (let [from, to] = [first, second]; unwalked.get(from)?.has(to); ) {
        unwalked.get(from)?.delete(to);
        ring.push(from);
        [from, to] = [to, arms(to).at(arms(to).indexOf(from) - 1) as Point];
      }
      if (ring.length > 0) walks.push({ ring, isOuter: second === arms(first).at(-1) });
    }
  }
  return walks;
}

/**
 * The boundaries of the faces that some segments enclose, but for the faces that hold one of `holes`. Together they wind once
 * round what is kept. Segments may meet only at their ends, and must then have the very same point.
 */
export function facesOfSegments(segments: readonly Segment[], holes: readonly Point[]): Rings {
  checkPlanar(segments);
  const walks = walksOf(segments);
  const faces = walks.filter((walk) => !walk.isOuter).map(({ ring }) => ({ ring, area: ringArea(ring) }));
  const near = boxIndex(faces, (face) => face.ring);
  const faceAt = (p: Point): Point[] | undefined =>
    near([p])
      .sort((a, b) => a.area - b.area)
      .find(({ ring }) => !ring.includes(p) && isInsideRing(ring, p))?.ring;
  const dropped = new Set([undefined, ...holes.map(faceAt)]);
  return walks.filter(({ ring, isOuter }) => !dropped.has(isOuter ? faceAt(ring[0]) : ring)).map(({ ring }) => ring);
}
