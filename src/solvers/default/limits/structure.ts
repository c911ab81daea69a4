import { distance, intersection } from "../../../geometry/exact/constructions.js";
import { Line } from "../../../geometry/exact/line.js";
import type { Point } from "../../../geometry/exact/point.js";
import { samePoint } from "../../../geometry/exact/predicates.js";
import { NONE, type View } from "../../../geometry/visibility/view.js";
import { countWork } from "../../../support/work.js";

const MOST_VERTICES = 40;
const WORK_PER_LINE = 150;

/** The ends of the walls in sight, the vertices that cast its shadows, and their neighbours. The nearest, if they are many. */
function verticesAround({ pieces, mesh, origin }: View): Point[] {
  const corners = new Set(pieces.filter((corner) => corner !== NONE));
  const around = [...corners].flatMap((corner) => [mesh.previous[corner], corner, mesh.next[corner]]);
  return [...new Set(around.map((corner) => mesh.points[corner]))]
    .sort((a, b) => distance(a, origin) - distance(b, origin))
    .slice(0, MOST_VERTICES);
}

/** In doubles. */
function distanceToLine({ from, to }: Line, { x, y }: Point): number {
  return Math.abs((to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x)) / distance(from, to);
}

/** The lines through two vertices, walls among them, that pass nearest to a guard. The nearest comes first. */
export function linesNear(guard: View, count: number): Line[] {
  const vertices = verticesAround(guard);
  const all = vertices.flatMap((from, i) =>
    vertices.slice(0, i).flatMap((to) => (samePoint(from, to) ? [] : [new Line(from, to)])),
  );
  countWork(WORK_PER_LINE * all.length);
  const ranked = all.map((line) => ({ line, gap: distanceToLine(line, guard.origin) })).sort((a, b) => a.gap - b.gap);
  const lines: Line[] = [];
  for (const { line } of ranked) {
    if (lines.length === count) break;
    if (!lines.some((known) => known.side(line.from) === 0 && known.side(line.to) === 0)) lines.push(line);
  }
  return lines;
}

/** The nearest point within reach of a guard where two such lines cross. A vertex is one too. */
export function crossingNear(guard: View, reach: number): Point | undefined {
  const lines = linesNear(guard, 4);
  const gap = (point: Point): number => distance(point, guard.origin);
  return lines
    .flatMap((line, i) =>
      lines.slice(0, i).flatMap((other) => (line.turn(other) === 0 ? [] : [intersection(line, other)])),
    )
    .filter((crossing) => gap(crossing) <= reach)
    .sort((a, b) => gap(a) - gap(b))[0];
}
