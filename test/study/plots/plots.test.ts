import { expect, test } from "vitest";
import { arrangement } from "../../../src/geometry/arrangement/index.js";
import { polygon } from "../../../src/geometry/polygon/index.js";
import * as agp from "../../../src/index.js";
import { loadGallery } from "../../../src/io/node/files.js";
import { figureHtml } from "../../../src/study/plots/export/figure-html.js";
import { crash, run, timeout } from "../analysis/runs.js";

const runs = [
  ...[run("a", "old", 0.4), run("b", "old", 3), timeout("c", "old"), crash("d", "old")],
  ...[run("a", "new", 0.8), run("b", "new", 1), run("c", "new", 55), run("d", "new", 1, { status: "feasible" })],
];
const caseOf = (name) => loadGallery(`test/fixtures/cases/valid/${name}.pol`);
const named = (figure, name) => figure.data.filter((trace) => trace.name === name);

/** The area that a trace fills, by the shoelace formula. */
function areaOf({ x, y }) {
  const twice = x.reduce(
    (sum, _, i) => (x[i] === null || x[i + 1] == null ? sum : sum + x[i] * y[i + 1] - x[i + 1] * y[i]),
    0,
  );
  return twice / 2;
}

test("the bathtub counts each run once, with timeouts at the far rim", () => {
  const shares = ({ x, y }) => Object.fromEntries(x.map((bin, i) => [bin, y[i]]).filter(([, share]) => share > 0));
  const [old, fresh] = agp.plotBathtub(runs).data;
  expect(old.x.at(-1)).toBe("timeout");
  expect(shares(old)).toEqual({ "≤ 0.5": 25, "≤ 5": 25, failed: 25, timeout: 25 });
  expect(shares(fresh)).toEqual({ "≤ 1": 50, "≤ 60": 25, "no proof": 25 });
  expect(shares(agp.plotBathtub(runs, { scale: "linear", solved: "finished" }).data[1])).toEqual({
    "≤ 6": 75,
    "≤ 60": 25,
  });
});

test("a run that ends just past the limit leaves the bathtub's other bins round", () => {
  const [{ x, y }] = agp.plotBathtub([run("a", "old", 1), run("b", "old", 61.5)], { scale: "linear" }).data;
  expect([x[0], ...x.slice(-3)]).toEqual(["≤ 6", "≤ 60", "> 60", "timeout"]);
  expect([y[0], ...y.slice(-3)]).toEqual([50, 0, 50, 0]);
});

test("a bathtub of work ends at the work limit, and one of seconds is not stretched to the idle time limit", () => {
  const limited = [
    run("a", "s", 0.37, { work: 1.23e7, workLimit: 1e8 }),
    timeout("b", "s", { outcome: "work-limit", seconds: 0.6, work: 1.01e8, workLimit: 1e8 }),
  ];
  const [{ x, y }] = agp.plotBathtub(limited, { scale: "linear", measure: "work" }).data;
  expect([x[1], ...x.slice(-2), y[1], y.at(-1)]).toEqual(["≤ 20M", "≤ 100M", "timeout", 50, 50]);
  expect(agp.plotBathtub(limited, { scale: "linear" }).data[0].x.slice(-3)).toEqual(["≤ 0.45", "≤ 0.5", "timeout"]);
});

test("the staircases end at the share solved", () => {
  const [old, fresh] = agp.plotPerformanceProfile(runs).data;
  expect([old.x.slice(1, -1), old.y]).toEqual([
    [1, 3],
    [0, 25, 50, 50],
  ]);
  expect([fresh.x.slice(1, -1), fresh.y]).toEqual([
    [1, 2],
    [0, 50, 75, 75],
  ]);
  const [overTime] = agp.plotSolvedOverTime(runs).data;
  expect([overTime.x.slice(1), overTime.y]).toEqual([
    [0.4, 3, 60],
    [0, 25, 50, 50],
  ]);
});

