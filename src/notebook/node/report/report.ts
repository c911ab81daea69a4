import { createRequire } from "node:module";
import { stripVTControlCharacters } from "node:util";
import { Marked } from "marked";
import Prism from "prismjs";
import { escapeHtml } from "../../../study/analysis/escape.js";
import { figureHtml } from "../../../study/plots/export/figure-html.js";
import type { Figure } from "../../../study/plots/figure.js";
import { plotlySource } from "../../../study/plots/node/plotly-source.js";
import type { Cell, MimeBundle, Notebook, Output } from "../../ipynb.js";
import { PLOTLY_TYPE } from "../../ipynb.js";
import { STYLE } from "./style.js";

createRequire(import.meta.url)("prismjs/components/prism-typescript.js");

/** A report stands alone, so a link to a file beside the notebook would lead nowhere, and becomes its text. */
const markdown = new Marked({
  renderer: {
    link({ href, tokens }) {
      return /^(https?:|mailto:|#)/.test(href) ? false : this.parser.parseInline(tokens);
    },
  },
});

function preformatted(kind: string, text: string): string {
  return `<pre class="${escapeHtml(kind)}">${escapeHtml(stripVTControlCharacters(text))}</pre>`;
}

function bundleHtml(data: MimeBundle): string {
  const image = (type: string, base64: unknown): string =>
    `<img alt="${escapeHtml(String(data["text/plain"] ?? ""))}" src="data:${type};base64,${escapeHtml(String(base64))}">`;
  if (data[PLOTLY_TYPE]) return figureHtml(data[PLOTLY_TYPE] as Figure);
  if (data["text/html"]) return String(data["text/html"]);
  if (data["text/markdown"]) return markdown.parse(String(data["text/markdown"]), { async: false });
  if (data["image/svg+xml"]) return image("image/svg+xml", Buffer.from(`${data["image/svg+xml"]}`).toString("base64"));
  const type = ["image/png", "image/jpeg", "image/gif"].find((name) => data[name]);
  return type ? image(type, data[type]) : preformatted("stdout", String(data["text/plain"] ?? ""));
}

function outputHtml(output: Output): string {
  if (output.output_type === "stream") return preformatted(output.name, output.text);
  if (output.output_type === "error") return preformatted("stderr", output.traceback.join("\n"));
  return `<div class="output">${bundleHtml(output.data ?? {})}</div>`;
}

function cellHtml({ cell_type, source, outputs = [] }: Cell): string {
  if (cell_type === "markdown") return `<div class="text">${markdown.parse(source, { async: false })}</div>`;
  if (cell_type !== "code") return preformatted("raw", source);
  const code = Prism.highlight(source, Prism.languages.typescript, "typescript");
  return [`<pre class="source"><code>${code}</code></pre>`, ...outputs.map(outputHtml)].join("\n");
}

/** A notebook with its outputs as one HTML page that needs no network. A warning goes above it all. */
export function formatReport({ cells }: Notebook, warning?: string): string {
  const title = cells.find((cell) => cell.cell_type === "markdown")?.source.match(/^#+ +(.+)/m)?.[1] ?? "Notebook";
  const hasFigures = cells.some((cell) => cell.outputs?.some((output) => "data" in output && output.data[PLOTLY_TYPE]));
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escapeHtml(title)}</title>\n<link rel="icon" href="data:,">\n<style>${STYLE}</style>`,
    hasFigures ? `<script>${plotlySource()}</script>` : "",
    "</head>\n<body>\n<main>",
    warning ? `<p class="warning">${escapeHtml(warning)}</p>` : "",
    ...cells.map(cellHtml),
    "</main>\n</body>\n</html>\n",
  ].join("\n");
}
