// What agplab writes for a paper fits its two columns.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import * as agp from "../../src/index.js";
import { launchChromium } from "../../src/study/plots/node/chromium.js";
import { plotlySource } from "../../src/study/plots/node/plotly-source.js";
import { scratch } from "./experiments/support.js";

function expectToFit(cwd) {
  for (const _pass of [1, 2]) {
    const { status, stdout } = spawnSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "paper"], { cwd });
    expect(status, String(stdout).slice(-1000)).toBe(0);
  }
  expect(readFileSync(join(cwd, "paper.log"), "latin1").match(/.*(Overfull|too large|undefined).*/g)).toBeNull();
}

test("the paper template compiles in two columns with no overfull box", () => {
  const cwd = scratch();
  const notebook = JSON.parse(readFileSync("notebooks/10-paper-template.ipynb", "utf8"));
  // Smaller galleries give tables and figures of the same shape. The last cell makes the bundle.
  notebook.cells.pop();
  writeFileSync(
    join(cwd, "paper.ipynb"),
    JSON.stringify(notebook).replace("[100, 200], count: 3", "[20, 30], count: 2"),
  );
  execFileSync(process.execPath, [resolve("dist/cli/main.js"), "notebook", "paper.ipynb"], { cwd, stdio: "pipe" });
  const folder = join(cwd, "out", "paper");
  expect(readFileSync(join(folder, "paper.tex"), "utf8")).toContain("[twocolumn]");
  expect(["profile", "duel", "growth", "rounds"].filter((name) => !existsSync(join(folder, `${name}.pdf`)))).toEqual(
    [],
  );
  expectToFit(folder);
});

/** Eight solvers on three classes, with costs over four decades and some timeouts. */
const RUNS = ["ortho", "simple", "spike"].flatMap((name, c) =>
  [20, 200, 2000].flatMap((n) =>
    Array.from({ length: 8 }, (_, s) => {
      const seconds = Math.min(60, (n / 300) * (1 + ((s * 5 + c * 3) % 8)) ** 1.3);
      const end =
        seconds < 60 ? { status: "optimal", outcome: "finished" } : { status: "bounds", outcome: "time-limit" };
      const run = { instance: `${name}-${n}`, class: name, n, solver: `c+bs variant ${s}`, seed: 1, timeLimit: 60 };
      return { ...run, ...end, seconds, lowerBound: 5, upperBound: seconds < 60 ? 5 : 6 };
    }),
  ),
);
const QUIET = { onWarning() {} };

test("whole tables, and a drawing of cameras in several rooms, fit a column", async () => {
  const cwd = scratch();
  const plan = agp.readFloorPlan("MULTIPOLYGON (((0 0, 9 0, 9 4, 0 4, 0 0)), ((10 0, 14 0, 14 4, 10 4, 10 0)))");
  const cameras = await agp.solveFloorPlan(plan, { fov: 100, existing: [[0, 0]], existingHeadings: [45] });
  const drawing = agp.formatSolution(plan, cameras, { format: "tikz" });
  expect(drawing.match(/-stealth/g)).toHaveLength(cameras.guards.length);
  const speedups = agp.withIntervals(agp.logAverageSpeedup(RUNS, QUIET));
  const body = [
    drawing,
    agp.formatLatex(agp.pairedTest(RUNS, QUIET), { caption: "Tests", best: { lowest: "p" } }),
    agp.formatLatex(speedups, { wide: true, best: { highest: "speedup" } }),
  ];
  const preamble = String.raw`\documentclass[twocolumn]{article}\usepackage{booktabs,tikz}\parindent=0pt`;
  writeFileSync(join(cwd, "paper.tex"), `${preamble}\\begin{document}\n${body.join("\n")}\\end{document}\n`);
  expectToFit(cwd);
});

/** Runs in the page: the labels that leave the figure or touch another, and the share of its height that the legend takes. */
async function inspect(figure) {
  const sheet = document.body.appendChild(document.createElement("div"));
  await Plotly.newPlot(sheet, figure);
  const whole = sheet.querySelector("svg").getBoundingClientRect();
  const labels = [...sheet.querySelectorAll("text")].filter((text) => text.textContent);
  const boxes = labels.map((text) => text.getBoundingClientRect());
  const overlap = (a, b) =>
    Math.min(
      Math.min(a.right, b.right) - Math.max(a.left, b.left),
      Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top),
    );
  const isOutside = (box) => box.left < whole.left - 1 || box.right > whole.right + 1 || box.bottom > whole.bottom + 1;
  const isBad = (_, i) => isOutside(boxes[i]) || boxes.some((other, j) => i !== j && overlap(boxes[i], other) > 2);
  const legend = sheet.querySelector(".legend").getBoundingClientRect().height / whole.height;
  return { bad: labels.filter(isBad).map((text) => text.textContent), legend };
}

test("in a column and on a page no label is cut off or touches another, and eight solvers' legend leaves the room", async () => {
  const solvers = { "Chwa points": {}, "convex vertices": { witnesses: "convex-vertices" } };
  const plots = [agp.plotPerformanceProfile, agp.plotHeadToHead, agp.plotGrowth, agp.plotBathtub];
  const figures = [
    ...plots.flatMap((plot) => [plot(RUNS, QUIET), plot(RUNS, { ...QUIET, by: "class" })]),
    await agp.compareRounds(agp.generate("simple", { vertices: 20, seed: 3 }), solvers, { rounds: [1, 2, 3] }),
  ];
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: plotlySource() });
    for (const [i, figure] of figures.entries()) {
      for (const size of ["column", "page"]) {
        const { bad, legend } = await page.evaluate(inspect, agp.forPaper(figure, size));
        expect.soft(bad, `figure ${i}, ${size}`).toEqual([]);
        expect.soft(legend, `figure ${i}, ${size}`).toBeLessThan(1 / 3);
      }
    }
  } finally {
    await browser.close();
  }
});
