import { InputError } from "../support/input-error.js";

/** One output in several forms, by MIME type. A viewer shows the richest that it knows. */
export type MimeBundle = Record<string, unknown>;

export const PLOTLY_TYPE = "application/vnd.plotly.v1+json";

export type Output =
  | { output_type: "stream"; name: "stdout" | "stderr"; text: string }
  | { output_type: "display_data" | "execute_result"; data: MimeBundle; metadata: object }
  | ({ output_type: "error" } & Failure);

/** Why a cell failed: the error's name, its message, and the lines that a viewer shows. */
export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

export interface Cell {
  cell_type: "code" | "markdown" | "raw";
  id?: string;
  metadata: Record<string, unknown>;
  source: string;
  execution_count?: number | null;
  outputs?: Output[];
}

/** Jupyter's format 4, with each text as one string. */
export interface Notebook {
  cells: Cell[];
  metadata: Record<string, unknown>;
  nbformat: 4;
  nbformat_minor: number;
}

export const KERNEL = { display_name: "TypeScript (agplab)", language: "typescript", name: "agplab" };

export const LANGUAGE = {
  codemirror_mode: { mode: "typescript", name: "javascript", typescript: true },
  file_extension: ".ts",
  mimetype: "text/typescript",
  name: "typescript",
};

export function notebookOf(cells: Cell[]): Notebook {
  return { cells, metadata: { kernelspec: KERNEL, language_info: LANGUAGE }, nbformat: 4, nbformat_minor: 4 };
}

/** A file keeps each text as a list of lines. This changes every text of a cell. */
function mapTexts(cell: Cell, change: (text: string) => unknown): Cell {
  const entry = ([type, value]: [string, unknown]) => [type, type.endsWith("json") ? value : change(value as string)];
  const output = (old: Output): object => {
    if (old.output_type === "stream") return { ...old, text: change(old.text) };
    return "data" in old ? { ...old, data: Object.fromEntries(Object.entries(old.data).map(entry)) } : old;
  };
  return { ...cell, source: change(cell.source), ...(cell.outputs && { outputs: cell.outputs.map(output) }) } as Cell;
}

function joined(text: unknown): string {
  if (typeof text === "string") return text;
  if (Array.isArray(text) && text.every((line) => typeof line === "string")) return text.join("");
  throw new TypeError("not a text");
}

export function parseNotebook(text: string, name: string): Notebook {
  let notebook: Notebook;
  try {
    notebook = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw new InputError(`${name} is not a notebook: ${(error as Error).message}`);
  }
  if (!Array.isArray(notebook?.cells)) throw new InputError(`${name} is not a notebook: it has no list of cells`);
  if (notebook.nbformat !== 4) throw new InputError(`${name} is in notebook format ${notebook.nbformat}, not 4`);
  const cells = notebook.cells.map((cell, i) => {
    try {
      return mapTexts({ ...cell, metadata: cell.metadata ?? {} }, joined);
    } catch {
      throw new InputError(`${name}: cell ${i + 1} is damaged`);
    }
  });
  return { ...notebook, metadata: notebook.metadata ?? {}, cells };
}

/** The text of an .ipynb file, laid out as Jupyter does it, so that saving there changes little. */
export function formatNotebook(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => mapTexts(cell, (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []));
  const sorted = (_key: string, value: unknown): unknown =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return `${JSON.stringify({ ...notebook, cells }, sorted, 1)}\n`;
}

/** What a failed cell says: its error, or if the kernel died, what it wrote to standard error. */
export function failureText(outputs: readonly Output[]): string {
  const error = outputs.findLast((output) => output.output_type === "error");
  if (error) return error.traceback.join("\n");
  return outputs.map((output) => ("name" in output && output.name === "stderr" ? output.text : "")).join("");
}
