import { Point, type PointLike, toPoint } from "../../geometry/exact/point.js";
import type { FloorPlan } from "../../geometry/floor/floor.js";
import { checkVertices } from "../../geometry/floor/limits.js";
import { markApart } from "../../geometry/floor/rooms.js";
import { inUnitsOf, type Sited } from "../../geometry/floor/scale.js";
import type { Axes } from "../../geometry/polygon/axes.js";
import { placeName } from "../../geometry/polygon/faults.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import type { Length, Unit } from "../../support/lengths.js";
import { at, counted } from "../../support/messages.js";
import { type BuildOptions, type Built, buildRooms, marginShape, rulerFor, type Site } from "./build.js";
import { castOf, NO_CAST, ROLES, type RoleOptions } from "./cast.js";
import { doorSymbols } from "./door-symbols.js";
import { checkNoFrame } from "./frames.js";
import { projected, siteOf, toMetres } from "./projection.js";
import { evidentRoles } from "./roles.js";
import type { Ruler } from "./ruler.js";
import { ShapeIndex } from "./selectors.js";
import { type Contents, labelsOf, type Note, pointsOf, type Shape } from "./shapes.js";
import { simplified } from "./simplify.js";
import { withSpareShapes } from "./spare-shapes.js";
import { chooseZones, type ZoneOptions } from "./zones.js";

/** The options of a plan, with each length as a number in the plan's units. */
interface Settings extends RoleOptions, BuildOptions, ZoneOptions {
  /** Keep only the rooms that hold these points, which are in the file's coordinates. */
  readonly inside?: PointLike | readonly PointLike[];
  /** Keep only this room, counted from 1 by falling area. */
  readonly room?: number;
  /** Straighten the walls by up to this much. They only move into the floor, so none is opened. */
  readonly simplify?: number;
  /** What the coordinates mean, if the file does not say or is wrong. */
  readonly axes?: Axes;
  /** What one unit of the file is, if it does not say or is wrong. */
  readonly unit?: Unit;
  /** Turn longitude and latitude, or the file's unit, into metres. The optimum stays the same. */
  readonly metres?: boolean;
}

export const LENGTH_NAMES = [
  "margin",
  "wallWidth",
  "doorWidth",
  "solid",
  "snap",
  "seal",
  "simplify",
  "sliverWidth",
] as const;

export type PlanOptions = {
  readonly [Name in keyof Settings]: Name extends (typeof LENGTH_NAMES)[number] ? Length : Settings[Name];
};

function settingsOf(options: PlanOptions, site: Sited): Settings {
  const lengths = LENGTH_NAMES.flatMap((name) => {
    const length = options[name];
    return length === undefined ? [] : [[name, inUnitsOf([site], length)]];
  });
  return { ...options, ...Object.fromEntries(lengths) };
}

function insidePoints({ inside = [] }: PlanOptions): Point[] {
  const isOnePair =
    Array.isArray(inside) && inside.length > 0 && !Array.isArray(inside[0]) && !(inside[0] instanceof Point);
  const list = (isOnePair || !Array.isArray(inside) ? [inside] : inside) as readonly PointLike[];
  return at("the option inside", () => list.map(toPoint));
}

/** The shapes of a drawing less their door symbols. Those that are zones, or that a flag takes one by one, stay whole. */
function withoutDoors(
  index: ShapeIndex,
  zoned: ReadonlySet<Shape>,
  options: PlanOptions,
  ruler: () => Ruler,
  note: Note,
): ShapeIndex {
  const mayHaveSwing = ({ rings, lines = [] }: Shape): boolean => [...rings, ...lines].some((path) => path.length > 2);
  if (!index.shapes.some(mayHaveSwing)) return index;
  const selectors = ROLES.flatMap((role) => options[role] ?? []).filter((text) => /^\s*(shape|id)\s*=/i.test(text));
  const whole = new Set([...zoned, ...index.select(selectors, () => {})]);
  const doors = doorSymbols(index.shapes, ruler());
  const shapes = index.shapes.map((shape) => {
    const [rings, lines] = [shape.rings, shape.lines ?? []].map((paths) => paths.filter((path) => !doors.has(path)));
    const hasDoor = rings.length < shape.rings.length || lines.length < (shape.lines?.length ?? 0);
    return hasDoor && !whole.has(shape) ? { ...shape, rings, lines } : shape;
  });
  const changed = shapes.filter((shape, i) => shape !== index.shapes[i]);
  if (changed.length > 0) note(`passed over the leaves and swings of doors: ${labelsOf(changed)}`);
  return new ShapeIndex(shapes);
}

