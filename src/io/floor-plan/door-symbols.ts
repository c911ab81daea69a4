import type { Point } from "../../geometry/exact/point.js";
import type { Ruler } from "./ruler.js";
import { boxIndex, segmentsOf } from "./segments.js";
import { pathsOf, pointsOf, type Shape } from "./shapes.js";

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
function isSwing(curve: readonly Point[], hinge: Point, ruler: Ruler): boolean {
  const width = ruler.distance(hinge, curve[0]);
  const sweep = turn(hinge, curve[0], hinge, curve[curve.length - 1]);
  const bend = turnsOf(curve).reduce((sum, angle) => sum + angle, 0);
  const isRound = bend / sweep > 0.4 && curve.every((p) => Math.abs(ruler.distance(hinge, p) - width) < SLACK * width);
  return (
    isRound && Math.abs(sweep) > 5 * DEGREE && Math.abs(sweep) < 125 * DEGREE && width < WIDEST * ruler.page.extent
  );
}

/** The shapes of a drawing that are parts of door symbols: leaves, swings, and the ticks that mark the jambs. */
export function doorSymbols(shapes: readonly Shape[], ruler: Ruler): Set<Shape> {
  const drawn = shapes.filter((shape) => pathsOf(shape).length > 0 && !shape.isUnpainted);
  const edges = drawn.flatMap((shape) => segmentsOf(pathsOf(shape)).map((segment) => ({ ...segment, shape })));
  const edgesNear = boxIndex(edges, ({ from, to }) => [from, to]);
  function shapesAt(p: Point, reach: number): Shape[] {
    const near = edgesNear([p], reach, reach).filter((edge) => ruler.foot(edge, p).distance <= reach);
    return [...new Set(near.map((edge) => edge.shape))];
  }
  const isLoose = (p: Point, own: readonly Shape[], width: number): boolean =>
    shapesAt(p, TOUCH * width).every((shape) => own.includes(shape));

  function ticksAt(jamb: Point, width: number): Shape[] {
    const isTick = (shape: Shape): boolean =>
      pointsOf(shape).length === 2 &&
      pointsOf(shape).every((end) => ruler.distance(end, jamb) < 2 * SLACK * width && isLoose(end, [shape], width));
    return shapesAt(jamb, SLACK * width).filter(isTick);
  }

  /** The door whose swing begins at the tip of a leaf. The leaf may be a line, or a thin box. */
  function doorOf(swing: Shape, curve: readonly Point[], hinge: Point, tip: Point): Shape[] {
    const width = ruler.distance(hinge, tip);
    const leaf = { from: hinge, to: tip };
    const isOnLeaf = (p: Point): boolean => ruler.foot(leaf, p).distance < (SLACK / 2) * width;
    if (ruler.distance(tip, curve[0]) > SLACK * width || !isSwing(curve, hinge, ruler)) return [];
    const parts = edgesNear([hinge, tip], SLACK * width, SLACK * width)
      .map((edge) => edge.shape)
      .filter((shape) => pointsOf(shape).every(isOnLeaf));
    const isLeafDrawn = parts.length > 0 || pointsOf(swing).includes(hinge);
    if (!isLeafDrawn || !isLoose(tip, [swing, ...parts], width)) return [];
    return [swing, ...parts, ...ticksAt(hinge, width), ...ticksAt(curve[curve.length - 1], width)];
  }

  function doorsOf(swing: Shape, line: readonly Point[]): Shape[] {
    const hasOwnLeaf = !isCurve(line) && isCurve(line.slice(1));
    if (hasOwnLeaf) return doorOf(swing, line.slice(1), line[0], line[1]);
    if (!isCurve(line)) return [];
    const reach = ruler.distance(line[0], line[line.length - 1]);
    return edgesNear([line[0]], reach, reach)
      .filter((edge) => edge.shape !== swing)
      .flatMap(({ from, to }) => [...doorOf(swing, line, from, to), ...doorOf(swing, line, to, from)]);
  }

  const swings = drawn.filter((shape) => shape.rings.length === 0 && shape.lines?.length === 1);
  return new Set(
    swings.flatMap((swing) =>
      pathsOf(swing).flatMap((line) => [...doorsOf(swing, line), ...doorsOf(swing, line.toReversed())]),
    ),
  );
}
