// Draws the kinds of trace that agplab's figures have: lines, markers, areas and bars.
import type { Attributes } from "../figure.js";
import type { Scale } from "./scale.js";
import { box, element, pathThrough, type Spot, text } from "./svg.js";

/** A trace as positions along its two axes, and the way to draw it once those are fitted. */
export interface Marks {
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  draw(): string;
}

const DASHES: Readonly<Record<string, string>> = { dash: "9 9", dot: "3 3", dashdot: "9 3 3 3" };

/** Each symbol's outline round the origin, for a size of 2. Any other is a circle. */
const SYMBOLS: Readonly<Record<string, readonly number[]>> = {
  square: [-1, -1, 1, -1, 1, 1, -1, 1],
  diamond: [0, -1.3, 1.3, 0, 0, 1.3, -1.3, 0],
  "triangle-up": [0, -1.2, 1.2, 0.8, -1.2, 0.8],
  "triangle-down": [0, 1.2, 1.2, -0.8, -1.2, -0.8],
  hourglass: [-1, -1, 1, -1, -1, 1, 1, 1],
  star: [0, -1.4, 0.8, 1.1, -1.3, -0.4, 1.3, -0.4, -0.8, 1.1],
  cross: [
    -0.4, -1.2, 0.4, -1.2, 0.4, -0.4, 1.2, -0.4, 1.2, 0.4, 0.4, 0.4, 0.4, 1.2, -0.4, 1.2, -0.4, 0.4, -1.2, 0.4, -1.2,
    -0.4, -0.4, -0.4,
  ],
};

/** An attribute is one value for all points, or a list with one for each. */
function valueAt<T>(attribute: T | readonly T[], i: number): T {
  return Array.isArray(attribute) ? attribute[i] : (attribute as T);
}

/** A trace's values along an axis. Without any, its points are numbered. */
export function valuesOf(trace: Attributes, axis: "x" | "y"): unknown[] {
  const other = trace[axis === "x" ? "y" : "x"] ?? [];
  return trace[axis] ? Array.from(trace[axis]) : Array.from(other, (_, i) => i);
}

function marker({ marker = {}, line, ownColour }: Attributes, i: number, [x, y]: Spot): string {
  const symbol = String(valueAt(marker.symbol, i) ?? "circle");
  const given = valueAt(marker.color, i);
  const colour = typeof given === "string" ? given : (line?.color ?? ownColour);
  const radius = (valueAt<number>(marker.size, i) ?? 6) / 2;
  const rim = { stroke: marker.line?.color, "stroke-width": marker.line?.width };
  const paint = symbol.endsWith("-open") ? { fill: "none", ...rim, stroke: colour } : { fill: colour, ...rim };
  const look = { ...paint, opacity: valueAt(marker.opacity, i) };
  const shape = symbol.replace(/-open$/, "");
  const outline = SYMBOLS[shape === "x" ? "cross" : shape];
  if (!outline) return element("circle", { cx: x, cy: y, r: radius, ...look });
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)})${shape === "x" ? " rotate(45)" : ""}`;
  return element("polygon", {
    points: outline.map((unit) => (unit * radius).toFixed(1)).join(" "),
    transform,
    ...look,
  });
}

/** The runs of spots between the gaps. */
function runsOf(spots: readonly Spot[], isStaircase: boolean): Spot[][] {
  const runs: Spot[][] = [[]];
  for (const [x, y] of spots) {
    const run = runs[runs.length - 1];
    if (!Number.isFinite(x + y)) runs.push([]);
    else if (isStaircase && run.length > 0) run.push([x, run[run.length - 1][1]], [x, y]);
    else run.push([x, y]);
  }
  return runs.filter((run) => run.length > 0);
}

export function scatterThrough(trace: Attributes, spots: readonly Spot[]): string {
  const { mode = "lines+markers", line = {}, fill, fillcolor, ownColour } = trace;
  const colour = line.color ?? ownColour;
  const path = element("path", {
    d: pathThrough(runsOf(spots, line.shape === "hv")),
    fill: fill === "toself" ? (fillcolor ?? colour) : "none",
    stroke: colour,
    "stroke-width": mode.includes("lines") ? (line.width ?? 2) : 0,
    "stroke-dasharray": DASHES[line.dash] ?? line.dash?.match(/[\d.]+(?=px)/g)?.join(" "),
  });
  const every = Math.ceil(spots.length / (trace.marker?.maxdisplayed || spots.length));
  const points = spots.map(([x, y], i) => {
    if (!Number.isFinite(x + y) || i % every !== 0) return "";
    const label = mode.includes("text") ? text(valueAt(trace.text, i), [x + 7, y - 10], { anchor: "start" }) : "";
    return (mode.includes("markers") ? marker(trace, i, [x, y]) : "") + label;
  });
  return (mode.includes("lines") || fill ? path : "") + points.join("");
}

export function scatter(trace: Attributes, x: Scale, y: Scale): Marks {
  const xs = valuesOf(trace, "x").map((value) => x.position(value));
  const ys = valuesOf(trace, "y").map((value) => y.position(value));
  return {
    xs,
    ys,
    draw: () =>
      scatterThrough(
        trace,
        xs.map((at, i) => [x.pixel(at), y.pixel(ys[i])]),
      ),
  };
}

export function barColour({ marker, ownColour }: Attributes, i: number): string {
  const given = valueAt(marker?.color, i);
  return typeof given === "string" ? given : ownColour;
}

/** All the bars of a panel, side by side or stacked. */
export function bars(traces: readonly Attributes[], x: Scale, y: Scale, isStacked: boolean): Marks {
  const tops = new Map<number, number>();
  const width = 0.8 / (isStacked ? 1 : traces.length);
  const boxes = traces.flatMap((trace, t) => {
    const isLying = trace.orientation === "h";
    const [along, up] = isLying ? [y, x] : [x, y];
    const lengths = valuesOf(trace, isLying ? "x" : "y");
    return valuesOf(trace, isLying ? "y" : "x").map((value, i) => {
      const place = along.position(value);
      const start = place - 0.4 + (isStacked ? 0 : t * width);
      const base = tops.get(place) ?? 0;
      const top = base + (up.position(lengths[i]) || 0);
      if (isStacked) tops.set(place, top);
      const corners = isLying ? box([base, start], [top, start + width]) : box([start, base], [start + width, top]);
      const { color, width: frame } = trace.marker?.line ?? {};
      return { corners, fill: barColour(trace, i), stroke: valueAt(frame, i) ? color : undefined };
    });
  });
  const drawn = ({ corners, ...look }: (typeof boxes)[number]): string =>
    element("path", { d: pathThrough([corners.map(([a, b]) => [x.pixel(a), y.pixel(b)])]), ...look });
  const all = boxes.flatMap(({ corners }) => corners);
  return { xs: all.map(([at]) => at), ys: all.map(([, at]) => at), draw: () => boxes.map(drawn).join("") };
}
