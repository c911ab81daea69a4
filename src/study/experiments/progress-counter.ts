import { type ExperimentProgress, type ProgressListener, progressText } from "./progress.js";
import { hasFailed, type Run } from "./run-record.js";

/** A bar on standard error: redrawn in a terminal, and a line every half minute in a log. */
export function terminalProgress(): ProgressListener {
  let logged = 0;
  return (progress) => {
    const { stderr } = process;
    const [text, isLast] = [progressText(progress), progress.state !== "running"];
    if (stderr.isTTY) stderr.write(`\r${text.slice(0, (stderr.columns || 80) - 1)}\x1b[K${isLast ? "\n" : ""}`);
    else if (isLast || progress.seconds >= logged + 30) {
      logged = progress.seconds;
      stderr.write(`${text}\n`);
    }
  };
}

let display = (): ProgressListener | undefined => (globalThis.process?.stderr.isTTY ? terminalProgress() : undefined);

/** Sets how experiments without an `onProgress` show their progress. The factory is called once for each. */
export function setProgressDisplay(factory: () => ProgressListener | undefined): void {
  display = factory;
}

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

  constructor(total: number, listener: ProgressListener | undefined = display()) {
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
