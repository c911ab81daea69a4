import { type PathLength, pathLength } from "../../geometry/exact/path-length.js";
import type { Point } from "../../geometry/exact/point.js";
import { type Rational, rational } from "../../geometry/exact/rational.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { toZone, ZONE_NAMES } from "../../problem/conditions/places.js";
import type { Fading, SolvedProblem } from "../../problem/problem.js";
import { SOLUTION_FORMAT, type Solution } from "../../problem/solution.js";
import { InputError } from "../../support/input-error.js";
import { at } from "../../support/messages.js";
import { geoJsonSolution } from "./read/geojson-solution.js";
import { jsonPoints } from "./read/json-points.js";
import { decode } from "./text/decode.js";
import { described, digitsOf, isObject, type JsonObject, listOf, parseJson } from "./text/json.js";
import { checkVersion } from "./text/versions.js";
import { Words } from "./text/words.js";

/**
 * A solution as a file holds it: always the guards, and whatever else the file claims. AGSol's .sol claims nothing else.
 * @example
 * const stored: StoredSolution = readSolution("room.pol\n1 1/2 3/1");
 */
export type StoredSolution = Pick<Solution, "guards"> &
  Partial<Solution> & {
    /** The options that the command read the gallery's file with, if there were any. */
    readonly input?: unknown;
  };

function solGuards(text: string): Point[] {
  // The first line names the polygon's file. It is blanked, not cut, so that messages count lines rightly.
  const words = new Words(
    text.replace(/^(\s*)(.*)/, (all, space, line) => (/^[\d\s/.+eE-]*$/.test(line) ? all : space)),
  );
  const guards = words.points("the solution", "guard", "guards");
  words.end(`${guards.length} guards`);
  return guards;
}

function oneOf<T extends string>(value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(`expected ${choices.map((c) => `"${c}"`).join(" or ")}, but found ${described(value)}`);
}

function amount(value: unknown): number {
  const number = Number(digitsOf(value));
  if (number >= 0 && Number.isFinite(number)) return number;
  throw new InputError(`expected a number that is not negative, but found ${described(value)}`);
}

function exactAmounts(value: unknown): Rational[] {
  return listOf(value, "fractions").map((item) => {
    const text = typeof item === "string" ? item : digitsOf(item);
    if (text === undefined) throw new InputError(`expected a fraction, but found ${described(item)}`);
    return rational(text);
  });
}

function fadingOf(value: unknown): Fading {
  if (!isObject(value)) throw new InputError(`expected an object, but found ${described(value)}`);
  const alpha = at("alpha", () => amount(value.alpha));
  return value.radius === undefined ? { alpha } : { alpha, radius: at("radius", () => amount(value.radius)) };
}

function zonesOf(value: unknown): Polygon[] {
  return listOf(value, "polygons").map((zone) =>
    toZone(listOf(zone, "rings").map((ring) => jsonPoints(ring, "vertex"))),
  );
}

/** An exact length is stored as the corners of a chain. */
function lengthOf(value: unknown): PathLength {
  return pathLength(jsonPoints(value, "corner"));
}

function angle(value: unknown): number {
  const number = Number(digitsOf(value));
  if (Number.isFinite(number)) return number;
  throw new InputError(`expected an angle in degrees, but found ${described(value)}`);
}

function sentence(value: unknown): string {
  if (typeof value === "string") return value;
  throw new InputError(`expected text, but found ${described(value)}`);
}

function problemOf(value: unknown): SolvedProblem {
  if (!isObject(value)) throw new InputError(`expected an object, but found ${described(value)}`);
  return {
    ...(withDoubles(value) as object),
    guards: at("guards", () => oneOf(value.guards ?? "point", ["point", "vertex", "wall"])),
    cover: at("cover", () => oneOf(value.cover ?? "area", ["area", "walls"])),
    ...(value.fading !== undefined && { fading: at("fading", () => fadingOf(value.fading)) }),
    ...(value.positions !== undefined && { positions: at("positions", () => jsonPoints(value.positions, "position")) }),
    ...(value.existing !== undefined && { existing: at("existing", () => jsonPoints(value.existing, "guard")) }),
    ...Object.fromEntries(
      ZONE_NAMES.filter((name) => value[name] !== undefined).map((name) => [
        name,
        at(name, () => zonesOf(value[name])),
      ]),
    ),
  };
}

function withDoubles(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withDoubles);
  if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withDoubles(item)]));
  return digitsOf(value) === undefined ? value : Number(digitsOf(value));
}

const FIELDS: ReadonlyMap<string, (value: unknown) => unknown> = new Map<string, (value: unknown) => unknown>([
  ["problem", problemOf],
  ["status", (value) => oneOf(value, ["optimal", "feasible"])],
  ["lowerBound", amount],
  ["upperBound", amount],
  ["seconds", amount],
  ["share", amount],
  ["shareBound", amount],
  ["value", amount],
  ["valueBound", amount],
  ["exactValue", lengthOf],
  ["exactValueBound", lengthOf],
  ["colours", (value) => listOf(value, "colours").map(amount)],
  ["paths", (value) => listOf(value, "paths").map((path) => jsonPoints(path, "corner"))],
  ["gaveUp", sentence],
  ["headings", (value) => listOf(value, "angles").map(angle)],
  ["guards", (value) => jsonPoints(value, "guard")],
  ["witnesses", (value) => jsonPoints(value, "witness")],
  ["weights", (value) => listOf(value, "numbers").map(amount)],
  ["exactWeights", exactAmounts],
  ["witnessWeights", exactAmounts],
]);

/** In the solution of a defined problem. JSON has null for an infinite number. */
const MAY_BE_INFINITE: readonly string[] = ["value", "valueBound", "lowerBound", "upperBound"];

/** Version 2 only added keys, so a solution of version 1 needs nothing but the new number. */
function migrated(json: JsonObject): JsonObject {
  return json.format === "agplab-solution/1" ? { ...json, format: SOLUTION_FORMAT } : json;
}

function jsonSolution(json: JsonObject): StoredSolution {
  checkVersion(json.format, SOLUTION_FORMAT);
  if (json.guards === undefined) throw new InputError('this is not a solution: it has no "guards"');
  const isInfinite = (key: string): boolean => json[key] === null && "value" in json && MAY_BE_INFINITE.includes(key);
  const fields = Object.entries(json).map(([key, value]) => [
    key,
    isInfinite(key) ? Number.POSITIVE_INFINITY : at(key, () => (FIELDS.get(key) ?? withDoubles)(value)),
  ]);
  const solution: StoredSolution = Object.fromEntries(fields);
  for (const name of ["weights", "headings", "colours"] as const) {
    const count = solution[name]?.length ?? solution.guards.length;
    if (count !== solution.guards.length)
      throw new InputError(`there are ${count} ${name} for ${solution.guards.length} guards`);
  }
  return solution;
}

/**
 * Reads a solution's JSON or GeoJSON, or AGSol's .sol, with exact guards and witnesses. It checks the form; `verify` checks the claims.
 * @example
 * readSolution('{ "format": "agplab-solution/2", "guards": [["91/3", "4"]] }').guards.join(); // "(91/3, 4)"
 */
export function readSolution(input: string | Uint8Array): StoredSolution {
  const text = decode(input);
  if (!/^\s*[[{]/.test(text)) return { guards: solGuards(text) };
  const json = parseJson(text);
  if (!isObject(json)) return { guards: jsonPoints(json, "guard") };
  return jsonSolution("features" in json ? geoJsonSolution(json) : migrated(json));
}
