import { forNearPairs } from "./boxes.js";
import { type Meter, reject } from "./limits.js";
import { named, type Point, type Shape, shapeOf, side } from "./plane.js";
import { readList, readWholes } from "./read.js";

export interface Triangle {
  readonly shape: Shape;
  /** For each side, the triangle beyond it and the side's number there. A wall has none. */
  readonly beyond: ({ readonly triangle: Triangle; readonly entry: number } | undefined)[];
}

/** A point of the floor, with all the closed triangles that hold it. */
export interface Site {
  readonly point: Point;
  readonly triangles: Triangle[];
}

/** Triangles that meet only in whole sides or in corners, and whose union is the polygon. */
export interface Floor {
  readonly triangles: readonly Triangle[];
  /** One for each place, even where rings touch. */
  readonly vertices: readonly Site[];
}

export function cornersOf({ shape }: Triangle): Point[] {
  return shape.map(({ corner }) => corner);
}

export function locate(triangles: readonly Triangle[], points: readonly Point[], meter: Meter): Site[] {
  const sites: Site[] = points.map((point) => ({ point, triangles: [] }));
  forNearPairs([...triangles.map(cornersOf), ...points.map((point) => [point])], meter, (i, j) => {
    if (j < triangles.length) return;
    const site = sites[j - triangles.length];
    meter.spendTests(3);
    if (triangles[i].shape.some(({ line }) => side(line, site.point) < 0n)) return;
    meter.keep(16);
    site.triangles.push(triangles[i]);
  });
  return sites;
}

/** Joins the triangles that share a side. The sides that are left over must be the walls, each once. */
function joinSides(triangles: readonly Triangle[], rings: readonly Point[][], ids: Map<Point, number>): void {
  const key = (from: Point, to: Point): string => `${ids.get(from)} ${ids.get(to)}`;
  const sides = triangles.flatMap((triangle) =>
    cornersOf(triangle).map((from, entry, corners) => ({ triangle, entry, from, to: corners[(entry + 1) % 3] })),
  );
  const byEnds = new Map(sides.map((one) => [key(one.from, one.to), one]));
  for (const { triangle, entry, from, to } of sides) triangle.beyond[entry] = byEnds.get(key(to, from));
  const unmatched = new Set(sides.filter(({ triangle, entry }) => !triangle.beyond[entry]));
  for (const ring of rings) {
    for (const [i, from] of ring.entries()) {
      const to = ring[(i + 1) % ring.length];
      const wall = byEnds.get(key(from, to));
      if (!wall || !unmatched.has(wall)) {
        reject(`the wall from ${named(from)} to ${named(to)} is repeated, or has not floor on its left alone`);
      }
      unmatched.delete(wall);
    }
  }
  for (const { from, to } of unmatched) reject(`the floor ends between ${named(from)} and ${named(to)} with no wall`);
}

/** Two convex shapes share no area exactly if a side of one has all of the other on its closed right. */
function keepsOut(first: Triangle, second: Triangle): boolean {
  return first.shape.some(({ line }) => second.shape.every(({ corner }) => side(line, corner) <= 0n));
}

/** Checks that the triangles tile the rings. Rings that cross, overlap or turn the wrong way have no such triangles. */
export function checkFloor(givenRings: readonly Point[][], givenTriangles: unknown, meter: Meter): Floor {
  if (givenRings.length === 0 || givenRings.some((ring) => ring.length < 3)) {
    reject("it needs a ring, and each ring needs three vertices");
  }
  // From here on, equal vertices are one object.
  const places = new Map(givenRings.flat().map((point) => [point.join(), point]));
  const rings = givenRings.map((ring) => ring.map((point) => places.get(point.join()) as Point));
  const listed = rings.flat();

  const triangles = readList(givenTriangles, "triangles", 2 * listed.length).map((item, t): Triangle => {
    const corners = readWholes(item, `triangle ${t + 1}`, listed.length).map((vertex) => listed[vertex]);
    if (corners.length !== 3) reject(`triangle ${t + 1} must have three corners`);
    meter.keepVectors(6);
    const shape = shapeOf(corners);
    if (side(shape[0].line, corners[2]) <= 0n) reject(`triangle ${t + 1} does not turn anticlockwise`);
    return { shape, beyond: [] };
  });
  forNearPairs(triangles.map(cornersOf), meter, (i, j) => {
    meter.spendTests(9);
    if (keepsOut(triangles[i], triangles[j]) || keepsOut(triangles[j], triangles[i])) return;
    reject(`triangles ${i + 1} and ${j + 1} overlap`);
  });
  const vertices = locate(triangles, [...places.values()], meter);
  for (const { point, triangles: holders } of vertices) {
    const isCorner = holders.every((triangle) => cornersOf(triangle).includes(point));
    if (!isCorner) reject(`the vertex ${named(point)} lies in a triangle, or on its side, and is not its corner`);
  }
  joinSides(triangles, rings, new Map(vertices.map(({ point }, id) => [point, id])));
  return { triangles, vertices };
}
