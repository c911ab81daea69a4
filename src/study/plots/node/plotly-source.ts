import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** A script that sets `window.Plotly`, also in a page with a module loader, and that can stand inside a script tag. */
export function plotlySource(): string {
  const bundle = readFileSync(createRequire(import.meta.url).resolve("plotly.js-dist-min"), "utf8");
  const safe = bundle.replace(/<(?=\/script|!--)/gi, "\\x3c");
  return `window.PlotlyConfig = { MathJaxConfig: "local" };\n(function (define, module, exports) {\n${safe}\n}).call(window);`;
}
