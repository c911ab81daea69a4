import { InputError } from "../../support/input-error.js";
import { findAvps } from "./avp-job.js";
import { generateGallery, readGalleryFile, readGuardsFile } from "./file-jobs.js";
import { solveRooms } from "./solve-job.js";

/** All work that could hold up the page. A job gets its request, a way to report progress, and a signal to stop. */
const JOBS = { findAvps, generateGallery, readGalleryFile, readGuardsFile, solveRooms };

export type Jobs = typeof JOBS;
export type Order = { readonly job: keyof Jobs; readonly request: unknown } | "stop";
export interface Reply {
  readonly kind: "progress" | "result" | "refusal" | "fault";
  readonly value: unknown;
}

type Job = (request: unknown, report: (value: unknown) => void, signal: AbortSignal) => unknown;

/** Runs the one job that the page sends to this worker. */
export function serve(): void {
  const controller = new AbortController();
  const reply = (kind: Reply["kind"], value: unknown): void => postMessage({ kind, value });
  addEventListener("message", async ({ data: order }: MessageEvent<Order>) => {
    if (order === "stop") return controller.abort();
    try {
      const job = JOBS[order.job] as Job;
      reply("result", await job(order.request, (value) => reply("progress", value), controller.signal));
    } catch (error) {
      reply(error instanceof InputError ? "refusal" : "fault", error instanceof Error ? error.message : `${error}`);
    }
  });
}
