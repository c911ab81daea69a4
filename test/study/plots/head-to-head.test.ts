import { expect, test } from "vitest";
import { plotHeadToHead } from "../../../src/study/plots/runs/head-to-head.js";
import { crash, run, timeout } from "../analysis/runs.js";

test("each gallery is a point, and unsolved runs lie on the edges beyond all solved ones", () => {
  const runs = [
    [run("<won>", "old", 8), run("<won>", "new", 2)],
    [run("lost", "old", 50), crash("lost", "new")],
    [timeout("only", "old"), run("only", "new", 3)],
    [timeout("open", "old"), timeout("open", "new")],
    [run("alone", "new", 1)],
  ].flat();
  const { data, layout } = plotHeadToHead(runs, { baseline: "old", onWarning() {} });
  const { x, y, text } = data.find(({ name }) => name === "new");
  const edge = layout.yaxis.tickvals[layout.yaxis.ticktext.indexOf("unsolved")];
  const unsolved = expect.closeTo(edge, 0);
  expect(edge).toBeGreaterThan(60);
  expect(text.map((name, i) => [name, x[i], y[i]])).toEqual([
    ["&lt;won&gt;, seed 1", 8, 2],
    ["lost, seed 1", 50, unsolved],
    ["only, seed 1", unsolved, 3],
    ["open, seed 1", unsolved, unsolved],
  ]);
  expect(() => plotHeadToHead([run("a", "old", 1)])).toThrow("no solver to hold against it");
});
