import { tickText } from "../chart.js";
import type { Attributes } from "../figure.js";
import type { Marks } from "./marks.js";
import type { Scale } from "./scale.js";
import { box, element, pathThrough, type Spot, text } from "./svg.js";

const HEAT_LEVELS = 24;
/** The ends and the middle of the colour scale Cividis. */
const HEAT_COLOURS = [
  [0, 32, 76],
  [124, 123, 120],
  [255, 233, 69],
];

function rangeOf({ z = [], zmin, zmax }: Attributes): [number, number] {
  const values: number[] = z
    .flat()
    .filter(Number.isFinite)
    .sort((a: number, b: number) => a - b);
  return [zmin ?? values[0] ?? 0, zmax ?? values.at(-1) ?? 1];
}

function heatColour(level: number): string {
  const share = (2 * level) / HEAT_LEVELS;
  const [from, to] = HEAT_COLOURS.slice(share < 1 ? 0 : 1);
  return `rgb(${from.map((channel, i) => Math.round(channel + (to[i] - channel) * (share < 1 ? share : share - 1)))})`;
}

/** Cells of one shade are one path, and neighbours in a row one rectangle. */
export function heatMap(trace: Attributes, x: Scale, y: Scale): Marks {
  const rows: (number | null)[][] = trace.z ?? [];
  const [zmin, zmax] = rangeOf(trace);
  const levelOf = (z: number | null): number =>
    z === null ? -1 : Math.round(HEAT_LEVELS * Math.min(1, Math.max(0, (z - zmin) / (zmax - zmin || 1))));
  const edgesOf = (scale: Scale, given: unknown[] | undefined, count: number): number[] => {
    const [first, second = first + 1] = given ? given.map((value) => scale.position(value)) : [0];
    return Array.from({ length: count + 1 }, (_, i) => first + (i - 0.5) * (second - first));
  };
  const xs = edgesOf(x, trace.x, rows[0]?.length ?? 0);
  const ys = edgesOf(y, trace.y, rows.length);
  const draw = (): string => {
    const shades: Spot[][][] = Array.from({ length: HEAT_LEVELS + 1 }, () => []);
    for (const [r, row] of rows.entries()) {
      const levels = row.map(levelOf);
      for (let start = 0, end = 1; end <= levels.length; end++) {
        if (levels[end] === levels[start]) continue;
        shades[levels[start]]?.push(box([x.pixel(xs[start]), y.pixel(ys[r])], [x.pixel(xs[end]), y.pixel(ys[r + 1])]));
        start = end;
      }
    }
    const paths = shades.map((boxes, level) => element("path", { d: pathThrough(boxes), fill: heatColour(level) }));
    return element("g", { "shape-rendering": "crispEdges" }, paths.join(""));
  };
  return { xs, ys, draw };
}

export function colourBar(trace: Attributes, [left, top]: Spot, height: number): string {
  const [zmin, zmax] = rangeOf(trace);
  const { title, tickvals = [zmin, zmax], ticktext } = trace.colorbar ?? {};
  const step = height / (HEAT_LEVELS + 1);
  const shades = Array.from({ length: HEAT_LEVELS + 1 }, (_, level) =>
    element("rect", {
      x: left,
      y: top + height - (level + 1) * step,
      width: 12,
      height: step + 1,
      fill: heatColour(level),
    }),
  );
  const labels = tickvals.map((z: number, i: number) =>
    text(ticktext?.[i] ?? tickText(z), [left + 16, top + (height * (zmax - z)) / (zmax - zmin || 1)], {
      anchor: "start",
    }),
  );
  return [...shades, ...labels, text(title, [left, top - 18], { anchor: "start" })].join("");
}
