import { midpoint, type Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { onSegment, segmentsCross } from "../../geometry/exact/predicates.js";
import { isInsideRing } from "../../geometry/polygon/interior-point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { type Built, buildRooms, rulerFor, type Site } from "./build.js";
import type { Cast } from "./cast.js";
import { Doubt } from "./doubt.js";
import { tryPolygon } from "./free-space.js";
import { boxIndex, segmentsOf } from "./segments.js";
import { ALL, LINES, numbersOf, REST, type ShapeIndex } from "./selectors.js";
import { hasArea, hasLines, labelsOf, type Note, pathsOf, pointsOf, type Shape } from "./shapes.js";
import { measure } from "./slivers.js";
import { hairOf } from "./snap.js";

/* Shapes that have no role may yet be walls, or the floor. None of them is dropped in silence. */

/** The shapes with an open line that runs through the inside of a room. */
function runningThrough(shapes: readonly Shape[], rooms: readonly Polygon[]): Shape[] {
  const lines = shapes.filter(hasLines);
  if (lines.length === 0) return [];
  const edgesNear = boxIndex(
    rooms.flatMap((room) => room.edges),
    ({ from, to }) => [from, to],
  );
  const roomsNear = boxIndex(rooms, (room) => room.outline);
  function runsThrough(segment: Segment): boolean {
    const { from, to } = segment;
    const middle = midpoint(segment);
    const edges = edgesNear([from, to]);
    if (edges.some((edge) => segmentsCross(edge.from, edge.to, from, to))) return true;
    if (edges.some((edge) => onSegment(edge.from, edge.to, middle))) return false;
    return roomsNear([middle]).some((room) => room.contains(middle));
  }
  return lines.filter((shape) => segmentsOf(shape.lines ?? []).some(runsThrough));
}

/** The lines that leave an outline by more than a stroke's end does. */
function stickingOut(lines: readonly Shape[], outline: readonly Shape[], site: Site): Shape[] {
  const ruler = rulerFor(outline.flatMap(pointsOf), site.axes);
  const reach = ruler.page.extent / 100;
  const shapesNear = boxIndex(outline, pointsOf);
  const edgesNear = boxIndex(segmentsOf(outline.flatMap(pathsOf)), ({ from, to }) => [from, to]);
  const isHeld = (p: Point): boolean =>
    shapesNear([p]).some((shape) => shape.rings.some((ring) => isInsideRing(ring, p))) ||
    edgesNear([p], reach, reach).some((edge) => ruler.foot(edge, p).distance <= reach);
  return lines.filter(
    (shape) =>
      !pointsOf(shape)
        .concat(segmentsOf(pathsOf(shape)).map(midpoint))
        .every(isHeld),
  );
}

/** The spare shape that the walls lie in and end on, if there is one: they are partitions of it. */
function partedShape({ walls, spare }: Cast, site: Site): Shape | undefined {
  const ends = walls.flatMap((shape) => shape.lines ?? []).flatMap((line) => [line[0], line[line.length - 1]]);
  const candidates = spare.filter(hasArea);
  if (ends.length === 0 || candidates.length === 0) return undefined;
  const points = walls.flatMap(pointsOf);
  const ruler = rulerFor(points, site.axes);
  const reach = site.snap ?? hairOf(ruler.page);
  const near = boxIndex(candidates, (shape) => shape.rings[0]);
  return near([ends[0]], reach / ruler.east, reach / ruler.north).find((shape) => {
    const floor = tryPolygon(shape.rings);
    if (floor instanceof InputError) return false;
    const edgesNear = boxIndex(floor.edges, ({ from, to }) => [from, to]);
    const isOnEdge = (p: Point): boolean =>
      edgesNear([p], reach / ruler.east, reach / ruler.north).some((edge) => ruler.foot(edge, p).distance <= reach);
    return points.every((p) => floor.contains(p) || isOnEdge(p)) && ends.some(isOnEdge);
  });
}

/** Builds the rooms as the user's flags say, and tells of the lines that this leaves out. */
export function buildChosen(cast: Cast, site: Site, note: Note): Built {
  const parted = cast.outline.length === 0 ? partedShape(cast, site) : undefined;
  if (parted) note(`took ${parted.label} as the outline, since the walls end on it`);
  const built = buildRooms(parted ? { ...cast, outline: [parted] } : cast, site, note);
  const dropped = runningThrough(cast.spare, built.rooms);
  if (dropped.length > 0) note(`lines run through the floor, and no flag takes them as walls: ${labelsOf(dropped)}`);
  return built;
}

/** Lines that nobody called walls must enclose this share of the box round them, or they are something else. */
const LEAST_ENCLOSED = 0.1;

function enclosedByGuess(cast: Cast, site: Site, note: Note): Built {
  const built = buildRooms(cast, site, note);
  const { page } = rulerFor(cast.walls.flatMap(pointsOf), site.axes);
  const area = built.rooms.reduce((sum, room) => sum + measure(room.rings, page).area, 0);
  if (site.inside.length > 0 || area >= LEAST_ENCLOSED * page.width * page.height) return built;
  throw new Doubt("its lines enclose little of the drawing", [{ walls: ALL }]);
}

/**
 * Builds the rooms where no flag gives roles. In a drawing, the lines that run through the floor are walls, and those beside it
 * may enclose more. In a map, lines are as often routes.
 */
export function buildEvident(cast: Cast, index: ShapeIndex, site: Site, note: Note): Built {
  if (cast.outline.length === 0 && cast.walls.length > 0) return enclosedByGuess(cast, site, note);
  if (cast.spare.length === 0) return buildRooms(cast, site, note);
  const through = runningThrough(cast.spare, buildRooms(cast, site, () => {}).rooms);
  if (through.length > 0 && !site.isDrawing) {
    const answers = [{ walls: LINES, outline: REST }, { outline: REST }];
    throw new Doubt(`lines on its floor may be walls or routes: ${labelsOf(through)}`, answers, {
      choices: index.choices,
    });
  }
  const beside = site.isDrawing ? stickingOut(cast.spare, cast.outline, site) : [];
  if (segmentsOf(beside.flatMap(pathsOf)).length > 1) {
    const closedOnly = { outline: numbersOf(cast.outline), obstacles: REST };
    throw new Doubt(
      `lines beside its closed shapes may be walls of more rooms: ${labelsOf(beside)}`,
      [{ walls: ALL }, closedOnly],
      { isExhaustive: true },
    );
  }
  // Where walls are drawn as lines, a closed line is as likely a closet as a pillar, however small it is.
  if (through.length > 0 && cast.obstacles.length > 0) {
    const asSolid = { outline: numbersOf(cast.outline), walls: LINES, obstacles: REST };
    throw new Doubt(`${labelsOf(cast.obstacles)} may be solid, or a room`, [asSolid, { walls: ALL }], {
      isExhaustive: true,
    });
  }
  const walls = new Set(through);
  const left = cast.spare.filter((shape) => !walls.has(shape));
  if (walls.size > 0) note(`took ${counted(walls.size, "line")} on the floor as walls: ${labelsOf(through)}`);
  if (left.length > 0) note(`passed over open lines beside the floor: ${labelsOf(left)}`);
  return buildRooms({ ...cast, walls: through }, site, note);
}
