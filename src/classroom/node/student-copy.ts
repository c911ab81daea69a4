import { type Cell, type Notebook, notebookOf } from "../../notebook/ipynb.js";
import { hasRegion, marksOf, replaceRegions, roleOf } from "../nbgrader.js";
import { studentId, withStudent } from "../student.js";
import type { Master } from "./master.js";
import { VERSION } from "./version.js";

export const COPY_FORMAT = "agplab-assignment/1";

/** What a copy says of itself, under `agplab` in the notebook's metadata. */
export interface Stamp {
  readonly format: typeof COPY_FORMAT;
  readonly assignment: string;
  readonly student: string;
  readonly version: string;
}

export const STUB_LINES: readonly string[] = ["// YOUR CODE HERE", 'throw new Error("Not answered yet");'];

/** A function's body must throw to compile. At the top level a throw would keep the rest of the cell from running. */
function codeStub(indent: string): string[] {
  const lines = indent ? STUB_LINES : STUB_LINES.slice(0, 1);
  return lines.map((line) => indent + line);
}

/** A master's cell as a student gets it. */
export function blankSource(cell: Cell, student: string): string {
  const stub = cell.cell_type === "code" ? codeStub : () => ["YOUR ANSWER HERE"];
  if (roleOf(cell) === "answer" && !hasRegion(cell.source, "SOLUTION")) return stub("").join("\n");
  const open = replaceRegions(replaceRegions(cell.source, "HIDDEN TESTS"), "MARK SCHEME");
  return personal(cell, replaceRegions(open, "SOLUTION", stub), student);
}

function personal(cell: Cell, source: string, student: string): string {
  return cell.cell_type === "code" ? withStudent(source, student) : source;
}

/** Only known metadata goes along. Outputs, checksums and pictures in an answer all come from the solution. */
function copyOfCell(cell: Cell, source: string): Cell {
  const role = roleOf(cell);
  const { checksum: _, ...nbgrader } = marksOf(cell) as { checksum?: string };
  const { tags, slideshow } = cell.metadata;
  const locks = role === "free" ? {} : { deletable: false, ...(role !== "answer" && { editable: false }) };
  const used = Object.entries(Object((cell as { attachments?: object }).attachments)).filter(([name]) =>
    [name, encodeURIComponent(name)].some((form) => source.includes(`attachment:${form}`)),
  );
  return {
    cell_type: cell.cell_type,
    id: cell.id,
    metadata: { ...locks, tags, slideshow, ...(marksOf(cell).grade_id && { nbgrader }) },
    source,
    ...(cell.cell_type === "code" && { execution_count: null, outputs: [] }),
    ...(used.length > 0 && { attachments: Object.fromEntries(used) }),
  };
}

/** One student's notebook. With `solutions` the answers stay in, and only the hidden checks go. */
export function studentCopy(master: Master, id: string, { solutions = false }: { solutions?: boolean } = {}): Notebook {
  const student = studentId(id);
  const solved = (cell: Cell): string => personal(cell, replaceRegions(cell.source, "MARK SCHEME"), student);
  const cells = master.notebook.cells.map((cell) =>
    copyOfCell(cell, solutions && roleOf(cell) === "answer" ? solved(cell) : blankSource(cell, student)),
  );
  const stamp: Stamp = { format: COPY_FORMAT, assignment: master.name, student, version: VERSION };
  const notebook = notebookOf(cells);
  return {
    ...notebook,
    nbformat_minor: master.notebook.nbformat_minor,
    metadata: { ...notebook.metadata, agplab: stamp },
  };
}
