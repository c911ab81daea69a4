import { overlay } from "../../geometry/floor/overlay.js";
import { boundsOf } from "../../geometry/floor/page.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { type Cast, NO_CAST } from "./cast.js";
import { closeChains } from "./chains.js";
import { solidOf } from "./free-space.js";
import type { ShapeIndex } from "./selectors.js";
import { type Contents, hasArea, hasLines, labelsOf, type Note, outlineFirst, pointsOf, type Shape } from "./shapes.js";

const quietly: Note = () => {};

/** Drawing programs often write a shape twice: once to fill it, and once to stroke it. */
function withoutRepeats(shapes: readonly Shape[]): readonly Shape[] {
  if (shapes.length === 1) return shapes;
  const firsts = new Map<string, Shape>();
  for (const shape of shapes) {
    const key = shape.rings.join(";");
    if (!firsts.has(key)) firsts.set(key, shape);
  }
  return [...firsts.values()];
}

function overlap(shapes: readonly Shape[]): boolean {
  return overlay([shapes.flatMap((shape) => solidOf(shape, quietly))], ([count]) => count > 1).length > 0;
}

/** One shape as the outline and the others as obstacles, if it holds them all. */
function nested(shapes: readonly Shape[], note: Note): Cast | undefined {
  const outlines = shapes.map((shape) => shape.rings[0]);
  const outer = outlines.indexOf(outlineFirst(outlines)[0]);
  const solids = shapes.map((shape) => solidOf(shape, quietly));
  if (overlay([solids[outer], solids.flat()], ([inside, any]) => inside <= 0 && any > 0).length > 0) return undefined;
  if (shapes.length > 1)
    note(`took ${shapes[outer].label} as the outline, less ${counted(shapes.length - 1, "obstacle")} inside it`);
  return { ...NO_CAST, outline: [shapes[outer]], obstacles: shapes.toSpliced(outer, 1) };
}

/** The roles of closed shapes where the picture leaves little doubt. Shapes that do not overlap are all floor. */
function closedRoles(shapes: readonly Shape[], isDrawing: boolean, note: Note): Cast | undefined {
  if (shapes.length <= 1 || !overlap(shapes)) return { ...NO_CAST, outline: shapes };
  if (!shapes[0].mayBePaper) return isDrawing ? nested(shapes, note) : undefined;
  // Several separate shapes on a blank page may as well be rooms as pillars.
  const roles = nested(shapes.slice(1), note);
  if (roles) note(`took ${shapes[0].label} as the paper. If it is the floor, add --outline shape=1 --obstacles rest`);
  return roles;
}

function boxArea(shapes: readonly Shape[]): number {
  const points = shapes.flatMap(pointsOf);
  if (points.length === 0) return 0;
  const { left, right, bottom, top } = boundsOf(points);
  return right.subtract(left).multiply(top.subtract(bottom)).toNumber();
}

/** Whether the lines are the plan, and the closed shapes only things in it: the lines span over twice what they all do. */
function areLinesThePlan(lines: readonly Shape[], closed: readonly Shape[], isDrawing: boolean): boolean {
  const drawn = closed.filter((shape) => !shape.mayBePaper);
  const segments = lines.flatMap((shape) => shape.lines ?? []).reduce((sum, line) => sum + line.length - 1, 0);
  if (closed.length === 0) return segments > 0;
  if (!isDrawing || segments < 3) return false;
  return boxArea(lines) > 2 * drawn.reduce((sum, shape) => sum + boxArea([shape]), 0);
}

/** A drawing on more layers than an outline and its obstacles need has things that are neither, and only its author knows which. */
function checkFewLayers(shapes: readonly Shape[], index: ShapeIndex): void {
  const layers = new Set(shapes.flatMap((shape) => shape.properties?.get("layer") ?? []));
  if (layers.size > 2) throw askForRoles(`its shapes are on ${layers.size} layers`, index);
}

function askForRoles(cause: string, index: ShapeIndex): InputError {
  return new InputError(
    `${cause}, so say which are which: --outline PROPERTY=VALUE --obstacles PROPERTY=VALUE,VALUE ` +
      `(or --obstacles rest), or --walls PROPERTY=VALUE (or --walls all). ${index.choices}`,
  );
}

/** The roles of shapes where no flag gives any. Open lines that are not the plan itself are left `spare`. */
export function evidentRoles(contents: Contents, index: ShapeIndex, zoned: ReadonlySet<Shape>, note: Note): Cast {
  const { isDrawing = false, areRooms } = contents;
  const shapes = index.shapes.filter((shape) => !zoned.has(shape));
  if (areRooms) return { ...NO_CAST, outline: shapes };
  const flat = shapes.filter((shape) => shape.isUnpainted || !(hasArea(shape) || hasLines(shape)));
  if (flat.length > 0) note(`passed over what has no area, such as points and unpainted lines: ${labelsOf(flat)}`);
  const drawn = shapes.filter(hasArea);
  const lines = shapes.filter((shape) => hasLines(shape) && !shape.isUnpainted);
  if (isDrawing) checkFewLayers(drawn.concat(lines), index);
  const { rings, open } = isDrawing || drawn.length === 0 ? closeChains(lines) : { rings: [], open: lines };
  const closed = withoutRepeats(drawn.concat(rings));
  if (areLinesThePlan(open, closed, isDrawing)) {
    const obstacles = closed.filter((shape) => !shape.mayBePaper);
    const others = obstacles.length > 0 ? `, and ${counted(obstacles.length, "closed shape")} as solid` : "";
    note(`took the open lines as walls${others}. --walls chooses others`);
    return { ...NO_CAST, walls: open, obstacles };
  }
  const cast = closedRoles(closed, isDrawing, note);
  if (cast) return { ...cast, spare: open };
  throw askForRoles("its shapes overlap", index);
}
