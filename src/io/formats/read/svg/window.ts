import { intersection } from "../../../../geometry/exact/constructions.js";
import { Line } from "../../../../geometry/exact/line.js";
import { type Point, point } from "../../../../geometry/exact/point.js";
import { orientation } from "../../../../geometry/exact/predicates.js";
import { rational } from "../../../../geometry/exact/rational.js";
import type { Rings } from "../../../../geometry/floor/overlay.js";
import { overlay } from "../../../../geometry/floor/overlay.js";
import { outlineFirst, pointsOf, type Shape } from "../../../floor-plan/shapes.js";
import { apply, type Matrix, type Pair } from "../drawing/matrix.js";

/** The corners of a viewport in the drawing, anticlockwise. */
export function windowOf(transform: Matrix, [width, height]: Pair): Point[] {
  const zero = rational(0);
  const corners: Pair[] = [
    [zero, zero],
    [width, zero],
    [width, height],
    [zero, height],
  ];
  const ring = corners.map((corner) => point(...apply(transform, corner)));
  return orientation(ring[0], ring[1], ring[2]) < 0 ? ring.reverse() : ring;
}

/** The parts of some lines that are not to the right of an edge. */
function leftOf(lines: Rings, edge: Line): Rings {
  return lines.flatMap((line) => {
    const parts: Point[][] = [[]];
    line.forEach((p, i) => {
      const side = edge.side(p);
      if (i > 0 && side * edge.side(line[i - 1]) < 0)
        parts[parts.length - 1].push(intersection(edge, new Line(line[i - 1], p)));
      if (side >= 0) parts[parts.length - 1].push(p);
      else parts.push([]);
    });
    return parts.filter((part) => part.length > 1);
  });
}

/** What a viewport shows of a shape. */
export function clipped(shape: Shape, window: readonly Point[]): Shape {
  if (orientation(window[0], window[1], window[2]) === 0) return { ...shape, rings: [], lines: [] };
  const edges = window.map((from, i) => new Line(from, window[(i + 1) % window.length]));
  if (pointsOf(shape).every((p) => edges.every((edge) => edge.side(p) >= 0))) return shape;
  const isFilled = (winding: number): boolean => (shape.fillRule === "nonzero" ? winding !== 0 : winding % 2 !== 0);
  const faces = overlay([shape.rings, [window]], ([winding, shown]) => shown > 0 && isFilled(winding));
  return { ...shape, rings: outlineFirst(faces.flat()), lines: edges.reduce(leftOf, shape.lines ?? []) };
}
