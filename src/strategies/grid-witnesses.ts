import { Subdivision } from "../geometry/arrangement/subdivision.js";
import { type Point, point } from "../geometry/exact/point.js";
import { distinctPoints } from "../geometry/exact/predicates.js";
import { Rational } from "../geometry/exact/rational.js";
import { checkGallery, type Polygon } from "../geometry/polygon/polygon.js";
import { mapped, type Pausable } from "../support/pauses.js";
import { edgeExtensions } from "./extensions.js";
import { pointsAtOnce } from "./workbench.js";

const MOST_STEPS = 500;

/** Evenly spaced values over the range of some coordinates, as close as the closest two if `most` steps allow it. */
function gridLines(coordinates: Rational[], most: number): Rational[] {
  const sorted = coordinates.sort((a, b) => a.compare(b));
  const range = sorted[sorted.length - 1].subtract(sorted[0]);
  const gaps = sorted.slice(1).map((value, i) => value.subtract(sorted[i]));
  const least = gaps.reduce((best, gap) => (gap.sign() > 0 && gap.compare(best) < 0 ? gap : best), range);
  const steps = Math.min(most, Number(range.divide(least).floor()));
  const step = range.divide(new Rational(BigInt(steps)));
  return Array.from({ length: steps + 1 }, (_, i) => sorted[0].add(step.multiply(new Rational(BigInt(i)))));
}

/**
 * The vertices, and the points on the floor of a grid as fine as the smallest gap between two vertices' coordinates.
 * Off a grid that gap is tiny, so there are at most n/2 steps each way, and never more than 500.
 * @example
 * regularGrid(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).length; // 8
 */
export function regularGrid(gallery: Polygon): Point[] {
  return pointsAtOnce(gallery, findRegularGrid(checkGallery(gallery)));
}

export function* findRegularGrid(gallery: Polygon): Pausable<Point[]> {
  const { vertices } = gallery;
  const most = Math.min(MOST_STEPS, Math.ceil(vertices.length / 2));
  const [xs, ys] = (["exactX", "exactY"] as const).map((axis) =>
    gridLines(
      vertices.map((vertex) => vertex[axis]),
      most,
    ),
  );
  const corners = distinctPoints(vertices);
  const cornerPlaces = new Set(corners.map(String));
  const isWanted = (x: Rational, y: Rational): boolean => !cornerPlaces.has(`(${x}, ${y})`);
  const nodesAt = (x: Rational): Point[] =>
    ys
      .filter((y) => isWanted(x, y))
      .map((y) => point(x, y))
      .filter((node) => gallery.contains(node));
  return corners.concat(...(yield* mapped(xs, nodesAt, 1)));
}

/**
 * The vertices, and the points where the edges' extensions across the floor meet each other or a wall.
 * @example
 * inducedGrid(polygon([[0, 0], [5, 0], [5, 1], [1, 1], [1, 5], [0, 5]])).length; // 8
 */
export function inducedGrid(gallery: Polygon): Point[] {
  return pointsAtOnce(gallery, findInducedGrid(checkGallery(gallery)));
}

export function* findInducedGrid(gallery: Polygon): Pausable<Point[]> {
  const grid = yield* Subdivision.of(gallery.mesh, [edgeExtensions(gallery)]);
  const { chords, chordOf, cutBy, firstSegment } = grid;
  const points = [...grid.nodes.points];
  for (let segment = 0; segment < firstSegment[chords.firstBridge]; segment++) {
    const chord = chordOf[segment];
    // A crossing is listed by the lowest-numbered chord through it.
    const isOwn = segment > firstSegment[chord] && chord < cutBy[segment] && cutBy[segment] < chords.firstBridge;
    if (isOwn) points.push(grid.originOf(2 * segment));
    if (segment % 1024 === 0) yield;
  }
  return [...new Set(points)];
}
