import type { Polygon } from "../../../geometry/polygon/polygon.js";
import type { StoredSolution } from "../read-solution.js";
import { aheadOf, type DrawOptions, PALETTE, type Scene, type Spot, sceneOf, short } from "./scene.js";

/** The longer side, in points: 12.7 cm. The picture shrinks where the line is shorter. */
const SIZE = 360;
/** Points round the floor, for the guards on its walls. */
const MARGIN = 4;
const ARROW_LENGTH = 16;

const at = ([x, y]: Spot): string => `(${short(x)},${short(y)})`;

/** Broken into lines, since TeX reads a line into a buffer of fixed size. */
function path(rings: readonly Spot[][], end: string = "--cycle"): string {
  const corner = (spot: Spot, i: number): string => `${i % 6 === 5 ? "\n    " : ""}${at(spot)}`;
  return rings.map((ring) => `${ring.map(corner).join("--")}${end}`).join("\n    ");
}

function colour(name: string, hex: string): string {
  return `  \\definecolor{agp${name}}{RGB}{${[0, 2, 4].map((i) => Number.parseInt(hex.slice(i, i + 2), 16))}}`;
}

/** A `tikzpicture` to \input. It needs no package but tikz. */
export function formatTikz(
  rooms: readonly Polygon[],
  solution: StoredSolution | undefined,
  options: DrawOptions,
): string {
  const scene = sceneOf(rooms, solution, options, SIZE);
  const scale = `{min(1, \\linewidth / ${short(scene.width + 2 * MARGIN + 0.1)})}`;
  const zone = (ring: Spot[]): string =>
    `  \\begin{scope}\\clip (0,0) rectangle ${at([scene.width, scene.height])};
  \\draw[agpmark, dashed, line width=${short(scene.pen)}pt] ${path([ring])};\\end{scope}`;
  const coloured = [...scene.guards, ...scene.views, ...scene.paths.map(() => ({ colour: 0 }))];
  const dot = (spot: Spot, radius: number, fill: string): string =>
    `  \\filldraw[fill=${fill}, line width=${short(scene.pen * 0.6)}pt] ${at(spot)} circle (${short(radius)});`;
  const arrow = (guard: Scene["guards"][number]): string =>
    `  \\draw[-stealth, line width=${short(scene.pen * 0.6)}pt] ${at(guard.spot)}--${at(aheadOf(guard, ARROW_LENGTH, scene))};`;
  return [
    `% ${(options.title ?? "A gallery").replace(/[\p{Cc}^]/gu, " ")}, drawn by agplab. Its coordinates are scaled and rounded.`,
    `\\begin{tikzpicture}[x=1pt, y=1pt, scale=${scale}, line join=round, even odd rule]`,
    `  \\useasboundingbox ${at([-MARGIN, -MARGIN])} rectangle ${at([scene.width + MARGIN, scene.height + MARGIN])};`,
    colour("floor", "F3EFE4"),
    colour("hole", "B8BCC2"),
    ...PALETTE.flatMap((hex, i) => (coloured.some((one) => one.colour === i) ? colour(`${i}`, hex) : [])),
    ...scene.rooms.filter((rings) => rings.length > 1).map((rings) => `  \\fill[agphole] ${path(rings.slice(1))};`),
    ...scene.rooms.map((rings) => `  \\fill[agpfloor] ${path(rings)};`),
    ...scene.views.map((view) => `  \\fill[agp${view.colour}, opacity=0.22] ${path([view.ring])};`),
    ...scene.rooms.map((rings) => `  \\draw[line width=${short(scene.pen)}pt] ${path(rings)};`),
    ...scene.marks.flatMap(({ hex, rings, spots }) => [
      colour("mark", hex),
      ...rings.map(zone),
      ...spots.map((spot) => dot(spot, 0.5 + 2 * scene.pen, "agpmark")),
    ]),
    ...scene.paths.map((chain) => `  \\draw[agp0, line width=${short(0.5 + scene.pen)}pt] ${path([chain], "")};`),
    ...scene.labels.map(
      ({ spot, text }) => `  \\node[above right, inner sep=0, font=\\tiny] at ${at(spot)} {${text}};`,
    ),
    ...scene.witnesses.map((spot) => dot(spot, 0.5 + scene.pen, "white")),
    ...(scene.directions ? scene.guards.map(arrow) : []),
    ...scene.guards.map((guard) => dot(guard.spot, guard.radius, `agp${guard.colour}`)),
    "\\end{tikzpicture}%\n",
  ].join("\n");
}
