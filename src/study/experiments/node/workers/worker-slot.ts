import { setTimeout } from "node:timers/promises";
import type { Finding } from "../../checks/check-claim.js";
import type { CheckRequest, Request, RunRequest } from "./protocol.js";
import { type Answer, WorkerProcess } from "./worker-process.js";

/** A process that is already warm needs only this share of the warm-up for another solver. */
const FURTHER_WARM_UP = 0.25;

/** Where memory is not measured, a process is kept until it holds this share of its limit. */
const KEPT_MEMORY = 0.25;

export interface SlotSettings {
  readonly memoryLimit: number;
  readonly warmUp: number;
  /** Whether a process that has grown is replaced, so that each run has its own peak memory. On unless given. */
  readonly measuresMemory?: boolean;
  readonly signal: AbortSignal;
}

/** Makes one run after another in a warm process, and replaces the process whenever it dies or is spent. */
export class WorkerSlot {
  private worker: WorkerProcess | undefined;
  private hasGrown = false;
  private lastPeak = 0;
  /** The configurations that the present process has been warmed up with. */
  private readonly warm = new Set<string>();
  /** Those whose warm-up cost a process. It is not tried again. */
  private readonly harmful = new Set<string>();

  constructor(private readonly settings: SlotSettings) {}

  /** There is no result if the run was interrupted. One that is killed from outside gets a second chance. */
  async run(request: RunRequest): Promise<Answer> {
    const { measuresMemory = true, memoryLimit } = this.settings;
    // Only a run's first timing measures its memory.
    const isBlurred = request.kind === "run" && this.hasGrown;
    const isKept = isBlurred && !measuresMemory && this.lastPeak < KEPT_MEMORY * memoryLimit;
    if (isBlurred && !isKept) await this.stop();
    let answer = await this.attempt(request);
    if (answer.wasKilled) {
      // The same signal may be on its way to this process.
      if (!this.settings.signal.aborted) await setTimeout(200);
      answer = await this.attempt(request);
    }
    if (answer.wasKilled && this.settings.signal.aborted) return {};
    this.lastPeak = answer.result?.peakMemory ?? Infinity;
    return isKept && answer.result ? { ...answer, result: { ...answer.result, peakMemory: null } } : answer;
  }

  /** A check that runs out of memory, with all that the run has left behind, is tried again in a new process. */
  async check(request: CheckRequest): Promise<Finding> {
    const first = await this.ask(request);
    const { finding } = first.result?.outcome === "out-of-memory" ? await this.ask(request) : first;
    return finding ?? { kind: "open" };
  }

  async stop(): Promise<void> {
    await this.worker?.stop();
  }

  private async attempt(request: RunRequest): Promise<Answer> {
    const { configuration } = request;
    const { key } = configuration;
    const { warmUp } = this.settings;
    const isWarm = this.worker?.isUsable && this.warm.has(key);
    if (warmUp > 0 && !isWarm && !this.harmful.has(key)) {
      const seconds = this.worker?.isUsable && this.warm.size > 0 ? FURTHER_WARM_UP * warmUp : warmUp;
      const answer = await this.ask({ kind: "warm-up", configuration, seconds });
      if (answer.wasKilled) return answer;
      (this.worker?.isUsable ? this.warm : this.harmful).add(key);
    }
    return this.ask(request);
  }

  private async ask(request: Request): Promise<Answer> {
    if (this.settings.signal.aborted) return {};
    const answer = await this.usableWorker().ask(request);
    this.hasGrown = answer.hasGrown ?? false;
    return answer;
  }

  private usableWorker(): WorkerProcess {
    if (!this.worker?.isUsable) {
      this.worker = new WorkerProcess(this.settings.memoryLimit);
      this.warm.clear();
    }
    return this.worker;
  }
}