test("the growth line leaves out a size with a timeout, which is drawn at the limit", () => {
  const sized = [run("a", "s", 1), run("b", "s", 4), run("c", "s", 9, { n: 200 }), timeout("d", "s", { n: 200 })];
  const [dots, line, unsolved] = agp.plotGrowth(sized).data;
  expect([dots.y, line.x, line.y, unsolved.y]).toEqual([[1, 4, 9], [100], [2], [60]]);
});

test("the phases stack up to the mean time", () => {
  expect(agp.plotPhases([run("a", "s", 4), run("b", "s", 12)]).data.reduce((sum, bar) => sum + bar.x[0], 0)).toBe(8);
});

test("the bounds end at the answer's own", () => {
  const rounds = [{ round: 1, seconds: 1, lowerBound: 19, upperBound: 100 }];
  const [upper, lower] = agp.plotBounds(timeout("a", "s", { rounds })).data;
  expect([upper.y, lower.y]).toEqual([
    [100, 20],
    [19, 19],
  ]);
  const { type, range, tickvals } = agp.plotBounds(timeout("a", "s", { rounds })).layout.yaxis;
  expect([type, 10 ** range[0] < 19, 10 ** range[1] > 100, tickvals.includes(20)]).toEqual(["log", true, true, true]);
});

const plots = [agp.plotBathtub, agp.plotPerformanceProfile, agp.plotSolvedOverTime, agp.plotGrowth];

test.each(plots)("%o is plain data for any runs, with labels kept as text and one legend", (plot) => {
  const odd = ["x", "y"].map((name) => run(name, "</script><b>", 1, { class: name }));
  for (const some of [runs, [], [timeout("a", "s")], [crash("a", "s")], odd]) {
    const figure = plot(some, { by: "class" });
    expect(JSON.parse(JSON.stringify(figure))).toEqual(figure);
  }
  const figure = plot(odd, { by: "class" });
  expect(figure.data.filter((trace) => trace.showlegend).map(({ name }) => name)).toEqual(["&lt;/script&gt;&lt;b&gt;"]);
  expect(figure.layout.xaxis.domain[1]).toBeLessThan(figure.layout.xaxis2.domain[0]);
});

test("a figure's own text cannot end its script", () => {
  expect(figureHtml({ data: [], layout: { title: { text: "</script>" } } }).match(/<\/script>/g)).toHaveLength(1);
});

test("a view and the dark region fill the floor between them", () => {
  const room = polygon(
    [
      [0, 0],
      [9, 0],
      [9, 9],
      [0, 9],
    ],
    [
      [
        [3, 3],
        [6, 3],
        [6, 6],
        [3, 6],
      ],
    ],
  );
  const figure = agp.plotGallery(room, { guards: [[1, 2]] }, { views: true, dark: true });
  expect(areaOf(named(figure, "views")[0]) + areaOf(named(figure, "dark")[0])).toBeCloseTo(72, 3);
});

test("a light AVP that is one point is drawn", () => {
  const gallery = caseOf("kernel-is-a-point");
  const figure = agp.plotGallery(gallery, {}, { avps: arrangement(gallery, gallery.vertices) });
  expect(named(figure, "light AVPs").filter(({ mode }) => mode === "markers")).toHaveLength(1);
});

test.each(["comb-huge", "comb-tiny", "comb-far-from-origin"])("%s is drawn in the comb's shape", (name) => {
  const shape = (gallery) => {
    const x = named(agp.plotGallery(gallery), "walls")[0].x.slice(0, -1);
    return x.map((value) => ((value - Math.min(...x)) / (Math.max(...x) - Math.min(...x))).toFixed(4));
  };
  expect(shape(caseOf(name))).toEqual(shape(caseOf("comb")));
});

test("mistakes are refused by name", async () => {
  expect(() => agp.plotGallery(caseOf("comb"), Promise.resolve({}))).toThrow(/await/);
  expect(() => agp.plotBounds(runs)).toThrow(/one solution or one run/);
  await expect(agp.saveFigure(agp.plotBathtub(runs), "figure.gif")).rejects.toThrow(/\.svg, \.pdf, \.png or \.html/);
});
