import { type ProgressListener, progressText } from "./progress.js";

/** A bar on standard error: redrawn in a terminal, and a line every half minute in a log. */
export function terminalProgress(): ProgressListener {
  let logged = 0;
  return (progress) => {
    const { stderr } = process;
    const [text, isLast] = [progressText(progress), progress.state !== "running"];
    if (stderr.isTTY) stderr.write(`\r${text.slice(0, (stderr.columns || 80) - 1)}\x1b[K${isLast ? "\n" : ""}`);
    else if (isLast || progress.seconds >= logged + 30) {
      logged = progress.seconds;
      stderr.write(`${text}\n`);
    }
  };
}

let display = (): ProgressListener | undefined => (globalThis.process?.stderr.isTTY ? terminalProgress() : undefined);

/** Sets how experiments without an `onProgress` show their progress. The factory is called once for each. */
export function setProgressDisplay(factory: () => ProgressListener | undefined): void {
  display = factory;
}

/** The listener for one experiment that has no `onProgress`. */
export function usualProgress(): ProgressListener | undefined {
  return display();
}
