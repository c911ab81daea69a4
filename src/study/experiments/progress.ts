import type { Run } from "./run-record.js";

/**
 * Where an experiment stands.
 * @example
 * const onProgress = ({ done, total }: ExperimentProgress) => console.log(`${done} of ${total}`);
 * await experiment({ instances: comb(3), onProgress, warmUp: 0 });
 */
export interface ExperimentProgress {
  readonly total: number;
  /** Runs that have a record, the reused and the failed ones included. */
  readonly done: number;
  /** Those runs, in the order in which they ended. */
  readonly runs: readonly Run[];
  /** Runs that were in the store already. */
  readonly reused: number;
  /** Runs that hung, threw, ran out of memory or failed their check. */
  readonly failed: number;
  /** What is being worked on, in words. */
  readonly running: readonly string[];
  readonly seconds: number;
  /** The last report is the only one that is not `running`. After an error it is `interrupted`. */
  readonly state: "running" | "done" | "interrupted";
}

export type ProgressListener = (progress: ExperimentProgress) => void;

const BAR_WIDTH = 20;

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const [hours, ...rest] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  return [hours, ...rest.map((part) => String(part).padStart(2, "0"))].join(":");
}

/** A user's name for something, without the characters that would steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "?");
}

/** A progress bar in one line of text. */
export function progressText({ total, done, reused, failed, running, seconds, state }: ExperimentProgress): string {
  const filled = Math.floor((BAR_WIDTH * done) / total);
  const parts = [
    `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${done}/${total} runs`,
    reused > 0 && `${reused} reused`,
    failed > 0 && `${failed} failed`,
    clock(seconds),
    state === "interrupted" && "interrupted",
    printable(running.join("; ")),
  ];
  return parts.filter(Boolean).join(", ");
}
