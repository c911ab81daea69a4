import { escapeHtml } from "../../analysis/escape.js";
import { randomId } from "../../support/random-id.js";
import { type Figure, sizeOf } from "../figure.js";

/** No logo, no link to a server, and no label read as TeX. */
export const PLOTLY_CONFIG = { displaylogo: false, showSendToCloud: false, typesetMath: false };

/** Code for a page of Jupyter's: the address at which it serves the kernel's folder. */
export const SERVED_FOLDER = `((document.body.dataset.baseUrl ?? JSON.parse(document.getElementById("jupyter-config-data").textContent).baseUrl) + "kernelspecs/agplab/")`;

/**
 * Code for a page: the element just before the running script. A second view of an output repeats its id, so the id
 * serves only viewers that run a script away from its place.
 */
export function ownElement(id: string): string {
  return `[document.currentScript?.previousElementSibling, document.getElementById("${id}")].find((element) => element?.id === "${id}")`;
}

/** Runs in the page. Without plotly.js there, it fetches the copy that Jupyter serves. */
const DRAW = `(place, figure) => {
  if (!window.Plotly) window.agplabPlotly ??= new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src: ${SERVED_FOLDER} + "plotly.js", onload, onerror }));
  });
  Promise.resolve(window.Plotly ?? window.agplabPlotly).then(
    () => { place.textContent = ""; Plotly.newPlot(place, figure); },
    () => { delete window.agplabPlotly; },
  );
}`;

export function describeFigure({ layout }: Figure): string {
  const title = layout.title?.text;
  return title ? `Figure: ${title}` : "Figure";
}

/** A piece of HTML that draws a live figure. */
export function figureHtml(figure: Figure): string {
  const id = `figure-${randomId()}`;
  const json = JSON.stringify({ config: PLOTLY_CONFIG, ...figure }).replaceAll("<", "\\u003c");
  const standIn = escapeHtml(
    `${describeFigure(figure)}. If it does not appear, trust this notebook or run this cell again.`,
  );
  const style = `min-height: ${sizeOf(figure).height}px`;
  return `<div id="${id}" class="agplab-figure" style="${style}">${standIn}</div>\n<script>(${DRAW})(${ownElement(id)}, ${json});</script>`;
}
