import type { Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { samePoint } from "../../geometry/exact/predicates.js";
import type { Ruler } from "./ruler.js";
import { boxIndex, segmentsOf } from "./segments.js";
import { closed, type Shape } from "./shapes.js";

/*
 * An architect draws a door as its leaf, and the arc that the leaf's tip sweeps. What tells it from a rounded room is that
 * the tip touches nothing but the arc.
 */

/** By this share of a door's width, its parts may miss each other: many are drawn by hand. */
const SLACK = 0.12;
/** Within this share of a door's width, lines touch. */
const TOUCH = 0.01;
/** No door is wider than this share of the plan. */
const WIDEST = 1 / 3;
const DEGREE = Math.PI / 180;

/** The angle from the direction of ab to that of cd, anticlockwise. */
function turn(a: Point, b: Point, c: Point, d: Point): number {
  const [ux, uy, vx, vy] = [b.x - a.x, b.y - a.y, d.x - c.x, d.y - c.y];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** How far a line turns at each of its inner vertices. */
function turnsOf(line: readonly Point[]): number[] {
  return line.slice(2).map((to, i) => turn(line[i], line[i + 1], line[i + 1], to));
}

function isCurve(line: readonly Point[]): boolean {
  const turns = turnsOf(line);
  return turns.length > 0 && turns.every((angle) => angle * turns[0] > 0 && Math.abs(angle) < 50 * DEGREE);
}

/** Whether a curve is what a leaf sweeps round its hinge. */
function isSwing(curve: readonly Point[], { from: hinge, to: tip }: Segment, ruler: Ruler): boolean {
  const width = ruler.distance(hinge, tip);
  const sweep = turn(hinge, curve[0], hinge, curve[curve.length - 1]);
  const bend = turnsOf(curve).reduce((sum, angle) => sum + angle, 0);
  const isRound = bend / sweep > 0.4 && curve.every((p) => Math.abs(ruler.distance(hinge, p) - width) < SLACK * width);
  return isRound && width < WIDEST * ruler.page.extent;
}

/** A line, or a ring. */
type Path = readonly Point[];

/** If a ring is a wedge, its lines both ways round from its hinge, which lies between its two long sides. */
function fromHinge(ring: Path, ruler: Ruler): Path[] {
  const sides = segmentsOf([closed(ring)]).filter(({ from, to }) => !samePoint(from, to));
  const lengths = sides.map(({ from, to }) => ruler.distance(from, to));
  const reaches = lengths.map((length, i) => Math.min(length, lengths.at(i - 1) ?? 0));
  const hinge = reaches.reduce((best, reach, i) => (reach > reaches[best] ? i : best), 0);
  const line = [...sides.slice(hinge), ...sides.slice(0, hinge)].map(({ from }) => from);
  return isCurve(line.slice(1)) ? [line, [line[0], ...line.slice(1).reverse()]] : [];
}

/** The lines and rings of a drawing that are parts of door symbols: leaves, swings, and the ticks that mark the jambs. */
export function doorSymbols(shapes: readonly Shape[], ruler: Ruler): Set<Path> {
  const drawn = shapes.filter((shape) => !shape.isUnpainted);
  const rings = drawn.flatMap((shape) => shape.rings);
  const lines = drawn.flatMap((shape) => shape.lines ?? []);
  const wedges = rings.flatMap((ring) => fromHinge(ring, ruler).map((line) => ({ ring, line })));
  if (wedges.length === 0 && lines.every((line) => line.length < 3)) return new Set();
  const edgesOf = (path: Path, line: Path): (Segment & { path: Path })[] =>
    segmentsOf([line]).map((edge) => ({ ...edge, path }));
  const edges = [
    ...rings.flatMap((ring) => edgesOf(ring, closed(ring))),
    ...lines.flatMap((line) => edgesOf(line, line)),
  ];
  const edgesNear = boxIndex(edges, ({ from, to }) => [from, to]);
  const pathsAt = (p: Point, reach: number): Path[] =>
    edgesNear([p], reach, reach).flatMap((edge) => (ruler.foot(edge, p).distance <= reach ? [edge.path] : []));
  const isLoose = (p: Point, own: readonly Path[], width: number): boolean =>
    pathsAt(p, TOUCH * width).every((path) => own.includes(path));

  function ticksAt(jamb: Point, width: number): Path[] {
    const isTick = (path: Path): boolean =>
      path.length === 2 &&
      path.every((end) => ruler.distance(end, jamb) < 2 * SLACK * width && isLoose(end, [path], width));
    return pathsAt(jamb, SLACK * width).filter(isTick);
  }

  /** The door whose swing begins near the tip of a leaf. The leaf may be a line, or a thin box. */
  function doorOf(swing: Path, curve: Path, hinge: Point, tip: Point): Path[] {
    const width = ruler.distance(hinge, tip);
    const leaf = { from: hinge, to: tip };
    const isOnLeaf = (p: Point): boolean => ruler.foot(leaf, p).distance < (SLACK / 2) * width;
    if (ruler.distance(tip, curve[0]) > 2 * SLACK * width || !isSwing(curve, leaf, ruler)) return [];
    const parts = edgesNear([hinge, tip], SLACK * width, SLACK * width)
      .map((edge) => edge.path)
      .filter((path) => path.every(isOnLeaf));
    const isLeafDrawn = parts.length > 0 || swing.includes(hinge);
    if (!isLeafDrawn || !isLoose(tip, [swing, ...parts], width)) return [];
    return [swing, ...parts, ...ticksAt(hinge, width), ...ticksAt(curve[curve.length - 1], width)];
  }

  function doorsOf(swing: Path, line: Path): Path[] {
    if (!isCurve(line)) return isCurve(line.slice(1)) ? doorOf(swing, line.slice(1), line[0], line[1]) : [];
    const reach = ruler.distance(line[0], line[line.length - 1]);
    return edgesNear([line[0]], reach, reach)
      .filter((edge) => edge.path !== swing)
      .flatMap(({ from, to }) => [...doorOf(swing, line, from, to), ...doorOf(swing, line, to, from)]);
  }

  // A wedge that hangs on no wall is no door.
  const hung = wedges.filter(({ ring, line: [hinge, tip] }) => !isLoose(hinge, [ring], ruler.distance(hinge, tip)));
  return new Set([
    ...lines.flatMap((line) => [line, line.toReversed()].flatMap((directed) => doorsOf(line, directed))),
    ...hung.flatMap(({ ring, line }) => doorsOf(ring, line)),
  ]);
}
