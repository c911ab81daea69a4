import type { PointLike } from "../geometry/exact/point.js";
import { type Floor, type FloorPlan, roomsOf } from "../geometry/floor/floor.js";
import { existingHeadings, onFloor } from "../problem/conditions/places.js";
import { Model } from "../problem/model.js";
import type { ProblemOptions } from "../problem/problem.js";
import { OPTION_SPECS } from "../solvers/option-specs.js";
import type { WitnessStrategy } from "../strategies/initial-witnesses.js";
import type { WITNESS_STRATEGIES } from "../strategies/names.js";
import { checkOptions, type OptionSpec } from "../support/option-spec.js";
import { type Opening, packPoints, packProblem, packRooms } from "./model/scene.js";

/**
 * What the explorer starts with, and where it goes.
 * @example
 * const options: ExploreOptions = { guards: [[1, 1]], witnesses: (p) => p.edges.map(midpoint), out: "mine.html" };
 * explore(polygon([[0, 0], [4, 0], [0, 3]]), options);
 */
export interface ExploreOptions {
  /** Guards to start with, such as a solution's. */
  readonly guards?: readonly PointLike[];
  /** Where each guard's cone looks, in degrees anticlockwise from +x. */
  readonly headings?: readonly number[];
  /** The problem to start with, such as a solution's. The page keeps and draws all of it. */
  readonly problem?: ProblemOptions;
  /** The strategy to show first: a name, or a function of your own. */
  readonly witnesses?: WitnessStrategy | keyof typeof WITNESS_STRATEGIES;
  readonly title?: string;
  /** The height in a cell, in pixels; 640 unless given. */
  readonly height?: number;
  /** Write the page to this file, and show nothing. */
  readonly out?: string;
}

const SPECS: Readonly<Record<keyof ExploreOptions, OptionSpec>> = {
  guards: { kind: "object" },
  headings: existingHeadings.spec,
  problem: { kind: "object" },
  witnesses: OPTION_SPECS.witnesses,
  title: { kind: "text" },
  height: { kind: "positive" },
  out: { kind: "text" },
};

/** Checks what a page is to start with. A function cannot go into the page, so a strategy's points go in its place. */
export function openingOf(floor: Floor, options: ExploreOptions): Opening {
  checkOptions(options, SPECS);
  const { title = "Gallery", guards = [], witnesses, headings } = options;
  const rooms = roomsOf(floor);
  const packed = packRooms(rooms);
  const { problem } = new Model({ rooms }, { ...(floor as FloorPlan).zones, ...options.problem });
  return {
    title,
    rooms: packed,
    problem: packProblem(problem),
    guards: packPoints(onFloor(rooms, guards, "guard")),
    headings,
    witnesses:
      typeof witnesses === "function"
        ? packPoints(rooms.flatMap((room) => onFloor([room], witnesses(room), "witness")))
        : witnesses,
  };
}
