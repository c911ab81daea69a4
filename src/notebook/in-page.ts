import { escapeHtml } from "../study/analysis/escape.js";
import { type MimeBundle, PLOTLY_TYPE } from "./ipynb.js";

/** A figure's script waits for `agplabPlotly`, unless the page has its own `Plotly`. */
const page = globalThis as { Plotly?: unknown; agplabPlotly?: Promise<void> };

/** What Jupyter's own style does for a table. Any rule of the page's outweighs it. */
const STYLE = "<style>:where(.agplab-output :is(th, td)) { padding: 2px 8px; text-align: right }</style>";

async function loadPlotly(): Promise<void> {
  page.Plotly ??= (await import("plotly.js-dist-min")).default;
}

/** Adds an output to a page that is no notebook: to its element `agplab-output` if it has one, else to its body. */
export function showInPage(data: MimeBundle): void {
  if (data[PLOTLY_TYPE]) page.agplabPlotly ??= loadPlotly();
  const html = data["text/html"] ?? `<pre>${escapeHtml(String(data["text/plain"] ?? ""))}</pre>`;
  // Unlike innerHTML, a fragment runs its scripts.
  const output = document.createRange().createContextualFragment(`<div class="agplab-output">${STYLE}${html}</div>`);
  (document.getElementById("agplab-output") ?? document.body).append(output);
}
