import { textOf } from "../../../io/formats/text/encoding.js";
import { checkVersion } from "../../../io/formats/text/versions.js";
import { type Notebook, parseNotebook } from "../../../notebook/ipynb.js";
import { quoted } from "../../../support/messages.js";
import { marksOf } from "../../nbgrader.js";
import { isStudentId, studentId, studentIn } from "../../student.js";
import type { Master } from "../master.js";
import { blankSource, COPY_FORMAT, type Stamp } from "../student-copy.js";
import { VERSION } from "../version.js";
import { isArchive, type Upload } from "./uploads.js";

/** What a file turns out to be. */
export interface Reading {
  readonly file: string;
  /** A `copy` of the assignment, a notebook or archive that is `broken`, a copy of `another` one, or `unrelated`. */
  readonly kind: "copy" | "broken" | "another" | "unrelated";
  /** Only for a copy. */
  readonly notebook?: Notebook;
  /** The ID that was written into it. nbgrader writes none, and leaves the placeholder. */
  readonly inside?: string;
  readonly notes: readonly string[];
}

/** Some editors drop a notebook's metadata, but the ID is in a cell too. */
function idIn(notebook: Notebook, master: Master): string | undefined {
  const { student } = Object(notebook.metadata.agplab) as Partial<Stamp>;
  if (isStudentId(student)) return studentId(student);
  const originals = master.notebook.cells.filter((cell) => cell.cell_type === "code");
  const ids = originals.flatMap((original) => notebook.cells.map((cell) => studentIn(cell.source, original.source)));
  return ids.find((id) => id !== undefined);
}

/** The instructor may have renamed the master since handing it out. */
function sharesChecks(notebook: Notebook, master: Master): boolean {
  const checksOf = ({ cells }: Notebook): unknown[] =>
    cells.map(marksOf).flatMap((marks) => (marks.grade ? [marks.grade_id] : []));
  const theirs = new Set(checksOf(notebook));
  const ours = checksOf(master.notebook);
  return ours.filter((id) => theirs.has(id)).length > ours.length / 2;
}

/** Without any metadata, a copy still has much of the master's text. A quarter of the cells is no accident. */
function sharesText(notebook: Notebook, master: Master): boolean {
  const theirs = new Set(notebook.cells.map((cell) => cell.source.trim()));
  const ours = master.notebook.cells.map((cell) => blankSource(cell, "").trim()).filter(Boolean);
  return ours.filter((source) => theirs.has(source)).length >= ours.length / 4;
}

function classify(file: string, notebook: Notebook, master: Master): Reading {
  const { format, assignment, version } = Object(notebook.metadata.agplab) as Partial<Stamp>;
  checkVersion(format, COPY_FORMAT);
  const inside = idIn(notebook, master);
  const seemsOurs = assignment === undefined ? sharesText(notebook, master) : assignment === master.name;
  if (seemsOurs || sharesChecks(notebook, master)) {
    const isOlder = typeof version === "string" && version !== VERSION;
    const notes = isOlder ? [`It was made by agplab ${quoted(version)}, and graded by ${VERSION}.`] : [];
    return { file, kind: "copy", notebook, inside, notes };
  }
  if (typeof assignment !== "string") return { file, kind: "unrelated", notes: [] };
  return {
    file,
    kind: "another",
    inside,
    notes: [`This is the assignment ${quoted(assignment)}, not ${master.name}.`],
  };
}

/** It reads the file, and runs none of it. */
export function readCopy({ file, bytes, fault }: Upload, master: Master): Reading {
  const shouldBeReadable = /\.ipynb\b[^/]*$/i.test(file) || isArchive(file);
  const failed = (cause: string | undefined): Reading =>
    cause && shouldBeReadable ? { file, kind: "broken", notes: [cause] } : { file, kind: "unrelated", notes: [] };
  if (!bytes) return failed(fault);
  try {
    const notebook = parseNotebook(textOf(bytes), "The file");
    const cells = notebook.cells.map((cell) => ({ ...cell, outputs: undefined, attachments: undefined }));
    return classify(file, { ...notebook, cells }, master);
  } catch (error) {
    return failed(`${(error as Error).message}.`);
  }
}
