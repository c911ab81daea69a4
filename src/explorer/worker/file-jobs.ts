import { withoutChoices } from "../../io/floor-plan/selectors.js";
import { readFloorPlan } from "../../io/formats/read-gallery.js";
import { readSolution, type StoredSolution } from "../../io/formats/read-solution.js";
import { generate, type InstanceClass } from "../../io/instances/generate.js";
import { InputError } from "../../support/input-error.js";
import { at } from "../../support/messages.js";
import { namesFlag, withoutFlags } from "../model/messages.js";
import {
  checkExplorable,
  type Opening,
  type PackedGallery,
  packGallery,
  packPoints,
  packProblem,
  packRooms,
} from "../model/scene.js";

export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
}

type Guards = Pick<Opening, "guards" | "headings" | "problem">;

/** The guards in a gallery's file, as in a GeoJSON of a solution. Most such files are no solution, and have none. */
function guardsBeside(upload: Upload, notes: string[]): Guards {
  let solution: StoredSolution | undefined;
  try {
    if (/\.geojson$/i.test(upload.name)) solution = readSolution(upload.bytes);
    if (solution) return guardsOf(solution);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (solution) notes.push(`its guards are left out, since ${error.message}`);
  }
  return { guards: [] };
}

export function readGalleryFile({ name, bytes }: Upload): { opening: Opening; notes: string[] } {
  const notes: string[] = [];
  try {
    const { rooms } = readFloorPlan(bytes, { name, onNote: (note) => notes.push(note) });
    return { opening: { title: name, rooms: packRooms(rooms), ...guardsBeside({ name, bytes }, notes) }, notes };
  } catch (error) {
    if (!(error instanceof InputError && namesFlag(error.message))) throw error;
    const cause = withoutFlags(withoutChoices(error.message)).replace(/\.$/, "");
    throw new InputError(`${cause}. The command “agplab explore” lets you say how to read this file`);
  }
}

function guardsOf({ guards, weights, headings, problem }: StoredSolution): Guards {
  if (weights) throw new InputError("its guards have weights, and the explorer shows only whole guards");
  return { guards: packPoints(guards), headings, problem: problem && packProblem(problem) };
}

export function readGuardsFile({ name, bytes }: Upload): Guards {
  return at(name, () => guardsOf(readSolution(bytes)));
}

export function generateGallery(recipe: { name: string; vertices: number; seed: number }): PackedGallery {
  checkExplorable(recipe.vertices);
  return packGallery(generate(recipe.name as InstanceClass, { vertices: recipe.vertices, seed: recipe.seed }));
}
