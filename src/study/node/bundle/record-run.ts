import { dirname } from "node:path";
import type { SolveOptions } from "../../../solvers/options.js";
import { solve } from "../../../solvers/solve.js";
import { InputError } from "../../../support/input-error.js";
import { type Recording, record } from "../../analysis/rounds/recording.js";
import { unpack } from "../../experiments/node/closures/unpack.js";
import { galleryOf } from "../../experiments/node/store/load-runs.js";
import { Store } from "../../experiments/node/store/store.js";
import type { SolverFunction } from "../../experiments/options.js";
import type { Run } from "../../experiments/run-record.js";
import { storedSolver } from "./load-bundle.js";

/** How a record shows an option that is code, or too large to be written out. */
const DESCRIBED = /^(function|defined as |an? )/;

/** An archive may keep no configurations. The record itself then has the options, if they are plain. */
function solverOf(run: Run): SolveOptions | SolverFunction {
  const store = new Store(run.store);
  const key = run.keys.configuration;
  if (store.has("configurations", key))
    return unpack(storedSolver(store, key, dirname(store.folder)).solver) as SolveOptions | SolverFunction;
  const lost = Object.keys(run.options).find((name) => DESCRIBED.test(String(run.options[name])));
  if (lost === undefined) return run.options;
  throw new InputError(`the store lacks the ${lost} of ${run.solver}: give it to recordSolve, with galleryOf(run)`);
}

/** The clock stops a run at another point on every machine. Its work stops it where it did. */
function limitsFor({ outcome, work, timeLimit, workLimit }: Run): { timeLimit: number; workLimit?: number } {
  if (outcome === "time-limit" && work !== undefined) return { timeLimit: Number.POSITIVE_INFINITY, workLimit: work };
  return { timeLimit, workLimit };
}

/**
 * Makes a stored run again, with its gallery, solver and seed, and records its rounds as `recordSolve` does. It warns if they
 * are not the stored ones, as after an upgrade. Solvers are code, so use it only on a store that you trust.
 * @example
 * const [run] = await experiment({ instances: generate("ortho", { vertices: 40 }), warmUp: 0 });
 * show(plotRounds(await recordRun(run)));
 */
export async function recordRun(run: Run): Promise<Recording> {
  const gallery = galleryOf(run);
  const solver = solverOf(run);
  const recording = await record(gallery, (onProgress) => {
    const options = { seed: run.seed, threads: 1, ...limitsFor(run), onProgress };
    return typeof solver === "function" ? solver(gallery, options) : solve(gallery, { ...solver, ...options });
  });
  const { rounds = [] } = recording.solution;
  if (recording.rounds.length !== rounds.length)
    throw new InputError(`the rounds of ${run.solver} cannot be recorded: it must pass its options on to one solve`);
  const differing = run.rounds.slice(0, rounds.length).find(({ lowerBound, witnesses, candidates }, i) => {
    const made = rounds[i];
    return lowerBound !== made.lowerBound || witnesses !== made.witnesses || candidates !== made.candidates;
  });
  if (differing)
    console.warn(
      `from round ${differing.round} on, ${run.solver} on ${run.instance} went otherwise than the stored run`,
    );
  return recording;
}
