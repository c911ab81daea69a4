import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import {
  loadRuns,
  plotBathtub,
  plotGallery,
  plotGrowth,
  plotPhases,
  plotSolvedOverTime,
  polygon,
} from "../../../src/index.js";
import { stillPicture } from "../../../src/study/plots/still/still.js";

/** The elements of a figure's still picture. Throws unless that is well-formed XML. */
function elementsOf(figure) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ name, ...attributes }));
  parser.on("text", (text) => Object.assign(elements.at(-1), { text }));
  parser.write(stillPicture(figure)).close();
  return elements;
}

const numbersIn = (path: string) => path.match(/-?[\d.]+/g).map(Number);

test("a gallery keeps its shape, its guards their places, and its title stays text", () => {
  const title = `<script>"a" & 'b'</script>`;
  const room = polygon([
    [0, 0],
    [4, 0],
    [4, 2],
    [0, 2],
  ]);
  const elements = elementsOf(plotGallery(room, { guards: [[1, 1]] }, { title }));
  const walls = numbersIn(elements.find(({ stroke }) => stroke === "#222222").d);
  const [xs, ys] = [0, 1].map((axis) => walls.filter((_, i) => i % 2 === axis));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const guard = elements.find(({ name }) => name === "circle");
  expect((right - left) / (bottom - top)).toBeCloseTo(2, 2);
  expect([(guard.cx - left) / (right - left), (bottom - guard.cy) / (bottom - top)]).toEqual([
    expect.closeTo(0.25),
    expect.closeTo(0.5),
  ]);
  expect(elements.map(({ text }) => text)).toContain(title);
});

test("a point on a logarithmic axis, and the top of a stack of bars, are level with their ticks", () => {
  const tick = (elements, label) => Number(elements.findLast(({ text }) => text === label).y);
  const line = elementsOf({ data: [{ y: [1, 10, 1000] }], layout: { yaxis: { type: "log" } } });
  expect(Number(line.filter(({ name }) => name === "circle")[1].cy)).toBe(tick(line, "10"));
  const bar = (y, color) => ({ type: "bar", x: ["a"], y: [y], marker: { color } });
  const stack = elementsOf({ data: [bar(2, "red"), bar(3, "blue")], layout: { barmode: "stack" } });
  const [, base, , , , top] = numbersIn(stack.find(({ fill }) => fill === "blue").d);
  expect([base, top]).toEqual([tick(stack, "2"), tick(stack, "5")]);
});

test("each plot of runs names its series, and has a place for everything", () => {
  const runs = loadRuns("data/point-guards.runs");
  for (const figure of [
    plotBathtub(runs, { by: "class" }),
    plotGrowth(runs),
    plotPhases(runs),
    plotSolvedOverTime(runs),
  ]) {
    const texts = elementsOf(figure).map(({ text }) => text);
    for (const { name } of figure.data.filter((trace) => trace.name && trace.showlegend !== false))
      expect(texts).toContain(name);
    expect(stillPicture(figure)).not.toMatch(/NaN|undefined|Infinity|trusted/);
  }
});

test.each([
  [[]],
  [[{}]],
  [[{ type: "heatmap" }, { type: "bar" }]],
  [[{ x: [new Date(0)], y: ["a\u0000"], text: 1, mode: "text" }]],
])("any figure gives a picture: %j", (data) =>
  expect(elementsOf({ data, layout: { title: "plain" } }).map(({ text }) => text)).toContain("plain"),
);

test("what it cannot draw is not passed over in silence", () => {
  expect(stillPicture({ data: [{ type: "violin", y: [1] }], layout: {} })).toContain("only in a trusted notebook");
});
