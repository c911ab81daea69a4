import { type Json, readKey } from "./bundle-folder.js";
import { LIMITS, reject } from "./limits.js";
import { readChoice, readList, readName, readObject, readWholes, shown } from "./read.js";

export const BUNDLE_FORMAT = "agplab-bundle/2";
/** It has one plan, whose fields stand at the top. */
export const BUNDLE_FORMAT_1 = "agplab-bundle/1";

/** A solver or an instance of a plan. Its key names a file of the bundle's store. */
export interface Entry {
  readonly name: string;
  readonly key: string;
  readonly json: Json;
}

/** One plan of bundle.json: every solver on every instance with every seed. */
export interface Plan {
  readonly name: string;
  readonly settings: Json;
  readonly seeds: readonly number[];
  readonly solvers: readonly Entry[];
  readonly instances: readonly Entry[];
  /** The names of its files in store/runs. */
  readonly runs: readonly string[];
}

function checkDistinct(names: readonly unknown[], noun: string): void {
  if (names.length === 0) reject(`bundle.json lists no ${noun}s`);
  const seen = new Set<unknown>();
  for (const name of names) {
    if (seen.has(name)) reject(`bundle.json lists the ${noun} ${shown(name)} twice`);
    seen.add(name);
  }
}

function readEntries(value: unknown, noun: string, nameField: string): Entry[] {
  const entries = readList(value, `the ${noun}s of a plan`).map((item) => {
    const json = readObject(item, `each ${noun}`);
    return { name: readName(json[nameField], `each ${noun}'s ${nameField}`), key: readKey(json.key), json };
  });
  const names = entries.map(({ name }) => name);
  checkDistinct(names, noun);
  return entries;
}

function readPlan(value: unknown): Plan {
  const json = readObject(value, "a plan");
  const settings = readObject(json.settings, "the settings of a plan");
  const seeds = readWholes(settings.seeds ?? [1], "the seeds");
  checkDistinct(seeds, "seed");
  const runs = readList(json.runs, "the runs of a plan").map((name) => readName(name, "a run's file"));
  const stray = runs.find((name) => !/^[0-9a-f]+(\.failed)?\.json$/.test(name));
  if (stray !== undefined) reject(`${shown(stray)} is not a run`);
  checkDistinct(runs, "run");
  const solvers = readEntries(json.solvers, "solver", "label");
  const instances = readEntries(json.instances, "instance", "name");
  if (instances.length * solvers.length * seeds.length > LIMITS.runs) {
    reject(`a plan is past the limit of ${LIMITS.runs} runs`);
  }
  return { name: readName(json.name, "a plan's name"), settings, seeds, solvers, instances, runs };
}

/** The plans in the content of bundle.json, of either version. */
export function readPlans(manifest: Json): Plan[] {
  const format = readChoice(manifest.format, "the format of bundle.json", [BUNDLE_FORMAT, BUNDLE_FORMAT_1]);
  const given = format === BUNDLE_FORMAT ? readList(manifest.plans, "the plans") : [{ ...manifest, name: "plan" }];
  const plans = given.map(readPlan);
  const names = plans.map(({ name }) => name);
  checkDistinct(names, "plan");
  return plans;
}

/**
 * What the store calls each solver or instance of some plans. A name that stands for several things gets `@` and the
 * start of the key, so that it means one thing in the whole store.
 */
export function storedNames(entries: readonly Pick<Entry, "name" | "key">[]): (name: string, key: string) => string {
  const keys = new Map(entries.map(({ name, key }) => [name, key]));
  const ambiguous = new Set(entries.filter(({ name, key }) => keys.get(name) !== key).map(({ name }) => name));
  return (name, key) => (ambiguous.has(name) ? `${name}@${key.slice(0, 6)}` : name);
}
