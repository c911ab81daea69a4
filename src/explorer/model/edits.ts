import { type Point, point } from "../../geometry/exact/point.js";
import { samePoint } from "../../geometry/exact/predicates.js";
import { placeName } from "../../geometry/polygon/faults.js";
import { type Polygon, polygon } from "../../geometry/polygon/polygon.js";
import { Model } from "../../problem/model.js";
import type { ProblemOptions } from "../../problem/problem.js";
import { InputError } from "../../support/input-error.js";
import type { Scene } from "./scene.js";

/* Each edit returns the new scene, or throws an InputError that says why it cannot be. */

type Rings = readonly (readonly Point[])[];

/** The ring that a vertex of the gallery belongs to, and its place in that ring. */
export function locate(gallery: Polygon, vertex: number): { ring: number; index: number } {
  let [ring, index] = [0, vertex];
  for (; index >= gallery.rings[ring].length; ring++) index -= gallery.rings[ring].length;
  return { ring, index };
}

/** Guards that the new walls shut out are left behind. */
function withRings(scene: Scene, [outline, ...holes]: Rings, guards: readonly Point[] = scene.guards): Scene {
  const gallery = polygon(outline, holes).withAxes(scene.gallery.axes, scene.gallery.system);
  const rooms = scene.model.rooms.map((room) => (room === scene.gallery ? gallery : room));
  const model = new Model({ rooms }, scene.model.problem);
  return withGuards({ ...scene, model, gallery, input: undefined }, guards, scene.headings);
}

/** Guards that are not on the floor are left out. If there are none such, the scene has this very list. */
export function withGuards(scene: Scene, guards: readonly Point[], headings: readonly number[] = []): Scene {
  const kept = [...guards.keys()].filter((i) => scene.model.contains(guards[i]));
  return {
    ...scene,
    guards: kept.length === guards.length ? guards : kept.map((i) => guards[i]),
    headings: kept.map((i) => headings[i] ?? 0),
  };
}

export function withProblem(scene: Scene, problem: ProblemOptions): Scene {
  return { ...scene, model: new Model(scene.model, problem) };
}

/** The guards become a new list too, since they are no longer a solver's answer. */
export function turnGuard(scene: Scene, guard: number, degrees: number): Scene {
  return { ...scene, guards: [...scene.guards], headings: scene.headings.with(guard, ((degrees % 360) + 360) % 360) };
}

function spliced(gallery: Polygon, vertex: number, change: (ring: readonly Point[], index: number) => Point[]): Rings {
  const { ring, index } = locate(gallery, vertex);
  return gallery.rings.with(ring, change(gallery.rings[ring], index));
}

/** A guard on the vertex goes with it. */
export function moveVertex(scene: Scene, vertex: number, to: Point): Scene {
  const from = scene.gallery.vertices[vertex];
  const guards = scene.guards.map((guard) => (samePoint(guard, from) ? to : guard));
  const rings = spliced(scene.gallery, vertex, (ring, index) => ring.with(index, to));
  return withRings(scene, rings, guards);
}

export function splitWall(scene: Scene, wall: number, at: Point): Scene {
  const rings = spliced(scene.gallery, wall, (ring, index) => ring.toSpliced(index + 1, 0, at));
  return withRings(scene, rings);
}

/** A hole that is down to a triangle goes with its vertex. */
export function removeVertex(scene: Scene, vertex: number): Scene {
  const { ring } = locate(scene.gallery, vertex);
  if (ring > 0 && scene.gallery.rings[ring].length === 3) return removeHole(scene, ring);
  const rings = spliced(scene.gallery, vertex, (points, index) => points.toSpliced(index, 1));
  return withRings(scene, rings);
}

export function addHole(scene: Scene, hole: readonly Point[]): Scene {
  return withRings(scene, [...scene.gallery.rings, hole]);
}

export function removeHole(scene: Scene, ring: number): Scene {
  return withRings(scene, scene.gallery.rings.toSpliced(ring, 1));
}

/** Points shifted as far as it is from one point to another. */
export function shifted(points: readonly Point[], from: Point, to: Point): Point[] {
  const [across, up] = [to.exactX.subtract(from.exactX), to.exactY.subtract(from.exactY)];
  return points.map((p) => point(p.exactX.add(across), p.exactY.add(up)));
}

export function replaceHole(scene: Scene, ring: number, hole: readonly Point[]): Scene {
  return withRings(scene, scene.gallery.rings.with(ring, hole));
}

/** Moves a guard, or adds one if its number is the next that is free. */
export function placeGuard(
  scene: Scene,
  guard: number,
  at: Point,
  heading: number = scene.headings[guard] ?? 0,
): Scene {
  if (!scene.model.contains(at))
    throw new InputError(`a guard must stand on the floor, and ${placeName(at)} is not on it`);
  return {
    ...scene,
    guards: scene.guards.toSpliced(guard, 1, at),
    headings: scene.headings.toSpliced(guard, 1, heading),
  };
}

export function removeGuard(scene: Scene, guard: number): Scene {
  return { ...scene, guards: scene.guards.toSpliced(guard, 1), headings: scene.headings.toSpliced(guard, 1) };
}
