import { refuseArgument } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { type Attributes, type Figure, isFigure } from "../figure.js";
import { PANEL_TITLE } from "../side-by-side.js";
import { gridOf } from "./grid.js";
import { legendOf } from "./legend.js";
import { heightOf, LETTER_SIZE, wrapped } from "./letters.js";

/** Millimetres. They fit the two-column styles of the ACM and the IEEE. */
const WIDTHS = { column: 84, page: 174 };
const NARROWEST = 50;
const PIXELS_PER_MM = 96 / 25.4;
/** Lines and markers shrink with the letters, and more in a drawing that is narrower than so many pixels. */
const PEN_SCALE = 0.7;
const SMALL_DRAWING = 150;
const COLOUR_BAR_WIDTH = 56;

function withFinerPen(trace: Attributes, scale: number): Attributes {
  const finer = (size: number | number[]): unknown =>
    Array.isArray(size) ? size.map((one) => scale * one) : scale * size;
  const copy = structuredClone(trace);
  for (const line of [copy.line, copy.marker?.line]) if (line?.width) line.width = finer(line.width);
  if (copy.marker?.size) copy.marker.size = finer(copy.marker.size);
  // A marker on the edge of a small panel would be cut in half.
  return copy.marker && copy.type === "scatter" ? { cliponaxis: false, ...copy } : copy;
}

/**
 * A figure at its size in print: as wide as a `"column"` (84 mm), a `"page"` (174 mm), or so many millimetres. Its letters
 * have 8 points, its legend stands below it, and it is as high as its panels and the legend need.
 * @example
 * const figure = forPaper(plotGallery(generate("ortho", { vertices: 40, seed: 1 })), "column");
 * figure.layout.font.family = "Times New Roman, Times, serif";
 */
export function forPaper(figure: Figure, size: "column" | "page" | number = "column"): Figure {
  if (!isFigure(figure)) refuseArgument("the figure", "what a plot function returns", figure);
  const millimetres = typeof size === "number" ? size : WIDTHS[size];
  if (!(Number.isFinite(millimetres) && millimetres >= NARROWEST)) {
    refuseArgument("the size", `"column", "page" or at least ${NARROWEST} millimetres`, size);
  }
  const layout = structuredClone(figure.layout);
  if (layout.sliders) throw new InputError("paper has no slider: choose what to show, as with rounds: [1, 2, 3]");
  const width = Math.floor(millimetres * PIXELS_PER_MM);
  const title = wrapped(layout.title?.text ?? "", width);
  const right = figure.data.some(({ colorbar }) => colorbar) ? COLOUR_BAR_WIDTH : 0;
  const { legend, height: legendHeight } = legendOf(figure, width - right);
  const margin = { l: 0, r: right, t: Math.ceil(heightOf(title)), b: legendHeight };
  const { axes, titles, height } = gridOf({ data: figure.data, layout }, width - right);
  const panelTitles = (layout.annotations ?? []).filter(({ name }: Attributes) => name === PANEL_TITLE);
  for (const [i, note] of panelTitles.entries()) Object.assign(note, titles[i]);
  const [from, to] = axes.xaxis.domain;
  const isSmallDrawing = axes.xaxis.visible === false && (to - from) * width < SMALL_DRAWING;
  const font = { ...layout.font, size: LETTER_SIZE };
  const heading = { text: title, font: { size: LETTER_SIZE }, x: 0.5, y: 1, yanchor: "top", pad: { t: 3 } };
  const whole = { width, height: Math.ceil(margin.t + height + margin.b), margin, font, legend };
  return {
    data: figure.data.map((trace) => withFinerPen(trace, isSmallDrawing ? PEN_SCALE ** 2 : PEN_SCALE)),
    layout: { ...layout, ...axes, ...whole, ...(title && { title: heading }) },
  };
}
