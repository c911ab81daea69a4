import type { Attributes } from "../figure.js";
import { heatMap } from "./heat-map.js";
import { bars, type Marks, scatter, valuesOf } from "./marks.js";
import { Scale } from "./scale.js";
import { box, element, pathThrough, type Spot, text, widthOf } from "./svg.js";

/** The pixels inside a figure's margins. */
export interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Pixels. Labels that would stand closer are turned, or some are left out. */
const LABEL_GAP = 13;

function scaleOf(name: string, traces: readonly Attributes[], layout: Attributes, [from, to]: Spot): Scale {
  const axis = layout[name.replace(/^[xy]/, "$&axis")] ?? {};
  const [start, end] = (axis.domain ?? [0, 1]).map((share: number) => from + share * (to - from));
  return new Scale(
    axis,
    [start, end],
    traces.flatMap((trace) => valuesOf(trace, name[0] as "x" | "y")),
  );
}

function lines(runs: Spot[][], kind: "grid" | "axis"): string {
  return element("path", { d: pathThrough(runs), class: kind });
}

function xAxis(x: Scale, [bottom, top]: Spot): string {
  const ticks = x.ticks().map(({ at, label }) => ({ pixel: x.pixel(at), label }));
  const room = Math.abs(x.ends[1] - x.ends[0]) / ticks.length;
  const widest = ticks.reduce((most, { label }) => Math.max(most, widthOf(label)), 0);
  const isTurned = widest > room && x.axis.type === "category";
  const every = Math.ceil((isTurned ? LABEL_GAP : widest) / room);
  const look = isTurned ? { anchor: "end", turn: -45, size: 11 } : {};
  return [
    x.axis.showgrid === false
      ? ""
      : lines(
          ticks.map(({ pixel }) => [
            [pixel, bottom],
            [pixel, top],
          ]),
          "grid",
        ),
    lines([x.ends.map((end) => [end, bottom])], "axis"),
    ...ticks.map(({ pixel, label }, i) => (i % every ? "" : text(label, [pixel, bottom + 12], look))),
    text(x.axis.title, [(x.ends[0] + x.ends[1]) / 2, bottom + (isTurned ? 52 : 32)], { size: 13 }),
  ].join("");
}

function yAxis(y: Scale, [left, right]: Spot): string {
  const ticks = y.ticks().map(({ at, label }) => ({ pixel: y.pixel(at), label }));
  return [
    y.axis.showgrid === false
      ? ""
      : lines(
          ticks.map(({ pixel }) => [
            [left, pixel],
            [right, pixel],
          ]),
          "grid",
        ),
    lines([y.ends.map((end) => [left, end])], "axis"),
    ...ticks.map(({ pixel, label }) => text(label, [left - 6, pixel], { anchor: "end" })),
    text(y.axis.title, [Math.max(8, left - 48), (y.ends[0] + y.ends[1]) / 2], { turn: -90, size: 13 }),
  ].join("");
}

/** The traces that share two axes, with those axes. `id` is the panel's own. */
export function panel(id: string, traces: readonly Attributes[], layout: Attributes, frame: Frame): string {
  const { xaxis = "x", yaxis = "y" } = traces[0];
  const x = scaleOf(xaxis, traces, layout, [frame.left, frame.right]);
  const y = scaleOf(yaxis, traces, layout, [frame.bottom, frame.top]);
  const barTraces = traces.filter(({ type }) => type === "bar");
  const others = traces.filter(({ type }) => type !== "bar");
  const marks: Marks[] = [
    bars(barTraces, x, y, layout.barmode === "stack"),
    ...others.map((trace) => (trace.type === "heatmap" ? heatMap : scatter)(trace, x, y)),
  ];
  x.fit(marks.flatMap(({ xs }) => xs));
  y.fit(marks.flatMap(({ ys }) => ys));
  if (y.axis.scaleanchor) {
    const ratio = y.axis.scaleratio ?? 1;
    const unit = Math.min(Math.abs(x.pixelsPerUnit), Math.abs(y.pixelsPerUnit) / ratio);
    x.shrinkTo(unit);
    y.shrinkTo(unit * ratio);
  }
  const outline = box([x.ends[0], y.ends[0]], [x.ends[1], y.ends[1]]);
  return [
    x.axis.visible === false ? "" : xAxis(x, y.ends),
    y.axis.visible === false ? "" : yAxis(y, x.ends),
    element("clipPath", { id }, element("path", { d: pathThrough([outline]) })),
    element(
      "g",
      { "clip-path": `url(#${id})`, class: y.axis.scaleanchor ? undefined : "chart" },
      marks.map((one) => one.draw()).join(""),
    ),
  ].join("");
}
