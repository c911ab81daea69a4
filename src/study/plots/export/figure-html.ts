import { randomId } from "../../../support/random-id.js";
import { escapeHtml, scriptSafe } from "../../analysis/escape.js";
import { DARK_COLOURS, type Figure, sizeOf } from "../figure.js";
import { drawFigure } from "./draw-figure.js";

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
const WHEN_PLOTLY_IS_THERE = `(draw) => {
  if (!window.Plotly) window.agplabPlotly ??= new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement("script"), { src: ${SERVED_FOLDER} + "plotly.js", onload, onerror }));
  });
  Promise.resolve(window.Plotly ?? window.agplabPlotly).then(draw, () => { delete window.agplabPlotly; });
}`;

/** A picture as an image, which Jupyter shows even where it removes scripts and SVG. */
export function imageHtml(svg: string, description: string): string {
  const source = `data:image/svg+xml,${svg.replace(/[%#&<>"\n]/g, encodeURIComponent)}`;
  return `<img alt="${escapeHtml(description)}" style="max-width: 100%" src="${source}">`;
}

export function describeFigure({ layout }: Figure): string {
  const title = layout.title?.text;
  return title ? `Figure: ${title}` : "Figure";
}

/** A piece of HTML that draws a live figure. Until it has, and where scripts do not run, it shows the stand-in. */
export function figureHtml(figure: Figure, standIn: string = escapeHtml(describeFigure(figure))): string {
  const id = `figure-${randomId()}`;
  const sized = { config: PLOTLY_CONFIG, ...figure, layout: { ...figure.layout, ...sizeOf(figure) } };
  const json = scriptSafe([sized, DARK_COLOURS]);
  const draw = `(${drawFigure}).bind(null, ${ownElement(id)}, ...${json})`;
  return `<div id="${id}" class="agplab-figure">${standIn}</div>\n<script>(${WHEN_PLOTLY_IS_THERE})(${draw});</script>`;
}
