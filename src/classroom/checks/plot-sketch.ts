import { type PointLike, toPoint } from "../../geometry/exact/point.js";
import { checkGallery, type Polygon } from "../../geometry/polygon/polygon.js";
import { type Attributes, COLOURS, type Figure, INK, label, translucent } from "../../study/plots/figure.js";
import { Canvas } from "../../study/plots/gallery/canvas.js";
import { type GalleryPlotOptions, plotGallery } from "../../study/plots/gallery/plot-gallery.js";
import { listArgument, objectArgument } from "../../support/arguments.js";

/**
 * Things to draw in one colour, under one name in the legend.
 * @example
 * const layer: SketchLayer = { name: "line of sight", points: [[1, 1], [2, 1]], labels: ["p", "q"], lines: [[[1, 1], [2, 1]]] };
 * plotSketch(polygon([[0, 0], [4, 0], [0, 3]]), [layer]);
 */
export interface SketchLayer {
  readonly name?: string;
  readonly points?: readonly PointLike[];
  /** One for each point. */
  readonly labels?: readonly (string | number)[];
  /** Each runs through its points. */
  readonly lines?: readonly (readonly PointLike[])[];
  /** Each is a ring, and is filled. */
  readonly regions?: readonly (readonly PointLike[])[];
}

/** Shapes tell the layers apart for readers who cannot tell their colours apart. */
const SYMBOLS = ["circle", "square", "triangle-up", "diamond", "x"];

function tracesOf(canvas: Canvas, layer: SketchLayer, place: number): Attributes[] {
  const { name, points = [], labels, lines = [], regions = [] } = layer;
  const color = COLOURS[place % COLOURS.length];
  const rings = regions.map((ring) => [ring.map(toPoint)]);
  const path = canvas.path(lines.flatMap((line) => [...line.map(toPoint), null]));
  const marker = { color, size: 11, symbol: SYMBOLS[place % SYMBOLS.length], line: { color: INK, width: 1 } };
  const text = labels && { mode: "markers+text", text: labels.map(label), textposition: "top right" };
  const traces: Attributes[] = [
    { ...canvas.areas(rings, translucent(color, 0.3)), line: { color, width: 1 } },
    { ...path, mode: "lines", line: { color, width: 2.5 }, hoverinfo: "skip" },
    { ...canvas.path(points.map(toPoint)), mode: "markers", marker, hoverinfo: "x+y+text", cliponaxis: false, ...text },
  ].filter((trace: Attributes) => trace.x.length > 0);
  const legend = { name: label(name ?? ""), legendgroup: `layer ${place}` };
  return traces.map((trace, i) => ({ ...trace, ...legend, showlegend: Boolean(name) && i === traces.length - 1 }));
}

/**
 * Draws points, lines and regions over a gallery, to explain something. `grid` adds axes to read coordinates from.
 * @example
 * const room = generate("ortho", { vertices: 20, seed: 1 });
 * show(plotSketch(room, [{ regions: room.triangles }, { name: "reflex", points: room.reflexVertices }], { grid: true }));
 */
export function plotSketch(
  gallery: Polygon,
  layers: readonly SketchLayer[] = [],
  options: Pick<GalleryPlotOptions, "title" | "avps"> & { readonly grid?: boolean } = {},
): Figure {
  const canvas = new Canvas([checkGallery(gallery)]);
  const { grid = false, ...plotOptions } = objectArgument("the options", options);
  for (const layer of listArgument("the layers", "layers", layers)) objectArgument("a layer", layer);
  const { data, layout } = plotGallery(gallery, {}, plotOptions);
  layout.height = Math.min(layout.height, 440);
  layout.margin = { l: 28, r: 28, t: layout.margin.t + 12, b: layout.margin.b };
  if (grid && canvas.isLiteral) {
    const look = { visible: true, gridcolor: "#dde0e5", zeroline: false, nticks: 24, constrain: "domain" };
    for (const axis of [layout.xaxis, layout.yaxis]) Object.assign(axis, look);
    data[0].fillcolor = "rgba(230,215,170,0.35)";
    Object.assign(layout.legend, { y: -0.08 });
  }
  return { data: [...data, ...layers.flatMap((layer, i) => tracesOf(canvas, layer, i))], layout };
}
