// Lays out a figure's panels for a width on paper. Each gets the room that its labels need, and the figure grows to hold them.
import type { Attributes, Figure } from "../figure.js";
import { PANEL_TITLE, suffix } from "../side-by-side.js";
import { heightOf, LETTER_SIZE, LINE_HEIGHT, widthOf, wrapped } from "./letters.js";
import { thinned } from "./ticks.js";

// Lengths are pixels.
const NARROWEST_CHART = 150;
const TALLEST_CHART = 190;
const TALLEST_DRAWING = 400;
/** A tick, with the gap to its label. */
const TICK = 8;
const GAP = 6;

interface Panel {
  readonly x: Attributes;
  readonly y: Attributes;
  readonly title: string;
  /** The labels that may stand along each axis. */
  readonly xLabels: readonly string[];
  readonly yLabels: readonly string[];
}

const most = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const titleOf = (axis: Attributes): string => (axis.visible === false ? "" : (axis.title?.text ?? ""));

function labelsOf(axis: Attributes, values: readonly unknown[]): string[] {
  if (axis.visible === false) return [];
  return axis.type === "category" ? values.map(String) : (axis.ticktext ?? ["100"]);
}

function panelsOf({ data, layout }: Figure): Panel[] {
  const titles = (layout.annotations ?? []).filter(({ name }: Attributes) => name === PANEL_TITLE);
  return Array.from({ length: Math.max(1, titles.length) }, (_, i) => {
    const [x = {}, y = {}] = [layout[`xaxis${suffix(i)}`], layout[`yaxis${suffix(i)}`]];
    const traces = data.filter(({ xaxis = "x" }) => xaxis === `x${suffix(i)}`);
    const along = (axis: "x" | "y"): unknown[] => traces.flatMap((trace) => trace[axis] ?? []);
    return { x, y, title: titles[i]?.text ?? "", xLabels: labelsOf(x, along("x")), yLabels: labelsOf(y, along("y")) };
  });
}

/** The height that suits what a panel shows. */
function heightFor({ x, y, yLabels }: Panel, width: number): number {
  const span = ({ range }: Attributes): number => Math.abs(range[1] - range[0]);
  if (y.scaleanchor && x.range && y.range) {
    return Math.min(TALLEST_DRAWING, (width * span(y) * (y.scaleratio ?? 1)) / span(x));
  }
  if (y.type === "category") return new Set(yLabels).size * 1.2 * LINE_HEIGHT;
  const hasEqualAxes = x.range && String(x.range) === String(y.range);
  return hasEqualAxes ? Math.min(width, 1.5 * TALLEST_CHART) : Math.min(TALLEST_CHART, Math.max(100, 0.62 * width));
}

/** Names along an axis stand upright if they are too wide for their places. */
function hasTurnedLabels({ x, xLabels }: Panel, width: number): boolean {
  return x.type === "category" && most(xLabels.map(widthOf)) + GAP > width / new Set(xLabels).size;
}

function xLabelHeight(panel: Panel, width: number): number {
  if (panel.xLabels.length === 0) return 0;
  return TICK + (hasTurnedLabels(panel, width) ? most(panel.xLabels.map(widthOf)) : LINE_HEIGHT);
}

/** Drawings keep their rows, which may mean something. Charts move to the next row before they get too narrow. */
function columnCount(panels: readonly Panel[], width: number): number {
  const given = new Set(panels.map(({ x }) => x.domain?.[0])).size;
  const areDrawings = panels.every(({ x }) => x.visible === false);
  return areDrawings ? given : Math.max(1, Math.min(given, Math.floor(width / NARROWEST_CHART)));
}

/** The axes and titles of a figure's panels, in an area of this width, and the height of that area. */
export function gridOf(figure: Figure, width: number): { axes: Attributes; titles: Attributes[]; height: number } {
  const panels = panelsOf(figure);
  const across = columnCount(panels, width);
  const down = Math.ceil(panels.length / across);
  const mostOf = (measure: (panel: Panel) => number): number => most(panels.map(measure));

  // A title that all panels share stands only at the left of the figure, or at its foot.
  const sharesX = panels.every(({ x }) => titleOf(x) === titleOf(panels[0].x));
  const sharesY = panels.every(({ y }) => titleOf(y) === titleOf(panels[0].y));
  const roughHeight = mostOf((panel) => heightFor(panel, (0.7 * width) / across));
  const yTitleWidth = mostOf(({ y }) => heightOf(wrapped(titleOf(y), roughHeight)));
  const indent = sharesY ? yTitleWidth : 0;
  const cellWidth = (width - indent) / across;
  const left = yTitleWidth - indent + mostOf(({ yLabels }) => most(yLabels.map((text) => widthOf(text) + TICK + GAP)));
  const right = Math.max(
    GAP,
    mostOf(({ xLabels }) => widthOf(xLabels.at(-1) ?? "") / 3),
  );
  const plotWidth = cellWidth - left - right;

  const plotHeight = mostOf((panel) => heightFor(panel, plotWidth));
  const titleWidth = Math.min(cellWidth, plotWidth + 2 * right);
  const xTitleHeight = mostOf(({ x }) => heightOf(wrapped(titleOf(x), titleWidth)));
  const foot = sharesX ? xTitleHeight : 0;
  const top = GAP + mostOf(({ title }) => heightOf(wrapped(title, titleWidth)));
  const cellHeight = top + plotHeight + mostOf((panel) => xLabelHeight(panel, plotWidth)) + xTitleHeight - foot;
  const height = down * cellHeight + foot + GAP;

  const axes: Attributes = {};
  const titles = panels.map((panel, i) => {
    const xStart = indent + (i % across) * cellWidth + left;
    const yEnd = height - Math.floor(i / across) * cellHeight - top;
    const xTitle = sharesX && i + across < panels.length ? "" : wrapped(titleOf(panel.x), titleWidth);
    const yTitle = sharesY && i % across > 0 ? "" : wrapped(titleOf(panel.y), roughHeight);
    const placed = (axis: Attributes, text: string, domain: number[]): Attributes => ({
      ...axis,
      title: { text, standoff: 3, font: { size: LETTER_SIZE } },
      ticklen: 3,
      automargin: true,
      domain,
    });
    const x = placed(thinned(panel.x, plotWidth, "x"), xTitle, [xStart / width, (xStart + plotWidth) / width]);
    const y = placed(thinned(panel.y, plotHeight, "y"), yTitle, [(yEnd - plotHeight) / height, yEnd / height]);
    axes[`xaxis${suffix(i)}`] = { ...x, tickangle: hasTurnedLabels(panel, plotWidth) ? -90 : 0 };
    axes[`yaxis${suffix(i)}`] = y;
    return { text: wrapped(panel.title, titleWidth), x: (xStart + plotWidth / 2) / width, y: yEnd / height };
  });
  return { axes, titles, height };
}
