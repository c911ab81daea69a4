import { OutOfTime } from "../../../support/budget.js";
import { canStartThread, WorkerThread } from "../../../support/threads.js";
import { countWork } from "../../../support/work.js";
import type { SolverRun } from "../../run.js";
import {
  type BoundReport,
  fromPlain,
  LowerBoundTurns,
  type Setup,
  type Turn,
  type TurnReport,
} from "./lower-bound-turns.js";

/** Runs the lower-bound search, and passes its bounds to the run as they come. */
export interface LowerBoundHost {
  /** Hands over a turn. Returns the function that waits for its end, or for the run's. */
  begin(turn: Turn): () => Promise<TurnReport | undefined>;
  close(): void;
}

/** The worker makes its search from the setup of the first request. */
export interface TurnRequest {
  readonly setup: Setup;
  readonly turn: Turn;
}

const SCRIPT = "solvers/default/open/lower-bound-worker.js";

/** In a worker, if the run may use a second thread and there are threads to be had. */
export function hostLowerBound(run: SolverRun, setup: Setup): LowerBoundHost {
  const onBound = ({ bound, witnesses }: BoundReport): void =>
    run.best.offerBound(bound, fromPlain(run.gallery, witnesses));
  if ((run.settings.threads ?? 1) > 1 && canStartThread(SCRIPT)) return inThread(run, setup, onBound);
  const turns = new LowerBoundTurns(
    setup,
    { budget: run.budget, time: (phase, work) => run.time(phase, work) },
    onBound,
  );
  return { begin: (turn) => () => turns.take(turn, () => run.isSolved), close: () => {} };
}

function inThread(run: SolverRun, setup: Setup, onBound: (report: BoundReport) => void): LowerBoundHost {
  const thread = new WorkerThread<TurnRequest, BoundReport, TurnReport>(SCRIPT);
  return {
    begin(turn) {
      const answer = thread.ask({ setup, turn }, onBound, () => run.isSolved || run.budget.expired);
      // A failure is thrown to the caller, but only when that comes to wait.
      answer.catch(() => {});
      return async () => {
        const report = await answer;
        if (!report && !run.isSolved) throw new OutOfTime();
        countWork(report?.work ?? 0);
        return report;
      };
    },
    close: () => thread.close(),
  };
}
