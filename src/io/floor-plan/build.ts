import type { Point } from "../../geometry/exact/point.js";
import { samePoint } from "../../geometry/exact/predicates.js";
import { rational } from "../../geometry/exact/rational.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { joinTouching } from "../../geometry/floor/overlay.js";
import { boxRound, type Page } from "../../geometry/floor/page.js";
import type { Axes } from "../../geometry/polygon/axes.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import type { Cast, RoleOptions } from "./cast.js";
import { cracksName, cracksOf, doubtAboutFlaws } from "./cracks.js";
import { checkNoWallBodies, withSolidWalls } from "./double-lines.js";
import { Doubt } from "./doubt.js";
import { type EnclosureOptions, enclosedFaces } from "./enclosure.js";
import { straysOf } from "./frames.js";
import { floorOf, freeSpace, solidOf, toPolygon, tryPolygon } from "./free-space.js";
import { Ruler } from "./ruler.js";
import { numbersOf } from "./selectors.js";
import { closed, type Note, pathsOf, pointsOf, type Shape } from "./shapes.js";
import { findSlivers, measure, type SliverOptions, UNSEEN } from "./slivers.js";
import { snapped } from "./snap.js";
import { doorSolids, type WallOptions, wallSolids, widestPen } from "./walls.js";

export interface BuildOptions extends SliverOptions, WallOptions, EnclosureOptions {
  /** Take what the rings of a floor enclose, although they cross or share a side. */
  readonly repair?: boolean;
}

/** What a floor is built from, beside the shapes' roles. */
export interface Site extends BuildOptions, RoleOptions {
  readonly axes: Axes;
  /** Points that must be enclosed. With any, leaks elsewhere do not matter. */
  readonly inside: readonly Point[];
  readonly room?: number;
  /** Set where the shapes of the outline are known to share no point. */
  readonly areRooms?: boolean;
  readonly isDrawing?: boolean;
}

export interface Built {
  /** The largest first. */
  readonly rooms: readonly Polygon[];
  readonly slivers: readonly Polygon[];
}

export function rulerFor(points: readonly Point[], axes: Axes): Ruler {
  if (points.every((p) => samePoint(p, points[0]))) throw new InputError("its shapes have no extent");
  return new Ruler(points, axes);
}

/** The box round all shapes, grown by a margin. */
export function marginShape(shapes: readonly Shape[], margin: number, axes: Axes): Shape {
  const points = shapes.filter((shape) => !shape.mayBePaper || shapes.length === 1).flatMap(pointsOf);
  const { east, north } = rulerFor(points, axes);
  const [growX, growY] = [east, north].map((unit) => rational(unit === 1 ? margin : (margin / unit).toPrecision(6)));
  return { rings: [boxRound(points, growX, growY)], label: "the margin" };
}

/** The plan as one polygon, just as the file has it, if the obstacles are plain holes. */
function asDrawn(floors: readonly Polygon[], { obstacles, openings, walls }: Cast): Polygon | undefined {
  if (floors.length !== 1 || openings.length + walls.length > 0) return undefined;
  if (obstacles.some((shape) => shape.rings.length > 1)) return undefined;
  if (obstacles.length === 0) return floors[0];
  const whole = tryPolygon(floors[0].rings.concat(obstacles.map((shape) => shape.rings[0])));
  return whole instanceof InputError ? undefined : whole;
}

/** The outline, the obstacles and the openings that have an area, as rings; and the shapes that are drawn with a pen. */
interface Layers {
  readonly areas: readonly Rings[];
  readonly walls: readonly Shape[];
  readonly openings: readonly Shape[];
}

function snappedLayers({ areas, walls, openings }: Layers, page: Page, distance: number): Layers {
  const paths = areas.map((rings): Rings => rings.map(closed)).concat(walls.map(pathsOf), openings.map(pathsOf));
  const moved = snapped(paths, page, distance);
  const redrawn = walls.concat(openings).map((shape, i) => ({ ...shape, rings: [], lines: moved[areas.length + i] }));
  return {
    areas: moved.slice(0, areas.length),
    walls: redrawn.slice(0, walls.length),
    openings: redrawn.slice(walls.length),
  };
}

/** What seems a leak may be the space between the building and a line beside it. Leaving that out is then the first answer. */
function doubtingStrays<T>(walls: readonly Shape[], ruler: Ruler, enclose: () => T): T {
  try {
    return enclose();
  } catch (error) {
    if (!(error instanceof Doubt)) throw error;
    const strays = straysOf(walls, ruler);
    if (strays.length === 0) throw error;
    throw new Doubt(error.message, [{ omit: numbersOf(strays) }, ...error.answers], { place: error.options.place });
  }
}

