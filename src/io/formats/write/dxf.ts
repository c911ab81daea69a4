import { type Point, point } from "../../../geometry/exact/point.js";
import { boundsOf, Page } from "../../../geometry/floor/page.js";
import { metresPerDegree } from "../../../geometry/polygon/axes.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { CONE_LAYER, DXF_FORMAT, DXF_UNITS, FLOOR_LAYER, LABEL_LAYER } from "../read/dxf/dxf.js";
import type { StoredSolution } from "../read-solution.js";
import { headingRule, labelOf, scaleBarOf, shownOf } from "./cameras.js";
import type { Decimals } from "./decimals.js";

const GUARD_LAYER = "guards";
const [WHITE, RED, BLUE] = [7, 1, 5];
/** Points show as a cross in a circle. */
const POINT_STYLE = 34;
/** The height of text, as a share of the plan. */
const TEXT_HEIGHT = 1 / 60;

const tag = (code: number, value: string | number): string => `${String(code).padStart(3)}\n${value}\n`;
const section = (name: string, body: readonly string[]): string =>
  tag(0, "SECTION") + tag(2, name) + body.join("") + tag(0, "ENDSEC");
const table = (name: string, entries: readonly string[]): string =>
  tag(0, "TABLE") +
  tag(2, name) +
  tag(70, entries.length) +
  entries.map((entry) => tag(0, name) + entry).join("") +
  tag(0, "ENDTAB");

type Place = readonly [string | number, string | number];

const place = ([x, y]: Place): string => tag(10, x) + tag(20, y) + tag(30, 0);
const entity = (type: string, layer: string, ...tags: string[]): string => tag(0, type) + tag(8, layer) + tags.join("");

function polyline(layer: string, places: readonly Place[], isClosed: boolean): string {
  const vertices = places.map((at) => entity("VERTEX", layer, place(at))).join("");
  return (
    entity("POLYLINE", layer, tag(66, 1), place([0, 0]), tag(70, Number(isClosed))) + vertices + entity("SEQEND", layer)
  );
}

/** The cameras' cones and labels, and a scale below the plan. These are for the eye, so doubles will do. */
function cameraEntities(rooms: readonly Polygon[], solution: StoredSolution): string[] {
  const { guards, headings, problem } = solution;
  const { left, bottom } = boundsOf(rooms.flatMap((room) => room.outline));
  const corner = point(left, bottom);
  const size = new Page(rooms, 1).extent / (rooms[0].axes === "lon-lat" ? metresPerDegree(corner.y)[0] : 1);
  if (!Number.isFinite(size + corner.x + corner.y)) return [];
  const height = TEXT_HEIGHT * size;
  const from = ({ x, y }: Point, right: number, up: number): Place => [x + right, y + up];
  const text = (at: Place, words: string): string =>
    entity("TEXT", LABEL_LAYER, place(at), tag(40, height), tag(1, words));
  const { reaches } = shownOf(rooms, solution, headings !== undefined || problem?.range !== undefined);
  const scale = scaleBarOf(rooms);
  const end = scale.share * size;
  const bar = [
    from(corner, 0, -2 * height),
    from(corner, 0, -3 * height),
    from(corner, end, -3 * height),
    from(corner, end, -2 * height),
  ];
  return [
    ...reaches
      .filter((ring) => ring.length > 0)
      .map((ring) =>
        polyline(
          CONE_LAYER,
          ring.map((p) => from(p, 0, 0)),
          true,
        ),
      ),
    // AutoCAD writes the sign for degrees as %%d.
    ...guards.map((guard, i) => text(from(guard, height / 2, height / 2), labelOf(solution, i, "%%d"))),
    polyline(LABEL_LAYER, bar, false),
    text(from(corner, end + height, -3 * height), scale.text),
    // CAD programs show y upwards, whatever the input did.
    ...(headings ? [text(from(corner, 0, -5 * height), headingRule("plane"))] : []),
  ];
}

/** DXF R12, which every CAD program opens. The floor's rings, the guards, their cones and their labels each have a layer. */
export function formatDxf(rooms: readonly Polygon[], solution: StoredSolution | undefined, decimals: Decimals): string {
  const { axes, system = "" } = rooms[0];
  const unit = Object.entries(DXF_UNITS).find(([, name]) => name === system)?.[0];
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
      table("LAYER", [
        layer(FLOOR_LAYER, WHITE),
        layer(GUARD_LAYER, RED),
        layer(CONE_LAYER, BLUE),
        layer(LABEL_LAYER, RED),
      ]),
    ]),
    section("ENTITIES", [
      ...rooms
        .flatMap((room) => room.rings)
        .map((ring) =>
          polyline(
            FLOOR_LAYER,
            ring.map((p) => decimals.pair(p)),
            true,
          ),
        ),
      ...(solution?.guards ?? []).map((guard) => entity("POINT", GUARD_LAYER, place(decimals.pair(guard)))),
      ...(solution ? cameraEntities(rooms, solution) : []),
    ]),
    tag(0, "EOF"),
  ].join("");
}
