import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { comb } from "../../../src/io/instances/named.js";
import { plotGallery } from "../../../src/study/plots/gallery/plot-gallery.js";
import { saveFigure } from "../../../src/study/plots/node/save-figure.js";
import { scratch } from "../experiments/support.js";

test("a restyled figure is saved as SVG, as a vector PDF of one page, and as PNG", async () => {
  const figure = plotGallery(comb(3), { guards: [[1, 0]] }, { views: true, title: "Teeth & <b>" });
  Object.assign(figure.layout, { width: 480, height: 320 });
  const folder = scratch();
  const paths = ["svg", "pdf", "png"].map((format) => join(folder, `a comb.${format}`));
  await saveFigure(figure, ...paths);
  const [svg, pdf, png] = paths.map((path) => readFileSync(path));

  expect(svg.toString()).toMatch(/^<svg [^>]*width="480" height="320"/);
  expect(svg.toString()).toMatch(/>Teeth (&amp;|&#38;) (&lt;|&#60;)b(&gt;|&#62;)</);

  // A point is 4/3 of a pixel.
  const pages = pdf.toString("latin1");
  expect(pages).toMatch(/^%PDF-.*\/MediaBox \[0 0 360 240\]/s);
  expect(pages.match(/\/Type \/Page\b/g)).toHaveLength(1);
  expect(pages).toContain("/Font");
  expect(pages).not.toContain("/Subtype /Image");

  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", 1440, 960]);
});
