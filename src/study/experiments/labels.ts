// A store keeps runs that newer ones have replaced. Their labels tell them apart, so that no table mixes them.
import { groupedBy } from "../../support/grouped-by.js";
import { groupedByInputs } from "./inputs/inputs.js";
import { hashOf } from "./keys.js";
import { newestFirst, type Run, versionOf } from "./run-record.js";

/** Adds `@hash` to each label that stands for more than one thing. */
export function toldApart(runs: readonly Run[], label: "solver" | "instance", keyOf: (run: Run) => string): Run[] {
  const meanings = new Map<string, Set<string>>();
  for (const run of runs) meanings.set(run[label], (meanings.get(run[label]) ?? new Set<string>()).add(keyOf(run)));
  return runs.map((run) =>
    meanings.get(run[label])?.size === 1 ? run : { ...run, [label]: `${run[label]}@${keyOf(run).slice(0, 6)}` },
  );
}

/** On each instance, adds `@version` to the solver of the runs that are not by the agplab that was there last. */
export function withOlderVersionsNamed(runs: readonly Run[]): Run[] {
  const oldestFirst = runs.toSorted(newestFirst).reverse();
  const latest = new Map(oldestFirst.map((run) => [run.keys.instance, versionOf(run.environment)]));
  return runs.map((run) => {
    const version = versionOf(run.environment);
    return version === latest.get(run.keys.instance) ? run : { ...run, solver: `${run.solver}@${version}` };
  });
}

/** What each run's solver is, as a hash: its key, together with its inputs if those have had several values. */
export function solversWithInputs(runs: readonly Run[], solverKey: (run: Run) => string): Map<Run, string> {
  const meanings = new Map<Run, string>();
  for (const [key, own] of groupedBy(runs.toSorted(newestFirst), solverKey)) {
    const groups = groupedByInputs(own);
    for (const { inputs, runs: agreeing } of groups) {
      const meaning = groups.length === 1 ? key : hashOf(JSON.stringify([key, Object.entries(inputs).sort()]));
      for (const run of agreeing) meanings.set(run, meaning);
    }
  }
  return meanings;
}
