import { InputError } from "../../support/input-error.js";
import { checkOptions } from "../../support/option-spec.js";
import { type Attributes, DEFAULT_SIZE, type Figure, figureOf, isFigure } from "./figure.js";

/** Pixels around each panel, for its title, ticks and labels. */
const AROUND_CHART = { left: 58, right: 12, top: 30, bottom: 62 };
const AROUND_CATEGORIES = { ...AROUND_CHART, bottom: 84 };
const AROUND_DRAWING = { left: 6, right: 6, top: 30, bottom: 6 };
const LEGEND_HEIGHT = 40;
/** The name of the annotations that stand over the panels. */
export const PANEL_TITLE = "panel title";

/** plotly's name for the axes of panel i. */
export function suffix(i: number): string {
  return i === 0 ? "" : String(i + 1);
}

function axesOf({ layout }: Figure, i: number, x: number[], y: number[]): Attributes {
  const scale = layout.yaxis?.scaleanchor ? { scaleanchor: `x${suffix(i)}` } : {};
  return {
    [`xaxis${suffix(i)}`]: { ...layout.xaxis, automargin: false, domain: x, anchor: `y${suffix(i)}` },
    [`yaxis${suffix(i)}`]: { ...layout.yaxis, ...scale, automargin: false, domain: y, anchor: `x${suffix(i)}` },
  };
}

/** Traces of one name share one entry in the legend, and one colour bar serves all. */
function tracesOf(figures: readonly Figure[]): Attributes[] {
  const listed = new Set<string>();
  const isFirst = (name: string): boolean => {
    const isNew = !listed.has(name);
    listed.add(name);
    return isNew;
  };
  return figures.flatMap(({ data }, i) =>
    data.map((trace) => ({
      ...trace,
      xaxis: `x${suffix(i)}`,
      yaxis: `y${suffix(i)}`,
      ...(trace.name && { legendgroup: trace.legendgroup ?? trace.name }),
      ...(trace.name && { showlegend: trace.showlegend !== false && isFirst(`name ${trace.name}`) }),
      ...(trace.colorbar && { showscale: isFirst("colour bar") }),
    })),
  );
}

/**
 * Several figures as the panels of one, each under its own title, with one legend. Three in a row unless told.
 * @example
 * const drawings = instanceClasses.map((name) => plotGallery(generate(name, { vertices: 60 }), {}, { title: name }));
 * show(sideBySide(drawings, { columns: 3 }));
 */
export function sideBySide(
  figures: readonly Figure[],
  options: { readonly columns?: number; readonly title?: string } = {},
): Figure {
  if (!Array.isArray(figures) || figures.length === 0 || !figures.every(isFigure)) {
    throw new InputError("sideBySide takes an array of one or more figures");
  }
  checkOptions(options, { columns: { kind: "number", least: 1, isInteger: true }, title: { kind: "text" } });
  const { columns = figures.length === 4 ? 2 : 3, title } = options;
  if (figures.some(({ layout }) => layout.xaxis2)) throw new InputError("a panel cannot have panels of its own");
  const across = Math.min(columns, figures.length);
  const down = Math.ceil(figures.length / across);
  const isDrawing = figures.every(({ layout }) => layout.xaxis?.visible === false);
  const hasCategories = figures.some(({ layout }) => layout.xaxis?.type === "category");
  const around = isDrawing ? AROUND_DRAWING : hasCategories ? AROUND_CATEGORIES : AROUND_CHART;
  const width = DEFAULT_SIZE.width / across;
  const tallest = Math.max(...figures.map(({ layout }) => layout.height ?? DEFAULT_SIZE.height));
  const height = isDrawing ? Math.min(width + around.top, tallest) : Math.max(250, Math.min(340, 0.85 * width));
  const layout: Attributes = { barmode: figures[0].layout.barmode, annotations: [] };
  for (const [i, figure] of figures.entries()) {
    const [column, row] = [i % across, down - 1 - Math.floor(i / across)];
    const x = [column + around.left / width, column + 1 - around.right / width].map((at) => at / across);
    const y = [row + around.bottom / height, row + 1 - around.top / height].map((at) => at / down);
    const place = { xref: "paper", yref: "paper", x: (x[0] + x[1]) / 2, y: y[1], xanchor: "center", yanchor: "bottom" };
    Object.assign(layout, axesOf(figure, i, x, y));
    layout.annotations.push({ name: PANEL_TITLE, text: figure.layout.title?.text ?? "", showarrow: false, ...place });
  }
  const margin = { l: 0, r: 0, t: title ? 44 : 4, b: LEGEND_HEIGHT };
  const legend = { ...figures[0].layout.legend, orientation: "h", x: 0.5, xanchor: "center", y: 0, yanchor: "top" };
  const whole = { height: Math.round(down * height) + margin.t + margin.b, margin, legend, showlegend: true };
  return figureOf(tracesOf(figures), { ...layout, ...whole }, title);
}
