import { type Command, CommanderError } from "commander";
import { InputError } from "../support/input-error.js";
import { Interrupted } from "../support/interrupt.js";

const BAD_INPUT = 2;
const OUR_FAULT = 70;
const INTERRUPTED = 130;

/** Runs the command line of this process, and turns how that ends into its exit status. */
export function runProgram(program: Command): void {
  // A reader such as `head` may leave before we have finished writing, and a terminal may be closed.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && error.code !== "EIO") throw error;
  });

  program.parseAsync().catch((error: unknown) => {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    } else if (error instanceof Interrupted) {
      if (error.message) console.error("agplab:", error.message);
      process.exitCode = INTERRUPTED;
    } else {
      console.error("agplab:", error instanceof InputError ? error.message : error);
      process.exitCode = error instanceof InputError ? BAD_INPUT : OUR_FAULT;
    }
  });
}
