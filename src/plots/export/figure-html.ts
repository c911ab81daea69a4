import { randomUUID } from "node:crypto";
import { escapeHtml } from "../../analysis/escape.js";
import { type Figure, sizeOf } from "../figure.js";
import { PLOTLY_CONFIG } from "./plotly-source.js";

/** Runs in the page. Without plotly.js there, it fetches the copy that Jupyter serves from the kernel's folder. */
const DRAW = `(id, figure) => {
  const place = document.getElementById(id);
  if (!window.Plotly) window.agplabPlotly ??= new Promise((onload, onerror) => {
    const base = document.body.dataset.baseUrl ?? JSON.parse(document.getElementById("jupyter-config-data").textContent).baseUrl;
    document.head.append(Object.assign(document.createElement("script"), { src: base + "kernelspecs/agplab/plotly.js", onload, onerror }));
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
  const id = `figure-${randomUUID()}`;
  const json = JSON.stringify({ config: PLOTLY_CONFIG, ...figure }).replaceAll("<", "\\u003c");
  const standIn = escapeHtml(`${describeFigure(figure)}. If it does not appear, run this cell again.`);
  const style = `min-height: ${sizeOf(figure).height}px`;
  return `<div id="${id}" class="agplab-figure" style="${style}">${standIn}</div>\n<script>(${DRAW})("${id}", ${json});</script>`;
}
