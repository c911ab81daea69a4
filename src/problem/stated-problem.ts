import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { distinctPoints } from "../geometry/exact/predicates.js";
import { placeName } from "../geometry/polygon/faults.js";
import { Polygon, polygon } from "../geometry/polygon/polygon.js";
import { InputError } from "../support/input-error.js";
import { at } from "../support/messages.js";
import { MOST_TIMES, type ProblemOptions, problemOptionsOf, type ZoneLike } from "./options.js";
import type { SolvedProblem } from "./problem.js";

export const ZONE_NAMES = ["targets", "ignore", "forbidden"] as const;

export function toZone(zone: ZoneLike): Polygon {
  if (zone instanceof Polygon) return zone;
  if (!Array.isArray(zone)) throw new InputError("expected a polygon, or a list of points");
  const hasRings = Array.isArray(zone[0]) && zone[0].length > 2;
  const [outline, ...holes] = (hasRings ? zone : [zone]) as PointLike[][];
  return polygon(outline, holes);
}

function onFloor(rooms: readonly Polygon[], given: readonly PointLike[], what: string): Point[] {
  if (!Array.isArray(given)) throw new InputError(`${what}s must be a list of points`);
  const points = given.map((value, i) => at(`${what} ${i + 1}`, () => toPoint(value)));
  const stray = points.find((point) => !rooms.some((room) => room.contains(point)));
  if (!stray) return points;
  throw new InputError(
    `the ${what} ${placeName(stray)} lies outside ${rooms.length > 1 ? "every room" : "the polygon"}`,
  );
}

/** Why some conditions cannot go together, if they cannot. */
function clashIn(options: ProblemOptions): string | undefined {
  const { guards = "point", cover, range = Number.POSITIVE_INFINITY, minRange = 0, fov = 360, times = 1 } = options;
  const { existing = [], existingHeadings } = options;
  if (minRange >= range) return `the option minRange must be less than the range, but is ${minRange}`;
  if (times > MOST_TIMES) return `the option times must be at most ${MOST_TIMES}, but is ${times}`;
  if (options.incidence !== undefined && cover !== "walls") return 'the option incidence is only for cover "walls"';
  if (options.share !== undefined && options.mostGuards !== undefined)
    return "give the share to cover or the most guards to use, but not both";
  if (options.positions && guards !== "point")
    return `the option positions says where guards may stand, so guards cannot be "${guards}"`;
  const headings = existingHeadings?.length ?? 0;
  if ((fov < 360 || existingHeadings) && headings !== existing.length)
    return `each existing guard needs a heading, but there are ${headings} headings for ${existing.length} guards`;
  return undefined;
}

/** The problem as a solution states it. Each option must have been checked by itself. */
export function statedProblem(rooms: readonly Polygon[], options: ProblemOptions): SolvedProblem {
  const clash = clashIn(options);
  if (clash) throw new InputError(clash);
  const { guards = "point", cover = "area", ...conditions } = problemOptionsOf(options);
  const { range, positions, existing, targets: _, ignore: __, forbidden: ___, ...amounts } = conditions;
  const places = typeof positions === "function" ? rooms.flatMap((room) => positions(room)) : positions;
  const zones = ZONE_NAMES.filter((name) => options[name]).map((name) => [
    name,
    options[name]?.map((zone, i) => at(`zone ${i + 1} of ${name}`, () => toZone(zone))),
  ]);
  return {
    guards,
    cover,
    ...(Number.isFinite(range) && { range }),
    ...amounts,
    ...(places && { positions: distinctPoints(onFloor(rooms, places, "position")) }),
    ...(existing && { existing: onFloor(rooms, existing, "existing guard") }),
    ...Object.fromEntries(zones),
  };
}
