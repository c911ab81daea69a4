import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { placeName } from "../geometry/polygon/faults.js";
import { Polygon } from "../geometry/polygon/polygon.js";
import { CONDITION_SPECS } from "../problem/options.js";
import type { Amounts } from "../problem/problem.js";
import { OPTION_SPECS } from "../solvers/option-specs.js";
import type { WitnessStrategy } from "../strategies/initial-witnesses.js";
import type { WITNESS_STRATEGIES } from "../strategies/names.js";
import { InputError } from "../support/input-error.js";
import { at } from "../support/messages.js";
import { checkOptions, type OptionSpec } from "../support/option-spec.js";
import { limitsIn, sensingOf } from "./model/limits.js";
import { checkExplorable, type Opening, packGallery, packPoints } from "./model/scene.js";

/**
 * What the explorer starts with, and where it goes.
 * @example
 * const options: ExploreOptions = { guards: [[1, 1]], witnesses: (p) => p.edges.map(midpoint), out: "mine.html" };
 * explore(polygon([[0, 0], [4, 0], [0, 3]]), options);
 */
export interface ExploreOptions extends SensorOptions {
  /** Guards to start with, such as a solution's. */
  readonly guards?: readonly PointLike[];
  /** The strategy to show first: a name, or a function of your own. */
  readonly witnesses?: WitnessStrategy | keyof typeof WITNESS_STRATEGIES;
  readonly title?: string;
  /** The height in a cell, in pixels; 640 unless given. */
  readonly height?: number;
  /** Write the page to this file, and show nothing. */
  readonly out?: string;
}

/** Sensors to start with. A solution has both. */
export interface SensorOptions {
  /** The page takes its `range`, `minRange`, `fov`, `times` and `share`. */
  readonly problem?: Amounts;
  /** Where each guard's cone looks, in degrees anticlockwise from +x. */
  readonly headings?: readonly number[];
}

export const SENSOR_OPTION_SPECS: Record<keyof SensorOptions, OptionSpec> = {
  problem: { kind: "object" },
  headings: CONDITION_SPECS.existingHeadings,
};

function onFloor(gallery: Polygon, given: readonly PointLike[], kind: string): Point[] {
  if (!Array.isArray(given)) throw new InputError(`expected an array with a point for each ${kind}`);
  return given.map((value, i) => {
    const point = at(`${kind} ${i + 1}`, () => toPoint(value));
    if (!gallery.contains(point)) throw new InputError(`the ${kind} ${placeName(point)} lies outside the polygon`);
    return point;
  });
}

/** Checks what a page is to start with. A function cannot go into the page, so a strategy's points go in its place. */
export function openingOf(gallery: Polygon, options: ExploreOptions): Opening {
  const { title = "Gallery", guards = [], witnesses, problem, headings } = options;
  if (!(gallery instanceof Polygon))
    throw new InputError("expected a gallery: make one with polygon() or generate(), or take one of a plan's rooms");
  checkExplorable(gallery.vertices.length);
  checkOptions({ witnesses }, OPTION_SPECS);
  const limits = limitsIn(problem ?? {});
  sensingOf(gallery, limits);
  return {
    ...(Object.keys(limits).length > 0 && { limits, headings }),
    title: String(title),
    gallery: packGallery(gallery),
    guards: packPoints(onFloor(gallery, guards, "guard")),
    witnesses:
      typeof witnesses === "function" ? packPoints(onFloor(gallery, witnesses(gallery), "witness")) : witnesses,
  };
}
