import { type Point, toPoint } from "../../geometry/exact/point.js";
import { type Axes, yScaleOf } from "../../geometry/polygon/axes.js";
import { type Polygon, polygon } from "../../geometry/polygon/polygon.js";
import { Model } from "../../problem/model.js";
import type { ProblemOptions, SolvedProblem } from "../../problem/problem.js";
import { InputError } from "../../support/input-error.js";
import type { Choices } from "./choices.js";
import { Frame } from "./frame.js";

/** What the user edits. Each edit makes a new scene, so undoing is going back to an old one. */
export interface Scene {
  readonly title: string;
  /** All rooms, and the whole problem. */
  readonly model: Model;
  /** The room whose walls are edited, and whose witnesses are shown. */
  readonly gallery: Polygon;
  /** The flags that the floor was read with. A solution keeps them, so they go once the walls are edited. */
  readonly input?: object;
  /** All on the floor. */
  readonly guards: readonly Point[];
  /** Where each guard looks, in degrees. It only matters with cones. */
  readonly headings: readonly number[];
  /** It stays as it is while the walls are edited, so that the picture holds still. */
  readonly frame: Frame;
}

export type PackedPoint = readonly string[];

/** A gallery as plain data, to put in a page or to send to a worker. */
export interface PackedGallery {
  readonly rings: readonly (readonly PackedPoint[])[];
  readonly axes: Axes;
  readonly system?: string;
}

/** What a page starts with. */
export interface Opening {
  readonly title: string;
  readonly rooms: readonly PackedGallery[];
  readonly input?: object;
  readonly guards: readonly PackedPoint[];
  readonly headings?: readonly number[];
  readonly problem?: ProblemOptions;
  readonly choices?: Choices;
  /** The points that a user's own strategy chose in these rooms. */
  readonly witnessPoints?: readonly PackedPoint[];
}

const MOST_VERTICES = 50_000;

export function checkExplorable(vertices: number): void {
  if (vertices > MOST_VERTICES)
    throw new InputError(`the explorer takes up to ${MOST_VERTICES} vertices, not ${vertices}`);
}

export function packPoints(points: readonly Point[]): PackedPoint[] {
  return points.map((p) => p.toJSON());
}

export function packGallery(gallery: Polygon): PackedGallery {
  return { rings: gallery.rings.map(packPoints), axes: gallery.axes, system: gallery.system };
}

export function unpackGallery({ rings: [outline, ...holes], axes, system }: PackedGallery): Polygon {
  return polygon(outline, holes).withAxes(axes, system);
}

/** Checks that the page can show some rooms. */
export function packRooms(rooms: readonly Polygon[]): PackedGallery[] {
  checkExplorable(rooms.reduce((sum, room) => sum + room.vertices.length, 0));
  return rooms.map(packGallery);
}

/** Points and zones become lists of coordinates, which options take as well. */
export function packProblem(problem: object): ProblemOptions {
  if ("fading" in problem && problem.fading) throw new InputError("the explorer cannot show fading light");
  const { variant } = problem as Partial<SolvedProblem>;
  if (variant) {
    throw new InputError(
      `the explorer cannot judge guards for the problem ${variant.name}: plotGallery and --svg draw its solution`,
    );
  }
  return JSON.parse(JSON.stringify(problem));
}

/** The title without its extension, and with nothing that a file's name may not have. */
export function stemOf(title: string): string {
  const stem = title.replace(/\.\w{1,8}$/, "").replace(/[^\p{L}\p{N}]+/gu, "-");
  return stem.slice(0, 60).replace(/^-|-$/g, "") || "gallery";
}

/** A scene with no guards yet. */
export function sceneOn(title: string, model: Model): Scene {
  const { rooms } = model;
  const corners = rooms.flatMap((room) => room.outline);
  return { title, model, gallery: rooms[0], guards: [], headings: [], frame: new Frame(corners, yScaleOf(rooms[0])) };
}

export function openScene({ title, rooms, input, guards, headings = [], problem }: Opening): Scene {
  return {
    ...sceneOn(title, new Model({ rooms: rooms.map(unpackGallery) }, problem)),
    input,
    guards: guards.map(toPoint),
    headings: guards.map((_, i) => headings[i] ?? 0),
  };
}
