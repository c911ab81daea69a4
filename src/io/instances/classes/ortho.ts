import Flatbush from "flatbush";
import { type Box, boxOf } from "../../../geometry/polygon/doubles.js";
import { type Polygon, polygon } from "../../../geometry/polygon/polygon.js";
import { type Random, shuffled } from "../../../support/random.js";
import { boxesMeet, type Ring, randomBelow, type Spot, scaledDown } from "./lattice.js";

/** The grid is renumbered once for so many vertices' worth of cuts, not after every cut. */
const VERTICES_PER_CUT = 100;

const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** The rectangle between a vertex and a point inside the polygon. */
interface Cut {
  readonly vertex: number;
  readonly inner: Spot;
  readonly box: Box;
}

/** Edge i runs from vertex i to the next. */
function edgeIndex(ring: Ring): Flatbush {
  const edges = new Flatbush(ring.length);
  ring.forEach((from, i) => {
    const { left, bottom, right, top } = boxOf([from, ring[(i + 1) % ring.length]]);
    edges.add(left, bottom, right, top);
  });
  edges.finish();
  return edges;
}

/** The first edge that a ray along an axis hits, if it hits it from inside. */
function edgeHit(ring: Ring, edges: Flatbush, from: Spot, [dx, dy]: readonly number[]): number | undefined {
  const { left, bottom, right, top } = boxOf([from, { x: from.x + dx * ring.length, y: from.y + dy * ring.length }]);
  const hits = edges.search(left, bottom, right, top);
  if (hits.length % 2 === 0) return undefined;
  const depth = (edge: number): number => dx * ring[edge].x + dy * ring[edge].y;
  return hits.reduce((a, b) => (depth(b) < depth(a) ? b : a));
}

/** A rectangle from a point to an end of an edge that it faces, if there is one that holds no other vertex. */
function cutFrom(ring: Ring, edges: Flatbush, inner: Spot, random: Random): Cut | undefined {
  for (const direction of shuffled(DIRECTIONS, random)) {
    const edge = edgeHit(ring, edges, inner, direction);
    if (edge === undefined) return undefined;
    for (const vertex of shuffled([edge, (edge + 1) % ring.length], random)) {
      const box = boxOf([ring[vertex], inner]);
      if (edges.search(box.left, box.bottom, box.right, box.top).length === 2) return { vertex, inner, box };
    }
  }
  return undefined;
}

/** Disjoint cuts from random cells of the grid. */
function chooseCuts(ring: Ring, count: number, random: Random): Cut[] {
  const edges = edgeIndex(ring);
  const cuts: Cut[] = [];
  while (cuts.length < count) {
    // Each cut has a fraction of its own, so two that fall in one row or column still get different grid lines.
    const line = (): number => 1 + randomBelow(ring.length / 2 - 1, random) + (cuts.length + 1) / (count + 1);
    const cut = cutFrom(ring, edges, { x: line(), y: line() }, random);
    if (cut && !cuts.some((other) => boxesMeet(cut.box, other.box))) cuts.push(cut);
  }
  return cuts;
}

function withCuts(ring: Ring, cuts: readonly Cut[]): Ring {
  const inners = new Map(cuts.map(({ vertex, inner }) => [vertex, inner]));
  return ring.flatMap((corner, i) => {
    const inner = inners.get(i);
    if (!inner) return [corner];
    const notch = [{ x: inner.x, y: corner.y }, inner, { x: corner.x, y: inner.y }];
    return ring[(i + 1) % ring.length].x === corner.x ? notch : notch.reverse();
  });
}

/** Moves the grid lines to 1, 2, 3 and so on. */
function inflated(ring: Ring): Ring {
  const [column, row] = (["x", "y"] as const).map((axis) => {
    const lines = Float64Array.from(new Set(ring.map((spot) => spot[axis]))).sort();
    return new Map(Array.from(lines, (line, i) => [line, i + 1]));
  });
  return ring.map(({ x, y }) => ({ x: column.get(x) as number, y: row.get(y) as number }));
}

/** Tomás and Bajuelos's inflate-cut: an anticlockwise ring on the grid 1..n/2, with one edge on each grid line. */
export function orthoRing(vertices: number, random: Random): Ring {
  let ring: Ring = [
    { x: 1, y: 1 },
    { x: 2, y: 1 },
    { x: 2, y: 2 },
    { x: 1, y: 2 },
  ];
  while (ring.length < vertices) {
    const count = Math.ceil(Math.min(ring.length / VERTICES_PER_CUT, (vertices - ring.length) / 2));
    ring = inflated(withCuts(ring, chooseCuts(ring, count, random)));
  }
  return ring;
}

export function ortho(vertices: number, random: Random): Polygon {
  return polygon(scaledDown(orthoRing(vertices, random), 1));
}
