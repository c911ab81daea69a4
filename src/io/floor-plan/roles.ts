import { ringArea } from "../../geometry/exact/area.js";
import { midpoint, type Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { overlay, type Rings } from "../../geometry/floor/overlay.js";
import { isInsideRing } from "../../geometry/polygon/interior-point.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { type Cast, NO_CAST } from "./cast.js";
import { closeChains } from "./chains.js";
import { checkNoMasonry } from "./double-lines.js";
import { type Answer, Doubt } from "./doubt.js";
import { checkNoFrame, LARGE } from "./frames.js";
import { freeSpace, solidOf, tryPolygon } from "./free-space.js";
import { OBSTACLE, proposals, WHITE } from "./proposals.js";
import { boxAreaOf, type Ruler } from "./ruler.js";
import { boxIndex, nearness, segmentsOf } from "./segments.js";
import { ALL, LINES, numbersOf, REST, type ShapeIndex, selectorOf } from "./selectors.js";
import {
  type Contents,
  hasArea,
  hasLines,
  labelsOf,
  type Note,
  outlineFirst,
  pathsOf,
  pointsOf,
  type Shape,
} from "./shapes.js";
import { hairOf } from "./snap.js";

/*
 * The roles of shapes where no flag gives any. Open lines are walls. A closed shape may be floor, solid, or the walls of a room,
 * so it gets a role only if the file leaves it one.
 */

const BLACK = /^(black|#000|#000000)$/i;
/** The line styles of SVG, Ipe and DXF that have no dashes. */
const UNBROKEN = /^(none|0|normal|solid|continuous|bylayer|byblock)$/i;
/** A wall may overshoot the outline by this share of the plan. */
const OVERSHOOT = 1 / 100;

/** Drawing programs often write a shape twice: once to fill it, and once to stroke it. */
function withoutRepeats(shapes: readonly Shape[]): Shape[] {
  const firsts = new Map<string, Shape>();
  for (const shape of shapes) {
    const key = shapes.length === 1 ? "" : shape.rings.join(";");
    if (!firsts.has(key)) firsts.set(key, shape);
  }
  return [...firsts.values()];
}

function solidsOf(shapes: readonly Shape[]): Rings {
  return shapes.flatMap((shape) => solidOf(shape, () => {}));
}

function spanOf(shapes: readonly Shape[], ruler: Ruler): number {
  return boxAreaOf(shapes.flatMap(pointsOf), ruler);
}

function overlap(shapes: readonly Shape[]): boolean {
  return shapes.length > 1 && overlay([solidsOf(shapes)], ([count]) => count > 1).length > 0;
}

/** The shape that holds all others, if there is one. */
function outerOf(shapes: readonly Shape[]): Shape[] {
  const outlines = shapes.map((shape) => shape.rings[0]);
  const outer = shapes[outlines.indexOf(outlineFirst(outlines)[0])];
  return freeSpace([solidsOf(shapes), solidsOf([outer]), []]).length > 0 ? [] : [outer];
}

/** Whether the file says that a shape is no floor: it is hatched, inked in, whited out, or named so. */
function isMarkedSolid({ isSolid, properties = new Map(), stroke }: Shape): boolean {
  const [fill = "none"] = properties.get("fill") ?? [];
  const isNamed = [...properties.values()].flat().some((name) => OBSTACLE.test(name.toLowerCase()));
  return isSolid || isNamed || BLACK.test(fill) || (WHITE.test(fill) && !stroke);
}

/** Whether some shapes are written as programs write a polygon with holes: each hole runs against the outline. */
function areHoles(inner: readonly Shape[], outer: Shape): boolean {
  const isClockwise = (shape: Shape): boolean => ringArea(shape.rings[0]) < 0;
  // A ring that is joined from several lines has no direction.
  const runsAgainst = (shape: Shape): boolean =>
    shape.numbers?.length === 1 && isClockwise(shape) !== isClockwise(outer);
  if (inner.length === 0) return true;
  return (
    inner.every(runsAgainst) && !(tryPolygon([outer, ...inner].flatMap(({ rings }) => rings)) instanceof InputError)
  );
}

function probesOf(line: Segment): Point[] {
  return [line.from, line.to, midpoint(line)];
}

/** Whether lines outside an outline could bound more floor. One straight line with a loose end cannot. */
function mayEncloseMore(lines: readonly Shape[], outline: readonly Shape[], ruler: Ruler): boolean {
  const shapesNear = boxIndex(outline, pointsOf);
  const isOnEdge = nearness(outline.flatMap(pathsOf), OVERSHOOT * ruler.page.extent, ruler);
  const isOutside = (p: Point): boolean =>
    !shapesNear([p]).some(({ rings }) => isInsideRing(rings[0], p)) && !isOnEdge(p);
  const outside = segmentsOf(lines.flatMap(pathsOf)).filter((line) => probesOf(line).some(isOutside));
  return outside.length > 1 || outside.some(({ from, to }) => !isOutside(from) && !isOutside(to));
}

/** A line that only retraces the outline is no further wall. */
function withoutRetraced(lines: readonly Shape[], outline: readonly Shape[], ruler: Ruler): Shape[] {
  if (lines.length === 0) return [];
  const isOnEdge = nearness(outline.flatMap(pathsOf), hairOf(ruler.page), ruler);
  return lines.filter((shape) => !segmentsOf(pathsOf(shape)).flatMap(probesOf).every(isOnEdge));
}

/** A doubt whose answers are guesses: these, and what the names in the file suggest. */
function guessing(cause: string, index: ShapeIndex, ruler: Ruler, answers: readonly Answer[] = []): Doubt {
  return new Doubt(cause, [...answers, ...proposals(index, ruler)], { choices: index.choices });
}

/** Bare polygons side by side are the parts of one floor. Shapes with names of their own may be rooms, and so may stroked rings. */
function checkApart(shapes: readonly Shape[], index: ShapeIndex): void {
  const rings = shapes.flatMap((shape) => (shape.stroke ? shape.rings : shape.rings.slice(0, 1)));
  if (rings.length < 2 || !shapes.some((shape) => shape.properties?.size)) return;
  const parts = overlay([solidsOf(shapes)], ([count]) => count > 0);
  if (parts.length >= shapes.length && parts.flat().length >= rings.length) return;
  const answers = [{ outline: ALL, walls: ALL }, { outline: ALL }];
  throw new Doubt("its shapes share edges, which may be walls", answers, { choices: index.choices });
}

/** In a map, closed shapes that lie apart are the floor. */
function rolesInMap(shapes: readonly Shape[], index: ShapeIndex, ruler: Ruler): Cast {
  const { rings, open } = shapes.some(hasArea) ? { rings: [], open: shapes.filter(hasLines) } : closeChains(shapes);
  const outline = withoutRepeats(shapes.filter(hasArea).concat(rings));
  if (outline.length === 0) return { ...NO_CAST, walls: open };
  if (rings.length > 0 && open.length > 0) throw guessing("some of its lines are closed", index, ruler);
  if (overlap(outline)) throw guessing("its shapes overlap", index, ruler);
  checkApart(outline, index);
  if (open.length === 0) return { ...NO_CAST, outline };
  throw new Doubt(`its lines may be walls or routes: ${labelsOf(open)}`, [
    { walls: LINES, outline: REST },
    { outline: REST },
  ]);
}

function valuesOf(key: string, shapes: readonly Shape[]): string[] {
  return [...new Set(shapes.flatMap((shape) => shape.properties?.get(key) ?? []))];
}

/** Doubts a drawing whose author has sorted its shapes, by layer or by dashes, into more kinds than a plain floor needs. */
function checkFewKinds(shapes: readonly Shape[], hasWalls: boolean, index: ShapeIndex, ruler: Ruler): void {
  const layers = valuesOf("layer", shapes);
  // An outline and its obstacles need two layers, and walls one.
  if (layers.length > (hasWalls ? 1 : 2)) throw guessing(`its shapes are on ${layers.length} layers`, index, ruler);
  const dashes = valuesOf("dash", shapes).filter((style) => !UNBROKEN.test(style));
  if (dashes.length === 0) return;
  const asNoWalls = { omit: selectorOf("dash", dashes) };
  throw guessing("its dashed lines may be walls, or lie above or below the floor", index, ruler, [asNoWalls]);
}

/** Doubts the small closed shapes that lie beside all the rest: they may be sheds, or a title block and a scale. */
function checkNoLegend(closed: readonly Shape[], walls: readonly Shape[], ruler: Ruler): void {
  if (closed.length < 2) return;
  const spans = closed.map((shape) => spanOf([shape], ruler));
  const limit = LARGE * spans.reduce((most, span) => Math.max(most, span));
  const plan = closed.filter((_, i) => !(spans[i] < limit)).concat(walls);
  const onPlan = new Set(boxIndex(closed, pointsOf)(plan.flatMap(pointsOf)));
  const beside = closed.filter((shape) => !onPlan.has(shape));
  if (beside.length === 0) return;
  const asRooms = walls.length > 0 ? { walls: ALL } : { outline: ALL };
  throw new Doubt(`${labelsOf(beside)} may be a room, or a legend`, [{ omit: numbersOf(beside) }, asRooms]);
}

/** In a drawing, a closed shape may hold others. */
function rolesInDrawing(shapes: readonly Shape[], index: ShapeIndex, ruler: Ruler): Cast {
  const { rings, open: walls } = closeChains(shapes.filter(hasLines));
  const closed = withoutRepeats(shapes.filter(hasArea).concat(rings));
  const hasWalls = walls.length > 0;
  checkFewKinds(shapes, hasWalls, index, ruler);
  checkNoFrame(shapes, ruler, [{ obstacles: REST }, { walls: ALL }]);
  if (closed.length === 0) return { ...NO_CAST, walls };

  const amongLines = { walls: LINES, obstacles: REST };
  if (closed.reduce((sum, shape) => sum + spanOf([shape], ruler), 0) < spanOf(walls, ruler) / 2)
    throw guessing("the closed shapes among its lines may be solid, or rooms", index, ruler, [amongLines]);
  const isNested = overlap(closed);
  const outline = isNested ? outerOf(closed) : closed;
  if (outline.length === 0) throw guessing("its shapes overlap", index, ruler);
  const obstacles = isNested ? closed.filter((shape) => shape !== outline[0]) : [];
  const asAreas = { outline: numbersOf(outline), ...(isNested || hasWalls ? { obstacles: REST } : {}) };
  if (mayEncloseMore(walls, outline, ruler))
    throw new Doubt("lines beside its closed shapes may be walls of more rooms", [{ walls: ALL }, asAreas, amongLines]);
  checkNoMasonry(solidsOf(outline), solidsOf(obstacles), ruler, asAreas);
  checkApart(outline, index);
  checkNoLegend(closed, walls, ruler);

  // Where walls are drawn as lines, any ring may be a closet. Without them, it may be a polygon's hole.
  const marked = obstacles.filter(isMarkedSolid);
  const unmarked = obstacles.filter((shape) => !isMarkedSolid(shape));
  const withRings = outline.filter((shape) => shape.stroke && shape.rings.length > 1);
  const unclear = hasWalls ? [...unmarked, ...withRings] : areHoles(unmarked, outline[0]) ? [] : unmarked;
  if (unclear.length === 0) return { ...NO_CAST, outline, obstacles, walls: withoutRetraced(walls, outline, ruler) };
  const asRooms = marked.length > 0 ? { walls: REST, obstacles: numbersOf(marked) } : { walls: ALL };
  const answers = [hasWalls ? { ...asAreas, walls: LINES } : asAreas, asRooms, { omit: asAreas.outline }];
  throw new Doubt(`${labelsOf(unclear)} may be solid, or a room`, answers, { isEven: true });
}

/** Doubts a picture or a drawing on a blank page, which may be the floor or only the paper. */
function withoutPaper(shapes: readonly Shape[], { areRooms }: Contents, note: Note): readonly Shape[] {
  const paper = shapes.filter((shape) => shape.mayBePaper);
  const others = shapes.filter((shape) => !shape.mayBePaper);
  if (paper.length === 0 || others.length === 0) return shapes;
  const numbers = numbersOf(paper);
  const asFloor = areRooms ? { outline: [ALL, numbers] } : { outline: numbers, obstacles: REST };
  // Several closed shapes on a blank page may as well be rooms as pillars.
  const closed = areRooms || others.some(hasLines) ? [] : withoutRepeats(others);
  if (areRooms || (closed.length > 1 && !overlap(closed)))
    throw new Doubt(`${labelsOf(paper)} may be the paper, or the floor`, [{ omit: numbers }, asFloor]);
  note(`took ${labelsOf(paper)} as the paper`);
  return others;
}

/** The roles of the `free` shapes, which no flag has taken. */
export function evidentRoles(
  contents: Contents,
  index: ShapeIndex,
  free: readonly Shape[],
  ruler: () => Ruler,
  note: Note,
): Cast {
  const drawn = free.filter((shape) => hasArea(shape) || hasLines(shape));
  const painted = drawn.some((shape) => !shape.isUnpainted) ? drawn.filter((shape) => !shape.isUnpainted) : drawn;
  const kept = new Set(painted);
  const unseen = free.filter((shape) => !kept.has(shape));
  if (unseen.length > 0) note(`passed over points, and what is unpainted or beside the page: ${labelsOf(unseen)}`);
  const shapes = withoutPaper(painted, contents, note);
  const isLone = shapes.length === 1 && !hasLines(shapes[0]) && !contents.isDrawing;
  if (contents.areRooms || isLone || shapes.length === 0) return { ...NO_CAST, outline: shapes };
  const cast = contents.isDrawing ? rolesInDrawing(shapes, index, ruler()) : rolesInMap(shapes, index, ruler());
  const { outline, obstacles, walls } = cast;
  const whites = valuesOf("fill", obstacles).filter((fill) => WHITE.test(fill));
  const onFloor = outline.length > 0 ? boxIndex(walls, pointsOf)(outline.flatMap(pointsOf)) : walls;
  const inks = valuesOf("stroke", [...outline, ...onFloor]).filter((ink) => ink !== "none");
  if (contents.isDrawing && walls.length > 0 && inks.length + whites.length > 1)
    throw guessing("its lines are in several colours, and only some may be walls", index, ruler());
  if (obstacles.length > 0)
    note(`took ${outline[0].label} as the outline, less ${counted(obstacles.length, "obstacle")} inside it`);
  if (walls.length > 0) note(`took the open lines as walls: ${labelsOf(walls)}`);
  return cast;
}
