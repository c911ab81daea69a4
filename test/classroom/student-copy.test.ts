import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, it } from "vitest";
import { loadMaster } from "../../src/classroom/node/master.js";
import { studentCopy } from "../../src/classroom/node/student-copy.js";
import { isStudentId, studentId, studentIn, studentSeed } from "../../src/classroom/student.js";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { codeCell, markdownCell } from "../support/cells.js";
import { cellOf, marked, SMALL_MASTER } from "./hand-ins.js";

const folder = mkdtempSync(join(tmpdir(), "agplab-masters-"));
afterAll(() => rmSync(folder, { recursive: true }));

function masterOf(notebook) {
  writeFileSync(join(folder, "own.ipynb"), formatNotebook(notebook));
  return loadMaster(join(folder, "own.ipynb"));
}

const withCells = (...cells) => notebookOf([...SMALL_MASTER.cells, ...cells]);

it("replaces solutions by stubs, drops hidden tests, and locks what is not the student's", () => {
  const copy = studentCopy(masterOf(SMALL_MASTER), "ada");
  expect(cellOf(copy, "double").source).toBe(
    'function double(n: number): number {\n  // YOUR CODE HERE\n  throw new Error("Not answered yet");\n}',
  );
  expect(cellOf(copy, "name").source).toBe('let me = "";\n// YOUR CODE HERE');
  expect(cellOf(copy, "double-hidden").source).toBe("// Hidden check: other numbers.");
  expect(cellOf(copy, "double-seen").metadata).toMatchObject({ editable: false, deletable: false });
  expect(cellOf(copy, "double").metadata.editable).toBeUndefined();
  expect(copy.metadata.agplab).toMatchObject({ format: "agplab-assignment/1", assignment: "own", student: "ada" });
});

it("leaves no trace of a solution in outputs, metadata, attachments or loosely written markers", () => {
  const output = { output_type: "stream", name: "stdout", text: "SECRET" };
  const picture = marked("picture", { solution: true }, "![](attachment:a.png)", markdownCell);
  const notebook = withCells(
    { ...marked("whole", { solution: true, checksum: "SECRET" }, "const x = 'SECRET';"), outputs: [output] },
    { ...picture, attachments: { "a.png": { "image/png": "SECRET" } } },
    marked("loose", { solution: true }, "let y;\r\n/* begin solution */\r\ny = 'SECRET';\r\n/* end solution */"),
    marked("single", { grade: true, points: 1 }, "// BEGIN HIDDEN TEST\nSECRET\n// END HIDDEN TEST"),
    marked(
      "essay",
      { task: true, points: 1 },
      "Why?\n=== BEGIN MARK SCHEME ===\nSECRET\n=== END MARK SCHEME ===",
      markdownCell,
    ),
  );
  const master = masterOf({ ...notebook, metadata: { widgets: { state: "SECRET" } } });
  expect(formatNotebook(studentCopy(master, "ada"))).not.toContain("SECRET");
});

it.each([
  [codeCell("// BEGIN SOLUTION\nx\n// END SOLUTION"), /cell 9: it holds a solution/],
  [marked("a", { solution: true }, "// BEGIN SOLUTION\nx"), /cell 9: BEGIN SOLUTION has no END/],
  [marked("a", { solution: true }, "x\n// END SOLUTION"), /line 2 has END SOLUTION with no BEGIN/],
  [marked("a", { locked: true }, "// BEGIN HIDDEN TESTS\n// END HIDDEN TESTS"), /holds hidden tests/],
  [marked("double", { locked: true }, ""), /grade_id "double" too/],
  [marked("a", { grade: true, points: "2" }, ""), /needs points/],
])("refuses a faulty master (%#)", (cell, message) => {
  expect(() => masterOf(withCells(cell))).toThrow(message);
});

it("refuses a student's copy, a plain notebook and an unknown name as a master", () => {
  expect(() => masterOf(studentCopy(masterOf(SMALL_MASTER), "ada"))).toThrow(/a student's copy/);
  expect(() => masterOf(notebookOf([codeCell("1")]))).toThrow(/no cell is graded/);
  expect(() => loadMaster("fsik")).toThrow(/choose from visibility, fisk/);
});

it("keeps any ID a string in the code, and finds it there again", () => {
  const master = masterOf(SMALL_MASTER);
  const original = cellOf(SMALL_MASTER, "setup").source;
  const awkward = fc.string({ unit: fc.constantFrom(..."a\"'`\\$&{}*/ é") }).filter(isStudentId);
  fc.assert(
    fc.property(awkward, (id) => {
      const { source } = cellOf(studentCopy(master, id), "setup");
      expect(Function(`${source.replace(/^import.*/, "")}; return student`)()).toBe(studentId(id));
      expect(studentIn(source, original)).toBe(studentId(id));
    }),
    { seed: 1 },
  );
  for (const id of ["", " ", "a\nb", "x".repeat(101)]) expect(() => studentCopy(master, id)).toThrow(/one line/);
});

it("seeds by SHA-256, however the ID's accents were typed", () => {
  expect(studentSeed("abc")).toBe(0xba7816bf);
  expect(studentSeed("Jose\u0301")).toBe(studentSeed("Jos\u00e9"));
});
