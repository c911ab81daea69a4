import { InputError } from "../../../support/input-error.js";
import { interruptible } from "../../../support/interrupt.js";
import { announce } from "../checks/announce.js";
import { heldAgainstEachOther } from "../checks/contradictions.js";
import { inputInWords } from "../inputs/inputs.js";
import { type ExperimentOptions, runSettingsOf } from "../options.js";
import { ProgressCounter } from "../progress-counter.js";
import { hasFailed, type Run } from "../run-record.js";
import { execute, type Work } from "./execute.js";
import { Present } from "./inputs/present.js";
import { announceOutdated } from "./reuse.js";
import { Study } from "./study.js";

type StudyOptions = ExperimentOptions & Pick<Work, "measuresMemory">;

function makeRuns(study: Study, options: StudyOptions): Promise<Run[]> {
  const { store, configurations, began } = study;
  const settings = { ...runSettingsOf(options), workers: options.workers, measuresMemory: options.measuresMemory };
  return interruptible(options.signal, async (signal) => {
    const counter = new ProgressCounter(study.size, options.onProgress);
    try {
      const tasks = await counter.during("loading the instances", study.tasks("prepare", signal));
      announceOutdated(tasks);
      const made = await execute({ store, configurations, tasks, began, ...settings }, counter, signal);
      const held = options.check === false ? made : heldAgainstEachOther(made);
      counter.failed = held.filter(hasFailed).length;
      return held;
    } finally {
      counter.end();
    }
  });
}

/** The name of an input of these runs that has another value by now. */
function changedInput({ configurations }: Study, runs: readonly Run[]): string | undefined {
  const present = new Present();
  return runs.map((run) => present.changedAmong(run.inputs, configurations[run.keys.configuration])).find(Boolean);
}

/** The runs of a study, stored or new. Some are missing if it was interrupted. */
export async function runStudy(study: Study, options: StudyOptions): Promise<Run[]> {
  let runs = await makeRuns(study, options);
  // What was edited while the experiment was on has outdated its earlier runs.
  if (runs.length === study.size && changedInput(study, runs)) {
    runs = await makeRuns(study, options);
    const changed = changedInput(study, runs);
    if (changed)
      throw new InputError(`${inputInWords(changed)} keeps changing, so the runs that read it do not compare`);
  }
  announce(runs);
  return runs;
}

/**
 * Runs every solver on every instance with every seed, in processes of their own, and returns the runs in that order.
 * Short runs are timed until they are steady, every answer is checked, and failures are announced.
 * Stored runs are not repeated, unless something that they read has changed, or a new rival needs them from this agplab.
 * When it is interrupted it returns those that were finished.
 * @example
 * const instances = { classes: ["ortho" as const], sizes: [20], count: 2 };
 * const runs = await experiment({ instances, solvers: { point: {}, vertex: { guards: "vertex" } }, warmUp: 0 });
 * runs.map((run) => run.upperBound);
 */
export async function experiment(options: ExperimentOptions): Promise<Run[]> {
  return runStudy(new Study(options), options);
}
