import { boundsOf } from "../../../../geometry/floor/page.js";
import { counted } from "../../../../support/messages.js";
import { type Note, pointsOf, type ReaderOptions, type Shape } from "../../../floor-plan/shapes.js";
import type { Flattening } from "./pen.js";

/** A thousandth of the longer side, rounded down to one digit. The closed shapes set it, if there are any. */
function defaultTolerance(shapes: readonly Shape[]): number {
  const corners = shapes.flatMap((shape) => shape.rings.flat());
  const points = corners.length > 0 ? corners : shapes.flatMap(pointsOf);
  if (points.length === 0) return 1;
  const { left, right, bottom, top } = boundsOf(points);
  const thousandth = Math.max(right.subtract(left).toNumber(), top.subtract(bottom).toNumber()) / 1000;
  return Number(thousandth.toExponential(6).replace(/\.\d+/, "")) || 1;
}

/** Draws a file's shapes. If they have curves and no tolerance is given, a first rough drawing shows how large they are. */
export function flattened(
  draw: (flattening: Flattening, note: Note) => Shape[],
  { curveTolerance, note }: ReaderOptions,
): Shape[] {
  const notes = new Set<string>();
  function drawTo(tolerance: number): { shapes: Shape[]; flattening: Flattening } {
    const flattening = { tolerance, vertices: 0, curves: 0 };
    return { shapes: draw(flattening, (message) => notes.add(message)), flattening };
  }
  const first = drawTo(curveTolerance ?? Number.POSITIVE_INFINITY);
  const isFinal = curveTolerance !== undefined || first.flattening.curves === 0;
  const { shapes, flattening } = isFinal ? first : drawTo(defaultTolerance(first.shapes));
  if (flattening.curves > 0)
    note(`flattened ${counted(flattening.curves, "curve")} to within ${flattening.tolerance} (--curve-tolerance)`);
  for (const message of notes) note(message);
  return shapes;
}
