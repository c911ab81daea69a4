import { expect, test } from "vitest";
import { comb } from "../../../src/io/instances/named.js";
import { styleOf } from "../../../src/study/plots/chart.js";
import { forPaper, plotGallery, sideBySide } from "../../../src/study/plots/index.js";

test("eight series differ without their colours, and 64 differ with them", () => {
  const styles = Array.from({ length: 64 }, (_, i) => styleOf(i));
  for (const part of [({ dash }) => dash, ({ symbol }) => symbol, ({ pattern }) => pattern.shape]) {
    expect(new Set(styles.slice(0, 8).map(part)).size).toBe(8);
    expect(new Set(styles.map((style) => style.color + part(style))).size).toBe(64);
  }
});

test("a figure gets the width that was asked for, and the original stays as it was", () => {
  const figure = sideBySide([2, 3, 4].map((k) => plotGallery(comb(k), { guards: [[1, 0]] }, { title: `${k} teeth` })));
  const before = structuredClone(figure);
  expect(["column", "page", 127].map((size) => forPaper(figure, size).layout.width)).toEqual([317, 657, 480]);
  expect(figure).toEqual(before);
  expect(() => forPaper(figure, "wide")).toThrow('"column", "page" or at least 50');
  expect(() => forPaper({ ...figure, layout: { sliders: [] } })).toThrow("rounds: [1, 2, 3]");
});
