import type { Page } from "playwright-core";
import { PLOTLY_CONFIG } from "../export/figure-html.js";
import { type Figure, sizeOf } from "../figure.js";
import { launchChromium } from "./chromium.js";
import { plotlySource } from "./plotly-source.js";

export type ImageFormat = "svg" | "png" | "pdf";

/** Draws a figure. `scale` is the number of a PNG's pixels to one of the figure's. */
export type Render = (figure: Figure, format: ImageFormat, scale?: number) => Promise<Buffer>;

async function imageUrl(page: Page, figure: Figure, format: "svg" | "png", scale: number): Promise<string> {
  const call = [
    { ...figure, config: PLOTLY_CONFIG },
    { format, scale, ...sizeOf(figure) },
  ];
  return page.evaluate(`Plotly.toImage(...${JSON.stringify(call)})`);
}

async function render(page: Page, figure: Figure, format: ImageFormat, scale: number): Promise<Buffer> {
  const url = await (format === "png" ? imageUrl(page, figure, "png", scale) : imageUrl(page, figure, "svg", 1));
  const payload = url.slice(url.indexOf(",") + 1);
  if (format === "png") return Buffer.from(payload, "base64");
  const svg = decodeURIComponent(payload);
  if (format === "svg") return Buffer.from(svg);
  await page.evaluate((markup) => {
    document.body.innerHTML = markup;
  }, svg);
  return page.pdf({ ...sizeOf(figure), printBackground: true, pageRanges: "1" });
}

/** Lends some work a headless browser that draws figures. */
export async function withRenderer<T>(work: (render: Render) => Promise<T>): Promise<T> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ offline: true });
    await page.setContent("<!doctype html><style>body { margin: 0 } body > svg { display: block }</style>");
    await page.addScriptTag({ content: plotlySource() });
    return await work((figure, format, scale = 1) => render(page, figure, format, scale));
  } finally {
    await browser.close();
  }
}
