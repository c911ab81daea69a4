import { pointOfHomogeneous } from "../../../geometry/exact/point.js";
import { type Polygon, polygon } from "../../../geometry/polygon/polygon.js";
import type { Random } from "../../../support/random.js";
import { ConvexUnion } from "./convex-union.js";
import { type Ring, randomBelow, randomBetween, type Spot } from "./lattice.js";

/** Lattice steps to the side of the square that holds the hubs. */
const UNIT = 1_000_000;
/** Pieces that may be turned down in a row before starting again. */
const PATIENCE = 2000;

/** Lengths in lattice steps, fitted to AGPLib's files. */
interface Measures {
  readonly hubs: number;
  /** The side of the square that each hub has to itself, on average. */
  readonly spacing: number;
  readonly halfWidth: number;
}

function measuresFor(vertices: number): Measures {
  const hubs = Math.max(1, Math.round(Math.min(vertices / 24, 2.2 + 0.33 * Math.sqrt(vertices))));
  const spacing = UNIT / Math.sqrt(hubs);
  // The more spikes a hub has, the thinner they must be to stay apart.
  return { hubs, spacing, halfWidth: (3.6 * spacing) / (vertices / hubs + 36) };
}

function distance(a: Spot, b: Spot): number {
  return Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

function octagon({ x, y }: Spot, radius: number): Ring {
  const [far, near] = [Math.round(radius), Math.round(0.414 * radius)];
  const steps = [far, far, near, -near, -far, -far, -near, near];
  return steps.map((step, i) => ({ x: x + step, y: y + steps[(i + 6) % 8] }));
}

/** A rectangle, to the nearest lattice points, about the segment between two points and a little past them. */
function corridor(from: Spot, to: Spot, halfWidth: number): Ring {
  const scale = halfWidth / distance(from, to);
  const [dx, dy] = [Math.round((to.x - from.x) * scale), Math.round((to.y - from.y) * scale)];
  const corner = ({ x, y }: Spot, along: number, left: number): Spot => ({
    x: Math.round(x + along * dx - left * dy),
    y: Math.round(y + along * dy + left * dx),
  });
  return [corner(from, -0.5, -1), corner(to, 0.5, -1), corner(to, 0.5, 1), corner(from, -0.5, 1)];
}

function scatteredHubs({ hubs, spacing }: Measures, random: Random): Spot[] {
  const placed: Spot[] = [];
  while (placed.length < hubs) {
    const hub = { x: randomBelow(UNIT, random), y: randomBelow(UNIT, random) };
    if (placed.every((other) => distance(hub, other) > 0.4 * spacing)) placed.push(hub);
  }
  return placed;
}

/** A shortest spanning tree, by Prim's method. */
function spanningTree(hubs: readonly Spot[]): [Spot, Spot][] {
  const tree: [Spot, Spot][] = [];
  let offers = hubs.slice(1).map((hub): [Spot, Spot] => [hubs[0], hub]);
  while (offers.length > 0) {
    const best = offers.reduce((a, b) => (distance(b[0], b[1]) < distance(a[0], a[1]) ? b : a));
    tree.push(best);
    offers = offers
      .filter((offer) => offer !== best)
      .map(([from, to]) => [distance(best[1], to) < distance(from, to) ? best[1] : from, to]);
  }
  return tree;
}

/** The end of a spike, in a uniform direction from its hub. */
function tipFrom(hub: Spot, { spacing }: Measures, random: Random): Spot {
  for (;;) {
    const [x, y] = [randomBetween(-1, 1, random), randomBetween(-1, 1, random)];
    const length = Math.sqrt(x * x + y * y);
    if (length > 1 || length === 0) continue;
    const reach = (spacing * randomBetween(0.4, 0.95, random)) / length;
    return { x: hub.x + x * reach, y: hub.y + y * reach };
  }
}

function attempt(vertices: number, random: Random): ConvexUnion | undefined {
  const measures = measuresFor(vertices);
  const hubs = scatteredHubs(measures, random);
  const halfWidth = (): number => measures.halfWidth * randomBetween(0.35, 1, random);
  const union = new ConvexUnion();
  const skeleton = [
    ...hubs.map((hub) => octagon(hub, 1.8 * measures.halfWidth)),
    ...spanningTree(hubs).map(([from, to]) => corridor(from, to, halfWidth())),
  ];
  if (!skeleton.every((piece) => union.add(piece, vertices))) return undefined;
  let refused = 0;
  for (let turn = 0; union.vertices < vertices; turn++) {
    if (refused > PATIENCE || turn > vertices + PATIENCE) return undefined;
    const hub = hubs[turn < hubs.length ? turn : randomBelow(hubs.length, random)];
    refused = union.add(corridor(hub, tipFrom(hub, measures, random), halfWidth()), vertices) ? 0 : refused + 1;
  }
  return union;
}

/** Octagonal hubs, joined by corridors, with thin spikes all round. A guard in each hub sees everything. */
export function spike(vertices: number, random: Random): Polygon {
  let union = attempt(vertices, random);
  while (!union) union = attempt(vertices, random);
  const [outline, ...holes] = union
    .rings()
    .map((ring) => ring.map(({ x, y, w }) => pointOfHomogeneous({ x, y, w: w * BigInt(UNIT) })));
  return polygon(outline, holes);
}
