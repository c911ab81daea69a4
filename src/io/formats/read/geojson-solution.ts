import type { Point } from "../../../geometry/exact/point.js";
import { InputError } from "../../../support/input-error.js";
import { at } from "../../../support/messages.js";
import { isObject, type JsonObject, listOf } from "../text/json.js";
import { checkVersion } from "../text/versions.js";
import { GEOJSON_FORMAT } from "./geojson.js";
import { jsonPoint } from "./json-points.js";

/** GIS tools write coordinates back with some 15 digits. One that differs from the exact value by more was moved. */
const ROUNDING = 1e-13;

/** A guard's exact place, unless someone has moved its point since. */
function placeOf(coordinates: unknown, { exactX, exactY }: JsonObject): Point {
  const written = jsonPoint(coordinates);
  if (typeof exactX !== "string" || typeof exactY !== "string") return written;
  const exact = jsonPoint([exactX, exactY]);
  const moved = Math.hypot(exact.x - written.x, exact.y - written.y);
  return moved > ROUNDING * Math.hypot(exact.x, exact.y) ? written : exact;
}

/**
 * The guards of a GeoJSON that agplab wrote, with their problem, in the form of a solution's JSON. The bounds are left out,
 * since the file has no witnesses to prove them.
 */
export function geoJsonSolution({ agplab, features }: JsonObject): JsonObject {
  if (!isObject(agplab))
    throw new InputError('this GeoJSON is not a solution: it lacks the member "agplab", which holds the problem');
  checkVersion(agplab.format, GEOJSON_FORMAT);
  const guards = listOf(features, "features").flatMap((feature, i) => {
    const { properties, geometry } = isObject(feature) ? feature : ({} as JsonObject);
    if (!isObject(properties) || properties.type !== "guard") return [];
    const coordinates = isObject(geometry) ? geometry.coordinates : undefined;
    return [{ properties, place: at(`feature ${i + 1}`, () => placeOf(coordinates, properties)) }];
  });
  if (guards.length === 0 && agplab.problem === undefined) throw new InputError("this GeoJSON holds no guards");
  const column = (name: string): unknown[] | undefined => {
    const values = guards.flatMap(({ properties }) => properties[name] ?? []);
    return values.length > 0 ? values : undefined;
  };
  const solution = {
    problem: agplab.problem,
    input: agplab.input,
    guards: guards.map(({ place }) => place),
    headings: column("heading"),
    weights: column("weight"),
    colours: column("colour"),
    data: guards.some(({ properties }) => "data" in properties)
      ? guards.map(({ properties }) => properties.data ?? null)
      : undefined,
  };
  return Object.fromEntries(Object.entries(solution).filter(([, value]) => value !== undefined));
}
