import { pointOfHomogeneous } from "../../../geometry/exact/point.js";
import { type Polygon, polygon } from "../../../geometry/polygon/polygon.js";
import type { Random } from "../../../support/random.js";
import { randomBelow, type Spot } from "./lattice.js";

/** An edge, which is replaced by five once it has a bump. */
interface Side {
  readonly from: Spot;
  readonly to: Spot;
  readonly depth: number;
  parts?: Side[];
}

function sidesAlong(path: readonly Spot[], depth: number): Side[] {
  return path.slice(1).map((to, i) => ({ from: path[i], to, depth }));
}

/** Pushes the middle third outwards by a quarter of the length. */
function bump({ from, to, depth }: Side): Side[] {
  const [dx, dy] = [(to.x - from.x) / 12, (to.y - from.y) / 12];
  const at = (along: number, out: number): Spot => ({
    x: from.x + along * dx + out * dy,
    y: from.y + along * dy - out * dx,
  });
  return sidesAlong([from, at(4, 0), at(4, 3), at(8, 3), at(8, 0), to], depth + 1);
}

function cornersOf(side: Side): Spot[] {
  return side.parts ? side.parts.flatMap(cornersOf) : [side.from];
}

/** A square from (1, 1) to (100, 100) whose edges get bumps at random, four deep or as deep as the size needs. */
export function vonKoch(vertices: number, random: Random): Polygon {
  // Depth d has room for 4 * 5^d vertices, and stays on the lattice if the unit is 12^d.
  let depth = 4;
  let unit = 20_736;
  for (let room = 2500; room < vertices; room *= 5) [depth, unit] = [depth + 1, 12 * unit];
  const path = [1, 100, 100, 1, 1].map((x, i) => ({ x: x * unit, y: (i === 2 || i === 3 ? 100 : 1) * unit }));
  const square = sidesAlong(path, 0);
  const open = [...square];
  for (let count = 4; count < vertices; count += 4) {
    const i = randomBelow(open.length, random);
    const side = open[i];
    open[i] = open[open.length - 1];
    open.pop();
    side.parts = bump(side);
    if (side.depth + 1 < depth) open.push(...side.parts);
  }
  const w = BigInt(unit);
  return polygon(square.flatMap(cornersOf).map(({ x, y }) => pointOfHomogeneous({ x: BigInt(x), y: BigInt(y), w })));
}
