import type { Point } from "../../../geometry/exact/point.js";
import { checkNesting } from "../../../geometry/floor/limits.js";
import { AXES } from "../../../geometry/polygon/axes.js";
import { InputError } from "../../../support/input-error.js";
import { at } from "../../../support/messages.js";
import { type Contents, type Geometry, geometryOfLine, type Properties, type Shape } from "../../floor-plan/shapes.js";
import { systemNamed } from "../systems.js";
import { described, digitsOf, isObject, type JsonObject, listOf } from "../text/json.js";
import { checkVersion } from "../text/versions.js";
import { jsonPoints, jsonRings } from "./json-points.js";

function objectOf(value: unknown, what: string): JsonObject {
  if (!isObject(value)) throw new InputError(`expected ${what}, but found ${described(value)}`);
  return value;
}

/** A point that cannot be read is only one more that is passed over. */
function spotsOf(value: unknown): Point[] {
  try {
    return jsonPoints(value);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The polygons, lines and points of a geometry. */
function partsOf(value: unknown, depth: number): Geometry[] {
  checkNesting(depth);
  const { type, coordinates, geometries } = objectOf(value, "a geometry");
  switch (typeof type === "string" && type.toLowerCase()) {
    case "polygon":
      return [{ rings: jsonRings(coordinates) }];
    case "multipolygon":
      return listOf(coordinates, "polygons").map((part, i) => at(`part ${i + 1}`, () => ({ rings: jsonRings(part) })));
    case "linestring":
      return [geometryOfLine(jsonPoints(coordinates))];
    case "multilinestring":
      return listOf(coordinates, "lines").map((line) => geometryOfLine(jsonPoints(line)));
    case "point":
      return [{ rings: [], spots: spotsOf([coordinates]) }];
    case "multipoint":
      return [{ rings: [], spots: spotsOf(coordinates) }];
    case "geometrycollection":
      return listOf(geometries, "geometries").flatMap((geometry) => partsOf(geometry, depth + 1));
    default:
      throw new InputError(`expected a geometry's type, such as "Polygon", but found ${described(type)}`);
  }
}

function propertiesOf({ id, properties }: JsonObject): Properties {
  const words = (value: unknown): string[] =>
    [value]
      .flat()
      .flatMap((item) => digitsOf(item) ?? (typeof item === "object" || item === undefined ? [] : String(item)));
  const entries = Object.entries({ id, ...(isObject(properties) ? properties : {}) });
  return new Map(
    entries.map(([key, value]): [string, string[]] => [key, words(value)]).filter(([, list]) => list.length > 0),
  );
}

function shapesOf(value: unknown, name: string): Shape[] {
  const feature = at(name, () => objectOf(value, "a feature"));
  const geometry = "geometry" in feature ? feature.geometry : feature;
  const parts = geometry === null ? [] : at(name, () => partsOf(geometry, 1));
  const properties = propertiesOf(feature);
  return parts.map((part, i) => ({ ...part, properties, label: parts.length > 1 ? `${name}, part ${i + 1}` : name }));
}

export const GEOJSON_FORMAT = "agplab-geojson/1";

function statedSystem({ crs, agplab }: JsonObject): Pick<Contents, "axes" | "system"> {
  if (isObject(agplab)) checkVersion(agplab.format, GEOJSON_FORMAT);
  const ours = isObject(agplab) ? AXES.find((axes) => axes === agplab.axes) : undefined;
  const { name, code } = isObject(crs) && isObject(crs.properties) ? crs.properties : ({} as JsonObject);
  const stated = typeof name === "string" ? name : digitsOf(code);
  return stated === undefined ? { axes: ours ?? "unstated" } : { ...systemNamed(stated), ...(ours && { axes: ours }) };
}

export function readGeoJson(json: JsonObject): Contents {
  const shapes =
    "features" in json
      ? listOf(json.features, "features").flatMap((feature, i) => shapesOf(feature, `feature ${i + 1}`))
      : shapesOf(json, "the geometry");
  return { shapes, ...statedSystem(json) };
}