/** Gives the shapes their roles, as the user says, else as the format does, else as is evident, and builds the rooms. */
function build(
  contents: Contents,
  index: ShapeIndex,
  zoned: ReadonlySet<Shape>,
  options: Settings,
  site: Site,
  note: Note,
): Built {
  const { margin } = options;
  const omitted = new Set(index.select(options.omit ?? [], note));
  const kept = index.shapes.filter((shape) => !omitted.has(shape) && pointsOf(shape).length > 0);
  const ruler = (): Ruler => rulerFor(kept.flatMap(pointsOf), site.axes);
  const isChosen = margin !== undefined || ROLES.some((role) => options[role] !== undefined);
  const selectors = isChosen ? options : contents.roles;
  if (!selectors) {
    const free = kept.filter((shape) => !zoned.has(shape));
    const isPointedAt = contents.areRooms && site.inside.length > 0;
    const cast = isPointedAt ? { ...NO_CAST, outline: free } : evidentRoles(contents, index, free, ruler, note);
    return buildRooms(cast, site, note);
  }
  const cast = castOf(index, selectors, kept, zoned, note);
  if (margin !== undefined) return buildRooms({ ...cast, outline: [marginShape(kept, margin, site.axes)] }, site, note);
  if (site.isDrawing && options.walls && !options.outline) checkNoFrame(cast.walls, ruler(), [{}]);
  // A format that says which shapes are which also means each gap between them.
  return buildRooms(withSpareShapes(cast, site, note), isChosen ? site : { ...site, snap: site.snap ?? 0 }, note);
}

/** The rooms that `inside` and `room` ask for. */
function keptRooms(rooms: readonly Polygon[], inside: readonly Point[], number?: number): readonly Polygon[] {
  const lost = inside.find((point) => !rooms.some((room) => room.contains(point)));
  if (lost) throw new InputError(`--inside: ${placeName(lost)} lies in a wall, or outside the floor`);
  const holding = rooms.filter((room) => inside.length === 0 || inside.some((point) => room.contains(point)));
  if (number === undefined) return holding;
  if (number > holding.length)
    throw new InputError(`there is no room ${number}: it has ${counted(holding.length, "room")}`);
  return [holding[number - 1]];
}

function simplifiedRooms(rooms: readonly Polygon[], tolerance: number, axes: Axes, note: Note): Polygon[] {
  const ruler = rulerFor(
    rooms.flatMap((room) => room.outline),
    axes,
  );
  const simple = rooms.map((room) => simplified(room, tolerance, ruler));
  const [before, after] = [rooms, simple].map((list) => list.reduce((sum, room) => sum + room.vertices.length, 0));
  note(
    `simplified ${before} vertices to ${after}. Floor within ${ruler.lengthName(tolerance)} of the new walls may go unguarded`,
  );
  return simple;
}

/** Validates what a reader found, and builds its free space. Where that is not plain, it throws a `Doubt`. */
export function floorPlanOf(contents: Contents, given: PlanOptions, note: Note): FloorPlan {
  checkVertices(contents.shapes.reduce((sum, shape) => sum + pointsOf(shape).length, 0));
  const inFile = siteOf(contents, given);
  const projection = given.metres ? toMetres(inFile) : undefined;
  const sited: Sited = projection
    ? {
        outline: inFile.outline.map(projection.project),
        axes: inFile.axes === "lon-lat" ? "plane" : inFile.axes,
        system: "metres",
        unit: undefined,
      }
    : inFile;
  const { axes, system, unit } = sited;
  const options = settingsOf(given, sited);
  const numbered = contents.shapes.map((shape, i): Shape => ({ ...shape, numbers: [i + 1] }));
  const index = new ShapeIndex(projection ? numbered.map((shape) => projected(shape, projection)) : numbered);
  const inside = insidePoints(options).map((point) => projection?.project(point) ?? point);

  const { zones, taken } = chooseZones(index, options, note);
  const site = {
    ...options,
    axes,
    inside,
    areRooms: contents.areRooms,
    isDrawing: contents.isDrawing,
  };
  const ruler = (): Ruler => rulerFor(index.shapes.flatMap(pointsOf), axes);
  const drawn = contents.isDrawing ? withoutDoors(index, taken, options, ruler, note) : index;
  const built = build(contents, drawn, taken, options, site, note);
  const kept = keptRooms(built.rooms, inside, options.room);
  const placed = (polygons: readonly Polygon[]): Polygon[] =>
    polygons.map((polygon) => polygon.withAxes(axes, system, unit));
  const rooms = placed(options.simplify ? simplifiedRooms(kept, options.simplify, axes, note) : kept);
  markApart(rooms);
  const plan = { rooms, slivers: placed(built.slivers), axes };
  if (zones.length === 0) return plan;
  return { ...plan, zones: Object.fromEntries(zones.map(([kind, polygons]) => [kind, placed(polygons)])) };
}
