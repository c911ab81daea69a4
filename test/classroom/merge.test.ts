import { expect, it } from "vitest";
import { merge } from "../../src/classroom/node/grading/merge.js";
import { studentCopy } from "../../src/classroom/node/student-copy.js";
import { cellOf, edited, SMALL_MASTER, stripped, withCellAfter } from "./hand-ins.js";

const master = { name: "small", path: "small.ipynb", notebook: SMALL_MASTER };
const blank = studentCopy(master, "ada");
const done = edited(blank, { double: "DOUBLE", name: "NAME" });
const ORDER = ["setup", "DOUBLE", "double-seen", "double-hidden", "NAME", "name-right"];

function order(handIn) {
  return merge(SMALL_MASTER, handIn, "ada").steps.map((step) => (step.kind === "student" ? step.code : step.label));
}

it("takes checks and locked cells from the master, whatever became of them", () => {
  const handIn = edited(done, { setup: "EDITED", "double-seen": "EDITED", "name-right": null });
  cellOf(handIn, "double-hidden").metadata.nbgrader = { grade_id: "double-hidden", solution: true, points: 99 };
  const { steps, notes } = merge(SMALL_MASTER, handIn, "ada");
  expect(steps).toEqual(merge(SMALL_MASTER, done, "ada").steps);
  expect(notes).toHaveLength(2);
});

it("puts reordered cells back, each helper before the answer that it was moved with", () => {
  expect(order({ ...done, cells: [...done.cells].reverse() })).toEqual(ORDER);
  const { cells } = withCellAfter(done, "setup", "HELPER");
  const moved = [...cells.slice(0, 2), ...cells.slice(4), ...cells.slice(2, 4)];
  expect(order({ ...done, cells: moved })).toEqual(["setup", "HELPER", ...ORDER.slice(1)]);
});

it("finds an answer in a new cell, above or below the empty one or in its place", () => {
  const base = edited(blank, { name: "NAME" });
  expect(order(withCellAfter(base, "setup", "DOUBLE"))).toEqual(ORDER);
  expect(order(withCellAfter(base, "double", "DOUBLE")).slice(2)).toEqual(ORDER.slice(1));
  expect(order(edited(withCellAfter(base, "double", "DOUBLE"), { double: null }))).toEqual(ORDER);
});

it("runs duplicated answers in order, but not an empty duplicate", () => {
  const again = { ...cellOf(done, "double"), source: "AGAIN" };
  const handIn = { ...done, cells: [...done.cells, again, cellOf(blank, "double")] };
  expect(order(handIn)).toEqual(["setup", "DOUBLE", "AGAIN", ...ORDER.slice(2)]);
});

it("copes with a notebook that lost all its metadata", () => {
  const notes = (handIn) => merge(SMALL_MASTER, stripped(handIn), "ada").notes;
  expect(order(stripped(done))).toEqual(ORDER);
  expect(notes(done)).toEqual([]);
  expect(notes({ ...done, cells: done.cells.filter((cell) => cell.cell_type === "code") })).toEqual([]);
  expect(notes(edited(done, { name: null }))).toEqual(["The answer cell name is missing."]);
});

it("runs nothing after the last check", () => {
  expect(order(withCellAfter(done, "name-right", "while (true);"))).toEqual(ORDER);
});
