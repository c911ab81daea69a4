import { Point } from "../../../geometry/exact/point.js";
import type { Rings } from "../../../geometry/floor/overlay.js";
import { AXES } from "../../../geometry/polygon/axes.js";
import { ringName } from "../../../geometry/polygon/faults.js";
import { Polygon } from "../../../geometry/polygon/polygon.js";
import { InputError } from "../../../support/input-error.js";
import { at, listed, quoted } from "../../../support/messages.js";
import type { Contents, Shape } from "../../floor-plan/shapes.js";
import { foreign } from "../text/foreign.js";
import { isObject, type JsonObject, listOf } from "../text/json.js";
import { checkVersion } from "../text/versions.js";
import { readGeoJson } from "./geojson.js";
import { jsonRings } from "./json-points.js";

export const GALLERY_FORMAT = "agplab-gallery/1";

/** 1 for a point, 2 for a ring, 3 for a polygon, 4 for a list of polygons. */
function depthOf(value: unknown): number {
  let depth = 0;
  let inner = value;
  for (; Array.isArray(inner) && depth < 5; inner = inner[0]) depth++;
  return (
    depth + (inner instanceof Polygon ? 3 : inner instanceof Point || (isObject(inner) && !("num" in inner)) ? 1 : 0)
  );
}

function ringsOf(value: unknown): Rings {
  return value instanceof Polygon ? value.rings : jsonRings(depthOf(value) < 3 ? [value] : value);
}

function roomShapes(rooms: unknown): Shape[] {
  return listOf(rooms, "polygons").map((room, i) => ({
    label: `polygon ${i + 1}`,
    rings: at(`polygon ${i + 1}`, () => ringsOf(room)),
  }));
}

/** CG:SHOP's `outer_boundary` and `holes`, or the like. */
function keyedRings(json: JsonObject): Rings {
  const outline = json.outer_boundary ?? json.outline;
  if (outline === undefined) {
    const found =
      "guards" in json ? "this is a solution" : `its keys are ${listed(Object.keys(json).map(quoted)) || "none"}`;
    throw new InputError(`expected GeoJSON, or ${ringName(0)} under "outer_boundary" or "outline", but ${found}`);
  }
  const stray = Object.keys(json).find(
    (key) => key !== "holes" && /hole|obstacle|inner|interior/i.test(key) && Array.isArray(json[key]),
  );
  if (stray) throw new InputError(`holes belong under "holes", not ${quoted(stray)}`);
  return jsonRings([outline].concat(at("holes", () => listOf(json.holes ?? [], "rings"))));
}

function isEsri(json: JsonObject): boolean {
  const feature = Array.isArray(json.features) ? json.features[0] : json;
  const geometry = isObject(feature) && isObject(feature.geometry) ? feature.geometry : json;
  const hasEsriParts =
    !("type" in geometry || "outline" in geometry || "outer_boundary" in geometry) &&
    ("rings" in geometry || "paths" in geometry);
  return hasEsriParts || (typeof json.geometryType === "string" && json.geometryType.startsWith("esri"));
}

/** Parsed JSON, or the same as plain values from a cell: GeoJSON, CG:SHOP, or nested arrays. */
export function readJson(json: unknown): Contents {
  if (Array.isArray(json) && isObject(json[0]) && json[0].type === "Feature")
    return readGeoJson({ type: "FeatureCollection", features: json });
  if (!isObject(json)) return { shapes: depthOf(json) > 3 ? roomShapes(json) : [{ rings: ringsOf(json) }] };
  if (json.type === "Topology") throw foreign("TopoJSON");
  if (isEsri(json)) throw foreign("Esri JSON");
  if ("rooms" in json && !("guards" in json)) {
    checkVersion(json.format, GALLERY_FORMAT);
    return {
      shapes: roomShapes(json.rooms),
      axes: AXES.find((axes) => axes === json.axes),
      system: typeof json.system === "string" ? json.system : undefined,
    };
  }
  const isGeoJson = ["features", "geometry", "geometries", "coordinates"].some((key) => key in json);
  return isGeoJson ? readGeoJson(json) : { shapes: [{ rings: keyedRings(json) }] };
}
