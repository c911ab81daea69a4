import type { Instance } from "../../../io/instances/instance.js";
import { InputError } from "../../../support/input-error.js";
import { Interrupted } from "../../../support/interrupt.js";
import { counted } from "../../../support/messages.js";
import { runStudy } from "../../experiments/node/experiment.js";
import { Study, type WorkCap } from "../../experiments/node/study.js";
import type { ExperimentOptions } from "../../experiments/options.js";
import type { Run } from "../../experiments/run-record.js";
import type { Track } from "../race.js";
import type { Candidate, Grid } from "../space.js";

/** A capped run may take so many times the baseline's work on its gallery. */
const CAP = 2;
/** An unsolved run costs so many times its limit, which puts it behind the solved ones. */
const PENALTY = 2;

export type TrialSettings = Omit<ExperimentOptions, "instances" | "solvers"> & { readonly workLimit: number };

/**
 * An experiment whose runs are all made, or an error. Only work counts, so nothing is warmed up. Nor is memory measured: that
 * takes a new process after most runs that call HiGHS, and each compiles it again for seconds.
 */
export async function allRuns(options: ExperimentOptions, capOf?: WorkCap): Promise<Run[]> {
  const settings = { ...options, warmUp: 0 };
  const study = new Study(settings, capOf);
  const runs = await runStudy(study, { ...settings, measuresMemory: false });
  if (runs.length === study.size) return runs;
  throw new Interrupted("the tuning was stopped. Its runs are stored, and the same call goes on from them");
}

/** Warns if the clock has had a say, since another machine may then decide otherwise. */
export function warnOfClock(runs: readonly Run[]): void {
  const late = runs.filter(({ outcome }) => outcome === "time-limit" || outcome === "hung");
  if (late.length === 0) return;
  const what = `The time limit ended ${counted(late.length, "run")} before the work limit did`;
  console.warn(`${what}, so another machine may give another result. Raise timeLimit.`);
}

function isSolved(run: Run): boolean {
  return run.outcome === "finished" && run.status === "optimal";
}

/** A run, and the most work that the race allowed it. */
interface Trial {
  readonly run: Run;
  readonly limit: number;
}

/** The candidates' runs on the training galleries, which are made as a race asks for them. */
export class Training implements Track {
  readonly galleries: readonly Instance[];
  /** Each run that the race has needed, once. */
  readonly runs: Run[] = [];
  private readonly grid: Grid;
  private readonly settings: TrialSettings;
  /** The latest one of each candidate on each gallery. */
  private readonly trials: Map<string, Trial> = new Map();

  constructor(grid: Grid, galleries: readonly Instance[], settings: TrialSettings) {
    this.grid = grid;
    this.galleries = galleries;
    this.settings = settings;
  }

  async costs(candidates: readonly Candidate[], count: number, kind: "capped" | "full"): Promise<bigint[]> {
    const galleries = this.galleries.slice(0, count);
    const full = (): number => this.settings.workLimit;
    await this.make([this.grid.baseline], this.galleries, full);
    await this.make(candidates, galleries, kind === "full" ? full : (gallery) => this.capOn(gallery));
    return candidates.map((candidate) =>
      galleries.reduce((product, gallery) => product * BigInt(Math.ceil(this.costOf(candidate, gallery))), 1n),
    );
  }

  /** Refuses a race in which all candidates tied for want of a solved run. */
  checkSomeSolved(): void {
    if (this.runs.some(isSolved)) return;
    const cause = `no candidate proved an optimum on any training gallery within a work of ${this.settings.workLimit}`;
    throw new InputError(`${cause}: raise workLimit, or take smaller galleries`);
  }

  private trialOf(candidate: Candidate, gallery: Instance): Trial | undefined {
    return this.trials.get(JSON.stringify([this.grid.labelOf(candidate), gallery.name]));
  }

  private costOf(candidate: Candidate, gallery: Instance): number {
    const { run, limit } = this.trialOf(candidate, gallery) as Trial;
    return isSolved(run) ? Math.max(1, run.work ?? 0) : PENALTY * limit;
  }

  private capOn(gallery: Instance): number {
    return Math.min(this.settings.workLimit, CAP * this.costOf(this.grid.baseline, gallery));
  }

  /** Makes the runs that are missing, or that were unsolved under a lower limit. */
  private async make(
    candidates: readonly Candidate[],
    galleries: readonly Instance[],
    limitOn: WorkCap,
  ): Promise<void> {
    const isDue = (candidate: Candidate, gallery: Instance): boolean => {
      const trial = this.trialOf(candidate, gallery);
      return !trial || (!isSolved(trial.run) && trial.limit < limitOn(gallery));
    };
    const instances = galleries.filter((gallery) => candidates.some((candidate) => isDue(candidate, gallery)));
    const due = candidates.filter((candidate) => instances.some((gallery) => isDue(candidate, gallery)));
    if (due.length === 0) return;
    const runs = await allRuns({ ...this.settings, instances, solvers: this.grid.solversOf(due) }, limitOn);
    const limits = new Map(instances.map((gallery) => [gallery.name, limitOn(gallery)]));
    for (const run of runs) {
      const key = JSON.stringify([run.solver, run.instance]);
      const earlier = this.trials.get(key);
      const limit = limits.get(run.instance) as number;
      if (earlier && (isSolved(earlier.run) || earlier.limit >= limit)) continue;
      this.trials.set(key, { run, limit });
      this.runs.push(run);
    }
  }
}
