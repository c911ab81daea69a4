import { toPoint } from "../../geometry/exact/point.js";
import { readSolution } from "../../io/formats/read-solution.js";
import type { Answer, Answers } from "./answers.js";
import { withGuards, withProblem } from "./edits.js";
import { Frame } from "./frame.js";
import { Replay } from "./replay.js";
import { type Opening, openScene, type PackedPoint, packPoints, packProblem, packRooms, type Scene } from "./scene.js";

export const WORK_FORMAT = "agplab-explorer/1";

/** A scene as plain data. */
export interface KeptScene extends Omit<Opening, "rooms" | "choices" | "witnessPoints"> {
  /** Left out while they are those that the page starts with. */
  readonly rooms?: Opening["rooms"];
  /** The room whose walls are edited, from 0. */
  readonly room: number;
  /** Two opposite corners of the frame. */
  readonly corners: readonly PackedPoint[];
  /** The JSON of a solve of these walls and this problem, and whether the guards are as it left them. */
  readonly solution?: string;
  readonly isSolved?: boolean;
}

/** A ring that is being drawn. */
export interface KeptSketch {
  readonly isOutline: boolean;
  readonly corners: readonly PackedPoint[];
}

/** What the explorer keeps over a reload. It is a stored format: later versions must open it. */
export interface Work {
  /** Left out while it is the one that the page starts with. */
  readonly scene?: KeptScene;
  readonly sketch?: KeptSketch;
}

/** What a page starts with, and in a notebook's cell, what has become of that. */
export interface FramedOpening extends Opening {
  readonly cell?: { readonly widget?: string; readonly scene?: KeptScene };
}

export function packScene(scene: Scene, first: Scene, answers: Answers): KeptScene | undefined {
  if (scene === first) return undefined;
  const { title, model, gallery, input, guards, headings, frame } = scene;
  const answer = answers.to(scene);
  return {
    title,
    rooms: model.rooms === first.model.rooms ? undefined : packRooms(model.rooms),
    room: model.rooms.indexOf(gallery),
    corners: packPoints(frame.corners),
    input,
    problem: packProblem(model.problem),
    guards: packPoints(guards),
    headings,
    solution: answer && JSON.stringify(answer.solution),
    isSolved: answer?.scene.guards === guards,
  };
}

/** The scene that was kept, and its answer, which has no rounds any more. */
export function unpackScene(kept: KeptScene | undefined, first: Scene): { scene: Scene; answer?: Answer } {
  if (!kept) return { scene: first };
  const { title, rooms, input, problem = {} } = kept;
  const floor = rooms ? openScene({ title, rooms, problem, guards: [] }) : withProblem(first, problem);
  const frame = rooms ? new Frame(kept.corners.map(toPoint), floor.frame.yScale) : first.frame;
  const unguarded = { ...floor, input, frame, gallery: floor.model.rooms[kept.room] };
  const scene = withGuards(unguarded, kept.guards.map(toPoint), kept.headings);
  if (kept.solution === undefined) return { scene };
  const solution = readSolution(kept.solution);
  const solved = withGuards(unguarded, solution.guards, solution.headings);
  return { scene: kept.isSolved ? solved : scene, answer: { scene: solved, solution, replay: new Replay(frame) } };
}
