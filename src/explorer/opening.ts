import type { PointLike } from "../geometry/exact/point.js";
import { type Floor, type FloorPlan, roomsOf } from "../geometry/floor/floor.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { existingHeadings, onFloor } from "../problem/conditions/places.js";
import { Model } from "../problem/model.js";
import type { ProblemOptions } from "../problem/problem.js";
import { isDefinedSolver } from "../solvers/defined-solver.js";
import { OPTION_SPECS } from "../solvers/option-specs.js";
import { InputError } from "../support/input-error.js";
import { checkOptions, type OptionSpec } from "../support/option-spec.js";
import { choicesOf, type ExplorerStrategies, firstContext, WHOLE_SOLVERS } from "./model/choices.js";
import { withGuards } from "./model/edits.js";
import {
  checkExplorable,
  type Opening,
  packPoints,
  packProblem,
  packRooms,
  type Scene,
  sceneOn,
} from "./model/scene.js";

/**
 * What the explorer starts with, and where it goes.
 * @example
 * const options: ExploreOptions = { guards: [[1, 1]], witnesses: (p) => p.edges.map(midpoint), out: "mine.html" };
 * explore(polygon([[0, 0], [4, 0], [0, 3]]), options);
 */
export interface ExploreOptions extends ExplorerStrategies {
  /** Guards to start with, such as a solution's. */
  readonly guards?: readonly PointLike[];
  /** Where each guard's cone looks, in degrees anticlockwise from +x. */
  readonly headings?: readonly number[];
  /** The problem to start with, such as a solution's. The page keeps and draws all of it. */
  readonly problem?: ProblemOptions;
  readonly title?: string;
  /** The height in a cell, in pixels; 640 unless given. */
  readonly height?: number;
  /** Write the page to this file, and show nothing. */
  readonly out?: string;
}

const STRATEGY_SPECS: Readonly<Record<keyof ExplorerStrategies, OptionSpec>> = {
  witnesses: OPTION_SPECS.witnesses,
  update: OPTION_SPECS.update,
  placement: OPTION_SPECS.placement,
  solver: { kind: "choice", choices: WHOLE_SOLVERS, or: isDefinedSolver },
};

const SPECS: Readonly<Record<keyof ExploreOptions, OptionSpec>> = {
  guards: { kind: "object" },
  headings: existingHeadings.spec,
  problem: { kind: "object" },
  ...STRATEGY_SPECS,
  title: { kind: "text" },
  height: { kind: "positive" },
  out: { kind: "text" },
};

export function checkStrategies(strategies: ExplorerStrategies): ExplorerStrategies {
  checkOptions(strategies, STRATEGY_SPECS);
  return strategies;
}

export function checkHeadings(headings: readonly number[], guards: number): readonly number[] {
  checkOptions({ headings }, SPECS);
  if (headings?.length !== guards) throw new InputError(`expected a heading for each of the ${guards} guards`);
  return headings;
}

/** Checks that the page can show this problem on these rooms. */
export function modelToExplore(rooms: readonly Polygon[], problem: ProblemOptions): Model {
  checkExplorable(rooms.reduce((sum, room) => sum + room.vertices.length, 0));
  const model = new Model({ rooms }, problem);
  packProblem(model.problem);
  return model;
}

/** Checks what an explorer is to start with. */
export function firstSceneOf(floor: Floor, options: ExploreOptions): Scene {
  checkOptions(options, SPECS);
  const { title = "Gallery", guards = [], headings } = options;
  const rooms = roomsOf(floor);
  const model = modelToExplore(rooms, { ...(floor as FloorPlan).zones, ...options.problem });
  return withGuards(sceneOn(title, model), onFloor(rooms, guards, "guard"), headings);
}

/** A function cannot go into a page, so a strategy's points go in its place. */
export function openingFor({ title, model, guards }: Scene, options: ExploreOptions): Opening {
  const { witnesses, headings } = options;
  const { rooms, problem } = model;
  const points =
    typeof witnesses === "function" &&
    rooms.flatMap((room) => onFloor([room], witnesses(room, firstContext()), "witness"));
  return {
    title,
    rooms: packRooms(rooms),
    problem: packProblem(problem),
    guards: packPoints(guards),
    headings,
    choices: choicesOf(options),
    witnessPoints: points ? packPoints(points) : undefined,
  };
}

export function openingOf(floor: Floor, options: ExploreOptions): Opening {
  return openingFor(firstSceneOf(floor, options), options);
}
