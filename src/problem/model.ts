import type { ConvexPiece } from "../geometry/arrangement/convex-piece.js";
import type { PathLength } from "../geometry/exact/path-length.js";
import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { distinctPoints } from "../geometry/exact/predicates.js";
import { type Floor, roomsOf } from "../geometry/floor/floor.js";
import { placeName } from "../geometry/polygon/faults.js";
import type { Polygon } from "../geometry/polygon/polygon.js";
import { view } from "../geometry/visibility/triangular-expansion.js";
import type { View } from "../geometry/visibility/view.js";
import { listArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import type { Mark } from "./conditions/condition.js";
import { askConditions } from "./conditions/index.js";
import type { Limit, Sensor } from "./conditions/limit.js";
import { headingClash, outsideFault } from "./conditions/places.js";
import { spans } from "./conditions/range.js";
import { type GuardData, guardDataOf } from "./guard-data.js";
import { type ProblemLike, statedProblem } from "./options.js";
import { reachOutline } from "./outline.js";
import { holds, type Patch } from "./patch.js";
import type { SolvedProblem } from "./problem.js";
import { Site } from "./site.js";
import { allWalls, type Target, wholeFloor } from "./target.js";
import { darknessLeft, gapsLeft, type Uncovered, type UncoveredBy } from "./uncovered.js";
import { numberOf, type Value } from "./value.js";
import { isBetterValue, judge, worstValue } from "./variant.js";
import { Zone } from "./zones.js";

/**
 * What a model says of a whole set of guards.
 * @example
 * const { faults, value }: Assessment = new Model(comb(3)).assess([[0, 0]]); // one fault, and 1
 */
export interface Assessment {
  /** Why they are no answer, one sentence for each reason. They are acceptable if there is none. */
  readonly faults: readonly string[];
  /** What they are worth: their number, the share that they cover if their number is given, or a defined problem's value. */
  readonly value: number;
  /** The same exactly, where it is a length. */
  readonly exactValue?: PathLength;
  /** What a defined problem wants drawn. */
  readonly paths?: readonly (readonly Point[])[];
  /** For a problem with conditions: the share that is certainly covered. */
  readonly share?: number;
  /** If they cover too little: a point that they miss. */
  readonly unseen?: Point;
}

/** The floor, cut into convex patches along the edges of the zones. The lists are by triangle. */
interface Patches {
  readonly site: Site;
  readonly target: readonly (readonly Patch[])[];
  readonly places: readonly (readonly ConvexPiece[])[];
}

function limitsOf(problem: SolvedProblem): Limit[] {
  return askConditions(problem, (condition, value) => condition.limit?.(value));
}

/** Whether a problem's conditions rule nothing out. Fading light is weighed on the classic views, from any positions. */
function isClassic(rooms: readonly Polygon[], problem: SolvedProblem): boolean {
  const { guards, range, fading } = problem;
  if (fading) return true;
  const isBinding = askConditions(problem, (one, value) => one.isBinding?.(value) ?? "fault" in one).includes(true);
  if (guards === "wall" || isBinding || limitsOf(problem).length > 0) return false;
  return range === undefined || rooms.every((room) => spans(range, room));
}

/**
 * One problem on all rooms of a floor. It says where a guard may stand, what guards cover and leave uncovered, what to
 * draw, whether a set of guards is acceptable, and what it is worth. It never changes.
 * @example
 * const model = new Model(comb(3), { guards: "vertex", range: 5 });
 * model.faultAt([0.5, 0.5]); // "the guard (1/2, 1/2) is not a vertex"
 */
export class Model {
  readonly rooms: readonly Polygon[];
  /** As a solution states it. */
  readonly problem: SolvedProblem;
  /** All points where a guard may stand, if they are finitely many. */
  readonly positions: readonly Point[] | undefined;
  /** @internal Whether each guard covers its whole view, and all must be covered once. */
  readonly isClassic: boolean;
  /** @internal */
  readonly target: Target;
  /** @internal Infinite if there is none. */
  readonly range: number;
  /** @internal All else that keeps a guard from covering what it sees. */
  readonly limits: readonly Limit[];
  /** @internal How wide a guard looks, in degrees. */
  readonly coneWidth: number;
  /** @internal How many guards a point needs. */
  readonly times: number;
  /** @internal The share that must be covered. */
  readonly goal: number;
  /** @internal */
  readonly existing: readonly Sensor[];
  readonly #forbidden: Zone;
  #patches: Patches | undefined;
  #positionsByName: ReadonlyMap<string, Point> | undefined;

  /** Throws an `InputError` if the problem is wrong, or does not fit the floor. */
  constructor(floor: Floor, stated: ProblemLike = {}) {
    const rooms = roomsOf(floor);
    const problem = statedProblem(rooms, stated);
    this.rooms = rooms;
    this.problem = Object.freeze(problem);
    this.isClassic = isClassic(rooms, problem);
    this.target = problem.cover === "walls" ? allWalls(rooms) : wholeFloor(rooms);
    this.range = problem.range ?? Number.POSITIVE_INFINITY;
    this.limits = limitsOf(problem);
    this.coneWidth = Math.min(360, ...this.limits.map((limit) => limit.coneWidth ?? 360));
    this.times = problem.times ?? 1;
    this.goal = problem.share ?? 1;
    const clash =
      this.hasHeadings && headingClash(problem.existing?.length ?? 0, problem.existingHeadings?.length ?? 0);
    if (clash) throw new InputError(clash);
    this.existing = (problem.existing ?? []).map((at, i) => ({ at, heading: problem.existingHeadings?.[i] ?? 0 }));
    const site = this.isClassic ? undefined : this.measurableSite();
    this.#forbidden = new Zone(problem.forbidden, site);
    const positions = problem.positions ?? (problem.guards === "vertex" ? this.vertices() : undefined);
    this.positions = positions?.filter((point) => !this.isForbidden(point));
    this.#patches = site && this.cutIntoPatches(site);
    Object.freeze(this);
  }

  /** Whether each guard needs a heading. */
  get hasHeadings(): boolean {
    return this.limits.some((limit) => limit.coneWidth !== undefined);
  }

  /** @internal Whether it is plain that `mustCover` holds for every point of the floor. */
  get isWholeFloorDue(): boolean {
    return this.isClassic && this.target.isWholeFloor;
  }

  /** @internal Whether a guard covers a point just if it sees it, so that no limit has to be asked. */
  get isSightEnough(): boolean {
    return this.isClassic;
  }

  /** @internal Whether each room is a problem by itself, so that their answers add up. */
  get isRoomByRoom(): boolean {
    return this.isClassic;
  }

  /** @internal A number of guards that is known to be enough without any search: all vertices, for a classic problem. */
  get enoughGuards(): number {
    if (!this.isClassic || this.problem.variant) return Number.POSITIVE_INFINITY;
    return this.rooms.reduce((sum, room) => sum + room.vertices.length, 0);
  }

  /** @internal How many patches a check of a cover has to decide. A classic problem needs none. */
  get patchCount(): number {
    return this.isClassic ? 0 : this.targetPatches.flat().length;
  }

  /** @internal Whether the number of guards is given, and the largest share is sought. */
  get seeksShare(): boolean {
    return this.problem.mostGuards !== undefined;
  }

  /** @internal Whether a cover must reach every point, so that a single one proves something. */
  get needsAll(): boolean {
    return this.goal === 1;
  }

  /** @internal All rooms as one triangulation. */
  get site(): Site {
    return this.patches.site;
  }

  /** @internal What must be covered, by triangle. The patches do not overlap. */
  get targetPatches(): Patches["target"] {
    return this.patches.target;
  }

  /** @internal Where guards may stand, by triangle: patches, whose edges may be forbidden, or single points. */
  get guardPatches(): Patches["places"] {
    return this.patches.places;
  }

  /** @internal The zones and points that a drawing shows. */
  get marks(): Mark[] {
    return askConditions(this.problem, (condition, value) => condition.mark?.(value));
  }

  /** @internal */
  roomAt(point: Point): Polygon | undefined {
    const near = this.isClassic ? this.rooms : this.site.roomsNear(point).map((i) => this.rooms[i]);
    return near.find((room) => room.contains(point));
  }

  /** @internal */
  contains(point: Point): boolean {
    return this.isClassic ? this.roomAt(point) !== undefined : this.site.trianglesAt(point).length > 0;
  }

  /** Whether a point must be covered. Only such a witness proves anything. */
  mustCover(at: PointLike): boolean {
    const point = toPoint(at);
    return this.isClassic ? this.target.holds(point) : this.patchesAt(point).length > 0;
  }

  /** @internal The patches that hold a point. There are none if it need not be covered. */
  patchesAt(point: Point): Patch[] {
    return this.site.trianglesAt(point).flatMap((t) => this.targetPatches[t].filter((patch) => holds(patch, point)));
  }

  /** @internal */
  isForbidden(point: Point): boolean {
    return this.#forbidden.contains(point);
  }

  /** Why a guard may not stand there, as a sentence; nothing if it may. */
  faultAt(at: PointLike): string | undefined {
    const guard = toPoint(at);
    const { rooms, problem, positions } = this;
    const fault = (reason: string): string => `the guard ${placeName(guard)} ${reason}`;
    if (!this.contains(guard)) return outsideFault(rooms, "guard", guard);
    if (this.isForbidden(guard)) return fault("stands in a forbidden zone");
    if (problem.guards === "wall" && !this.roomAt(guard)?.mesh.isOnBoundary(guard)) return fault("is not on a wall");
    if (!positions) return undefined;
    this.#positionsByName ??= new Map(positions.map((point) => [String(point), point]));
    if (this.#positionsByName.has(String(guard))) return undefined;
    return fault(problem.positions ? "is not one of the given positions" : "is not a vertex");
  }

  /** @internal Why these guards may not stand as they do, each by itself or all together. */
  placementFaults(guards: readonly Point[]): string[] {
    return guards.flatMap((guard) => this.faultAt(guard) ?? []).concat(this.jointFaults(guards));
  }

  /** @internal Why guards that each may stand where they do may not do so together. */
  jointFaults(guards: readonly Point[]): string[] {
    return askConditions(this.problem, (condition, value) => condition.fault?.(value, guards));
  }

  /** @internal Throws an `InputError` if guards that need headings lack them. */
  checkedSensors(guards: readonly Point[], headings?: readonly number[]): Sensor[] {
    const fault = this.headingFault(guards, headings);
    if (fault) throw new InputError(fault);
    return sensorsOf(guards, this.hasHeadings ? headings : []);
  }

  /** @internal What a guard sees, whatever its limits. Nothing for one that is not on the floor. */
  viewFrom(guard: Point): View | undefined {
    const room = this.roomAt(guard);
    return room && view(room, guard);
  }

  /** @internal The outline of what each guard covers, and then each existing one. */
  reaches(guards: readonly Point[], headings?: readonly number[]): (readonly Point[])[] {
    return [...this.checkedSensors(guards, headings), ...this.existing].map((sensor) => this.reachOf(sensor));
  }

  /** @internal The outline of what a sensor covers, for drawing. It is empty if that is nothing. */
  reachOf(sensor: Sensor, seen: View | undefined = this.viewFrom(sensor.at)): readonly Point[] {
    if (!seen) return [];
    const isLimited = this.range < Number.POSITIVE_INFINITY || this.limits.length > 0;
    return isLimited && !this.isClassic ? reachOutline(this, sensor, seen.boundary) : seen.boundary;
  }

  /** @internal What these guards and the existing ones leave uncovered. */
  uncovered(guards: readonly Point[], headings?: readonly number[]): Uncovered {
    return this.uncoveredBy()(this.checkedSensors(guards, headings));
  }

  /** @internal The same for guards that change. It is quickest if `viewOf` gives the same object for one that has stayed. */
  uncoveredBy(viewOf = (guard: Point): View | undefined => this.viewFrom(guard)): UncoveredBy {
    return this.isClassic ? darknessLeft(this.rooms, this.target, viewOf) : (sensors) => gapsLeft(this, sensors);
  }

  /**
   * Whether a whole set of guards is acceptable, and what it is worth. `data` has their colours, or is the list of their
   * headings. `leastShare` asks for more than the problem does.
   */
  assess(points: readonly PointLike[], data?: GuardData | readonly number[], leastShare: number = 0): Assessment {
    const { fading, variant } = this.problem;
    if (fading) throw new InputError("fading light needs guards with weights: check those with verify");
    const guards = listArgument("the guards", "points", points).map(toPoint);
    const given = guardDataOf(data);
    const asCover = this.assessCover(guards, given.headings, leastShare);
    if (!variant) return asCover;
    if (asCover.faults.length > 0) return { ...asCover, value: worstValue(variant) };
    const { value, ...rest } = judge(variant, this.rooms[0], guards, given);
    return { ...rest, value: numberOf(value), ...(typeof value !== "number" && { exactValue: value }) };
  }

  /** @internal The same, but for what a defined problem says. */
  assessCover(guards: readonly Point[], headings?: readonly number[], leastShare: number = 0): Assessment {
    const faults = this.placementFaults(guards);
    const headingFault = this.headingFault(guards, headings);
    if (headingFault) return { faults: [...faults, headingFault], value: this.worthOf(guards.length, 0) };
    const uncovered = this.uncovered(guards, headings);
    const { share } = uncovered;
    const assessment = { faults, value: this.worthOf(guards.length, share), ...(share !== undefined && { share }) };
    if (this.isEnough(uncovered, leastShare)) return assessment;
    const unseen = this.target.pointIn(uncovered.regions(1)[0]);
    const fault =
      share === undefined
        ? `no guard sees ${unseen}`
        : `a share of ${share} is certainly covered, and ${unseen} is not, but it must be ${this.shareDue(leastShare)}`;
    return { ...assessment, faults: [...faults, fault], unseen };
  }

  /** @internal Whether guards that leave this uncovered cover as much as they must. */
  isEnough({ isEmpty, share }: Uncovered, leastShare: number = 0): boolean {
    return isEmpty || (share !== undefined && share >= this.shareDue(leastShare));
  }

  /** @internal */
  worthOf(count: number, share: number = 1): number {
    return this.seeksShare ? share : count;
  }

  /** Whether one value is better than another: a smaller number of guards, a larger share, or as a defined problem says. */
  isBetter(value: Value, than: Value): boolean {
    const { variant } = this.problem;
    if (variant) return isBetterValue(variant, value, than);
    return this.seeksShare ? value > than : value < than;
  }

  private headingFault({ length }: readonly Point[], headings: readonly number[] = []): string | undefined {
    const areRight = !this.hasHeadings || (headings.length === length && headings.every(Number.isFinite));
    return areRight ? undefined : `each of the ${length} guards needs a heading in degrees`;
  }

  private shareDue(leastShare: number): number {
    return Math.min(1, Math.max(leastShare, this.seeksShare ? 0 : this.goal));
  }

  /** A classic problem needs no patches, and has them only if they are asked for. */
  private get patches(): Patches {
    this.#patches ??= this.cutIntoPatches(this.measurableSite());
    return this.#patches;
  }

  /** A point where rings touch is listed once. */
  private vertices(): Point[] {
    const all = this.rooms.flatMap((room) => room.vertices);
    return this.isClassic ? [...new Set(all)] : distinctPoints(all);
  }

  private measurableSite(): Site {
    const { rooms, problem, limits } = this;
    const measuresWalls = problem.cover === "walls" && (this.seeksShare || !this.needsAll);
    if (rooms[0].axes === "lon-lat" && (problem.range !== undefined || limits.length > 0 || measuresWalls)) {
      throw new InputError(
        "degrees of longitude and latitude give no lengths or angles: use solveFloorPlan and verifyFloorPlan, or read the plan with --metres",
      );
    }
    const site = new Site(rooms);
    if (site.diameter > 1e-30 && site.diameter < 1e30 && site.margin < site.diameter / 2 ** 16) return site;
    throw new InputError("doubles cannot measure this gallery, as sensors need: move it nearer to (0, 0), or scale it");
  }

  private cutIntoPatches(site: Site): Patches {
    const { problem, positions } = this;
    const walls = site.triangles.flatMap((triangle) => site.wallsOf(triangle));
    const all = problem.cover === "walls" ? walls : site.triangles;
    const targeted = problem.targets ? new Zone(problem.targets, site).inside(all) : all;
    const wanted = new Zone(problem.ignore, site).outside(targeted);
    if (wanted.length === 0) throw new InputError(`the zones leave nothing of the ${problem.cover} to be covered`);
    const points = positions?.map((point) => ({ corners: [point], lines: [], halves: [] }));
    const places = points
      ? site.byTriangle(points, ({ corners }) => site.trianglesAt(corners[0]))
      : site.byTriangle(this.#forbidden.outside(problem.guards === "wall" ? walls : site.triangles), ownTriangle);
    return { site, target: site.byTriangle(wanted, ownTriangle), places };
  }
}

const ownTriangle = (patch: Patch): number[] => [patch.triangle];

export function sensorsOf(guards: readonly Point[], headings: readonly number[] = []): Sensor[] {
  return guards.map((at, i) => ({ at, heading: headings[i] ?? 0 }));
}
