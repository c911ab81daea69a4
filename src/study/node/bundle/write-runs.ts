import { join } from "node:path";
import { certify } from "../../../proof/certificate/certify.js";
import { Unproven } from "../../../proof/certificate/draft.js";
import { storedNames } from "../../../proof/checker/bundle-plans.js";
import { beyondCertificates } from "../../../proof/checker/bundle-problem.js";
import { InputError } from "../../../support/input-error.js";
import { galleryOf, solutionOf } from "../../experiments/node/store/load-runs.js";
import { Store, writeInFolder } from "../../experiments/node/store/store.js";
import { hasFailed, type Run } from "../../experiments/run-record.js";
import type { Counts } from "./pages.js";
import { nameOfRun } from "./plan-runs.js";

export interface CertifyingOptions {
  /** Seconds for each certificate. */
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  /** Called after each run. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** Each run once, under labels that mean one thing in all plans. Two labels may stand for one run: the first stays. */
function distinctRuns(runs: readonly Run[]): Run[] {
  const solverName = storedNames(runs.map((run) => ({ name: run.solver, key: run.keys.configuration })));
  const instanceName = storedNames(runs.map((run) => ({ name: run.instance, key: run.keys.instance })));
  const byKey = new Map(runs.toReversed().map((run) => [run.keys.run, run]));
  return [...byKey.values()].reverse().map((run) => ({
    ...run,
    solver: solverName(run.solver, run.keys.configuration),
    instance: instanceName(run.instance, run.keys.instance),
  }));
}

/** Copies a run with its gallery and solution. One that failed claims nothing, so what it may have returned stays out. */
function copyRun({ store: from, ...run }: Run, target: Store): void {
  const source = new Store(from);
  const solution = hasFailed(run) ? null : run.keys.solution;
  target.put("instances", source.get("instances", run.keys.instance));
  if (solution) target.put("solutions", source.get("solutions", solution));
  // A stack trace names folders of the machine that made the run.
  target.write({ ...run, stack: undefined, keys: { ...run.keys, solution } });
}

async function certificateOf(run: Run, { timeLimit, signal }: CertifyingOptions): Promise<string> {
  const { problem, guards, witnesses, status, lowerBound, upperBound } = solutionOf(run);
  const claim = { problem, guards, witnesses, status, lowerBound, upperBound };
  const certificate = await certify(galleryOf(run), claim, { timeLimit, signal }).catch((error) => {
    throw error instanceof InputError ? new Unproven(`${nameOfRun(run)}: ${error.message}`) : error;
  });
  return `${JSON.stringify(certificate)}\n`;
}

/** Puts runs into a bundle's store, and their certificates beside it. */
export async function writeRuns(runs: readonly Run[], folder: string, options: CertifyingOptions): Promise<Counts> {
  const store = new Store(join(folder, "store"));
  const counts = { certificates: 0, uncertified: 0 };
  const distinct = distinctRuns(runs);
  for (const [done, run] of distinct.entries()) {
    if (options.signal?.aborted) throw new Unproven("it was stopped, and no bundle was made");
    copyRun(run, store);
    if (beyondCertificates({ ...run.problem })) {
      counts.uncertified++;
    } else if (!hasFailed(run)) {
      writeInFolder(join(folder, `certificates/${run.keys.run}.json`), await certificateOf(run, options));
      counts.certificates++;
    }
    options.onProgress?.(done + 1, distinct.length);
  }
  return counts;
}
