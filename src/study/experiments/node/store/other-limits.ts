// Limits are a part of a run's key. Yet a run that finished within them is the same run under any others that it keeps.
import { join } from "node:path";
import { groupedBy } from "../../../../support/grouped-by.js";
import { hashOf } from "../../keys.js";
import { limitsOf, type Run, type RunLimits } from "../../run-record.js";
import type { Packed, PackedNode } from "../closures/packed.js";
import { namesIn, type Store } from "./store.js";

/** Stores of 0.1.0 and 0.2.0 name our exports by their files, as in "agplab/solvers/solve.js". Now it is "agplab". */
function migrated(node: PackedNode): PackedNode {
  return node.kind === "import" && node.module.startsWith("agplab/") ? { ...node, module: "agplab" } : node;
}

/** What a configuration's text says apart from its limits, as a hash. */
export function solverKeyOf(configuration: string): string {
  const { format, solver }: { format: string; solver: Packed } = JSON.parse(configuration);
  return hashOf(JSON.stringify({ format, solver: { ...solver, nodes: solver.nodes.map(migrated) } }));
}

/** For each configuration that a store holds whole, its `solverKeyOf`. */
export function solverKeysIn(store: Store): Map<string, string> {
  const keys = namesIn(join(store.folder, "configurations")).flatMap(
    (name) => /^[0-9a-f]+(?=\.json$)/.exec(name) ?? [],
  );
  const whole = keys.filter((key) => store.has("configurations", key));
  return new Map(whole.map((key) => [key, solverKeyOf(store.get("configurations", key))]));
}

function finishedWithin(run: Run, { timeLimit, workLimit }: RunLimits): boolean {
  const seconds = Math.min(run.seconds, run.cpuSeconds ?? Infinity);
  const keptWorkLimit = workLimit === undefined || (run.work !== undefined && run.work < workLimit);
  return run.outcome === "finished" && seconds < timeLimit && keptWorkLimit;
}

/** A run as it would be under some limits. Undefined if they are other than its own, and it met either. */
export function underLimits(run: Run, limits: RunLimits): Run | undefined {
  if (run.timeLimit === limits.timeLimit && run.workLimit === limits.workLimit) return run;
  if (!finishedWithin(run, run) || !finishedWithin(run, limits)) return undefined;
  const { workLimit: _, ...rest } = run;
  return { ...rest, ...limitsOf(limits) };
}

function highestLimitsFirst(a: Run, b: Run): number {
  const [workOfA, workOfB] = [a.workLimit ?? Infinity, b.workLimit ?? Infinity];
  return workOfA === workOfB ? b.timeLimit - a.timeLimit : workOfB - workOfA;
}

/** Of the runs that differ only in their limits, the one with the highest. */
export function atHighestLimits(runs: readonly Run[], solverKey: (run: Run) => string): Run[] {
  const trialOf = (run: Run): string =>
    JSON.stringify([run.solver, solverKey(run), run.instance, run.keys.instance, run.seed]);
  return Array.from(groupedBy(runs, trialOf).values(), (same) => same.sort(highestLimitsFirst)[0]);
}
