// plotly draws only in a page whose scripts may run, and Jupyter runs none in a notebook that is not trusted. So each
// figure comes with a still picture, drawn here from the same data. It is close to plotly's, but not the same to the pixel.
import { type Attributes, COLOURS, DARK_COLOURS, type Figure, GRID, INK, sizeOf } from "../figure.js";
import { colourBar } from "./heat-map.js";
import { barColour, scatterThrough, valuesOf } from "./marks.js";
import { type Frame, panel } from "./panel.js";
import { box, element, pathThrough, type Spot, text, widthOf } from "./svg.js";

const KINDS = ["scatter", "scattergl", "bar", "heatmap"];
const MARGIN = { l: 64, r: 16, t: 48, b: 52 };
const LEGEND_ROW = 20;
const SWATCH = 30;
const COLOUR_BAR = 70;

function style(colourOf: (light: string) => string): string {
  const ink = colourOf(INK);
  return [
    `.paper{fill:${colourOf("white")}}text{fill:${ink}}.axis{stroke:${ink}}.grid{stroke:${colourOf(GRID)}}`,
    `.chart [stroke='${INK}']{stroke:${ink}}.chart [fill='${INK}']{fill:${ink}}`,
  ].join("");
}

/** A picture follows the colour scheme of the page that it is in. */
const STYLE = `${style((colour) => colour)}@media(prefers-color-scheme:dark){${style((colour) => DARK_COLOURS[colour])}}`;

function legendEntry(trace: Attributes, [x, y]: Spot): string {
  const patch = box([x + 6, y - 6], [x + SWATCH - 6, y + 6]);
  const line = scatterThrough({ ...trace, mode: trace.mode?.includes("lines") === false ? "" : "lines" }, [
    [x, y],
    [x + SWATCH, y],
  ]);
  const hasMarker = trace.mode?.includes("markers") ?? true;
  const point = scatterThrough({ ...trace, mode: "markers", marker: { ...trace.marker, size: 8 } }, [
    [x + SWATCH / 2, y],
  ]);
  const fill = trace.type === "bar" ? barColour(trace, 0) : trace.fillcolor;
  const swatch = fill ? element("path", { d: pathThrough([patch]), fill }) : line + (hasMarker ? point : "");
  return swatch + text(trace.name, [x + SWATCH + 4, y], { anchor: "start" });
}

/** The legend stands under the figure, in as many rows as it needs. */
function legend(traces: readonly Attributes[], width: number, top: number): { markup: string; height: number } {
  const spaceFor = (trace: Attributes): number => SWATCH + widthOf(trace.name) + 20;
  const rows: { traces: Attributes[]; width: number }[] = [];
  for (const trace of traces.filter(({ name, showlegend }) => name && showlegend !== false)) {
    if ((rows.at(-1)?.width ?? width) + spaceFor(trace) > width) rows.push({ traces: [], width: 0 });
    const row = rows[rows.length - 1];
    row.traces.push(trace);
    row.width += spaceFor(trace);
  }
  const entries = rows.flatMap((row, r) => {
    let x = (width - row.width) / 2;
    return row.traces.map((trace) => {
      const entry = legendEntry(trace, [x, top + (r + 0.5) * LEGEND_ROW]);
      x += spaceFor(trace);
      return entry;
    });
  });
  return { markup: element("g", { class: "chart" }, entries.join("")), height: rows.length * LEGEND_ROW };
}

/** plotly widens the margins for the names along an axis, and moves a legend into the lower one. */
function frameOf({ data, layout }: Figure, width: number, height: number): Frame {
  const { l, r, t, b } = { ...MARGIN, ...layout.margin };
  const names = data.filter(({ orientation }) => orientation === "h").flatMap((trace) => valuesOf(trace, "y"));
  const widest = names.reduce((most: number, name) => Math.max(most, widthOf(name)), 0);
  const bottom = layout.xaxis?.type === "category" && !layout.xaxis2 ? Math.max(b, 64) : b;
  const right = width - r - (data.some(({ type }) => type === "heatmap") ? COLOUR_BAR : 0);
  return { left: Math.max(l, Math.min(widest + 8, width / 2)), right, top: t, bottom: height - bottom };
}

/** A figure as SVG. Of traces that are not lines, markers, bars or heat maps it shows only a remark. */
export function stillPicture(given: Figure): string {
  // As plotly gets it.
  const figure: Figure = JSON.parse(JSON.stringify(given));
  const { layout } = figure;
  const { width, height } = sizeOf(figure);
  const frame = frameOf(figure, width, height);
  const shown = figure.data.filter(({ visible = true }) => visible === true);
  const traces = shown
    .map((trace, i): Attributes => ({ type: "scatter", ownColour: COLOURS[i % COLOURS.length], ...trace }))
    .filter(({ type }) => KINDS.includes(type));
  const axesOf = ({ xaxis = "x", yaxis = "y" }: Attributes): string => `${xaxis}${yaxis}`;
  const panels = [...new Set(traces.map(axesOf))].map((axes, i) =>
    panel(
      `panel${i}`,
      traces.filter((trace) => axesOf(trace) === axes),
      layout,
      frame,
    ),
  );
  const onPaper = (x: number, y: number): Spot => [
    frame.left + x * (frame.right - frame.left),
    frame.bottom + y * (frame.top - frame.bottom) - 10,
  ];
  const notes = (layout.annotations ?? [])
    .filter(({ xref, yref }: Attributes) => xref === "paper" && yref === "paper")
    .map((note: Attributes) => text(note.text, onPaper(note.x, note.y), { size: 13 }));
  const heat = traces.find(({ type }) => type === "heatmap");
  const remark = traces.length < shown.length ? "A part of this figure shows only in a trusted notebook." : "";
  const hasLegendInMargin = layout.legend?.orientation === "h" && layout.legend.y === 0;
  const legendTop = hasLegendInMargin ? frame.bottom + 4 : height;
  const { markup, height: legendHeight } = legend(layout.showlegend === false ? [] : traces, width, legendTop);
  const size = { width, height: Math.max(height, legendTop + legendHeight + 4) };
  const parts = [
    element("style", {}, STYLE),
    element("rect", { ...size, class: "paper" }),
    ...panels,
    ...notes,
    heat ? colourBar(heat, [frame.right + 14, 0.2 * height], 0.6 * height) : "",
    text(layout.title, [width / 2, 20], { size: 15 }),
    text(remark, [width / 2, height / 2]),
    markup,
  ];
  const root = { xmlns: "http://www.w3.org/2000/svg", ...size, viewBox: `0 0 ${width} ${size.height}` };
  return element("svg", { ...root, "font-family": "Helvetica,Arial,sans-serif" }, parts.join(""));
}
