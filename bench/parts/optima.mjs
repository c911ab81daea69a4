import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The rows of a folder's optima.tsv: each instance's file, class, size and known optima (NaN where none is known). */
export function readOptima(folder) {
  const [header, ...rows] = readFileSync(join(folder, "optima.tsv"), "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((row) => {
    const cell = (column) => row[header.indexOf(column)];
    const [, kind, size] = /^(.*)-(\d+)-\d+$/.exec(cell("instance")) ?? [];
    const optimum = { point: Number(cell("point") || Number.NaN), vertex: Number(cell("vertex") || Number.NaN) };
    return { name: cell("instance"), file: join(folder, `${cell("instance")}.pol`), kind, size: Number(size), optimum };
  });
}
