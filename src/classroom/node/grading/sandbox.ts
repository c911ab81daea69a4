import type { Order, Reply, Rules } from "../../grading/examiner.js";

/** The first message to a sandbox has the rules, and each later one a cell. */
export type Message = { readonly rules: Rules } | { readonly order: Order };

/** A browser or a process in which an `Examiner` runs one hand-in. */
export interface Sandbox {
  /** Undefined if it has ended. If it refuses the rules, the traceback says why. */
  ask(message: Message): Promise<Reply | undefined>;
  /** The processor time that it has used, where that can be known. */
  cpuSeconds(): Promise<number | undefined>;
  /** Ends all that runs in it. */
  close(): Promise<void>;
}
