import { sum } from "simple-statistics";
import type { Instance } from "../../../io/instances/instance.js";
import { loadInstances } from "../../../io/node/load-instances.js";
import { objectArgument } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { at, quoted } from "../../../support/messages.js";
import { checkOptions, type OptionSpec } from "../../../support/option-spec.js";
import type { SpeedupRow } from "../../analysis/log-average-speedup.js";
import { rowsOf } from "../../analysis/run-table.js";
import type { TableOf } from "../../analysis/table.js";
import { tableFrom } from "../../analysis/versions.js";
import { identify } from "../../experiments/node/store/identify.js";
import { Store, temporaryStore } from "../../experiments/node/store/store.js";
import {
  checkExperiment,
  EXPERIMENT_SPECS,
  type ExperimentOptions,
  instancesOf,
  type SolverEntry,
} from "../../experiments/options.js";
import type { ParameterValue } from "../../experiments/parameters.js";
import type { Run } from "../../experiments/run-record.js";
import { candidatesForGains, duelOf, type GainRow, gainsOf, speedupIn } from "../gains.js";
import { inRacingOrder, search } from "../race.js";
import { Grid, type SolverMaker, type Space } from "../space.js";
import { allRuns, Training, warnOfClock } from "./training.js";

const DEFAULT_WORK_LIMIT = 1e9;
const DEFAULT_SAMPLE = 64;

const SHARED_OPTIONS = [
  "timeLimit",
  "workers",
  "memoryLimit",
  "check",
  "checkLimit",
  "retry",
  "signal",
  "onProgress",
] as const;

/**
 * What to tune, and on which galleries. The other options are those of `experiment`.
 * @example
 * const recipe = { classes: ["ortho"], sizes: [20], count: 6 } as const;
 * const space = { witnesses: ["all-vertices", "convex-vertices"] };
 * const options: TuneOptions = { space, training: recipe, test: { ...recipe, set: "test" } };
 */
export interface TuneOptions<S extends Space = Space>
  extends Pick<ExperimentOptions, "store" | (typeof SHARED_OPTIONS)[number]> {
  /** The choices for each parameter. The first of each make the baseline. */
  readonly space: S;
  /** The options of `solve` that the choices are added to, or a function that makes a solver from them. */
  readonly solver?: SolverMaker<S>;
  /** The galleries that choose the winner. */
  readonly training: ExperimentOptions["instances"];
  /** The galleries that measure it. None may be a training gallery. */
  readonly test: ExperimentOptions["instances"];
  /** The most work of one run; 1e9 unless given. */
  readonly workLimit?: number;
  /** Of a space with more candidates, so many are drawn for the first race; 64 unless given. */
  readonly sample?: number;
}

/**
 * What `tune` found. Its speedups are by work, on the test galleries alone.
 * @example
 * const recipe = { classes: ["ortho"], sizes: [20], count: 6 } as const;
 * const space = { witnesses: ["complete-avps", "convex-vertices"] };
 * const { winner }: Tuning = await tune({ space, training: recipe, test: { ...recipe, set: "test" } });
 */
export interface Tuning {
  /** The names of the winner's choices. They are the baseline's if nothing beat it. */
  readonly winner: Readonly<Record<string, ParameterValue>>;
  /** The winner, for an experiment's `solvers`. */
  readonly solver: SolverEntry;
  /** Its row of `logAverageSpeedup` against the baseline. */
  readonly speedup: TableOf<SpeedupRow>;
  /** What each of its choices gains. */
  readonly gains: TableOf<GainRow>;
  /** The test runs of the two, labelled `baseline` and `winner`. */
  readonly runs: Run[];
  /** The candidates that were tried, the winner first, and on how many training galleries. */
  readonly race: TableOf<{ place: number; candidate: string; galleries: number }>;
  /** The work of all training runs. */
  readonly work: number;
}

const SPECS: Record<string, OptionSpec> = {
  space: { kind: "object" },
  solver: { kind: "object" },
  training: { kind: "custom", expected: "galleries", holds: () => true },
  test: { kind: "custom", expected: "galleries", holds: () => true },
  workLimit: { kind: "positive" },
  sample: { kind: "number", least: 2, isInteger: true },
  store: { kind: "text" },
  ...Object.fromEntries(SHARED_OPTIONS.map((name) => [name, EXPERIMENT_SPECS[name]])),
};

function galleriesFor(purpose: "training" | "test", instances: ExperimentOptions["instances"]): Instance[] {
  if (instances === undefined) throw new InputError(`tune needs the option ${purpose}, with galleries`);
  return at(`the ${purpose} galleries`, () => instancesOf({ instances }, loadInstances));
}

/** Galleries are compared by content, so a copy under another name is found too. */
function checkApart(training: readonly Instance[], test: readonly Instance[], store: Store): void {
  const names = new Map(training.map((gallery) => [identify(gallery, store, true).key, gallery.name]));
  for (const gallery of test) {
    const twin = names.get(identify(gallery, store, true).key);
    if (twin === undefined) continue;
    const cause = `the test gallery ${quoted(gallery.name)} is the training gallery ${quoted(twin)}`;
    throw new InputError(`${cause}: test on others, such as those of a recipe with set: "test"`);
  }
}

/**
 * Searches a space for the choices that prove optima with the least work. Candidates race on the training galleries, and
 * hopeless runs are capped. The winner is the same on every machine, and is then measured on the test galleries. With a
 * `store`, a search that was stopped goes on.
 * @example
 * const recipe = { classes: ["ortho"], sizes: [20], count: 6 } as const;
 * const { winner, speedup, gains } = await tune({
 *   solver: { solver: "c+bs-2013" },
 *   space: { witnesses: ["chwa-points", "convex-vertices"], update: ["dark-interior-and-edges", "dark-walls"] },
 *   training: recipe,
 *   test: { ...recipe, set: "test" },
 * });
 */
export async function tune<const S extends Space>(options: TuneOptions<S>): Promise<Tuning> {
  checkOptions(objectArgument("tune's options", options), SPECS);
  const { space, solver = {}, training, test, sample = DEFAULT_SAMPLE, ...shared } = options;
  const settings = { ...shared, workLimit: shared.workLimit ?? DEFAULT_WORK_LIMIT };
  const grid = new Grid(space, solver) as Grid;
  const trainingGalleries = galleriesFor("training", training);
  const testGalleries = galleriesFor("test", test);
  checkExperiment({ ...settings, instances: testGalleries });
  checkApart(trainingGalleries, testGalleries, shared.store === undefined ? temporaryStore() : new Store(shared.store));

  const track = new Training(grid, inRacingOrder(trainingGalleries), settings);
  const standings = await search(grid, sample, track);
  track.checkSomeSolved();
  const winner = standings[0].candidate;

  const solvers = grid.solversOf(candidatesForGains(grid, winner));
  const testRuns = await allRuns({ ...settings, instances: testGalleries, solvers });
  warnOfClock([...track.runs, ...testRuns]);
  const runs = duelOf(testRuns, grid, grid.baseline, winner);
  const places = standings.map(({ candidate, galleries }, i) => ({
    place: i + 1,
    candidate: grid.labelOf(candidate),
    galleries,
  }));
  return {
    winner: grid.namesOf(winner),
    solver: grid.solverOf(winner),
    speedup: speedupIn(runs),
    gains: gainsOf(testRuns, grid, winner),
    runs,
    race: tableFrom(rowsOf(runs), places),
    work: sum(track.runs.map((run) => run.work ?? 0)),
  };
}
