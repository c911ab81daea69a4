import type { Notebook, Output } from "../ipynb.js";
import { type CellResult, Kernel, type KernelOptions } from "./kernel.js";

export interface RunOptions extends KernelOptions {
  /** Seconds for each cell; none unless given. */
  readonly cellTimeout?: number;
  /** Go on after a cell has failed, as long as the kernel lives. */
  readonly keepGoing?: boolean;
  /** Interrupts the running cell, and leaves the rest unrun. */
  readonly signal?: AbortSignal;
  /** Called when a code cell starts, and whenever its outputs change. */
  readonly onProgress?: (cell: number, outputs: readonly Output[]) => void;
}

export interface NotebookRun {
  /** A copy with the new outputs. Cells that were not run have none. */
  readonly notebook: Notebook;
  /** One for each cell, in order; undefined for text and for cells that were not run. */
  readonly results: readonly (CellResult | undefined)[];
  /** Whether every code cell ran and succeeded. */
  readonly isComplete: boolean;
}

/** An error that an earlier cell's timer or promise has caused fails the cell that shows it. */
function withLateOutputs(result: CellResult, late: readonly Output[]): CellResult {
  const outputs = [...result.outputs, ...late];
  const hasError = outputs.some((output) => output.output_type === "error");
  return { ...result, outputs, status: result.status === "ok" && hasError ? "error" : result.status };
}

/** Runs a notebook's code cells in order on a fresh kernel. */
export async function runNotebook(notebook: Notebook, options: RunOptions = {}): Promise<NotebookRun> {
  const { cellTimeout: timeout, keepGoing, signal, onProgress } = options;
  const results: (CellResult | undefined)[] = notebook.cells.map(() => undefined);
  const kernel = await Kernel.start(options);
  const interrupt = (): void => kernel.interrupt();
  signal?.addEventListener("abort", interrupt);
  try {
    for (const [i, cell] of notebook.cells.entries()) {
      if (signal?.aborted) break;
      if (cell.cell_type !== "code") continue;
      onProgress?.(i, []);
      const result = await kernel.execute(cell.source, { timeout, onOutput: (outputs) => onProgress?.(i, outputs) });
      const isLast = !notebook.cells.slice(i + 1).some((later) => later.cell_type === "code");
      const late = isLast && result.status === "ok" ? await kernel.drain() : [];
      results[i] = withLateOutputs(result, late);
      if (results[i].status !== "ok" && !(keepGoing && kernel.isAlive)) break;
    }
  } finally {
    signal?.removeEventListener("abort", interrupt);
    await kernel.close();
  }
  let count = 0;
  const cells = notebook.cells.map((cell, i) =>
    cell.cell_type === "code"
      ? { ...cell, execution_count: results[i] ? ++count : null, outputs: results[i]?.outputs ?? [] }
      : cell,
  );
  const isComplete = !signal?.aborted && cells.every((c, i) => c.cell_type !== "code" || results[i]?.status === "ok");
  return { notebook: { ...notebook, cells }, results, isComplete };
}
