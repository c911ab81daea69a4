import { setTimeout } from "node:timers/promises";
import type { Request, Result } from "./protocol.js";
import { type Answer, WorkerProcess } from "./worker-process.js";

/** A process that is already warm needs only this share of the warm-up for another solver. */
const FURTHER_WARM_UP = 0.25;

export interface LaneSettings {
  readonly memoryLimit: number;
  readonly warmUp: number;
  readonly signal: AbortSignal;
}

/** Makes one run after another in a warm process, and replaces the process whenever it dies or is spent. */
export class Lane {
  private readonly settings: LaneSettings;
  private worker: WorkerProcess | undefined;
  /** The configurations that the present process has warmed up with. */
  private readonly warm = new Set<string>();
  /** Configurations whose warm-up cost a process. They go without. */
  private readonly harmful = new Set<string>();

  constructor(settings: LaneSettings) {
    this.settings = settings;
  }

  /** Undefined if the run was interrupted. One that is killed from outside gets a second chance. */
  async run(request: Request): Promise<Result | undefined> {
    let answer = await this.attempt(request);
    if (answer.wasKilled) {
      // The same signal may be on its way to this process.
      if (!this.settings.signal.aborted) await setTimeout(200);
      answer = await this.attempt(request);
    }
    return answer.wasKilled && this.settings.signal.aborted ? undefined : answer.result;
  }

  async stop(): Promise<void> {
    await this.worker?.stop();
  }

  private async attempt(request: Request): Promise<Answer> {
    const { configuration } = request;
    const { warmUp, signal } = this.settings;
    const { key } = configuration;
    if (signal.aborted) return {};
    const worker = this.usableWorker();
    if (warmUp === 0 || this.warm.has(key) || this.harmful.has(key)) return worker.ask(request);
    const seconds = this.warm.size === 0 ? warmUp : FURTHER_WARM_UP * warmUp;
    const answer = await worker.ask({ kind: "warm-up", configuration, seconds });
    if (answer.wasKilled) return answer;
    (worker.isUsable ? this.warm : this.harmful).add(key);
    return this.attempt(request);
  }

  private usableWorker(): WorkerProcess {
    if (!this.worker?.isUsable) {
      this.worker = new WorkerProcess(this.settings.memoryLimit);
      this.warm.clear();
    }
    return this.worker;
  }
}
