import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Axes } from "../../../geometry/polygon/axes.js";
import { type PlannedRun, plannedRuns } from "../../../proof/checker/bundle.js";
import { readFile } from "../../../proof/checker/bundle-folder.js";
import { type BUNDLE_FORMAT, type Plan, readPlans } from "../../../proof/checker/bundle-plans.js";
import { Rejection } from "../../../proof/checker/limits.js";
import { InputError } from "../../../support/input-error.js";
import type { ExperimentOptions, RunSettings } from "../../experiments/options.js";
import { parametersOf } from "../../experiments/parameters.js";
import type { Run } from "../../experiments/run-record.js";
import { folderAt } from "./check-path.js";

/** What the manifest says of an instance. */
export type InstanceLabels = Pick<Run, "class" | "n"> & { readonly name: string; readonly axes?: Axes };

/** One plan in bundle.json. Each key names a file of the bundle's store. */
export interface PlanJson {
  readonly name: string;
  readonly settings: RunSettings & Pick<ExperimentOptions, "seeds" | "timeLimit" | "workLimit">;
  readonly solvers: readonly (Pick<Run, "parameters"> & { readonly label: string; readonly key: string })[];
  readonly instances: readonly (InstanceLabels & { readonly key: string })[];
  /** The names of its files in store/runs. */
  readonly runs: readonly string[];
}

/** The content of bundle.json. */
export interface Manifest {
  readonly format: typeof BUNDLE_FORMAT;
  readonly plans: readonly PlanJson[];
  /** For each path that a run has read, the one that stands for it in the bundle. */
  readonly standIns: Readonly<Record<string, string>>;
  /** The hash of each file that the user may edit, as it was last written. */
  readonly written: Readonly<Record<string, string>>;
}

export function isBundle(folder: string): boolean {
  return existsSync(join(folder, "bundle.json"));
}

/** Reads a bundle with the checker's own code, so that what is loaded is what was checked. */
function inBundle<T>(folder: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Rejection ? new InputError(`${folder}: ${error.message}`) : error;
  }
}

/** The manifest of a bundle of any version. */
export function readManifest(folder: string): Omit<Manifest, "format" | "plans"> & { readonly plans: Plan[] } {
  return inBundle(folder, () => {
    const json = readFile(folderAt(folder), "bundle.json");
    const { standIns = {}, written = {} } = json as Partial<Manifest>;
    return { standIns, written, plans: readPlans(json) };
  });
}

function runOf({ record: { format: _, ...record }, instance, solver }: PlannedRun, store: string): Run {
  const { class: className, n, axes } = instance.json as InstanceLabels;
  const labels = { instance: instance.name, class: className, n, ...(axes && { axes }), solver: solver.name };
  return { ...(record as Omit<Run, "store">), ...labels, parameters: parametersOf(solver.json), store };
}

/** The deposited runs of a plan, under its labels, by instance, solver and seed. */
export function depositedRuns(folder: string, plan: Plan): Run[] {
  return inBundle(folder, () => plannedRuns(folderAt(folder), plan)).map((run) => runOf(run, resolve(folder, "store")));
}
