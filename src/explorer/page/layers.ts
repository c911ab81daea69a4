import type { Point } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { Spot } from "../../io/formats/write/scene.js";
import { type Frame, SHEET } from "../model/frame.js";
import { isZoned, type Light, type Trace } from "../model/lighting.js";
import type { Scene } from "../model/scene.js";
import { COLOURS, MARKERS } from "./look.js";
import type { Painter } from "./painter.js";

/* The parts of the picture that the modes share. */

/** The least distance between grid lines, in pixels. */
export const GRID_PIXELS = 10;
/** Up to this many guards get a number and a light that fades. More would be clutter, and slow. */
const FEW_GUARDS = 30;
const MOST_SPECKS = 40;
/** Once nearly all is seen, a dark region of fewer square pixels than this gets a ring. */
const SPECK_AREA = 100;
const NEARLY_ALL = 0.97;

const DASHES = { solid: [], dash: [8, 6], dot: [1, 5] } as const;

const ringTraces = new WeakMap<readonly Polygon[], Trace[]>();

/** The rings of some polygons, by default of all rooms. They are only ever shown in one frame. */
export function tracesOf({ model, frame }: Scene, polygons: readonly Polygon[] = model.rooms): readonly Trace[] {
  const traces = ringTraces.get(polygons) ?? polygons.flatMap(({ rings }) => rings.map((ring) => frame.trace(ring)));
  ringTraces.set(polygons, traces);
  return traces;
}

/** From 1 where the vertices have room on the screen, down to 0.3 where they crowd. Lines and markers scale by it. */
export function roominess({ camera }: Painter, { model }: Scene): number {
  const vertices = model.rooms.reduce((sum, room) => sum + room.vertices.length, 0);
  return Math.min(1, Math.max(0.3, (SHEET * camera.scale) / Math.sqrt(vertices) / 65));
}

/** The walls, and the zones and points of the problem. */
export function paintWalls(painter: Painter, scene: Scene): void {
  painter.stroke(tracesOf(scene), COLOURS.ink, Math.max(1, 2.25 * roominess(painter, scene)));
  for (const { colour, zones, dash = "solid", points = [], symbol = "square" } of scene.model.marks) {
    if (zones) painter.stroke(tracesOf(scene, zones), colour, 2.5, DASHES[dash]);
    painter.mark(points.map(scene.frame.place), { shape: symbol, fill: colour, edge: colour }, 5);
  }
}

/** The views, the dark and the walls. */
export function paintLight(painter: Painter, scene: Scene, light: Light): void {
  const lamps = [...light.existing, ...light.lamps].filter(({ trace }) => trace.length > 0);
  // Floor that need not be seen is never painted dark, so it must not start out lit.
  const isAllDue = scene.model.target.isWholeFloor && !isZoned(scene.model);
  painter.fill(tracesOf(scene), isAllDue ? COLOURS.lit : COLOURS.unneeded);
  if (!isAllDue) for (const { trace } of lamps) painter.fill(trace, COLOURS.lit);
  for (const { trace, spot } of lamps) {
    if (lamps.length <= FEW_GUARDS) painter.glow(trace, spot, SHEET / Math.sqrt(4 + lamps.length));
    else painter.fill(trace, `${COLOURS.glow}38`);
  }
  if (scene.model.target.isWholeFloor) painter.fill(light.dark, COLOURS.dark);
  else painter.stroke(light.dark, COLOURS.dark, 10);
  paintWalls(painter, scene);
  const specks = light.seen > NEARLY_ALL ? light.specks(MOST_SPECKS + 1) : [];
  const tiny = specks.filter(({ area }) => !(area * painter.camera.scale ** 2 >= SPECK_AREA)).map(({ spot }) => spot);
  if (specks.length <= MOST_SPECKS) painter.mark(tiny, MARKERS.speck, 12);
}

export function paintView(painter: Painter, trace: Trace, tint: string): void {
  painter.fill(trace, tint);
  painter.stroke(trace, COLOURS.chosen, 2);
}

export function paintGuards(painter: Painter, scene: Scene, { lamps }: Light, chosen: number = -1): void {
  const spots = lamps.map((lamp) => lamp.spot);
  const radius = 9 * roominess(painter, scene) + 1;
  painter.mark(spots, MARKERS.guard, radius);
  if (spots[chosen]) painter.mark([spots[chosen]], MARKERS.chosenGuard, radius + 2);
  if (spots.length > FEW_GUARDS || radius < 8) return;
  for (const [i, spot] of spots.entries()) painter.label(spot, `${i + 1}`);
}

export function paintWitnesses(painter: Painter, scene: Scene, all: Iterable<Spot>, noted: Iterable<Spot>): void {
  const radius = 5.5 * roominess(painter, scene) + 0.5;
  painter.mark(all, MARKERS.witness, radius);
  painter.mark(noted, MARKERS.notedWitness, radius + 1.5);
}

export function paintGrid(painter: Painter, frame: Frame): void {
  const { camera } = painter;
  const spacing = GRID_PIXELS / camera.scale;
  const [[left, top], [right, bottom]] = [camera.toSheet([0, 0]), camera.toSheet([camera.width, camera.height])];
  const first = frame.pointAt([left, top], spacing);
  const [[x0, y0], [x1, y1]] = [first, frame.stepped(first, [1, 1], spacing)].map(frame.place);
  const lines: Trace[] = [];
  for (let x = x0; x < right && x1 > x0; x += x1 - x0) lines.push([x, top, x, bottom]);
  for (let y = y0; y < bottom && y1 > y0; y += y1 - y0) lines.push([left, y, right, y]);
  painter.stroke(lines, COLOURS.grid, 1);
}

/** A line through some points that does not close. */
export function paintChain(painter: Painter, frame: Frame, points: readonly Point[], colour: string): void {
  const links = points.slice(1).map((to, i) => frame.trace([points[i], to]));
  painter.stroke(links, "#fff", 5);
  painter.stroke(links, colour, 2.5);
}
