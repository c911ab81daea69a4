// The shipped notebooks in a site and in Node. Each solve and each run must have the same guards and the same work in both.
// Two of them run by default. For others: AGPLAB_SITE_NOTEBOOKS="02 03" or "all".
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { formatNotebook, parseNotebook } from "../../src/notebook/ipynb.js";
import { runNotebook } from "../../src/notebook/node/run-notebook.js";
import { codeCell } from "../support/cells.js";
import { runAll, servedSite } from "./support.js";

const wanted = (process.env.AGPLAB_SITE_NOTEBOOKS ?? "01 10").split(" ");
const chapters = readdirSync("notebooks").filter(
  (name) => name.endsWith(".ipynb") && wanted.some((start) => start === "all" || name.startsWith(start)),
);

/** What the notebooks import in the place of agplab. Where the clock has ended a solve, no two machines agree. */
const RECORDING = `
import * as agplab from "agplab";
export * from "agplab";

const note = (what, isByClock, found) => console.log("RECORD", JSON.stringify([what, isByClock ? "by the clock" : found]));
const isByClock = ({ ended }) => ended === "time-limit";
const answerOf = ({ guards, lowerBound, work }) => ({ guards: guards.join(" "), lowerBound, work });

export const solve: typeof agplab.solve = async (...given: Parameters<typeof agplab.solve>) => {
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

function recorded(name) {
  const notebook = parseNotebook(readFileSync(join("notebooks", name), "utf8"), name);
  const cells = notebook.cells.map((cell) =>
    cell.cell_type === "code" ? codeCell(cell.source.replaceAll('from "agplab"', 'from "./recording"')) : cell,
  );
  return { ...notebook, cells };
}

const site = servedSite(async () => {
  const folder = join(site.cwd, "notebooks");
  const isFromHere = (path) => !["out", "assignments"].includes(basename(path));
  cpSync("notebooks", folder, { recursive: true, filter: isFromHere });
  mkdirSync(join(folder, "recorded"));
  writeFileSync(join(folder, "recorded", "recording.ts"), RECORDING);
  for (const name of chapters) writeFileSync(join(folder, "recorded", name), formatNotebook(recorded(name)));
  await site.agplab("site", "notebooks");
});

/** Runs in the page. The notebook as JupyterLite has saved it. */
async function savedAt(path) {
  const done = (request) =>
    new Promise((resolve) => Object.assign(request, { onsuccess: () => resolve(request.result) }));
  const { name } = (await indexedDB.databases()).find((one) => one.name.startsWith("JupyterLite"));
  const database = await done(indexedDB.open(name));
  const file = await done(database.transaction("files").objectStore("files").get(path));
  database.close();
  return file && JSON.stringify(file.content);
}

const outputsOf = ({ cells }) => cells.flatMap((cell) => cell.outputs ?? []);
const errorsOf = (notebook) => outputsOf(notebook).flatMap((output) => output.traceback?.join("\n") ?? []);

/** Runs a notebook from the menu, until its last cell has ended or one has failed. */
async function runInSite(path) {
  const page = await site.visit(path);
  await runAll(page);
  let notebook: ReturnType<typeof parseNotebook>;
  async function hasEnded() {
    const isIdle = await page.getByText("TypeScript (agplab) | Idle").isVisible();
    const isSaved = (await page.locator(".lm-TabBar-tab.jp-mod-dirty").count()) === 0;
    const text = isIdle && isSaved && (await page.evaluate(savedAt, path));
    if (!text) return false;
    notebook = parseNotebook(text, path);
    const code = notebook.cells.filter((cell) => cell.cell_type === "code");
    return errorsOf(notebook).length > 0 || code.every((cell) => cell.execution_count !== null);
  }
  await expect.poll(hasEnded, { timeout: 1_800_000, interval: 1000 }).toBe(true);
  return notebook;
}

function recordsOf(notebook) {
  const printed = outputsOf(notebook).map((output) => (output.name === "stdout" ? output.text : ""));
  return (printed.join("").match(/(?<=^RECORD ).*/gm) ?? []).map((line) => JSON.parse(line));
}

it.each(chapters)("%s gives the guards and the work that it gives in Node", { timeout: 3_600_000 }, async (name) => {
  const inSite = await runInSite(`recorded/${name}`);
  if (name.startsWith("01")) {
    // A first visit: the app, the kernel and plotly.js, for the tour from its first cell to its last.
    const bytes = site.sent.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
    console.log(`The first visit has loaded ${(bytes / 1e6).toFixed(2)} MB gzipped.`);
    expect(bytes).toBeLessThan(8e6);
  }
  const code = inSite.cells.filter((cell) => cell.cell_type === "code");
  // Only a last cell may need Node, or the rest would not be run.
  expect(errorsOf({ cells: code.slice(0, -1) })).toEqual([]);
  expect(errorsOf(inSite).filter((text) => !text.includes("needs Node"))).toEqual([]);

  const cells = recorded(name).cells.filter((cell) => cell.cell_type === "code");
  const both = { ...inSite, cells: errorsOf(inSite).length > 0 ? cells.slice(0, -1) : cells };
  const { notebook: inNode } = await runNotebook(both, { cwd: join(site.cwd, "notebooks", "recorded") });
  expect(errorsOf(inNode)).toEqual([]);
  const [ours, theirs] = [inSite, inNode].map(recordsOf);
  const isExact = (_, i) => ours[i]?.[1] !== "by the clock" && theirs[i]?.[1] !== "by the clock";
  console.log(`${name}: ${ours.filter(isExact).length} of ${ours.length} records do not depend on the clock.`);
  expect(ours.filter(isExact)).toEqual(theirs.filter(isExact));
  expect(ours.filter(isExact).length).toBeGreaterThan(0);
});
