import { type Box, boxOf } from "../../../geometry/polygon/doubles.js";
import { type Polygon, polygon } from "../../../geometry/polygon/polygon.js";
import type { Random } from "../../../support/random.js";
import { Grid } from "./grid.js";
import {
  contact,
  cross,
  finestScale,
  type Ring,
  randomBelow,
  randomBetween,
  type Spot,
  scaledDown,
} from "./lattice.js";
import { orthoRing } from "./ortho.js";
import { simpleOutline, simpleRing } from "./simple.js";

type Wall = readonly [Spot, Spot];

/** The range of a hole's width and height, in units of the spacing of holes. Fitted to AGPLib's files. */
interface Lengths {
  readonly least: number;
  readonly doublings: number;
}

function wallsOf(ring: Ring): Wall[] {
  return ring.map((from, i) => [from, ring[(i + 1) % ring.length]]);
}

/** Whether a wall crosses the ray that goes right from a point. A point is inside rings that do so an odd number of times. */
function crossesRay([a, b]: Wall, from: Spot): boolean {
  const passesLevel = Math.min(a.y, b.y) <= from.y && from.y < Math.max(a.y, b.y);
  if (!passesLevel) return false;
  const isPointOnLeft = cross(a, b, from) > 0;
  return b.y > a.y ? isPointOnLeft : !isPointOnLeft;
}

/** An outline and the holes placed in it so far. */
class Floor {
  readonly rings: Ring[] = [];
  readonly bounds: Box;
  /** The side of the square that each hole has to itself, on average. */
  readonly spacing: number;
  private readonly walls: Grid<Wall>;

  constructor(outline: Ring, holes: number) {
    const twiceArea = wallsOf(outline).reduce((sum, [a, b]) => sum + cross(outline[0], a, b), 0);
    this.bounds = boxOf(outline);
    this.spacing = Math.sqrt(Math.abs(twiceArea) / 2 / holes);
    this.walls = new Grid(this.bounds, 2 * this.spacing);
    this.add(outline);
  }

  add(ring: Ring): void {
    this.rings.push(ring);
    for (const wall of wallsOf(ring)) this.walls.add(boxOf(wall), wall);
  }

  holds(spot: Spot): boolean {
    const crossed = new Set<Wall>();
    this.walls.find({ left: spot.x, right: this.bounds.right, bottom: spot.y, top: spot.y }, (wall) => {
      if (crossesRay(wall, spot)) crossed.add(wall);
      return false;
    });
    return crossed.size % 2 === 1;
  }

  /** Whether a ring lies on the floor, clear of every wall and around none. */
  hasRoomFor(ring: Ring): boolean {
    const own = wallsOf(ring);
    const isInTheWay = (wall: Wall): boolean =>
      own.some(([a, b]) => contact(a, b, wall[0], wall[1]) !== "apart") ||
      own.filter((side) => crossesRay(side, wall[0])).length % 2 === 1;
    return !this.walls.find(boxOf(ring), isInTheWay) && this.holds(ring[0]);
  }
}

/** Splits a total into so many counts, every split being equally likely (Pólya's urn). */
function randomSplit(total: number, parts: number, random: Random): number[] {
  const counts = new Array<number>(parts).fill(0);
  const urn = counts.map((_, i) => i);
  for (let dealt = 0; dealt < total; dealt++) {
    const part = urn[randomBelow(urn.length, random)];
    counts[part]++;
    urn.push(part);
  }
  return counts;
}

/** Scales a shape to a random width and height, and moves it until it fits. */
function fitted(floor: Floor, shape: Ring, lengths: Lengths, random: Random): Ring {
  const { left, bottom, right, top } = boxOf(shape);
  // Whole factors keep the shape on the lattice, and so keep it simple.
  const factor = (extent: number): number => {
    const length = lengths.least * (1 << randomBelow(lengths.doublings, random)) * randomBetween(1, 2, random);
    return Math.ceil((length * floor.spacing) / extent);
  };
  for (;;) {
    const [xFactor, yFactor] = [factor(right - left), factor(top - bottom)];
    const xRoom = floor.bounds.right - floor.bounds.left - xFactor * (right - left);
    const yRoom = floor.bounds.top - floor.bounds.bottom - yFactor * (top - bottom);
    if (xRoom <= 0 || yRoom <= 0) continue;
    const dx = floor.bounds.left + randomBelow(xRoom, random) - xFactor * left;
    const dy = floor.bounds.bottom + randomBelow(yRoom, random) - yFactor * bottom;
    const hole = shape.map(({ x, y }) => ({ x: x * xFactor + dx, y: y * yFactor + dy }));
    if (floor.hasRoomFor(hole)) return hole;
  }
}

function withHoles(outline: Ring, scale: number, shapes: readonly Ring[], lengths: Lengths, random: Random): Polygon {
  const floor = new Floor(outline, shapes.length);
  for (const shape of shapes) floor.add(fitted(floor, shape, lengths, random));
  const [first, ...holes] = floor.rings.map((ring) => scaledDown(ring, scale));
  return polygon(first, holes);
}

/** A simple outline with a quarter of the vertices, and a simple hole for every ten. */
export function simpleSimple(vertices: number, random: Random): Polygon {
  const holes = Math.floor(vertices / 10);
  const { ring, scale } = simpleOutline(Math.floor(vertices / 4), random);
  const extras = randomSplit(vertices - ring.length - 3 * holes, holes, random);
  const shapes = extras.map((extra) => simpleRing(3 + extra, 1024, 1024, random));
  return withHoles(ring, scale, shapes, { least: 0.07, doublings: 6 }, random);
}

/** An orthogonal outline with a quarter of the vertices, and an orthogonal hole for every ten, half of them rectangles. */
export function orthoOrtho(vertices: number, random: Random): Polygon {
  const holes = Math.floor(vertices / 10);
  const outline = orthoRing(2 * Math.floor(vertices / 8), random);
  const scale = finestScale(outline.length / 2);
  const notches = randomSplit((vertices - outline.length) / 2 - 2 * holes, Math.ceil(0.6 * holes), random);
  const shapes = Array.from({ length: holes }, (_, i) => orthoRing(4 + 2 * (notches[i] ?? 0), random));
  const ring = outline.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
  return withHoles(ring, scale, shapes, { least: 0.09, doublings: 8 }, random);
}
