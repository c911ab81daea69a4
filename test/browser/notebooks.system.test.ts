// The shipped notebooks in a site and in Node. Each solve and each run must have the same guards and the same work in both.
// Two of them run by default. For others: AGPLAB_SITE_NOTEBOOKS="02 03" or "all".
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { notebookOf, parseNotebook } from "../../src/notebook/ipynb.js";
import { runNotebook } from "../../src/notebook/node/run-notebook.js";
import { codeCell } from "../support/cells.js";
import { launchFirefox } from "./firefox.js";
import { PATIENCE, runAll, servedSite, whenTourHasEnded } from "./support.js";

const wanted = (process.env.AGPLAB_SITE_NOTEBOOKS ?? "01 10").split(" ");
const chapters = readdirSync("notebooks").filter(
  (name) => name.endsWith(".ipynb") && wanted.some((start) => start === "all" || name.startsWith(start)),
);

/** What the notebooks import in the place of agplab. Where the clock has ended a solve, no two machines agree. */
const RECORDING = `// @ts-nocheck
import * as agplab from "agplab";
export * from "agplab";

const note = (what, isByClock, found) => console.log("RECORD", JSON.stringify([what, isByClock ? "by the clock" : found]));
const isByClock = ({ ended }) => ended === "time-limit";
const answerOf = ({ guards, lowerBound, work }) => ({ guards: guards.join(" "), lowerBound, work });

export const solve: typeof agplab.solve = async (...given) => {
  const solution = await agplab.solve(...given);
  note("solve", isByClock(solution), answerOf(solution));
  return solution;
};
export const recordSolve: typeof agplab.recordSolve = async (...given) => {
  const recording = await agplab.recordSolve(...given);
  note("recordSolve", isByClock(recording.solution), answerOf(recording.solution));
  return recording;
};
export const experiment: typeof agplab.experiment = async (options) => {
  const runs = await agplab.experiment(options);
  for (const run of runs) {
    const answer = run.keys.solution && answerOf({ ...agplab.solutionOf(run), work: run.work });
    note(run.solver + " on " + run.instance, run.outcome === "time-limit", [run.outcome, answer]);
  }
  return runs;
};
export const surveyRuns: typeof agplab.surveyRuns = async (...given) => {
  const runs = await agplab.surveyRuns(...given);
  note(given[0], false, [runs.length, runs.reduce((sum, run) => sum + (run.work ?? 0), 0)]);
  return runs;
};`;

function codeOf(name) {
  const { cells } = parseNotebook(readFileSync(join("notebooks", name), "utf8"), name);
  const code = cells.filter((cell) => cell.cell_type === "code");
  return code.map(({ source }) => source.replaceAll('from "agplab"', 'from "./recording"'));
}

const site = servedSite(async () => {
  const folder = join(site.cwd, "notebooks");
  cpSync("notebooks", folder, { recursive: true, filter: (path) => !["out", "assignments"].includes(basename(path)) });
  writeFileSync(join(folder, "recording.ts"), RECORDING);
  await site.agplab("site", "notebooks");
});

const recordsIn = (printed) => (printed.join("\n").match(/(?<=^RECORD ).*/gm) ?? []).map((line) => JSON.parse(line));

it.each(chapters)("%s gives the guards and the work that it gives in Node", { timeout: 3_600_000 }, async (name) => {
  const code = codeOf(name);
  const results = await site.runInKernel(
    "",
    code.map((run) => ({ run })),
  );
  const failed = results.filter(({ fails }) => fails);
  expect(failed.find(({ error }) => !error.includes("needs Node"))?.error).toBeUndefined();

  const cells = results.filter(({ fails }) => !fails).map(({ run }) => codeCell(run));
  const { notebook } = await runNotebook(notebookOf(cells), { cwd: join(site.cwd, "notebooks") });
  const outputs = notebook.cells.flatMap((cell) => cell.outputs);
  expect(outputs.filter((output) => output.output_type === "error")).toEqual([]);

  const inSite = recordsIn(results.map(({ prints }) => prints));
  const inNode = recordsIn([outputs.map((output) => (output.name === "stdout" ? output.text : "")).join("")]);
  const isExact = (_, i) => inSite[i]?.[1] !== "by the clock" && inNode[i]?.[1] !== "by the clock";
  const exact = inSite.filter(isExact);
  console.log(`${name}: ${exact.length} of ${inSite.length} records compared; ${failed.length} cells need Node.`);
  expect(exact).toEqual(inNode.filter(isExact));
  expect(exact.length > 0).toBe(/\b(solve|recordSolve|experiment|surveyRuns)\(/.test(code.join()));
});

it("loads under 8 MB gzipped for a first visit, which opens the tour and runs it to its end", async () => {
  const page = await site.visit("01-tour.ipynb");
  await runAll(page);
  await whenTourHasEnded(page);
  const bytes = site.sent.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  console.log(`The first visit has loaded ${(bytes / 1e6).toFixed(2)} MB gzipped.`);
  expect(bytes).toBeLessThan(8e6);
});

it("runs the tour in Firefox, and shows an error's message and line there", async () => {
  const browser = await launchFirefox();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1300, height: 2400 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  await page.goto(`${site.address}lab/index.html?path=01-tour.ipynb`);
  await runAll(page);
  await whenTourHasEnded(page);
  if (process.env.AGPLAB_SCREENSHOTS) await page.screenshot({ path: join(process.env.AGPLAB_SCREENSHOTS, "tour.png") });
  await page.locator(".jp-CodeCell .cm-content").last().click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText('throw new Error("no luck");');
  await page.keyboard.press("Control+Enter");
  const shown = () => page.locator('[data-mime-type="application/vnd.jupyter.stderr"]').innerText();
  await expect.poll(shown, PATIENCE).toMatch(/^Error: no luck\s+at cell \d+, line \d: throw new Error/);
});
