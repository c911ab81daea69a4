import { type Box, boxOf } from "../../../geometry/polygon/doubles.js";
import { type Polygon, polygon } from "../../../geometry/polygon/polygon.js";
import { type Random, shuffled } from "../../../support/random.js";
import { Grid } from "./grid.js";
import { boxesMeet, contact, cross, finestScale, type Ring, randomBelow, type Spot, scaledDown } from "./lattice.js";

/** An edge between two numbered points. */
interface Link {
  readonly a: number;
  readonly b: number;
  readonly box: Box;
  removed: boolean;
}

/** A closed path through numbered points. */
class Tour {
  readonly order: Int32Array;
  private readonly position: Int32Array;

  constructor(size: number) {
    this.order = Int32Array.from({ length: size }, (_, i) => i);
    this.position = this.order.slice();
  }

  /** A link's ends in the order of travel. */
  private ends({ a, b }: Link): [number, number] {
    return this.order[(this.position[a] + 1) % this.order.length] === b ? [a, b] : [b, a];
  }

  /** The 2-opt move: replaces two links by the other two that keep the path in one piece, and returns those. */
  exchange(first: Link, second: Link): [number, number][] {
    const [[a, b], [c, d]] = [this.ends(first), this.ends(second)];
    const { position, order } = this;
    const between = (position[c] - position[a] + order.length) % order.length;
    if (2 * between <= order.length) this.reverse(position[b], position[c], between);
    else this.reverse(position[d], position[a], order.length - between);
    return [
      [a, c],
      [b, d],
    ];
  }

  private reverse(from: number, to: number, length: number): void {
    const { position, order } = this;
    const last = order.length - 1;
    for (let i = from, j = to, swaps = length >> 1; swaps > 0; swaps--) {
      const early = order[i];
      const late = order[j];
      order[i] = late;
      order[j] = early;
      position[late] = i;
      position[early] = j;
      i = i === last ? 0 : i + 1;
      j = j === 0 ? last : j - 1;
    }
  }
}

function gridOf(links: readonly Link[], bounds: Box): Grid<Link> {
  const extents = links.reduce((sum, { box }) => sum + box.right - box.left + box.top - box.bottom, 0);
  const grid = new Grid<Link>(bounds, Math.max(1, extents / links.length), (link) => link.removed);
  for (const link of links) grid.add(link.box, link);
  return grid;
}

/**
 * Uncrosses the path through the points, two edges at a time. Each move shortens the path, so this ends. Undefined if
 * edges were found that touch without crossing, for which that is not so.
 */
function untangled(spots: Ring, random: Random): Ring | undefined {
  const tour = new Tour(spots.length);
  const bounds = boxOf(spots);
  const link = ([a, b]: [number, number]): Link => ({ a, b, box: boxOf([spots[a], spots[b]]), removed: false });
  const meeting = (p: Link, q: Link): string =>
    !boxesMeet(p.box, q.box) || p.a === q.a || p.a === q.b || p.b === q.a || p.b === q.b
      ? "apart"
      : contact(spots[p.a], spots[p.b], spots[q.a], spots[q.b]);
  let links = spots.map((_, i) => link([i, (i + 1) % spots.length]));
  let grid = gridOf(links, bounds);
  for (let unchecked = links, moves = 0; unchecked.length > 0; ) {
    const made: Link[] = [];
    for (const first of shuffled(unchecked, random)) {
      const second = first.removed ? undefined : grid.find(first.box, (other) => meeting(first, other) !== "apart");
      if (!second) continue;
      if (meeting(first, second) === "touch") return undefined;
      first.removed = second.removed = true;
      made.push(...tour.exchange(first, second).map(link));
      moves++;
    }
    for (const added of made) links.push(added);
    if (4 * moves > spots.length) {
      // The edges have shrunk, so the cells should too.
      links = links.filter(({ removed }) => !removed);
      [grid, moves] = [gridOf(links, bounds), 0];
    } else for (const added of made) grid.add(added.box, added);
    unchecked = made;
  }
  return Array.from(tour.order, (i) => spots[i]);
}

/** A simple ring through uniform random points of a box, with no 180° vertex. */
export function simpleRing(vertices: number, width: number, height: number, random: Random): Ring {
  const spot = (): Spot => ({ x: randomBelow(width, random), y: randomBelow(height, random) });
  for (;;) {
    const ring = untangled(Array.from({ length: vertices }, spot), random);
    if (ring?.every((a, i) => cross(a, ring[(i + 1) % vertices], ring[(i + 2) % vertices]) !== 0)) return ring;
  }
}

/** A simple ring in AGPLib's box of 0.9 n by 0.5 n, with `scale` lattice steps to the unit. */
export function simpleOutline(vertices: number, random: Random): { ring: Ring; scale: number } {
  const scale = finestScale(vertices);
  return { ring: simpleRing(vertices, 0.9 * vertices * scale, 0.5 * vertices * scale, random), scale };
}

export function simple(vertices: number, random: Random): Polygon {
  const { ring, scale } = simpleOutline(vertices, random);
  return polygon(scaledDown(ring, scale));
}
