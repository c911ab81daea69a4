import type { Point } from "../../../geometry/exact/point.js";
import { UNITS } from "../../../geometry/polygon/axes.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { closed } from "../../floor-plan/shapes.js";
import { GEOJSON_FORMAT } from "../read/geojson.js";
import type { StoredSolution } from "../read-solution.js";
import { epsgCodeOf } from "../systems.js";
import type { Decimals } from "./decimals.js";

/** The member `crs` of GeoJSON's first edition, which GIS tools still read. A mere unit is no system to them. */
function crsMember(system: string | undefined): string {
  if (system === undefined || UNITS.has(system)) return "";
  const code = epsgCodeOf(system);
  const urn = code === 4326 ? "urn:ogc:def:crs:OGC:1.3:CRS84" : `urn:ogc:def:crs:EPSG::${code}`;
  return `"crs":${JSON.stringify({ type: "name", properties: { name: code ? urn : system } })},`;
}

/** One feature for each room and each guard. It is put together as text, since JSON.stringify would round to doubles. */
export function formatGeoJson(
  rooms: readonly Polygon[],
  solution: StoredSolution | undefined,
  decimals: Decimals,
): string {
  const position = (p: Point): string => `[${decimals.pair(p)}]`;
  const feature = (properties: object, type: string, coordinates: string): string =>
    `{"type":"Feature","properties":${JSON.stringify(properties)},"geometry":{"type":"${type}","coordinates":${coordinates}}}`;
  const floors = rooms.map((room, i) =>
    feature(
      { type: "room", room: i + 1 },
      "Polygon",
      `[${room.rings.map((ring) => `[${closed(ring).map(position)}]`)}]`,
    ),
  );
  const { guards = [], weights, headings, share, problem, input, status, lowerBound, upperBound } = solution ?? {};
  const { colours, data, value, valueBound } = solution ?? {};
  const points = guards.map((guard, i) => {
    const [exactX, exactY] = guard.toJSON();
    return feature(
      {
        type: "guard",
        guard: i + 1,
        weight: weights?.[i],
        heading: headings?.[i],
        colour: colours?.[i],
        data: data?.[i],
        exactX,
        exactY,
      },
      "Point",
      position(guard),
    );
  });
  const ours = JSON.stringify({
    format: GEOJSON_FORMAT,
    axes: rooms[0].axes,
    problem,
    input,
    status,
    lowerBound,
    upperBound,
    share,
    value,
    valueBound,
  });
  return `{"type":"FeatureCollection",${crsMember(rooms[0].system)}"agplab":${ours},"features":[\n${floors.concat(points).join(",\n")}\n]}\n`;
}

export function formatWkt(rooms: readonly Polygon[], solution: StoredSolution | undefined, decimals: Decimals): string {
  const list = (items: readonly string[]): string => (items.length > 0 ? `(${items.join(", ")})` : "EMPTY");
  const position = (p: Point): string => decimals.pair(p).join(" ");
  const polygons = rooms.map((room) => list(room.rings.map((ring) => list(closed(ring).map(position)))));
  const floor = rooms.length === 1 ? `POLYGON ${polygons[0]}` : `MULTIPOLYGON ${list(polygons)}`;
  const code = epsgCodeOf(rooms[0].system);
  const srid = code ? `SRID=${code};` : "";
  if (!solution) return `${srid}${floor}\n`;
  return `${srid}GEOMETRYCOLLECTION (${floor}, MULTIPOINT ${list(solution.guards.map((guard) => `(${position(guard)})`))})\n`;
}
