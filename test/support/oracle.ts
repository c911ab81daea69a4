// Visibility by brute force on BigInt, sharing no code with the toolkit.
import type { Point } from "../../src/geometry/exact/point.js";
import type { Pair } from "./grid-galleries.js";

type Big = [bigint, bigint];

const turn = (a: Big, b: Big, c: Big) => {
  const value = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  return value > 0n ? 1 : value < 0n ? -1 : 0;
};

const fractions = (p: Pair | Point) =>
  Array.isArray(p) ? p.map((v) => [BigInt(v), 1n]) : [p.exactX, p.exactY].map((v) => [v.numerator, v.denominator]);

/** p sees q if it sees a point a hair short of q, and a far smaller hair to one side or the other. */
export function oracleSees(rings: Pair[][], from: Pair | Point, to: Pair | Point): boolean {
  const given = [...fractions(from), ...fractions(to)];
  const common = given.reduce((product, [, den]) => product * den, 1n);
  const hair = (1000n * common) ** 2n;
  const scale = common * hair ** 2n;
  const [px, py, qx, qy] = given.map(([num, den]) => (num * scale) / den);
  if (px === qx && py === qy) return true;
  const p: Big = [px, py];
  const [dx, dy] = [(qx - px) / hair, (qy - py) / hair];
  const walls = rings.flatMap((ring) =>
    ring.map((a, i) => [a, ring[(i + 1) % ring.length]].map(([x, y]): Big => [BigInt(x) * scale, BigInt(y) * scale])),
  );
  return [1n, -1n].some((side) => {
    const q: Big = [qx - dx - (side * dy) / hair, qy - dy + (side * dx) / hair];
    const passed = walls.filter(([a, b]) => a[1] > q[1] !== b[1] > q[1] && turn(a, b, q) > 0 === b[1] > q[1]);
    const blocked = walls.some(([a, b]) => turn(p, q, a) * turn(p, q, b) < 0 && turn(a, b, p) * turn(a, b, q) < 0);
    return passed.length % 2 === 1 && !blocked;
  });
}

/** Floyd and Warshall's distances, through all vertices, by the oracle's sight. */
export function oracleDistances(rings: Pair[][], points: Pair[]) {
  const nodes = [...points, ...rings.flat()];
  const table = nodes.map((p) =>
    nodes.map((q) => (oracleSees(rings, p, q) ? Math.hypot(p[0] - q[0], p[1] - q[1]) : Infinity)),
  );
  for (const k of nodes.keys())
    for (const row of table) for (const j of nodes.keys()) row[j] = Math.min(row[j], row[k] + table[k][j]);
  return table;
}
