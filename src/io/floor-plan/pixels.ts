import type { Point } from "../../geometry/exact/point.js";
import { checkCount, checkVertices } from "../../geometry/floor/limits.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { DisjointSets } from "../../support/disjoint-sets.js";

/** A grid of cells, row by row from the top: 1 for floor, 0 for wall. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly free: Uint8Array;
}

/** Places on the grid are counted in this many parts of a pixel. One part is cut off the corners that would touch. */
export const PARTS = 10_000;

export function checkPixels(width: number, height: number): void {
  checkCount(Math.max(width, height, width * height), "pixels");
}

/** Up, right, down and left. A wall that is walked in one of these directions has the floor on its right. */
const STEP_X = [0, 1, 0, -1];
const STEP_Y = [-1, 0, 1, 0];
/** From a corner of the grid, the pixel that lies ahead and to the right in each direction. */
const RIGHT_X = [0, 0, -1, -1];
const RIGHT_Y = [-1, 0, 0, -1];

/** The stretches of free pixels in each row, with the sets of those that share a side. */
function runsOf({ width, height, free }: Pixels): { starts: number[]; rooms: DisjointSets } {
  const starts: number[] = [];
  const ends: number[] = [];
  for (let row = 0; row < width * height; row += width) {
    for (let at = row; at < row + width; at++) {
      if (!free[at]) continue;
      starts.push(at);
      while (at < row + width && free[at]) at++;
      ends.push(at);
    }
    checkCount(starts.length, "tokens", "stretches of free pixels");
  }
  const rooms = new DisjointSets(starts.length);
  let above = 0;
  starts.forEach((start, run) => {
    while (ends[above] + width <= start) above++;
    for (let other = above; starts[other] + width < ends[run]; other++) rooms.join(run, other);
  });
  return { starts, rooms };
}

/**
 * The rooms of a grid, each with its outline first. Two wall pixels that meet only at a corner are one wall: the free corners
 * on either side are cut off by a hair, so that no line of sight passes. `place` makes a point of a column and a row, in PARTS.
 */
export function roomsOfPixels(pixels: Pixels, place: (x: number, y: number) => Point): Rings[] {
  const { width, height, free } = pixels;
  const isFree = (x: number, y: number): boolean =>
    x >= 0 && x < width && y >= 0 && y < height && free[y * width + x] === 1;
  /** The pixels whose left side has been walked. */
  const walked = new Uint8Array(free.length);
  let vertices = 0;

  function ringFrom(start: number): Point[] {
    const ring: Point[] = [];
    let [x, y] = [start % width, Math.floor(start / width) + 1];
    let heading = 0;
    while (heading !== 0 || !walked[(y - 1) * width + x]) {
      if (heading === 0) walked[(y - 1) * width + x] = 1;
      x += STEP_X[heading];
      y += STEP_Y[heading];
      const [left, right] = [(heading + 3) % 4, (heading + 1) % 4];
      const isLeftFree = isFree(x + RIGHT_X[left], y + RIGHT_Y[left]);
      const isRightFree = isFree(x + RIGHT_X[heading], y + RIGHT_Y[heading]);
      if (isRightFree && !isLeftFree) continue;
      if (isLeftFree && !isRightFree) {
        ring.push(place(x * PARTS - STEP_X[heading], y * PARTS - STEP_Y[heading]));
        ring.push(place(x * PARTS + STEP_X[right], y * PARTS + STEP_Y[right]));
      } else ring.push(place(x * PARTS, y * PARTS));
      heading = isRightFree ? left : right;
      checkVertices(vertices + ring.length);
    }
    vertices += ring.length;
    return ring;
  }

  const { starts, rooms } = runsOf(pixels);
  const found = new Map<number, Point[][]>();
  starts.forEach((start, run) => {
    if (walked[start]) return;
    const rings = found.get(rooms.find(run)) ?? [];
    found.set(rooms.find(run), rings);
    rings.push(ringFrom(start));
  });
  return [...found.values()];
}
