import type { Cell } from "../../src/notebook/ipynb.js";

export function codeCell(source: string): Cell {
  return { cell_type: "code", metadata: {}, source, execution_count: null, outputs: [] };
}

export function markdownCell(source: string): Cell {
  return { cell_type: "markdown", metadata: {}, source };
}
