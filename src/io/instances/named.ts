import { type Point, toPoint } from "../../geometry/exact/point.js";
import { type Polygon, polygon } from "../../geometry/polygon/polygon.js";
import { kindOf } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";

type Pair = readonly [number, number];

/** A gallery's rings, the outline first, and the guards that show its point. */
interface Figure {
  readonly rings: readonly (readonly Pair[])[];
  readonly guards: readonly Pair[];
}

/** Reads "x y, x y, ...". */
function pairs(text: string): Pair[] {
  return text.split(",").map((pair) => {
    const [x, y] = pair.trim().split(" ").map(Number);
    return [x, y];
  });
}

/** The right half of a ring, and then its mirror image in the y-axis. */
function mirrored(half: string): Pair[] {
  const right = pairs(half);
  return right.concat(right.toReversed().map(([x, y]) => [-x, y]));
}

/** Points of a triangular lattice, three times round the triangle with sides of 12. Its rows are 7 apart, not 4√3. */
function thrice(third: string): Pair[] {
  const turned = (points: Pair[]): Pair[] => points.map(([x, y]) => [12 - x - y, x]);
  const first = pairs(third);
  return [first, turned(first), turned(turned(first))].flat().map(([x, y]) => [8 * x + 4 * y, 7 * y]);
}

function combFigure(teeth: number): Figure {
  const lefts = Array.from({ length: teeth }, (_, i) => 4 * i);
  const base = (x: number): Pair => [x, x === 0 || x === 4 * teeth - 2 ? 0 : 1];
  const ring = lefts.flatMap((x): Pair[] => [base(x), [x + 1, 8], base(x + 2)]);
  return { rings: [ring.reverse()], guards: lefts.map((x) => [x + 1, 0]) };
}

/**
 * The galleries that show what the survey's figures show: 1a, 1b, 2, 6 and 8, and Chvátal's comb.
 * @example
 * const name: GalleryName = "creeping-shadow";
 * namedGallery(name).vertices.length; // 16
 */
export type GalleryName =
  "walls-not-interior" | "point-beats-vertex" | "two-guards" | "creeping-shadow" | "single-optimum" | "comb";

const FIGURES: Record<GalleryName, Figure> = {
  // Each alcove needs a guard, who sees only a strip of the hall: the one along its wall.
  "walls-not-interior": { rings: [thrice("0 1, -4 1, -4 3, -7 0")], guards: thrice("-5 0.5") },
  // The views from the two spikes cross in the middle of the room, away from every vertex.
  "point-beats-vertex": {
    rings: [pairs("0 0, 5 0, 6 -6, 7 0, 12 0, 12 12, 0 12, 0 7, -6 6, 0 5")],
    guards: pairs("6 6"),
  },
  "two-guards": {
    rings: [mirrored("1 -6, 1 0, 8 0, 8 10"), mirrored("3 5, 3 7")],
    guards: pairs("-2 2, 2 2"),
  },
  // The side spikes keep both guards at or below y = 8. Below it they leave a shadow on the ledge between them.
  "creeping-shadow": {
    rings: [mirrored("3 8, 5 2, 6 -4, 7 2, 9 7, 12 8, 9 8, 9 12")],
    guards: pairs("-6 8, 6 8"),
  },
  // The wings keep the guards at |x| ≥ 6. At heights s and t they see the back of the upper niche only if
  // 1/(4 - s) + 1/(4 - t) ≤ 2/4, and that of the lower only if 1/(6 + s) + 1/(6 + t) ≤ 2/6. By convexity, s = t = 0.
  "single-optimum": {
    rings: [mirrored("2 -9, 2 -6, 9 -6, 9 7, 6 7, 6 4, 2 4, 2 6")],
    guards: pairs("-6 0, 6 0"),
  },
  comb: combFigure(5),
};

/**
 * The names that `namedGallery` takes.
 * @example
 * galleryNames.map((name) => namedGallery(name).vertices.length);
 */
export const galleryNames: readonly GalleryName[] = Object.freeze(Object.keys(FIGURES) as GalleryName[]);

function figureOf(name: GalleryName): Figure {
  if (Object.hasOwn(FIGURES, name)) return FIGURES[name];
  throw new InputError(`there is no gallery "${String(name).slice(0, 60)}"; the names are ${galleryNames.join(", ")}`);
}

/**
 * A small gallery that shows one effect.
 * @example
 * (await solve(namedGallery("point-beats-vertex"), { guards: "vertex" })).upperBound; // 2, where one point guard does
 */
export function namedGallery(name: GalleryName): Polygon {
  const [outline, ...holes] = figureOf(name).rings;
  return polygon(outline, holes);
}

/**
 * The guards that show a named gallery's effect.
 * @example
 * darkRegions(namedGallery("walls-not-interior"), namedGuards("walls-not-interior"))[0].walls.length; // 0
 */
export function namedGuards(name: GalleryName): Point[] {
  return figureOf(name).guards.map(toPoint);
}

const MOST_TEETH = 100_000;

/**
 * Chvátal's comb, which has 3 vertices and needs one guard for each tooth.
 * @example
 * (await solve(comb(7))).upperBound; // 7
 */
export function comb(teeth: number): Polygon {
  if (!Number.isInteger(teeth) || teeth < 1 || teeth > MOST_TEETH)
    throw new InputError(`a comb has a whole number of teeth from 1 to ${MOST_TEETH}, not ${kindOf(teeth)}`);
  return polygon(combFigure(teeth).rings[0]);
}
