import { type Point, type PointLike, toPoint } from "../../geometry/exact/point.js";
import { distinctPoints } from "../../geometry/exact/predicates.js";
import { placeName } from "../../geometry/polygon/faults.js";
import { Polygon, polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import { at, counted } from "../../support/messages.js";
import type { OptionSpec } from "../../support/option-spec.js";
import type { Condition } from "./condition.js";

/* The conditions that are points and zones. */

/** A polygon, one ring of points, or an outline and its holes. */
export type ZoneLike = Polygon | readonly PointLike[] | readonly (readonly PointLike[])[];

/** Points, or a function that gives those of each room. */
export type PositionsLike = readonly PointLike[] | ((gallery: Polygon) => readonly PointLike[]);

export const ZONE_NAMES = ["targets", "ignore", "forbidden"] as const;

const GREEN = "#009E73";
const GREY = "#6b7280";
const VERMILION = "#D55E00";

const listOf = (items: string): OptionSpec => ({
  kind: "custom",
  expected: `a list of ${items}`,
  holds: Array.isArray,
});

/** `what` is a noun such as "guard". */
export function outsideFault(rooms: readonly Polygon[], what: string, point: Point): string {
  return `the ${what} ${placeName(point)} lies outside ${rooms.length > 1 ? "every room" : "the polygon"}`;
}

/** Checks that a user's points lie in some room. */
export function onFloor(rooms: readonly Polygon[], given: readonly PointLike[], what: string): Point[] {
  if (!Array.isArray(given)) throw new InputError(`expected a list with a point for each ${what}`);
  const points = given.map((value, i) => at(`${what} ${i + 1}`, () => toPoint(value)));
  const stray = points.find((point) => !rooms.some((room) => room.contains(point)));
  if (stray) throw new InputError(outsideFault(rooms, what, stray));
  return points;
}

export function toZone(zone: ZoneLike): Polygon {
  if (zone instanceof Polygon) return zone;
  if (!Array.isArray(zone)) throw new InputError("expected a polygon, or a list of points");
  const hasRings = Array.isArray(zone[0]) && zone[0].length > 2;
  const [outline, ...holes] = (hasRings ? zone : [zone]) as PointLike[][];
  return polygon(outline, holes);
}

export const positions: Condition<readonly Point[], PositionsLike> = {
  spec: { kind: "object" },
  inWords: ({ length }) => `guards may stand on ${counted(length, "given position")}`,
  stated(given, rooms) {
    const points = typeof given === "function" ? rooms.flatMap((room) => given(room)) : given;
    return distinctPoints(onFloor(rooms, points, "position"));
  },
  clash: (_, { guards }: { guards?: string }) =>
    guards === "point"
      ? undefined
      : `the option positions says where guards may stand, so guards cannot be "${guards}"`,
  isBinding: () => true,
  mark: (points) => ({ name: "allowed positions", colour: GREEN, points, symbol: "cross" }),
};

export function headingClash(guards: number, headings: number): string | undefined {
  if (headings === guards) return undefined;
  return `each existing guard needs a heading, but there are ${headings} headings for ${guards} guards`;
}

export const existing: Condition<readonly Point[], readonly PointLike[]> = {
  spec: listOf("points"),
  inWords: ({ length }) => `${counted(length, "guard is", "guards are")} there already`,
  stated: (given, rooms) => onFloor(rooms, given, "existing guard"),
  isBinding: ({ length }) => length > 0,
  mark: (points) => ({ name: "existing guards", colour: GREY, points, symbol: "square" }),
};

export const existingHeadings: Condition<readonly number[]> = {
  spec: {
    kind: "custom",
    expected: "a list of angles",
    holds: (value) => Array.isArray(value) && value.every(Number.isFinite),
  },
  clash: ({ length }, problem: { existing?: Point[] }) => headingClash(problem.existing?.length ?? 0, length),
};

type Zones = Condition<readonly Polygon[], readonly ZoneLike[]>;

const zonesCalled = (name: string): Zones => ({
  spec: listOf("polygons"),
  stated: (given) => given.map((zone, i) => at(`zone ${i + 1} of ${name}`, () => toZone(zone))),
  isBinding: ({ length }) => length > 0,
});

export const targets: Zones = {
  ...zonesCalled("targets"),
  inWords: ({ length }) => `only ${counted(length, "zone")} must be covered`,
  isBinding: () => true,
  mark: (zones) => ({ name: "must be covered", colour: GREEN, zones, dash: "solid" }),
};

export const ignore: Zones = {
  ...zonesCalled("ignore"),
  inWords: ({ length }) => `${counted(length, "zone")} need not be covered`,
  mark: (zones) => ({ name: "need not be covered", colour: GREY, zones, dash: "dash" }),
};

export const forbidden: Zones = {
  ...zonesCalled("forbidden"),
  inWords: ({ length }) => `${counted(length, "zone allows", "zones allow")} no guard`,
  mark: (zones) => ({ name: "no guards", colour: VERMILION, zones, dash: "dot" }),
};
