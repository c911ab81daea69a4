// An experiment in a browser, which has no processes and no disk. The runs take turns in the kernel's own thread.
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { formatPol } from "../../io/formats/pol.js";
import { generate } from "../../io/instances/generate.js";
import type { Instance } from "../../io/instances/instance.js";
import { solve } from "../../solvers/solve.js";
import { InputError } from "../../support/input-error.js";
import { Interrupted, interruptible } from "../../support/interrupt.js";
import { at, quoted } from "../../support/messages.js";
import { workSoFar } from "../../support/work.js";
import { announce } from "./checks/announce.js";
import { checkClaim } from "./checks/check-claim.js";
import { type Check, checked, DEFAULT_CHECK_LIMIT } from "./checks/checked.js";
import { heldAgainstEachOther } from "./checks/contradictions.js";
import { hashOf, taskKeyOf } from "./keys.js";
import { checkExperiment, type ExperimentOptions, instancesOf } from "./options.js";
import { ProgressCounter } from "./progress-counter.js";
import { collectNumbers } from "./record-number.js";
import { failure, type Result, resultOf } from "./result.js";
import { type Environment, hasFailed, type Run } from "./run-record.js";
import { type SolverSettings, settingsOf } from "./solver-settings.js";

interface Solver extends SolverSettings {
  readonly label: string;
}

interface Task {
  readonly instance: Instance;
  readonly solver: Solver;
  readonly seed: number;
}

function refuseFolder(path: string): never {
  throw new InputError(
    `the folder ${quoted(path)} needs Node, and this runs in a browser. Open it with: npx agplab lab`,
  );
}

async function perform({ value, limits }: SolverSettings, gallery: Polygon, seed: number): Promise<Result> {
  const options = { seed, ...limits, threads: 1 };
  const numbers = collectNumbers();
  const workAtStart = workSoFar();
  const start = performance.now();
  const seconds = (): number => (performance.now() - start) / 1000;
  try {
    const solution = await (typeof value === "function"
      ? value(gallery, options)
      : solve(gallery, { ...value, ...options }));
    const result = resultOf(solution, seconds());
    return {
      ...result,
      work: workSoFar() - workAtStart,
      ...(numbers.size > 0 && { numbers: Object.fromEntries(numbers) }),
    };
  } catch (error) {
    if (error instanceof Interrupted) throw error;
    return failure("error", String(error), seconds());
  }
}

/** The solvers take turns on small galleries, so that none is timed before it is compiled. */
async function warmUp(solvers: readonly Solver[], seconds: number, signal: AbortSignal): Promise<void> {
  const end = performance.now() + 1000 * seconds;
  for (let seed = 0; performance.now() < end && !signal.aborted; seed++) {
    for (const solver of solvers) {
      const limits = { timeLimit: Math.min(seconds, 0.5) };
      await perform({ ...solver, limits }, generate("simple-simple", { vertices: 60, seed }), seed);
    }
  }
}

async function resultFor({ instance, solver, seed }: Task, options: ExperimentOptions): Promise<Result> {
  const { gallery } = instance;
  const { check = true, checkLimit = DEFAULT_CHECK_LIMIT } = options;
  // A gallery keeps its triangulation, which each rival is to pay for alike.
  const result = await perform(solver, gallery.withAxes(gallery.axes, gallery.system), seed);
  const checkHere: Check = ({ solution, part, timeLimit }) => checkClaim(gallery, solution, part, timeLimit);
  return check ? checked(result, solver, checkHere, checkLimit) : result;
}

function runOf({ instance, solver, seed }: Task, { solution, ...measured }: Result, environment: Environment): Run {
  const { name, class: className, n, gallery } = instance;
  const { label, limits, options } = solver;
  const keys = {
    instance: hashOf(formatPol(gallery)),
    configuration: hashOf(JSON.stringify([label, options, limits])),
  };
  return {
    instance: name,
    class: className,
    n,
    vertices: gallery.vertices.length,
    holes: gallery.holes.length,
    ...(gallery.axes !== "plane" && { axes: gallery.axes }),
    solver: label,
    seed,
    ...measured,
    ...limits,
    options,
    environment,
    date: new Date().toISOString(),
    keys: { ...keys, run: taskKeyOf(keys.instance, keys.configuration, seed), solution: solution && hashOf(solution) },
    store: "",
  };
}

/** Like `experiment`, but each run is made once, is timed by the clock, and is not stored. */
export async function experimentInPage(options: ExperimentOptions, version: string): Promise<Run[]> {
  checkExperiment(options);
  if (options.store !== undefined) refuseFolder(options.store);
  const solvers = Object.entries(options.solvers ?? { default: {} }).map(([label, entry]) => ({
    label,
    ...at(`the solver ${quoted(label)}`, () => settingsOf(entry, options)),
  }));
  const tasks = instancesOf(options, refuseFolder).flatMap((instance) =>
    solvers.flatMap((solver) => (options.seeds ?? [1]).map((seed) => ({ instance, solver, seed }))),
  );
  const environment = {
    cpu: "unknown",
    cores: 1,
    platform: "browser",
    node: "none",
    packages: { agplab: version },
    commit: null,
  };
  const counter = new ProgressCounter(tasks.length, options.onProgress);
  const runs: Run[] = [];
  await interruptible(options.signal, async (signal) => {
    await warmUp(solvers, options.warmUp ?? 1, signal);
    for (const task of tasks) {
      if (signal.aborted) return;
      const result = await counter.during(`${task.solver.label} on ${task.instance.name}`, resultFor(task, options));
      // A run that was cut short is no run.
      if (signal.aborted) return;
      runs.push(runOf(task, result, environment));
      counter.done++;
      if (hasFailed(result)) counter.failed++;
    }
  }).finally(() => counter.end());
  const held = options.check === false ? runs : heldAgainstEachOther(runs);
  announce(held);
  return held;
}
