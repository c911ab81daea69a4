import type { Figure } from "../../study/plots/figure.js";
import { withRenderer } from "../../study/plots/node/render.js";
import { PASSING } from "../display.js";
import type { Notebook, Output } from "../ipynb.js";
import { PLOTLY_TYPE } from "../ipynb.js";

type Display = Extract<Output, { data: unknown }>;

/** A figure that shows only this picture. */
function figureOfSvg(svg: string): Figure {
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  const image = { source, x: 0, y: 1, sizex: 1, sizey: 1, sizing: "contain" };
  const axes = { xaxis: { visible: false }, yaxis: { visible: false } };
  return {
    data: [],
    layout: { images: [image], ...axes, margin: { l: 0, r: 0, t: 0, b: 0 }, width: 640, height: 420 },
  };
}

/**
 * A copy in which each live figure is a picture, so that it reads without a kernel or scripts. Needs Chromium.
 * The pictures are PNG, since Jupyter hides SVG until a notebook is trusted, and a fresh clone's are not.
 */
export async function withStaticOutputs(notebook: Notebook): Promise<Notebook> {
  const copy = structuredClone(notebook);
  for (const cell of copy.cells) cell.outputs &&= cell.outputs.filter((out) => !("data" in out && out.data[PASSING]));
  const outputs = copy.cells.flatMap((cell) => cell.outputs ?? []);
  const displays = outputs.filter((output): output is Display => "data" in output);
  // A page that comes with a picture of itself, as the explorer does, is left at that picture.
  for (const { data } of displays) {
    if (data["image/svg+xml"] && data["text/html"]) data[PLOTLY_TYPE] = figureOfSvg(String(data["image/svg+xml"]));
  }
  const figures = displays.filter(({ data }) => PLOTLY_TYPE in data);
  if (figures.length === 0) return copy;
  return withRenderer(async (render) => {
    for (const output of figures) {
      const { [PLOTLY_TYPE]: figure, "text/plain": text = "Figure" } = output.data;
      const png = await render(figure as Figure, "png");
      output.data = { "image/png": png.toString("base64"), "text/plain": text };
    }
    return copy;
  });
}
