import type { Point } from "../../../geometry/exact/point.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { DXF_FORMAT, DXF_UNITS, FLOOR_LAYER } from "../read/dxf/dxf.js";
import type { StoredSolution } from "../read-solution.js";
import type { Decimals } from "./decimals.js";

const GUARD_LAYER = "guards";
const [WHITE, RED] = [7, 1];
/** Points show as a cross in a circle. */
const POINT_STYLE = 34;

const tag = (code: number, value: string | number): string => `${String(code).padStart(3)}\n${value}\n`;
const section = (name: string, body: readonly string[]): string =>
  tag(0, "SECTION") + tag(2, name) + body.join("") + tag(0, "ENDSEC");
const table = (name: string, entries: readonly string[]): string =>
  tag(0, "TABLE") +
  tag(2, name) +
  tag(70, entries.length) +
  entries.map((entry) => tag(0, name) + entry).join("") +
  tag(0, "ENDTAB");

/** DXF R12, which every CAD program opens: each ring as a closed polyline on one layer, and each guard as a point on another. */
export function formatDxf(rooms: readonly Polygon[], solution: StoredSolution | undefined, decimals: Decimals): string {
  const { axes, system = "" } = rooms[0];
  const unit = Object.entries(DXF_UNITS).find(([, name]) => name === system)?.[0];
  function place(p: Point): string {
    const [x, y] = decimals.pair(p);
    return tag(10, x) + tag(20, y) + tag(30, 0);
  }
  const entity = (type: string, layer: string, ...tags: string[]): string =>
    tag(0, type) + tag(8, layer) + tags.join("");
  const polyline = (ring: readonly Point[]): string =>
    entity("POLYLINE", FLOOR_LAYER, tag(66, 1), tag(10, 0), tag(20, 0), tag(30, 0), tag(70, 1)) +
    ring.map((p) => entity("VERTEX", FLOOR_LAYER, place(p))).join("") +
    entity("SEQEND", FLOOR_LAYER);
  const layer = (name: string, colour: number): string =>
    tag(2, name) + tag(70, 0) + tag(62, colour) + tag(6, "CONTINUOUS");
  const solidLine = tag(2, "CONTINUOUS") + tag(70, 0) + tag(3, "Solid line") + tag(72, 65) + tag(73, 0) + tag(40, 0);
  return [
    tag(999, `${DXF_FORMAT} ${axes} ${system.replace(/[^ -~]/g, " ")}`.trim()),
    section("HEADER", [
      tag(9, "$ACADVER") + tag(1, "AC1009"),
      tag(9, "$PDMODE") + tag(70, POINT_STYLE),
      unit ? tag(9, "$INSUNITS") + tag(70, unit) : "",
    ]),
    section("TABLES", [
      table("LTYPE", [solidLine]),
      table("LAYER", [layer(FLOOR_LAYER, WHITE), layer(GUARD_LAYER, RED)]),
    ]),
    section("ENTITIES", [
      ...rooms.flatMap((room) => room.rings.map(polyline)),
      ...(solution?.guards ?? []).map((guard) => entity("POINT", GUARD_LAYER, place(guard))),
    ]),
    tag(0, "EOF"),
  ].join("");
}
