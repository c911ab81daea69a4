import { readFloorPlan } from "../../io/formats/read-gallery.js";
import { readSolution } from "../../io/formats/read-solution.js";
import { generate, type InstanceClass } from "../../io/instances/generate.js";
import { InputError } from "../../support/input-error.js";
import { at } from "../../support/messages.js";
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

export function readGalleryFile({ name, bytes }: Upload): { rooms: PackedGallery[]; notes: string[] } {
  const notes: string[] = [];
  const { rooms } = readFloorPlan(bytes, { name, onNote: (note) => notes.push(note) });
  return { rooms: packRooms(rooms), notes };
}

export function readGuardsFile({ name, bytes }: Upload): Pick<Opening, "guards" | "headings" | "problem"> {
  return at(name, () => {
    const { guards, weights, headings, problem } = readSolution(bytes);
    if (weights) throw new InputError("its guards have weights, and the explorer shows only whole guards");
    return { guards: packPoints(guards), headings, problem: problem && packProblem(problem) };
  });
}

export function generateGallery(recipe: { name: string; vertices: number; seed: number }): PackedGallery {
  checkExplorable(recipe.vertices);
  return packGallery(generate(recipe.name as InstanceClass, { vertices: recipe.vertices, seed: recipe.seed }));
}
