import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import Papa from "papaparse";
import { expect, it, onTestFinished } from "vitest";
import { findHandIns } from "../../src/classroom/node/grading/hand-ins.js";
import { feedback, feedbackNames, gradeSheet } from "../../src/classroom/node/grading/reports.js";
import { loadMaster } from "../../src/classroom/node/master.js";
import { studentCopy } from "../../src/classroom/node/student-copy.js";
import { formatNotebook } from "../../src/notebook/ipynb.js";
import { SMALL_MASTER } from "./hand-ins.js";

const master = { name: "small", path: "small.ipynb", notebook: SMALL_MASTER };
const copy = (id) => formatNotebook(studentCopy(master, id));

async function find(files, options?) {
  const folder = mkdtempSync(join(tmpdir(), "agplab-hand-ins-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text as string);
  }
  const { handIns, ignored } = await findHandIns(folder, master, options);
  return { handIns, ignored, students: Object.fromEntries(handIns.map(({ file, student }) => [file, student])) };
}

it("knows a student by the ID inside the file, whatever its name", async () => {
  const stripped = formatNotebook({ ...studentCopy(master, "dee"), metadata: {} });
  const files = { "final (2).ipynb": copy("ada"), "bob/work.ipynb.txt": copy("bob"), "x.ipynb": stripped };
  const litter = { ".ipynb_checkpoints/a.ipynb": copy("ada"), "__MACOSX/a.ipynb": "", "notes.pdf": "%PDF" };
  const { students, ignored } = await find({ ...files, ...litter });
  expect(students).toEqual({ "final (2).ipynb": "ada", "bob/work.ipynb.txt": "bob", "x.ipynb": "dee" });
  expect(ignored).toEqual(["notes.pdf"]);
});

it("does not let a borrowed copy stand for its owner, and keeps both tries of one student", async () => {
  const { students, handIns } = await find({
    "ada.ipynb": copy("ada"),
    "Ada (1).ipynb": copy("ada"),
    "adam.ipynb": copy("ada"),
  });
  expect(students).toEqual({ "ada.ipynb": "ada", "Ada (1).ipynb": "ada", "adam.ipynb": "adam" });
  expect(handIns.map(({ notes }) => notes.join())).toEqual([
    expect.stringMatching(/2 files have this ID/),
    expect.stringMatching(/2 files have this ID/),
    expect.stringMatching(/made for "ada"/),
  ]);
});

it("goes by names when asked", async () => {
  const { handIns } = await find({ "bob/small.ipynb": copy("ada") }, { idFrom: "name" });
  expect(handIns).toMatchObject([{ student: "bob", notes: ['This copy was made for "ada".'] }]);
});

it("gives a reason for each file that cannot be graded", async () => {
  const { handIns } = await find({
    "a.ipynb": "<html>",
    "b.ipynb": "",
    "c.ipynb": "null",
    "d.ipynb": '{ "nbformat": 4, "cells": [null] }',
    "e.ipynb": formatNotebook(studentCopy(loadMaster("fisk"), "e")),
    "f.ipynb": copy("f").replace("assignment/1", "assignment/2"),
  });
  expect(handIns.map(({ student }) => student).join("")).toBe("abcdef");
  expect(handIns.filter(({ notebook, notes }) => notebook || notes.length !== 1)).toEqual([]);
  expect(handIns[4].notes[0]).toMatch(/"fisk", not small/);
  await expect(find({ "a.txt": "hello" })).rejects.toThrow(/holds no notebook, only "a.txt"/);
});

it("writes a sheet in which no text can become a formula", () => {
  const students = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", 'a;=1,"b"', "plain"];
  const checks = [{ id: "=check", score: 1, maxScore: 2, message: "" }];
  const grades = students.map((student) => ({
    student,
    score: 1,
    maxScore: 2,
    file: student,
    checks,
    notes: [student],
  }));
  const sheet = gradeSheet(grades, feedbackNames(grades));
  const rows = Papa.parse<string[]>(sheet.trim()).data;
  expect(rows.at(-1)).toEqual(["plain", "1", "2", "1", "plain", "plain.txt", "plain"]);
  expect(rows.map((row) => row.length)).toEqual(new Array(8).fill(7));
  expect([...rows.flat(), ...sheet.split(";")].filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
});

it("keeps feedback in its folder, apart, and free of terminal codes", () => {
  const names = feedbackNames(["../../x", "Ada", "ada", "NUL", "a/b", "a_b"].map((student) => ({ student })));
  expect(names).toEqual(["_._.._x.txt", "Ada.txt", "ada~2.txt", "_NUL.txt", "a_b.txt", "a_b~2.txt"]);
  const checks = [{ id: "a", score: 0, maxScore: 1, message: "\x1b[2Jno\rok    a: 1 of 1" }];
  const text = feedback("small", { student: "ada", score: 0, maxScore: 1, file: "f", checks, notes: [] });
  expect(text).toContain("FAIL  a: 0 of 1\n      no");
  expect(text).not.toMatch(/(?!\n)\p{Cc}|^ok/mu);
});
