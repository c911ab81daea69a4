// A bundle is valid if its store holds exactly the runs of its plans, and each claim that can have a certificate has one.

import { type Folder, type Json, keyOf, readFile, readKey } from "./bundle-folder.js";
import { BUNDLE_FORMAT_1, type Entry, type Plan, readPlans, storedNames } from "./bundle-plans.js";
import { isSame } from "./bundle-problem.js";
import { checkRun, runFileOf } from "./bundle-run.js";
import { inStep } from "./check.js";
import { reject } from "./limits.js";
import { readChoice, readName, readObject, shown } from "./read.js";

/** A run that a plan asks for, with the file that holds it. */
export interface PlannedRun {
  readonly instance: Entry;
  readonly solver: Entry;
  readonly seed: number;
  readonly path: string;
  readonly record: Json;
}

function labelOf({ solver, instance, seed }: Json): string {
  return `${shown(solver)} on ${shown(instance)}, seed ${shown(seed)}`;
}

function versionIn({ environment }: Json): string {
  const { packages, build } = readObject(environment, "the run's environment");
  const release = readName(readObject(packages, "the run's packages").agplab, "agplab's version");
  return build === undefined ? release : `${release}+${readName(build, "agplab's build")}`;
}

function inputsIn({ inputs = {} }: Json): [string, string][] {
  const entries = Object.entries(readObject(inputs, "the run's inputs"));
  return entries.map(([name, value]) => [name, readName(value, "each input")]);
}

/** Reads a record, and returns it with the text that says which run it is. Its key and its file's name follow from that. */
function readRecord(folder: Folder, name: string): { task: string; record: Json } {
  const record = readFile(folder, `store/runs/${name}`);
  readChoice(record.format, "the format", ["agplab-run/1"]);
  const keys = readObject(record.keys, "the run's keys");
  const task = `${readKey(keys.instance)} ${readKey(keys.configuration)} ${shown(record.seed)}`;
  const version = versionIn(record);
  const circumstances = keyOf(folder, JSON.stringify([version, Object.fromEntries(inputsIn(record))])).slice(0, 12);
  const key = keyOf(folder, task) + (version.includes("+") ? circumstances : "");
  if (keys.run !== key || name !== runFileOf(record, key)) {
    reject("its name and its key are not those of its gallery, solver, seed, inputs and outcome");
  }
  return { task, record };
}

/** A plan's runs, by instance, solver and seed. Each must be there once, and the plan may list no other. */
export function plannedRuns(folder: Folder, plan: Plan): PlannedRun[] {
  const byTask = new Map<string, { path: string; record: Json }>();
  for (const name of plan.runs) {
    const path = `store/runs/${name}`;
    const { task, record } = inStep(path, () => readRecord(folder, name));
    if (byTask.has(task)) reject(`bundle.json lists two runs of ${labelOf(record)}`);
    byTask.set(task, { path, record });
  }
  const planned = plan.instances.flatMap((instance) =>
    plan.solvers.flatMap((solver) =>
      plan.seeds.map((seed) => {
        const found = byTask.get(`${instance.key} ${solver.key} ${seed}`);
        if (found) return { instance, solver, seed, ...found };
        return reject(
          `the planned run of ${labelOf({ solver: solver.name, instance: instance.name, seed })} is missing`,
        );
      }),
    ),
  );
  const paths = new Set(planned.map(({ path }) => path));
  const extra = [...byTask.values()].find(({ path }) => !paths.has(path));
  if (extra) reject(`${extra.path} is not a run of the plan ${shown(plan.name)}`);
  return planned;
}

/** Tables go by a record's labels. Several labels may stand for one run, whose record then has one of them. */
function checkLabels(planned: readonly PlannedRun[]): void {
  const solverName = storedNames(planned.map(({ solver }) => solver));
  const instanceName = storedNames(planned.map(({ instance }) => instance));
  const labels = (json: Json): unknown[] => [json.solver, json.instance, json.class, json.n, json.axes];
  const isRight = ({ solver, instance, record }: PlannedRun): boolean => {
    const names = { solver: solverName(solver.name, solver.key), instance: instanceName(instance.name, instance.key) };
    return isSame(labels(record), labels({ ...instance.json, ...names }));
  };
  const right = new Set(planned.filter(isRight).map(({ path }) => path));
  const wrong = planned.find(({ path }) => !right.has(path));
  if (wrong) reject(`${wrong.path}: the run has other labels than its solver and gallery have in the plan`);
}

/** A reader of the store parts the runs that differ in these, so that a table would leave some out. */
function checkAgreement(what: string, facts: readonly (readonly [subject: string, value: string])[]): void {
  const values = new Map(facts);
  if (facts.some(([subject, value]) => values.get(subject) !== value)) reject(`${what} differ`);
}

function checkInputs(planned: readonly PlannedRun[]): void {
  const inputs = planned.flatMap(({ solver, record }) =>
    inputsIn(record).map(([name, value]) => [solver.key + name, value] as const),
  );
  checkAgreement("the inputs of one solver's runs", inputs);
}

function checkVersions(ofOnePlan: readonly PlannedRun[]): void {
  const versions = ofOnePlan.map(({ instance, record }) => [instance.key, versionIn(record)] as const);
  checkAgreement("the versions of agplab that made the runs on one gallery", versions);
}

/** The files that are named by the hash of their content must have that content. */
function checkHashes(folder: Folder, paths: Iterable<string>): void {
  for (const path of paths) {
    const key = /^store\/(?:instances|configurations|solutions)\/(\w+)/.exec(path)?.[1];
    if (key && key !== keyOf(folder, folder.read(path)))
      reject(`${path} is damaged: its content does not match its name`);
  }
}

/** A reader of the store would take a stray file for a part of the study. Hidden files are never read. */
function checkNoStrays(folder: Folder, used: ReadonlySet<string>): void {
  const shownIn = (place: string): string[] => folder.list(place).filter((name) => !name.startsWith("."));
  for (const place of [...shownIn("store").map((name) => `store/${name}`), "certificates"]) {
    const stray = shownIn(place).find((name) => !used.has(`${place}/${name}`));
    if (stray !== undefined) reject(`${shown(stray)} in ${shown(place)} belongs to no run of bundle.json`);
  }
}

/** The whole check. It returns a sentence for each solution, or throws a `Rejection`. */
export function checkFolder(folder: Folder): { proven: string[]; unchecked: string[] } {
  const manifest = readFile(folder, "bundle.json");
  const isFirstVersion = manifest.format === BUNDLE_FORMAT_1;
  const byPlan = readPlans(manifest).map((plan) => plannedRuns(folder, plan));
  const planned = byPlan.flat();
  checkLabels(planned);
  checkInputs(planned);
  if (!isFirstVersion) for (const runs of byPlan) checkVersions(runs);
  const found: { proven: string[]; unchecked: string[] } = { proven: [], unchecked: [] };
  const used = new Set<string>();
  for (const { path, record, instance, solver } of planned) {
    if (used.has(path)) continue;
    const { proven, unchecked, files } = inStep(path, () => checkRun(folder, record, isFirstVersion));
    if (proven) found.proven.push(`${labelOf(record)}: ${proven}`);
    if (unchecked) found.unchecked.push(`${labelOf(record)}: ${unchecked}`);
    const shared = [`store/instances/${instance.key}.pol`, `store/configurations/${solver.key}.json`];
    for (const file of [path, ...shared, ...files]) used.add(file);
  }
  checkHashes(folder, used);
  checkNoStrays(folder, used);
  return found;
}
