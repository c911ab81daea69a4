import { traceOf } from "../../study/modules/index.js";
import { InputError } from "../../support/input-error.js";
import { Interrupted } from "../../support/interrupt.js";
import { type ExplorerStrategies, withOwn } from "../model/choices.js";
import { type AvpRequest, findAvps } from "../worker/avp-job.js";
import type { Reply } from "../worker/serve.js";
import { type SolveRequest, solveRooms } from "../worker/solve-job.js";
import type { FromPage } from "./protocol.js";

/** An error of the user's code comes with its cell and line. */
function failureOf(error: unknown): Reply {
  if (error instanceof Interrupted) return { kind: "refusal", value: "the kernel was stopped" };
  if (error instanceof InputError) return { kind: "refusal", value: error.message };
  return { kind: "refusal", value: traceOf(error).slice(0, 2).join(" ").replace(/\s+/g, " ") };
}

/**
 * Runs the jobs of the page's workers in the kernel, where the user's strategies are. A solve goes on beside the cells, so
 * that the page's Stop is heard.
 */
export class KernelJobs {
  private readonly running: Map<string, AbortController> = new Map();
  private readonly reply: (id: string, reply: Reply) => void;

  constructor(reply: (id: string, reply: Reply) => void) {
    this.reply = reply;
  }

  async start({ id, job, request }: FromPage & { kind: "job" }, own: ExplorerStrategies): Promise<void> {
    if (this.running.has(id)) return;
    const controller = new AbortController();
    const report = (value: unknown): void => this.reply(id, { kind: "progress", value });
    this.running.set(id, controller);
    try {
      if (job === "findAvps") {
        this.reply(id, { kind: "result", value: findAvps(withOwn(request as AvpRequest, own), report) });
        return;
      }
      const { options, ...floor } = request as SolveRequest;
      const value = await solveRooms({ ...floor, options: withOwn(options, own) }, report, controller.signal);
      this.reply(id, { kind: "result", value });
    } catch (error) {
      this.reply(id, failureOf(error));
    } finally {
      this.running.delete(id);
    }
  }

  stop(id: string): void {
    this.running.get(id)?.abort();
  }
}
