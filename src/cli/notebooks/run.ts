import { readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { checkKind, checkOutput, writeWhole } from "../../io/node/files.js";
import { makeFolder } from "../../io/node/folders.js";
import { REPORT } from "../../io/node/kinds.js";
import { loadInstances } from "../../io/node/load-instances.js";
import { failureText, formatNotebook, type Notebook } from "../../notebook/ipynb.js";
import { loadNotebook } from "../../notebook/node/load-notebook.js";
import { formatReport } from "../../notebook/node/report/report.js";
import { type NotebookRun, runNotebook } from "../../notebook/node/run-notebook.js";
import { withStaticOutputs } from "../../notebook/node/static-outputs.js";
import { chromiumPath } from "../../study/plots/node/chromium.js";
import { InputError } from "../../support/input-error.js";
import { interruptible } from "../../support/interrupt.js";
import { stoppableByCtrlC } from "../ctrl-c.js";
import { cellReporter } from "./cell-reporter.js";

interface Flags {
  readonly out: string;
  readonly setting?: string;
  readonly instances?: string;
  readonly cellTimeout?: number;
  readonly save?: boolean;
}

interface Job {
  readonly path: string;
  readonly notebook: Notebook;
  readonly report: string;
}

function notebooksAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => name.endsWith(".ipynb") && !name.startsWith("."));
  if (names.length === 0) throw new InputError(`${path}: this folder has no .ipynb file`);
  return names.sort().map((name) => join(path, name));
}

/** Finds every fault that can be found before minutes are spent. */
function jobsOf(paths: readonly string[], { out, instances, cellTimeout, save }: Flags): Job[] {
  const files = paths.flatMap(notebooksAt);
  const reportOf = (path: string): string => join(out, `${basename(path, ".ipynb")}.html`);
  const jobs = files.map((path) => ({ path, notebook: loadNotebook(path), report: reportOf(path) }));
  const twin = jobs.find((job, i) => jobs.findIndex((other) => other.report === job.report) < i);
  if (twin) throw new InputError(`two of these notebooks would both be reported in ${twin.report}`);
  if (instances !== undefined) loadInstances(instances);
  if (cellTimeout !== undefined && cellTimeout <= 0) throw new InputError("--cell-timeout must be above 0");
  if (save) chromiumPath();
  makeFolder(out);
  for (const { report } of jobs) {
    checkOutput(report, files);
    checkKind(report, REPORT);
  }
  return jobs;
}

function failureOf({ results }: NotebookRun): { summary: string; details: string } {
  const run = results.filter((result) => result !== undefined);
  const cell = run.findIndex((result) => result.status !== "ok");
  if (cell < 0) return { summary: "it was interrupted", details: "" };
  return { summary: `cell ${cell + 1} failed`, details: failureText(run[cell].outputs) };
}

async function runJob({ path, notebook, report }: Job, flags: Flags, signal: AbortSignal): Promise<boolean> {
  const env = {
    ...process.env,
    ...(flags.setting && { AGPLAB_SETTING: flags.setting }),
    ...(flags.instances && { AGPLAB_INSTANCES: resolve(flags.instances) }),
  };
  const start = performance.now();
  const { onProgress, clear } = cellReporter(basename(path), notebook);
  const run = await runNotebook(notebook, {
    cwd: dirname(path),
    env,
    cellTimeout: flags.cellTimeout,
    signal,
    onProgress,
  });
  clear();
  const failure = run.isComplete ? undefined : failureOf(run);
  writeWhole(report, formatReport(run.notebook, failure && `This report is incomplete: ${failure.summary}.`));
  if (failure) console.error(`${path}: ${failure.summary}\n${failure.details}`.trimEnd());
  else if (flags.save) writeWhole(path, formatNotebook(await withStaticOutputs(run.notebook)));
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  console.log(`${failure ? "Incomplete report" : "Report"} after ${seconds} s: ${resolve(report)}`);
  return run.isComplete;
}

/** Ctrl-C leaves a report of the cells run so far. A second one, a moment later, ends the process. */
export async function runNotebooks(paths: readonly string[], flags: Flags): Promise<void> {
  const jobs = jobsOf(paths, flags);
  process.on("SIGTERM", () => process.exit(143));
  const runJobs = async (signal: AbortSignal): Promise<void> => {
    for (const job of jobs) {
      if (signal.aborted) break;
      const isComplete = await runJob(job, flags, signal);
      if (!isComplete) process.exitCode = 1;
    }
    if (signal.aborted) process.exitCode = 130;
  };
  await stoppableByCtrlC(() => interruptible(undefined, runJobs));
}
