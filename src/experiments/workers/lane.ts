import { setTimeout } from "node:timers/promises";
import type { Request, Result, RunRequest } from "./protocol.js";
import { type Answer, WorkerProcess } from "./worker-process.js";

/** A process that is already warm needs only this share of the warm-up for another solver or class. */
const FURTHER_WARM_UP = 0.25;
const STILL_FASTER = 0.9;

export interface LaneSettings {
  readonly memoryLimit: number;
  readonly warmUp: number;
  readonly signal: AbortSignal;
}

/** Makes one run after another in a warm process, and replaces the process whenever it dies or is spent. */
export class Lane {
  private readonly settings: LaneSettings;
  private worker: WorkerProcess | undefined;
  /** The warm-ups that the present process has had. */
  private readonly warm = new Set<string>();
  /** Warm-ups that cost a process. They are not tried again. */
  private readonly harmful = new Set<string>();

  constructor(settings: LaneSettings) {
    this.settings = settings;
  }

  /** Undefined if the run was interrupted. One that is killed from outside gets a second chance. */
  async run(request: RunRequest): Promise<Result | undefined> {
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

  private async attempt(request: RunRequest): Promise<Answer> {
    while (!this.settings.signal.aborted) {
      const worker = this.usableWorker();
      const [name, warmUp] =
        this.warmUpsFor(request).find(([name]) => !this.warm.has(name) && !this.harmful.has(name)) ?? [];
      const answer = await (warmUp?.kind === "rehearsal"
        ? this.rehearse(worker, warmUp)
        : worker.ask(warmUp ?? request));
      if (name === undefined || answer.wasKilled) return answer;
      (worker.isUsable ? this.warm : this.harmful).add(name);
    }
    return {};
  }

  /** Repeats a rehearsal while it is still getting faster. */
  private async rehearse(worker: WorkerProcess, request: RunRequest): Promise<Answer> {
    for (let [previous, spent] = [Infinity, 0]; ; ) {
      const answer = await worker.ask(request);
      const { outcome, seconds = 0 } = answer.result ?? {};
      spent += seconds;
      const isFaster = outcome === "finished" && seconds < STILL_FASTER * previous;
      if (!worker.isUsable || !isFaster || spent > this.settings.warmUp) return answer;
      previous = seconds;
    }
  }

  /** Small galleries for each solver, then a rehearsal for each class, whose kind of numbers V8 compiles for anew. */
  private warmUpsFor(request: RunRequest): [name: string, Request][] {
    const { configuration } = request;
    const { warmUp } = this.settings;
    if (warmUp === 0) return [];
    const seconds = this.warm.size === 0 ? warmUp : FURTHER_WARM_UP * warmUp;
    const timeLimit = Math.min(configuration.timeLimit, FURTHER_WARM_UP * warmUp);
    return [
      [configuration.key, { kind: "warm-up", configuration, seconds }],
      [
        `${configuration.key} ${request.class}`,
        { ...request, kind: "rehearsal", configuration: { ...configuration, timeLimit } },
      ],
    ];
  }

  private usableWorker(): WorkerProcess {
    if (!this.worker?.isUsable) {
      this.worker = new WorkerProcess(this.settings.memoryLimit);
      this.warm.clear();
    }
    return this.worker;
  }
}
