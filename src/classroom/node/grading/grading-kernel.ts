import { setTimeout } from "node:timers/promises";
import { InputError } from "../../../support/input-error.js";
import type { Order, Rules } from "../../grading/examiner.js";
import type { Master } from "../master.js";
import { openBrowserSandbox } from "./browser-sandbox.js";
import { rulesOf } from "./rules.js";
import type { Sandbox } from "./sandbox.js";
import { openTrustedProcess } from "./trusted-process.js";

export interface Settings {
  /** In seconds, for a notebook and for a cell. */
  readonly timeLimit: number;
  readonly cellTimeout: number;
  /** Whether hand-ins run in Node, and not in a browser. */
  readonly trust: boolean;
  /** What the master's solution does besides returning data, if that has been found out. */
  readonly liberties: Rules["liberties"];
}

export interface Outcome {
  readonly status: "ok" | "error" | "timeout" | "died" | "no-time-left";
  /** For an error. */
  readonly traceback?: string;
}

const MILLISECONDS_BETWEEN_LOOKS = 500;
/** Code that uses less of a processor than this is waiting. */
const IDLE_SHARE = 0.025;

/**
 * Returns the function that says how many seconds have been spent since its last call. Code that computes pays its
 * processor time, so that a busy machine costs no points. Code that waits pays by the clock.
 */
async function startMeter(sandbox: Sandbox): Promise<() => Promise<number>> {
  const read = async () => ({ cpu: await sandbox.cpuSeconds(), wall: performance.now() / 1000 });
  let before = await read();
  return async () => {
    const now = await read();
    const wall = now.wall - before.wall;
    const cpu = (now.cpu ?? 0) - (before.cpu ?? 0);
    before = now;
    return cpu < IDLE_SHARE * wall ? wall : Math.min(cpu, wall);
  };
}

/**
 * One notebook's kernel. When a cell hangs or kills it, a new one repeats the cells that had come to an end, so that the
 * fault costs only that cell.
 */
export class GradingKernel {
  /** The names of locked cells that had to be brought back. */
  readonly restored: Set<string> = new Set();
  readonly liberties: Set<string> = new Set();
  private readonly finished: Order[] = [];
  private secondsLeft: number;
  private sandbox: Sandbox | undefined;

  constructor(
    private readonly master: Master,
    private readonly settings: Settings,
  ) {
    this.secondsLeft = settings.timeLimit;
  }

  async run(order: Order): Promise<Outcome> {
    while (!this.sandbox && this.secondsLeft > 0) await this.restart();
    const outcome = await this.execute(order);
    // A cell that threw has still set its variables up to there.
    if (outcome.status === "ok" || outcome.status === "error") this.finished.push(order);
    return outcome;
  }

  async close(): Promise<void> {
    await this.sandbox?.close();
    this.sandbox = undefined;
  }

  private async execute(order: Order): Promise<Outcome> {
    const { sandbox } = this;
    if (!sandbox || this.secondsLeft <= 0) return { status: "no-time-left" };
    const limit = Math.min(this.settings.cellTimeout, this.secondsLeft);
    const meter = await startMeter(sandbox);
    const asked = sandbox.ask({ order });
    let reply: Awaited<typeof asked> | "busy" = "busy";
    let spent = 0;
    while (reply === "busy" && spent < limit) {
      reply = await Promise.race([asked, setTimeout(MILLISECONDS_BETWEEN_LOOKS, "busy" as const)]);
      spent += await meter();
    }
    this.secondsLeft -= spent;
    if (reply === "busy" || !reply) {
      await this.close();
      if (!reply) return { status: "died" };
      return { status: this.secondsLeft > 0 ? "timeout" : "no-time-left" };
    }
    for (const name of reply.restored ?? []) this.restored.add(name);
    for (const liberty of reply.liberties ?? []) this.liberties.add(liberty);
    return reply.traceback === undefined ? { status: "ok" } : { status: "error", traceback: reply.traceback };
  }

  private async restart(): Promise<void> {
    const { path, notebook } = this.master;
    this.sandbox = this.settings.trust ? openTrustedProcess(path) : await openBrowserSandbox();
    const reply = await this.sandbox.ask({ rules: rulesOf(notebook, this.settings.liberties) });
    if (!reply) throw new Error("the kernel for grading did not start");
    if (reply.traceback !== undefined) throw new InputError(`${path}: ${reply.traceback}`);
    for (const [i, order] of this.finished.entries()) {
      await this.execute(order);
      if (this.sandbox) continue;
      this.finished.splice(i, 1);
      return;
    }
  }
}
