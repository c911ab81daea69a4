import { extname } from "node:path";
import { checkKind, checkOutput, writeWhole } from "../../../io/node/files.js";
import { FIGURE_KINDS } from "../../../io/node/kinds.js";
import { InputError } from "../../../support/input-error.js";
import { figureHtml } from "../export/figure-html.js";
import { type Figure, isFigure } from "../figure.js";
import { plotlySource } from "./plotly-source.js";
import { type ImageFormat, withRenderer } from "./render.js";

/** About 300 dots an inch, for a figure as wide as a page. */
const PNG_SCALE = 3;
const IMAGE_FORMATS = ["svg", "pdf", "png"];

function formatOf(path: string): string {
  const format = extname(path).slice(1).toLowerCase();
  if (format === "html" || IMAGE_FORMATS.includes(format)) return format;
  throw new InputError(`${path}: a figure is saved as .svg, .pdf, .png or .html`);
}

/**
 * Saves a figure to each path, in the format that its ending names: `.svg`, `.pdf` (vector), `.png`, or a live page,
 * `.html`. All but the last need Chromium, Chrome or Edge.
 * @example
 * await saveFigure(plotGallery(generate("ortho", { vertices: 40, seed: 1 })), "gallery.html");
 */
export async function saveFigure(figure: Figure, ...paths: string[]): Promise<void> {
  if (!isFigure(figure)) throw new InputError("saveFigure takes a figure and then one or more paths");
  if (paths.length === 0) throw new InputError("saveFigure needs a path, such as figure.pdf");
  const images = paths.filter((path) => formatOf(path) !== "html");
  for (const path of paths) {
    checkOutput(path);
    checkKind(path, FIGURE_KINDS[formatOf(path)]);
  }
  for (const path of paths.filter((path) => !images.includes(path))) {
    const head = `<!doctype html>\n<meta charset="utf-8">\n<title>Figure</title>\n<script>${plotlySource()}</script>`;
    writeWhole(path, `${head}\n${figureHtml(figure)}\n`);
  }
  if (images.length === 0) return;
  await withRenderer(async (render) => {
    for (const path of images) writeWhole(path, await render(figure, formatOf(path) as ImageFormat, PNG_SCALE));
  });
}