function facesOf(floors: readonly Polygon[], cast: Cast, ruler: Ruler, site: Site, note: Note): readonly Rings[] {
  const solidsOf = (shapes: readonly Shape[]): Rings =>
    shapes.flatMap((shape) => (shape.rings.length > 0 ? solidOf(shape, note) : []));
  const drawn = {
    areas: [floors.flatMap((floor) => floor.rings), solidsOf(cast.obstacles), solidsOf(cast.openings)],
    walls: cast.walls,
    openings: cast.openings.map((shape) => ({ ...shape, rings: [] })),
  };
  const layers = site.snap ? snappedLayers(drawn, ruler.page, site.snap) : drawn;
  const [outline, obstacles, cutOut] = layers.areas;
  const [lines, edges] = [layers.walls.flatMap(pathsOf), outline.map(closed)];
  const solids = obstacles.concat(wallSolids(layers.walls, outline.concat(obstacles), ruler, site, note));
  const openings = cutOut.concat(doorSolids(layers, ruler, site, note));
  const enclosed = (): readonly Rings[] => enclosedFaces(solids, openings, ruler, site, note);
  const free =
    floors.length === 0 ? doubtingStrays(cast.walls, ruler, enclosed) : freeSpace([outline, solids, openings]);
  const faces = site.solid ? withSolidWalls(free, { lines, edges, openings }, site.solid, ruler) : free;
  if (faces.length === 0) throw new InputError("the obstacles leave no floor");
  const hasWalls = floors.length === 0 || cast.walls.length > 0;
  // The user who points at the rooms to keep has left out the insides of walls.
  if (hasWalls && site.isDrawing && site.solid === undefined && site.inside.length === 0)
    checkNoWallBodies(lines, edges, faces, ruler);
  if (!hasWalls && faces.length < floors.length)
    note("shapes that share an edge are one room, with no wall between them");
  return faces;
}

/** A wall line that misses the next by less than this share of the plan was probably meant to meet it. */
const NEAR_MISS = 1 / 200;

/** Doubts a floor with cracks or slivers, which come of shapes that just miss each other. After a snap, it tells of what is left. */
function checkNoFlaws(
  floors: readonly Polygon[],
  cast: Cast,
  faces: readonly Rings[],
  slivers: ReadonlySet<Rings>,
  ruler: Ruler,
  site: Site,
  note: Note,
): void {
  const { extent } = ruler.page;
  const hasLines = cast.walls.length > 0;
  const isCut = hasLines || cast.obstacles.length > 0;
  const isPieced = site.outline !== undefined && floors.length > 1;
  if (site.snap === 0 || !(isCut || isPieced)) return;
  const rooms = faces.filter((face) => !slivers.has(face));
  const cracks = rooms.flatMap((face) => cracksOf(face, (hasLines ? NEAR_MISS : UNSEEN) * extent, ruler));
  if (site.snap) {
    if (cracks.length > 0) note(`after the snap, ${cracksName(cracks, ruler)}`);
    return;
  }
  // A gap between two pieces of the outline is a crack in the space round them.
  const pieces = isPieced && !hasLines ? freeSpace([floors.flatMap((floor) => floor.rings), [], []]).flat() : [];
  const gaps = cracksOf(
    pieces.map((ring) => ring.toReversed()),
    UNSEEN * extent,
    ruler,
  );
  const sliverCount = site.dropSlivers || site.inside.length > 0 ? 0 : slivers.size;
  if (cracks.length + gaps.length + sliverCount > 0)
    throw doubtAboutFlaws(cracks.concat(gaps), sliverCount, hasLines ? widestPen(cast.walls, ruler, site) : 0, ruler);
}

/** Faces of one overlay touch only where they have the very same vertex. */
function mayTouch(faces: readonly Rings[]): boolean {
  const vertices = faces.flat(2);
  return faces.length > 1 && new Set(vertices).size < vertices.length;
}

function largestFirst(rooms: readonly Polygon[], page: Page): readonly Polygon[] {
  if (rooms.length === 1) return rooms;
  const areas = new Map(rooms.map((room) => [room, measure(room.rings, page).area]));
  return [...areas].sort((a, b) => b[1] - a[1]).map(([room]) => room);
}

/** The rooms that shapes in their roles leave free. */
export function buildRooms(cast: Cast, site: Site, note: Note): Built {
  const { outline, obstacles, walls } = cast;
  // One bad shape among several costs a note. Alone, it more likely means that the file is misread.
  const floors = outline.flatMap((shape) => floorOf(shape, note, site.repair ?? outline.length > 1));
  const mayEnclose = walls.length > 0 || (obstacles.length > 0 && site.inside.length > 0);
  if (floors.length === 0 && !mayEnclose) {
    const advice =
      obstacles.length > 0
        ? ". --margin LENGTH takes the space between and round the obstacles, and --inside X,Y a room that they enclose"
        : "";
    throw new InputError(`no shape is left to be the outline${advice}`);
  }
  const whole = site.snap ? undefined : asDrawn(floors, cast);
  if (whole && obstacles.length === 0) return { rooms: [whole], slivers: [] };
  const extent =
    floors.length > 0 ? floors.flatMap((floor) => floor.outline) : walls.concat(obstacles).flatMap(pointsOf);
  const ruler = rulerFor(extent, site.axes);
  if (whole) {
    checkNoFlaws(floors, cast, [whole.rings], new Set(), ruler, site, note);
    return { rooms: [whole], slivers: [] };
  }
  const isUncut = !site.snap && obstacles.length + walls.length === 0;
  const faces =
    isUncut && site.areRooms ? floors.map((floor) => floor.rings) : facesOf(floors, cast, ruler, site, note);
  // The user who points at the rooms to keep need not hear of the others.
  const slivers = findSlivers(faces, ruler.page, site, site.inside.length > 0 ? () => {} : note);
  if (!site.areRooms) checkNoFlaws(floors, cast, faces, slivers, ruler, site, note);
  const kept = site.dropSlivers ? faces.filter((face) => !slivers.has(face)) : faces;
  const joined = mayTouch(kept) ? joinTouching(kept) : kept;
  // Polygons that only lie apart stay as they are, with their 180° vertices, on which vertex guards may stand.
  const areApart = isUncut && kept.length === faces.length && joined.length === floors.length;
  return {
    rooms: largestFirst(areApart ? floors : joined.map(toPolygon), ruler.page),
    slivers: [...slivers].map(toPolygon),
  };
}
