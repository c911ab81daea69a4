import { OutOfTime } from "../../../support/budget.js";
import { canStartThread, WorkerThread } from "../../../support/threads.js";
import { countWork, uncounted } from "../../../support/work.js";
import type { SolverRun } from "../../run.js";
import { threadsFor } from "../threads.js";
import {
  type BoundReport,
  fromPlain,
  LowerBoundTurns,
  type Setup,
  type Turn,
  type TurnReport,
} from "./lower-bound-turns.js";

/** Runs the lower-bound search, and passes its bounds to the run. */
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
  const offer = ({ bound, witnesses }: BoundReport): void =>
    run.best.offerBound(bound, fromPlain(run.gallery, witnesses));
  if (threadsFor(run) > 1 && canStartThread(SCRIPT)) return inThread(run, setup, offer);
  const turns = uncounted(() => new LowerBoundTurns(setup, { budget: run.budget, time: run.time }));
  return { begin: (turn) => () => turns.take(turn, offer, () => run.isSolved), close: () => {} };
}

/**
 * A turn's bounds are held back until its end is waited for, which is when one thread would begin it. So the run hears of
 * them at the same point of its course, and counts the same work, however fast the worker is.
 */
function inThread(run: SolverRun, setup: Setup, offer: (report: BoundReport) => void): LowerBoundHost {
  const thread = new WorkerThread<TurnRequest, BoundReport, TurnReport>(SCRIPT);
  const heldBack: BoundReport[] = [];
  const release = (): void => {
    for (const report of heldBack.splice(0)) {
      if (run.isSolved) return;
      offer(report);
      if (run.isSolved) countWork(report.work);
    }
  };
  return {
    begin(turn) {
      let isAwaited = false;
      const hear = (report: BoundReport): void => {
        heldBack.push(report);
        if (isAwaited) release();
      };
      const answer = thread.ask({ setup, turn }, hear, () => run.isSolved || run.budget.expired);
      // A failure is thrown to the caller, but only when that comes to wait.
      answer.catch(() => {});
      return async () => {
        isAwaited = true;
        release();
        const report = await answer;
        if (run.isSolved) return undefined;
        if (!report) throw new OutOfTime();
        countWork(report.work);
        return report;
      };
    },
    close() {
      release();
      thread.close();
    },
  };
}
