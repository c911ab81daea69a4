import type { Figure } from "../../study/plots/figure.js";
import { withRenderer } from "../../study/plots/node/render.js";
import { PASSING } from "../display.js";
import type { Notebook, Output } from "../ipynb.js";
import { PLOTLY_TYPE } from "../ipynb.js";

type Display = Extract<Output, { data: unknown }>;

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
  for (const { data } of displays) if (data["image/svg+xml"]) delete data["text/html"];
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
