import type { ExperimentProgress, ProgressListener } from "./progress.js";
import { usualProgress } from "./progress-display.js";
import { hasFailed, type Run } from "./run-record.js";

/** Counts runs, and tells a listener a few times a second. */
export class ProgressCounter {
  reused = 0;
  failed = 0;
  private readonly runs: Run[] = [];
  private readonly running = new Set<string>();
  private readonly total: number;
  private readonly listener: ProgressListener | undefined;
  private readonly start = performance.now();
  private readonly timer: ReturnType<typeof setInterval>;
  private fault: { readonly error: unknown } | undefined;

  constructor(total: number, listener: ProgressListener | undefined = usualProgress()) {
    this.total = total;
    this.listener = listener;
    this.report("running");
    this.timer = setInterval(() => this.report("running"), 200);
  }

  get done(): number {
    return this.runs.length;
  }

  add(run: Run): void {
    this.runs.push(run);
    if (hasFailed(run)) this.failed++;
  }

  /** Shows some work as running until it ends. */
  during<T>(name: string, work: Promise<T>): Promise<T> {
    this.running.add(name);
    return work.finally(() => this.running.delete(name));
  }

  /** Sends the last report, and throws what the listener has thrown, which would have ended the process in a timer. */
  end(): void {
    clearInterval(this.timer);
    this.running.clear();
    this.report(this.done === this.total ? "done" : "interrupted");
    if (this.fault) throw this.fault.error;
  }

  private report(state: ExperimentProgress["state"]): void {
    const { total, done, reused, failed } = this;
    const seconds = (performance.now() - this.start) / 1000;
    try {
      this.listener?.({
        total,
        done,
        runs: [...this.runs],
        reused,
        failed,
        running: [...this.running],
        seconds,
        state,
      });
    } catch (error) {
      this.fault ??= { error };
    }
  }
}
