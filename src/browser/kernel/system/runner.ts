// What makes an experiment's runs in a browser, in place of a process: a further worker or, where none may start, this one.
import { loadHighs } from "../../../discrete/set-cover/highs.js";
import { seedMathRandom } from "../../../study/experiments/inputs/math-random.js";
import { reportOn, type WorkerHost } from "../../../study/experiments/node/workers/answer.js";
import type { Reply, Request } from "../../../study/experiments/node/workers/protocol.js";
import { type Change, disk } from "./disk.js";
import { process } from "./node/process.js";
import { format } from "./node/util.js";
import { startWatching, watched } from "./watch.js";

export type News =
  | Reply
  /** The run is hung unless more news comes within so many seconds. */
  | { readonly kind: "allow"; readonly seconds: number }
  | { readonly kind: "print"; readonly text: string }
  /** The solver has thrown outside its own call, as in a timer. */
  | { readonly kind: "thrown"; readonly message: string }
  | { readonly kind: "lost"; readonly message: string };

/** The scheduler's end of a runner. */
export interface Channel {
  ask(request: Request, hear: (news: News) => void): void;
  close(): void;
}

export interface RunnerOpening {
  readonly purpose: "runs";
  readonly folder: string;
  readonly files: readonly Change[];
}

type FileMessage = { readonly kind: "file"; readonly change: Change };

/** Seconds. A browser's clock is coarse, and a time of 0 would have no ratio to another. */
const SHORTEST = 1e-4;

async function answer(request: Request, host: WorkerHost): Promise<Reply> {
  try {
    await loadHighs();
    const report = await reportOn(request, host);
    if (!report.result) return { kind: "done", report };
    // The frames in our own script say nothing to the user.
    const frames = report.result.stack?.split("\n").filter((frame) => !/\b(blob|https?):/.test(frame));
    const seconds = Math.max(report.result.seconds, SHORTEST);
    const result = { ...report.result, seconds, cpuSeconds: null, stack: frames?.join("\n") || undefined };
    return { kind: "done", report: { ...report, result } };
  } catch (error) {
    return { kind: "refused", message: (error as Error).message };
  }
}

/** The work of a worker that `startWorker` has started. */
export function serveRuns({ folder, files }: RunnerOpening, port: MessagePort): void {
  const send = (news: News | FileMessage): void => port.postMessage(news);
  const allow = (seconds: number): void => send({ kind: "allow", seconds });
  const host: WorkerHost = { send, allow, watched, onStart: seedMathRandom };
  let isLoud = false;
  const print = (...values: unknown[]) => isLoud && send({ kind: "print", text: format(...values) });
  Object.assign(console, { log: print, info: print, debug: print, warn: print, error: print });
  addEventListener("error", (event) => {
    event.preventDefault();
    send({ kind: "thrown", message: String(event.error) });
  });
  addEventListener("unhandledrejection", ({ reason }) => send({ kind: "thrown", message: String(reason) }));
  disk.load(files);
  disk.listeners.add((change) => send({ kind: "file", change }));
  process.chdir(folder);
  startWatching();
  seedMathRandom("warm-up");
  port.onmessage = async ({ data }: MessageEvent<Request | FileMessage>) => {
    if (data.kind === "file") return disk.load([data.change]);
    isLoud = data.kind === "run";
    const globals = Object.keys(globalThis).length;
    const reply = await answer(data, host);
    const hasLeftGlobals = Object.keys(globalThis).length !== globals;
    send(reply.kind === "done" && hasLeftGlobals ? { ...reply, report: { ...reply.report, isSpent: true } } : reply);
  };
}

let scriptUrl: string | undefined;

/** A further worker from the kernel's own script. Each side hears of the files that the other writes. */
export function startWorker(script: () => string): Channel {
  scriptUrl ??= URL.createObjectURL(new Blob([script()], { type: "text/javascript" }));
  const worker = new Worker(scriptUrl);
  const { port1: port, port2 } = new MessageChannel();
  const opening: RunnerOpening = { purpose: "runs", folder: process.cwd(), files: disk.contents() };
  const forward = (change: Change): void => port.postMessage({ kind: "file", change });
  worker.postMessage(opening, [port2]);
  disk.listeners.add(forward);
  function takeOver(change: Change): void {
    disk.listeners.delete(forward);
    disk.change(change);
    disk.listeners.add(forward);
  }
  return {
    ask(request, hear) {
      worker.onerror = (event) => {
        event.preventDefault();
        hear({ kind: "lost", message: event.message ?? "its script did not load" });
      };
      port.onmessage = ({ data }: MessageEvent<News | FileMessage>) =>
        data.kind === "file" ? takeOver(data.change) : hear(data);
      port.postMessage(request);
    },
    close() {
      disk.listeners.delete(forward);
      port.close();
      worker.terminate();
    },
  };
}

/** Makes the runs in this thread. Nothing can end one that hangs, and `Math.random` is left as it is. */
export function stayInThread(): Channel {
  const nothing = (): void => {};
  return {
    ask: (request, hear) => answer(request, { send: hear, allow: nothing, onStart: nothing, watched }).then(hear),
    close: nothing,
  };
}
