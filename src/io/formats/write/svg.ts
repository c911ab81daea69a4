import { type Floor, roomsOf } from "../../../geometry/floor/floor.js";
import { metresPerUnit } from "../../../geometry/floor/scale.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { hasConditions } from "../../../problem/options.js";
import { InputError } from "../../../support/input-error.js";
import { counted } from "../../../support/messages.js";
import type { StoredSolution } from "../read-solution.js";
import { headingRule, labelOf, scaleBarOf } from "./cameras.js";
import { aheadOf, type DrawOptions, PALETTE, type Scene, type Spot, sceneOf, short } from "./scene.js";

const SIZE = 800;
const MARGIN = 12;
/** A plan of cameras has room for their labels round it, and for its legend below. */
const [LABEL_MARGIN, LEGEND] = [36, 26];

const LETTERS =
  'font-family="sans-serif" font-size="13" fill="#222" stroke="#fff" stroke-width="3" paint-order="stroke"';

/** Marks the parts of our drawings that are not floor, so that the SVG reader passes over them. */
export const DECORATION = "agplab-decoration";

function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function layer(style: string, elements: readonly string[]): string[] {
  return elements.length > 0 ? [`<g class="${DECORATION}" ${style}>`, elements.join("\n"), "</g>"] : [];
}

/** A classic solution without a unit is a figure, and stays bare. */
function isPlanOfCameras(rooms: readonly Polygon[], { problem }: StoredSolution): boolean {
  return hasConditions(problem ?? {}) || !(metresPerUnit(rooms) instanceof InputError);
}

/** Each camera's label and the way it looks, the scale, and which way headings turn. */
function cameraLayers(
  rooms: readonly Polygon[],
  solution: StoredSolution,
  scene: Scene,
  xy: (spot: Spot) => string[],
): string[] {
  const { headings } = solution;
  const { axes } = rooms[0];
  const text = (spot: Spot, words: string, anchor: string): string =>
    `<text x="${xy(spot)[0]}" y="${xy(spot)[1]}" text-anchor="${anchor}">${words}</text>`;
  const labels = scene.guards.map((guard) => {
    const [x, y] = aheadOf(guard, headings ? 44 : 14, scene);
    return text([x, y - 4], labelOf(solution, guard.index, "°"), "middle");
  });
  const pointers = headings
    ? scene.guards.map((guard) => `<path d="M${xy(guard.spot)} ${xy(aheadOf(guard, 20, scene))}"/>`)
    : [];
  const scale = scaleBarOf(rooms);
  const [end, level] = [scale.share * SIZE, -LABEL_MARGIN - 8];
  const legend = [
    text([end + 8, level], scale.text, "start"),
    ...(headings ? [text([end + 100, level], headingRule(axes), "start")] : []),
  ];
  return [
    ...layer('fill="none" stroke="#222" stroke-width="2"', [
      ...pointers,
      `<path d="M${xy([0, level])}v4h${short(end)}v-4"/>`,
    ]),
    ...layer(LETTERS, [...labels, ...legend]),
  ];
}

function colourLabels({ labels }: Scene, xy: (spot: Spot) => string[]): string[] {
  return layer(
    LETTERS,
    labels.map(({ spot, text }) => `<text x="${xy(spot)[0]}" y="${xy(spot)[1]}">${text}</text>`),
  );
}

/** A drawing of a gallery or a floor plan, with a solution's guards if one is given. It is scaled to 800 pixels. */
export function formatSvg(gallery: Floor, solution?: StoredSolution, options: DrawOptions = {}): string {
  const rooms = roomsOf(gallery);
  const hasCameras = solution !== undefined && isPlanOfCameras(rooms, solution);
  const scene = sceneOf(rooms, solution, options, SIZE);
  const margin = hasCameras || scene.labels.length > 0 ? LABEL_MARGIN : MARGIN;
  const width = Math.max(Math.ceil(scene.width + 2 * margin), hasCameras ? SIZE * 0.75 : 0);
  const height = Math.ceil(scene.height + 2 * margin) + (hasCameras ? LEGEND : 0);
  const xy = ([x, y]: Spot): string[] => [short(margin + x), short(margin + scene.height - y)];
  const path = (rings: readonly Spot[][]): string => rings.map((ring) => `M${ring.map(xy).join(" ")}Z`).join("");
  const circle = (spot: Spot, radius: number): string =>
    `circle cx="${xy(spot)[0]}" cy="${xy(spot)[1]}" r="${short(radius)}"`;
  const title = options.title ?? `A gallery${solution ? ` with ${counted(solution.guards.length, "guard")}` : ""}`;
  const walls = `stroke="#222" stroke-width="${short(scene.pen)}" stroke-linejoin="round"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${escaped(title)}</title>`,
    "<desc>Drawn by agplab. Its coordinates are scaled and rounded.</desc>",
    ...layer(
      'fill="#b8bcc2"',
      scene.rooms.filter((rings) => rings.length > 1).map((rings) => `<path d="${path(rings.slice(1))}"/>`),
    ),
    `<g fill="#f3efe4" fill-rule="evenodd" ${walls}>`,
    scene.rooms.map((rings) => `<path class="floor" d="${path(rings)}"/>`).join("\n"),
    "</g>",
    ...layer(
      'fill-opacity="0.22"',
      scene.views.map(({ ring, colour }) => `<path fill="#${PALETTE[colour]}" d="${path([ring])}"/>`),
    ),
    ...layer(
      `fill="none" ${walls}`,
      scene.views.length > 0 ? scene.rooms.map((rings) => `<path d="${path(rings)}"/>`) : [],
    ),
    ...scene.marks.flatMap(({ hex, rings, spots }) =>
      layer(`fill="none" stroke="#${hex}" stroke-width="${short(scene.pen)}"`, [
        ...rings.map((ring) => `<path stroke-dasharray="6 4" d="${path([ring])}"/>`),
        ...spots.map((spot) => `<${circle(spot, 2 + scene.pen)}/>`),
      ]),
    ),
    ...layer(
      `fill="#fff" stroke="#222" stroke-width="${short(scene.pen / 2)}"`,
      scene.witnesses.map((spot) => `<${circle(spot, 1 + scene.pen)}/>`),
    ),
    ...layer(
      `fill="none" stroke="#${PALETTE[0]}" stroke-width="${short(1 + scene.pen)}" stroke-linejoin="round"`,
      scene.paths.map((chain) => `<path d="M${chain.map(xy).join(" ")}"/>`),
    ),
    ...layer(
      `stroke="#222" stroke-width="${short(scene.pen * 0.6)}"`,
      scene.guards.map(({ spot, radius, colour }) => `<${circle(spot, radius)} fill="#${PALETTE[colour]}"/>`),
    ),
    ...(hasCameras ? cameraLayers(rooms, solution, scene, xy) : colourLabels(scene, xy)),
    "</svg>\n",
  ].join("\n");
}
