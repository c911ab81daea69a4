import fc from "fast-check";
import { polygon } from "../../src/geometry/polygon/polygon.js";

export type Pair = [number, number];

/** Grid points are multiples of this, so that halves, thirds and quarters of a cell are integers too. */
export const CELL = 12;

const cross = (a: Pair, b: Pair, c: Pair) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
export const twiceArea = (ring: Pair[]) =>
  ring.reduce((sum, p, i) => sum + cross([0, 0], p, ring[(i + 1) % ring.length]), 0);
const sidesOf = (ring: Pair[]) => ring.map((p, i) => [p, ring[(i + 1) % ring.length]]);

/** Each cell is full (0 to 6), empty (7, 8) or one of its four halves (9 to 12). */
function tiles(size: number, kinds: number[]): Pair[][] {
  return kinds.flatMap((kind, i) => {
    const [x, y] = [(i % size) * CELL, Math.floor(i / size) * CELL];
    const square: Pair[] = [
      [x, y],
      [x + CELL, y],
      [x + CELL, y + CELL],
      [x, y + CELL],
    ];
    return kind < 7 ? [square] : kind < 9 ? [] : [square.filter((_, k) => k !== kind - 9)];
  });
}

function largestRoom(all: Pair[][]): Pair[][] {
  const owner = new Map(all.flatMap((tile) => sidesOf(tile).map(([a, b]) => [`${a} ${b}`, tile] as const)));
  const rooms = all.map((first) => {
    const room = new Set([first]);
    for (const tile of room) for (const [a, b] of sidesOf(tile)) room.add(owner.get(`${b} ${a}`) ?? tile);
    return [...room];
  });
  return rooms.reduce((a, b) => (b.length > a.length ? b : a));
}

function ringsOf(room: Pair[][]): Pair[][] {
  const sides = room.flatMap(sidesOf);
  const keys = new Set(sides.map(([a, b]) => `${a} ${b}`));
  const walls = sides.filter(([a, b]) => !keys.has(`${b} ${a}`));
  const rings: Pair[][] = [];
  for (let path: Pair[] = []; walls.length > 0; ) {
    if (path.length <= 1) path = [walls[0][0]];
    const [[, to]] = walls.splice(
      walls.findIndex(([a]) => `${a}` === `${path.at(-1)}`),
      1,
    );
    const again = path.findIndex((p) => `${p}` === `${to}`);
    if (again >= 0) rings.push(path.splice(again));
    path.push(to);
  }
  return rings.sort((a, b) => twiceArea(b) - twiceArea(a));
}

/** Rings on a small grid, outline first: full of collinear vertices, 180° angles, and rings that touch. */
export function gridRings(largest = 6) {
  return fc
    .integer({ min: 2, max: largest })
    .chain((size) =>
      fc.tuple(
        fc.constant(size),
        fc.array(fc.noBias(fc.nat(12)), { minLength: size * size, maxLength: size * size }),
        fc.boolean(),
      ),
    )
    .filter(([size, kinds]) => tiles(size, kinds).length > 0)
    .map(([size, kinds, keepStraight]) =>
      ringsOf(largestRoom(tiles(size, kinds))).map((ring) =>
        ring.filter((p, i) => keepStraight || cross(ring.at(i - 1) as Pair, p, ring[(i + 1) % ring.length]) !== 0),
      ),
    );
}

export const galleryOf = ([outline, ...holes]: Parameters<typeof polygon>[0][]) => polygon(outline, holes);

/** All points of the bounding box at this step. */
export function gridPoints(rings: Pair[][], step: number): Pair[] {
  const reach = Math.max(...rings[0].flat());
  const steps = Array.from({ length: reach / step + 1 }, (_, i) => i * step);
  return steps.flatMap((x) => steps.map((y): Pair => [x, y]));
}

/** A gallery with some of its half-grid points. */
export function galleryWithPoints(most: number, largest = 6) {
  return gridRings(largest).chain((rings) => {
    const gallery = galleryOf(rings);
    const floor = gridPoints(rings, CELL / 2).filter((p) => gallery.contains(p));
    const points = fc.array(fc.noBias(fc.constantFrom(...floor)), { minLength: 1, maxLength: most, size: "max" });
    return fc.record({ rings: fc.constant(rings), points });
  });
}
