import { statSync } from "node:fs";
import { resolve } from "node:path";
import type { FloorPlan } from "../../geometry/floor/floor.js";
import { inFileCoordinates } from "../../io/floor-plan/command.js";
import { UnclearFloor } from "../../io/floor-plan/readings.js";
import { ALL } from "../../io/floor-plan/selectors.js";
import { OUTPUT_FORMATS } from "../../io/formats/format-gallery.js";
import type { ReadOptions } from "../../io/formats/read-gallery.js";
import type { StoredSolution } from "../../io/formats/read-solution.js";
import { isObject } from "../../io/formats/text/json.js";
import { inputName, loadFloorPlan, loadSolution, readBytes } from "../../io/node/files.js";
import { kindOf } from "../../io/node/kinds.js";
import { InputError } from "../../support/input-error.js";
import { loadInput, printNote, readOptionsOf } from "./input.js";

/** A solution that remembers the flags its plan was read with, since they decide what the floor is. */
export function withInput<T extends object>(solution: T, flags: object): T {
  const { format: _, ...input } = readOptionsOf(flags);
  return Object.keys(input).length === 0 ? solution : { ...solution, input };
}

/**
 * The floor that a solution's flags gave. Where they now raise a question, 0.2.0 omitted, snapped, sealed and filled nothing,
 * and took closed shapes as areas.
 */
function floorAsSolved(file: string, input: object): FloorPlan {
  try {
    return loadInput(file, input);
  } catch (error) {
    if (!(error instanceof UnclearFloor)) throw error;
    const asAreas = error.readings.find(({ flags }) => !flags.omit && flags.walls !== ALL);
    const { outline, obstacles, walls } = asAreas?.flags ?? {};
    return loadInput(file, { outline, obstacles, walls, snap: 0, seal: 0, solid: 0, ...input });
  }
}

/**
 * Whether a file holds the finished floor, and not the drawing that a solution's flags were for. Only a gallery as agplab
 * writes it can. It does if the flags make no floor of it, or one that the guards are off while they are on the file's own.
 */
function isConverted(file: string, input: ReadOptions, { guards }: StoredSolution): boolean {
  // A pipe can be read only once.
  if (file === "-" || !statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
  const text = Buffer.from(readBytes(file)).toString();
  if (!OUTPUT_FORMATS.some((format) => kindOf(format, false).holds(text))) return false;
  const [flagged, plain] = [input, { format: input.format }].map((options) => {
    try {
      return loadFloorPlan(file, { ...options, onNote: () => {} });
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });
  const holdsGuards = ({ rooms }: FloorPlan): boolean => guards.every((at) => rooms.some((room) => room.contains(at)));
  if (!plain) return false;
  return !flagged || (!holdsGuards(flagged) && holdsGuards(plain));
}

/**
 * A solution, its plan, how that was read, and the flags as they apply to it. Unless flags say how, the plan is read as it
 * was for solving. `--room` only picks from that floor.
 */
export function loadSolved<Flags extends object>(
  file: string,
  solutionFile: string,
  typed: Flags,
): { plan: FloorPlan; solution: StoredSolution; input: ReadOptions; flags: Flags } {
  if (file === "-" && solutionFile === "-") throw new InputError("only one of the two files can be standard input");
  const solution = loadSolution(solutionFile);
  const stored = isObject(solution.input) ? readOptionsOf(solution.input) : undefined;
  const flags = stored?.metres ? typed : inFileCoordinates(typed);
  const { format, ...given } = readOptionsOf(flags);
  // A GeoJSON of guards has the finished floor in it, to which the flags of its source do not apply.
  const holdsBoth = resolve(file) === resolve(solutionFile);
  // A list of guards from elsewhere says nothing about how its floor was read.
  const isOurs = stored !== undefined || solution.solver !== undefined;
  if (!isOurs || holdsBoth || Object.keys(given).some((name) => name !== "room"))
    return { plan: loadInput(file, flags), solution, input: given, flags };
  const input = { ...stored, ...given };
  if (stored && isConverted(file, { ...input, format }, solution)) {
    printNote(
      `reading ${inputName(file)} as it is: the solution's flags are for the drawing that it was converted from`,
    );
    return { plan: loadInput(file, flags), solution, input: given, flags };
  }
  if (stored) printNote(`reading ${inputName(file)} as the solution says: ${JSON.stringify(stored)}`);
  return { plan: floorAsSolved(file, { ...input, format }), solution, input, flags };
}
