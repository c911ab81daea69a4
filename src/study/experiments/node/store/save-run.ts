import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../../../../support/input-error.js";
import { runKeyOf } from "../../keys.js";
import type { Result } from "../../result.js";
import { type Environment, limitsOf, type Run } from "../../run-record.js";
import type { Configuration } from "../configuration.js";
import type { Task } from "../reuse.js";
import { Store } from "./store.js";

function write(store: Store, task: Task, solver: Configuration, result: Result, environment: Environment): Run {
  const { solution, ...measured } = result;
  const run = runKeyOf({ ...task.labels, keys: task.keys, environment, inputs: result.inputs });
  const keys = { ...task.keys, run, solution: solution === null ? null : store.put("solutions", solution) };
  const settings = { ...limitsOf(solver), options: solver.options };
  const date = new Date().toISOString();
  return store.write({ ...task.labels, ...measured, ...settings, environment, date, keys });
}

/** Keeps a run that its store could not take in another, and returns the error that says so. */
function rescued(error: unknown, saveIn: (store: Store) => Run): unknown {
  if (!(error instanceof InputError)) return error;
  const advice = "The stored runs are safe, and the same experiment will go on from them";
  try {
    const { store } = saveIn(new Store(mkdtempSync(join(tmpdir(), "agplab-rescued-"))));
    return new InputError(`${error.message}. ${advice}. The last run is in ${store}: copy its content into the store`);
  } catch {
    return new InputError(`${error.message}. ${advice}`);
  }
}

/** Stores a task's result, and returns the run under the task's labels. */
export function saveRun(
  store: Store,
  task: Task,
  solver: Configuration,
  result: Result,
  environment: Environment,
): Run {
  const saveIn = (target: Store): Run => write(target, task, solver, result, environment);
  try {
    return { ...saveIn(store), ...task.labels };
  } catch (error) {
    throw rescued(error, saveIn);
  }
}
