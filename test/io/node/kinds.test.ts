import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { comb, explore, plotGallery, saveFigure, saveTable } from "../../../src/index.js";
import { REPORT } from "../../../src/io/node/kinds.js";
import { formatReport } from "../../../src/notebook/node/report/report.js";

const folder = mkdtempSync(join(tmpdir(), "agplab-kinds-"));
afterAll(() => rmSync(folder, { recursive: true }));

const table = (path) => saveTable([{ a: 1 }], path, { caption: "A" });
const figure = (path) => saveFigure(plotGallery(comb(2)), path);
const page = (path) => explore(comb(2), { out: path });

test.each([
  ["paper.tex", "\\documentclass{article}\n\\begin{table}", table],
  ["notes.md", "# Notes\n\n| a |\n", table],
  ["plan.svg", '<svg xmlns="http://www.w3.org/2000/svg"><rect width="1" height="1"/></svg>', figure],
  ["paper.pdf", "%PDF-1.5\n/Producer (pdfTeX-1.40.24)", figure],
  ["index.html", "<!doctype html><title>My course</title>", figure],
  ["index.html", "<!doctype html><title>My course</title>", page],
])("someone's %s is not written over", async (name, text, write) => {
  const path = join(folder, name);
  writeFileSync(path, text);
  await expect(async () => write(path)).rejects.toThrow("so it is not written over");
  expect(readFileSync(path, "utf8")).toBe(text);
});

test.each([
  ["own.tex", table],
  ["own.md", table],
  ["own.csv", table],
  ["figure.html", figure],
  ["explorer.html", page],
])("%s replaces an earlier one of its kind", async (name, write) => {
  const path = join(folder, name);
  await write(path);
  writeFileSync(path, "left over", { flag: "a" });
  await write(path);
  expect(readFileSync(path, "utf8")).not.toMatch(/left over$/);
});

test("a report is known from another page", () => {
  expect(REPORT.holds(formatReport({ cells: [] }))).toBe(true);
  expect(REPORT.holds("<!doctype html><body>\n<main>My course</main>")).toBe(false);
});
