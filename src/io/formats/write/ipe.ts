import type { Point } from "../../../geometry/exact/point.js";
import { boundsOf, Page } from "../../../geometry/floor/page.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import type { StoredSolution } from "../read-solution.js";
import type { Decimals } from "./decimals.js";
import { type DrawOptions, PALETTE, type Spot, sceneOf } from "./scene.js";
import { DECORATION } from "./svg.js";

/** The longer side of a plan that has to be scaled, in points. */
const SIZE = 512;
/** PDF allows a page of 14,400 points. */
const LARGEST = 13_000;

const short = (value: number): string => String(Number(value.toPrecision(8)));
const colour = (hex: string): string =>
  [0, 2, 4].map((i) => (Number.parseInt(hex.slice(i, i + 2), 16) / 255).toFixed(3)).join(" ");

/** Whether a plan's coordinates can serve as points on a page, so that an Ipe figure keeps them. */
export function fitsIpe(rooms: readonly Polygon[]): boolean {
  const { extent } = new Page(rooms, 1);
  const isNear = ({ x, y }: Point): boolean => Math.abs(x) + Math.abs(y) < 10 * extent + 1000;
  return rooms[0].axes === "plane" && extent >= 1 && extent <= LARGEST && isNear(rooms[0].outline[0]);
}

function pathData(rings: readonly (readonly string[])[], end: string = "h\n"): string {
  return rings
    .map((ring) => `${ring.map((place, i) => `${place} ${i === 0 ? "m" : "l"}`).join("\n")}\n${end}`)
    .join("");
}

function styleSheet(paper: string, origin: string, pen: number): string {
  const disk = (radius: number): string => `${radius} 0 0 ${radius} 0 0 e`;
  return `<ipestyle name="agplab">
<layout paper="${paper}" origin="${origin}" frame="${paper}"/>
<pen name="wall" value="${short(pen)}"/>
<opacity name="22%" value="0.22"/>
<symbol name="mark/fdisk(sfx)" transformations="translations">
<group><path fill="sym-stroke">${disk(0.6)}</path><path fill="sym-fill">${disk(0.45)}</path></group>
</symbol>
</ipestyle>`;
}

/** A figure for Ipe 7, with the floor, the views, the witnesses and the guards on layers of their own. */
export function formatIpe(
  rooms: readonly Polygon[],
  solution: StoredSolution | undefined,
  decimals: Decimals,
  options: DrawOptions,
): string {
  const keepsCoordinates = fitsIpe(rooms);
  const size = keepsCoordinates ? new Page(rooms, 1).extent : SIZE;
  const { left, bottom } = boundsOf(rooms.flatMap((room) => room.outline));
  const [x0, y0] = keepsCoordinates ? [left.toNumber(), bottom.toNumber()] : [0, 0];
  const scene = sceneOf(rooms, solution, options, size);
  const drawn = ([x, y]: Spot): string => `${short(x0 + x)} ${short(y0 + y)}`;
  const exact = (p: Point): string => decimals.pair(p).join(" ");
  const floors = keepsCoordinates
    ? rooms.map((room) => room.rings.map((ring) => ring.map(exact)))
    : scene.rooms.map((rings) => rings.map((ring) => ring.map(drawn)));
  const keepsGuards = keepsCoordinates && solution?.guards.length === scene.guards.length;
  const mark = (place: string, radius: number, fill: string): string =>
    `name="mark/fdisk(sfx)" pos="${place}" size="${short(2 * radius)}" stroke="black" fill="${fill}"/>`;
  const layers = Object.entries({
    floor: floors.map((rings) => `stroke="black" fill="${colour("F3EFE4")}" pen="wall">\n${pathData(rings)}</path>`),
    [DECORATION]: [
      ...scene.views.map(
        (view) => `fill="${colour(PALETTE[view.colour])}" opacity="22%">\n${pathData([view.ring.map(drawn)])}</path>`,
      ),
      ...scene.paths.map(
        (chain) => `stroke="${colour(PALETTE[0])}" pen="wall">\n${pathData([chain.map(drawn)], "")}</path>`,
      ),
      ...scene.labels.map(
        ({ spot, text }) =>
          `pos="${drawn(spot)}" stroke="black" type="label" size="${short(size / 50)}">${text}</text>`,
      ),
      ...scene.marks.flatMap(({ hex, rings, spots }) => [
        ...rings.map(
          (ring) => `stroke="${colour(hex)}" dash="[4] 0" pen="wall">\n${pathData([ring.map(drawn)])}</path>`,
        ),
        ...spots.map((spot) => mark(drawn(spot), 2 * scene.pen, colour(hex))),
      ]),
    ],
    witnesses: scene.witnesses.map((spot) => mark(drawn(spot), 2 * scene.pen, "white")),
    guards: scene.guards.map((guard, i) =>
      mark(keepsGuards ? exact(solution.guards[i]) : drawn(guard.spot), guard.radius, colour(PALETTE[guard.colour])),
    ),
  }).filter(([, objects]) => objects.length > 0);
  const margin = size / 32;
  const paper = [scene.width, scene.height].map((side) => short(side + 2 * margin)).join(" ");
  return [
    '<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">\n<ipe version="70218" creator="agplab">',
    styleSheet(paper, `${short(margin - x0)} ${short(margin - y0)}`, scene.pen),
    "<page>",
    ...layers.map(([name]) => `<layer name="${name}"/>`),
    `<view layers="${layers.map(([name]) => name).join(" ")}" active="floor"/>`,
    ...layers.flatMap(([name, objects]) =>
      objects.map((rest) => `<${/<\/(\w+)>$/.exec(rest)?.[1] ?? "use"} layer="${name}" ${rest}`),
    ),
    "</page>\n</ipe>\n",
  ].join("\n");
}
