// Makes the study that agplab ships, from data/survey.json and the plans in data/survey:
//   npm run -s bench -- study STORE [--only default|parts] [--pack]
// It resumes. STORE gets every gallery and solution; --pack then puts the plans' records alone into data/survey.runs.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { experiment, generateInstances, loadExperiment } from "../dist/index.js";
import { hashOf } from "../dist/study/experiments/keys.js";
import { formatArchive } from "../dist/study/experiments/node/store/archive.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, pack: { type: "boolean" } },
});
const [store] = positionals;
if (!store || (flags.pack && flags.only)) throw new Error("usage: study STORE [--only default|parts] [--pack]");
const data = join(import.meta.dirname, "../data");

/** The parts as experiments in which each gallery meets all its solvers in one block, so that rivals are timed together. */
function merged(plans) {
  const byInstance = new Map();
  for (const { instances, solvers, timeLimit } of plans) {
    const limited = Object.entries(solvers).map(([label, options]) => [label, { ...options, timeLimit }]);
    for (const instance of instances.flatMap(generateInstances)) {
      if (!byInstance.has(instance.name)) byInstance.set(instance.name, { instance, solvers: {} });
      Object.assign(byInstance.get(instance.name).solvers, Object.fromEntries(limited));
    }
  }
  const bySolvers = new Map();
  for (const { instance, solvers } of byInstance.values()) {
    const key = Object.keys(solvers).join();
    if (!bySolvers.has(key)) bySolvers.set(key, { instances: [], solvers });
    bySolvers.get(key).instances.push(instance);
  }
  return [...bySolvers.values()];
}

function pack(runs) {
  const folder = join(data, "survey.runs/archives");
  const records = runs.map(({ store: _, ...record }) => record);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${hashOf(JSON.stringify(records))}.jsonl.gz`), formatArchive(records));
}

const parts = readdirSync(join(data, "survey")).map((name) => loadExperiment(join(data, "survey", name)));
const experiments = [
  ...(flags.only === "parts" ? [] : [await loadExperiment(join(data, "survey.json"))]),
  ...(flags.only === "default" ? [] : merged(await Promise.all(parts))),
];
const runs = [];
for (const options of experiments) runs.push(...(await experiment({ ...options, store })));

const seconds = runs.flatMap((run) => run.repeats ?? [run.seconds]).reduce((sum, one) => sum + one, 0);
console.log(`${runs.length} runs, timed for ${(seconds / 3600).toFixed(2)} hours in all`);
if (flags.pack) pack(runs);
