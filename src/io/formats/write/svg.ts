import { type Floor, roomsOf } from "../../../geometry/floor/floor.js";
import { counted } from "../../../support/messages.js";
import type { StoredSolution } from "../read-solution.js";
import { type DrawOptions, PALETTE, type Spot, sceneOf, short } from "./scene.js";

const SIZE = 800;
const MARGIN = 12;

/** Marks the parts of our drawings that are not floor, so that the SVG reader passes over them. */
export const DECORATION = "agplab-decoration";

function escaped(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function layer(style: string, elements: readonly string[]): string[] {
  return elements.length > 0 ? [`<g class="${DECORATION}" ${style}>`, elements.join("\n"), "</g>"] : [];
}

/** A drawing of a gallery or a floor plan, with a solution's guards if one is given. It is scaled to 800 pixels. */
export function formatSvg(gallery: Floor, solution?: StoredSolution, options: DrawOptions = {}): string {
  const scene = sceneOf(roomsOf(gallery), solution, options, SIZE);
  const [width, height] = [scene.width, scene.height].map((side) => Math.ceil(side + 2 * MARGIN));
  const xy = ([x, y]: Spot): string[] => [short(MARGIN + x), short(MARGIN + scene.height - y)];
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
      `stroke="#222" stroke-width="${short(scene.pen * 0.6)}"`,
      scene.guards.map(({ spot, radius, colour }) => `<${circle(spot, radius)} fill="#${PALETTE[colour]}"/>`),
    ),
    "</svg>\n",
  ].join("\n");
}
