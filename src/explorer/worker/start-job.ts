import { InputError } from "../../support/input-error.js";
import type { Jobs, Order, Reply } from "./serve.js";

type Progress<Name extends keyof Jobs> = Parameters<Jobs[Name]>[1] extends (value: infer T) => void ? T : never;

export interface RunningJob<Result> {
  /** Undefined if the job was cancelled. */
  readonly result: Promise<Result | undefined>;
  /** Asks the job to return what it has. */
  stop(): void;
  /** Ends the job at once, wherever it is. */
  cancel(): void;
}

export type StartJob<Names extends keyof Jobs> = <Name extends Names>(
  job: Name,
  request: Parameters<Jobs[Name]>[0],
  onProgress?: (value: Progress<Name>) => void,
) => RunningJob<Awaited<ReturnType<Jobs[Name]>>>;

/** The way to wherever a job runs. */
export interface Channel {
  stop(): void;
  /** No more of its replies are wanted. */
  close(): void;
}

/** `open` starts the job, and hands its replies to `hear`. */
export function followJob<Value, Result>(
  open: (hear: (reply: Reply) => void) => Channel,
  onProgress?: (value: Value) => void,
): RunningJob<Result> {
  let channel: Channel;
  let cancel = (): void => {};
  const result = new Promise<Result | undefined>((resolve, reject) => {
    cancel = () => resolve(undefined);
    channel = open(({ kind, value }) => {
      if (kind === "progress") onProgress?.(value as Value);
      else if (kind === "result") resolve(value as Result);
      else reject(kind === "refusal" ? new InputError(`${value}`) : new Error(`${value}`));
    });
  }).finally(() => channel?.close());
  return { result, stop: () => channel.stop(), cancel };
}

let scriptUrl: string | undefined;

function inWorker(order: Order, hear: (reply: Reply) => void): Channel {
  scriptUrl ??= URL.createObjectURL(
    new Blob([document.getElementById("script")?.textContent ?? ""], { type: "text/javascript" }),
  );
  const worker = new Worker(scriptUrl);
  worker.onerror = ({ message }) => hear({ kind: "fault", value: message || "this browser would not start a worker" });
  worker.onmessage = ({ data }) => hear(data);
  worker.postMessage(order);
  return {
    stop: () => worker.postMessage("stop" satisfies Order),
    close() {
      worker.onmessage = null;
      worker.terminate();
    },
  };
}

/** Runs a job in a worker of its own, which is made from the page's own script. */
export const startJob: StartJob<keyof Jobs> = (job, request, onProgress) =>
  followJob((hear) => inWorker({ job, request }, hear), onProgress);
