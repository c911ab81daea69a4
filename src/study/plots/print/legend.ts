import type { Attributes, Figure } from "../figure.js";
import { widthOf } from "./letters.js";

/** plotly's pixels: for an entry's sample with its gaps, for a row, and round the whole legend. */
const SAMPLE_WIDTH = 45;
const ROW_HEIGHT = 19;
const PADDING = 10;

/** A legend under the figure, across its whole width, and the height that it takes. */
export function legendOf({ data, layout }: Figure, width: number): { legend: Attributes; height: number } {
  const entries = data.filter(({ showlegend, type }) => showlegend !== false && type !== "heatmap");
  const isShown = entries.length > 0 && (layout.showlegend ?? entries.length > 1);
  const widths = entries.map(({ name = "trace 0" }) => SAMPLE_WIDTH + widthOf(name));
  // Entries that do not fit in one row stand in columns as wide as the widest.
  const fitsOneRow = widths.reduce((sum, one) => sum + one, 0) <= width;
  const across = fitsOneRow ? entries.length : Math.max(1, Math.floor(width / Math.max(...widths)));
  const height = isShown ? ROW_HEIGHT * Math.ceil(entries.length / across) + PADDING : 0;
  const place = { orientation: "h", x: 0.5, xanchor: "center", y: 0, yanchor: "top", maxheight: 1 };
  return {
    legend: { ...layout.legend, ...place, traceorder: "normal", itemsizing: "trace", bgcolor: "transparent" },
    height,
  };
}
