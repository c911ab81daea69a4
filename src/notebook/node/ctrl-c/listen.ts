import { type MessagePort, Worker } from "node:worker_threads";
import type { StopFlag } from "../../../support/interrupt.js";

/** npm passes on the signal that the terminal has already sent us, so one key press can arrive twice. */
export const MILLISECONDS_OF_ONE_PRESS = 500;

/** What the listening thread is given. */
export interface Orders {
  readonly port: MessagePort;
  readonly flag: Int32Array | undefined;
}

/**
 * Starts a thread that posts the number of presses so far to the port at each signal, however busy this one is. Given
 * a flag, it also acts: the first press raises the flag, and the second ends the process. The thread needs a moment
 * to start. From then until it is terminated, `process.on("SIGINT")` hears nothing.
 */
export function listenForCtrlC(port: MessagePort, flag?: StopFlag): Worker {
  const workerData: Orders = { port, flag: flag?.memory };
  const thread = new Worker(new URL("./thread.js", import.meta.url), {
    workerData,
    transferList: [port],
    execArgv: [],
  });
  // Where no thread can be started, the caller's own handler goes on hearing the signal.
  thread.on("error", () => {}).unref();
  return thread;
}

/** Waits until a thread that `listenForCtrlC` has just started listens, or has failed. */
export async function untilListening(thread: Worker): Promise<void> {
  thread.ref();
  await new Promise((resume) => thread.once("message", resume).once("error", resume));
  thread.unref();
}
