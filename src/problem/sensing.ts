import type { ConvexPiece } from "../geometry/arrangement/convex-piece.js";
import type { Point } from "../geometry/exact/point.js";
import { distinctPoints } from "../geometry/exact/predicates.js";
import { placeName } from "../geometry/polygon/faults.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { InputError } from "../support/input-error.js";
import { limitsOf } from "./limits/index.js";
import type { Limit, Sensor } from "./limits/limit.js";
import { boxOf, holds, type Patch } from "./patch.js";
import type { SolvedProblem } from "./problem.js";
import { Site } from "./site.js";
import { Zone } from "./zones.js";

/** Whether a range reaches from any point of a room to any other, with room to spare for rounding. */
function spans(range: number, { outline }: Polygon): boolean {
  const { left, bottom, right, top } = boxOf(outline);
  const reach = range * (1 - 2 ** -40) - 2 ** -40 * Math.max(-left, right, -bottom, top);
  if (Math.hypot(right - left, top - bottom) <= reach) return true;
  if (Math.max(right - left, top - bottom) > reach) return false;
  return outline.every((a) => outline.every((b) => (a.x - b.x) ** 2 + (a.y - b.y) ** 2 <= reach * reach));
}

/** Whether a problem's conditions rule nothing out, so that it is one of the classic problems after all. */
export function isClassic(rooms: readonly Polygon[], problem: SolvedProblem): boolean {
  const { guards, range, times = 1, share = 1, mostGuards, positions, targets } = problem;
  const lists = [problem.existing, problem.ignore, problem.forbidden];
  if (guards === "wall" || times > 1 || share < 1 || mostGuards !== undefined || positions || targets) return false;
  if (lists.some((list) => list?.length) || limitsOf(problem).length > 0) return false;
  return range === undefined || rooms.every((room) => room.axes !== "lon-lat" && spans(range, room));
}

function checkMeasurable(site: Site, problem: SolvedProblem, limits: readonly Limit[]): void {
  const measuresWalls = problem.cover === "walls" && (problem.share ?? problem.mostGuards ?? 1) !== 1;
  if (site.rooms[0].axes === "lon-lat" && (problem.range !== undefined || limits.length > 0 || measuresWalls)) {
    throw new InputError(
      "degrees of longitude and latitude give no lengths or angles: read the plan with --metres, or metres: true",
    );
  }
  if (!(site.diameter > 1e-30 && site.diameter < 1e30 && site.margin < site.diameter / 2 ** 16)) {
    throw new InputError("doubles cannot measure this gallery, as sensors need: move it nearer to (0, 0), or scale it");
  }
}

/** Some patches or places, by their triangle. */
function byTriangle<T>(site: Site, items: readonly T[], trianglesOf: (item: T) => readonly number[]): T[][] {
  const lists = site.triangles.map((): T[] => []);
  for (const item of items) for (const triangle of trianglesOf(item)) lists[triangle].push(item);
  return lists;
}

/** A problem with conditions, on all rooms of a floor: what must be covered, how often, by what, and from where. */
export class Sensing {
  readonly problem: SolvedProblem;
  readonly site: Site;
  /** Infinite if there is none. */
  readonly range: number;
  /** All else that keeps a guard from covering what it sees. */
  readonly limits: readonly Limit[];
  readonly fov: number;
  readonly times: number;
  readonly existing: readonly Sensor[];
  /** What must be covered, by triangle. The patches do not overlap. */
  readonly target: readonly (readonly Patch[])[];
  /** Where guards may stand, by triangle: patches, whose edges may be forbidden, or single points. */
  readonly stations: readonly (readonly ConvexPiece[])[];
  /** All allowed points, if they are finitely many. */
  readonly points: readonly Point[] | undefined;
  private readonly forbidden: Zone;
  private allowed: ReadonlySet<string> | undefined;

  constructor(rooms: readonly Polygon[], problem: SolvedProblem) {
    const site = new Site(rooms);
    this.problem = problem;
    this.site = site;
    this.range = problem.range ?? Number.POSITIVE_INFINITY;
    this.limits = limitsOf(problem);
    checkMeasurable(site, problem, this.limits);
    this.fov = problem.fov ?? 360;
    this.times = problem.times ?? 1;
    this.existing = sensorsOf(problem.existing ?? [], problem.existingHeadings);

    const zone = (shapes: readonly Polygon[] = []): Zone => new Zone(shapes, site.diameter, site.margin);
    const walls = site.triangles.flatMap((triangle) => site.wallsOf(triangle));
    const all = problem.cover === "walls" ? walls : site.triangles;
    const wanted = zone(problem.ignore).outside(problem.targets ? zone(problem.targets).inside(all) : all);
    if (wanted.length === 0) throw new InputError(`the zones leave nothing of the ${problem.cover} to be covered`);
    this.target = byTriangle(site, wanted, (patch) => [patch.triangle]);

    this.forbidden = zone(problem.forbidden);
    const points = problem.positions ?? (problem.guards === "vertex" ? distinctPoints(site.points) : undefined);
    this.points = points?.filter((point) => !this.forbidden.contains(point));
    if (this.points) {
      const places = this.points.map((point) => ({ corners: [point], lines: [], halves: [] }));
      this.stations = byTriangle(site, places, ({ corners }) => site.trianglesAt(corners[0]));
    } else {
      const free = this.forbidden.outside(problem.guards === "wall" ? walls : site.triangles);
      this.stations = byTriangle(site, free, (patch) => [patch.triangle]);
    }
  }

  /** Whether every point must be covered, so that a single one proves something. */
  get needsAll(): boolean {
    return (this.problem.share ?? 1) === 1;
  }

  /** The patches that hold a point. There are none if it need not be covered. */
  patchesAt(point: Point): Patch[] {
    return this.site.trianglesAt(point).flatMap((t) => this.target[t].filter((patch) => holds(patch, point)));
  }

  isForbidden(point: Point): boolean {
    return this.forbidden.contains(point);
  }

  /** Why a guard may not stand there, as a sentence; nothing if it may. */
  fault(guard: Point): string | undefined {
    const { site, problem, points } = this;
    const who = `the guard ${placeName(guard)}`;
    if (site.trianglesAt(guard).length === 0)
      return `${who} lies outside ${site.rooms.length > 1 ? "every room" : "the polygon"}`;
    if (this.isForbidden(guard)) return `${who} stands in a forbidden zone`;
    if (problem.guards === "wall" && !site.rooms.some(({ mesh }) => mesh.isOnBoundary(guard)))
      return `${who} is not on a wall`;
    if (!points) return undefined;
    this.allowed ??= new Set(points.map(String));
    if (this.allowed.has(String(guard))) return undefined;
    return `${who} is not ${problem.positions ? "one of the given positions" : "a vertex"}`;
  }
}

export function sensorsOf(guards: readonly Point[], headings: readonly number[] = []): Sensor[] {
  return guards.map((at, i) => ({ at, heading: headings[i] ?? 0 }));
}
