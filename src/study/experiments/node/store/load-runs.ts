import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Polygon } from "../../../../geometry/polygon/polygon.js";
import { formatPol } from "../../../../io/formats/pol.js";
import { readSolution } from "../../../../io/formats/read-solution.js";
import { generate, instanceClasses } from "../../../../io/instances/generate.js";
import { naturalOrder } from "../../../../io/node/load-instances.js";
import type { Solution } from "../../../../problem/solution.js";
import { refuseArgument, textArgument } from "../../../../support/arguments.js";
import { InputError } from "../../../../support/input-error.js";
import { listed } from "../../../../support/messages.js";
import { heldAgainstEachOther } from "../../checks/contradictions.js";
import { hashOf } from "../../keys.js";
import { solversWithInputs, toldApart, withOlderVersionsNamed } from "../../labels.js";
import { newestFirst, type Run } from "../../run-record.js";
import { atHighestLimits, solverKeysIn } from "./other-limits.js";
import { Store } from "./store.js";

/**
 * Every run in a store, by instance, solver and seed. Where a label was used for several solvers, as when a strategy or a
 * file that it reads was edited, each gets `@` and the start of its hash. Where another agplab has since made runs on an
 * instance, the older ones get `@` and their version. Of a run that was made under several limits, the one with the highest
 * comes. A run whose bounds another one refutes comes as `invalid`.
 * @example
 * await experiment({ instances: { classes: ["ortho"], sizes: [20] }, store: "study", warmUp: 0 });
 * loadRuns("study")[0].instance; // "ortho-20-1"
 */
export function loadRuns(folder: string): Run[] {
  textArgument("the store's folder", folder);
  if (!["runs", "instances", "archives"].some((name) => existsSync(join(folder, name)))) {
    throw new InputError(`${folder} is not a store: it has no folder "runs"`);
  }
  const store = new Store(folder);
  const keys = store.keys();
  const found = keys.map((key) => store.read(key));
  const damaged = keys.filter((_, i) => !found[i]);
  if (damaged.length > 0) console.warn(`${join(folder, "runs")}: left out as damaged: ${listed(damaged)}`);
  const solverKeys = solverKeysIn(store);
  const solverKey = ({ keys }: Run): string => solverKeys.get(keys.configuration) ?? keys.configuration;
  const all = withOlderVersionsNamed(heldAgainstEachOther(found.filter((run) => run !== undefined)));
  const solvers = solversWithInputs(all, solverKey);
  const solverOf = (run: Run): string => solvers.get(run) as string;
  const runs = toldApart(atHighestLimits(all.toSorted(newestFirst), solverOf), "solver", solverOf);
  return toldApart(runs, "instance", (run) => run.keys.instance).sort(
    (a, b) => naturalOrder(a.instance, b.instance) || naturalOrder(a.solver, b.solver) || a.seed - b.seed,
  );
}

function storeOf(run: Run): Store {
  if (typeof run?.store !== "string" || !run.keys)
    refuseArgument("the run", "one that experiment or loadRuns gave", run);
  return new Store(run.store);
}

/**
 * A run's solution, with its exact guards and witnesses, read from its store.
 * @example
 * const [run] = await experiment({ instances: generate("ortho", { vertices: 20 }), warmUp: 0 });
 * solutionOf(run).guards.length === run.upperBound; // true
 */
export function solutionOf(run: Run): Solution {
  const store = storeOf(run);
  if (run.keys.solution === null) {
    throw new InputError(`${run.solver} on ${run.instance} has no solution: its outcome is ${run.outcome}`);
  }
  if (store.isArchived(run.keys.run) && !existsSync(store.pathOf("solutions", run.keys.solution))) {
    const advice = "solve galleryOf(run) with run.options and run.seed to get it again";
    throw new InputError(`${run.solver} on ${run.instance} was archived without its solution: ${advice}`);
  }
  return readSolution(store.get("solutions", run.keys.solution)) as Solution;
}

/** A generated gallery, made again from the seed at the end of its name. Its hash shows that it is the same. */
function regenerated({ instance, class: name, n, keys }: Run): Polygon | undefined {
  const known = instanceClasses.find((one) => one === name);
  const seed = Number(instance.slice(`${name}-${n}-`.length));
  if (!known || instance !== `${name}-${n}-${seed}`) return undefined;
  const gallery = generate(known, { vertices: n, seed });
  return hashOf(formatPol(gallery)) === keys.instance ? gallery : undefined;
}

/**
 * The gallery that a run was made on, read from its store. A generated one that the store lacks comes back from its seed.
 * @example
 * const [run] = await experiment({ instances: generate("ortho", { vertices: 20 }), warmUp: 0 });
 * galleryOf(run).vertices.length; // 20
 */
export function galleryOf(run: Run): Polygon {
  const store = storeOf(run);
  const isKept = existsSync(store.pathOf("instances", run.keys.instance));
  return (isKept ? undefined : regenerated(run)) ?? store.gallery(run.keys.instance, run.axes);
}
