import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parsePol } from "../../src/io/formats/pol.js";

export const CASES = join(import.meta.dirname, "../fixtures/cases");

export const caseGallery = (name: string) => parsePol(readFileSync(join(CASES, "valid", `${name}.pol`), "utf8"));

export const caseOptima = readFileSync(join(CASES, "valid/optima.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .map(([name, point, vertex]) => ({ name, point: Number(point), vertex: Number(vertex) }));
