import { existsSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";
import type { Cell, Notebook } from "../../notebook/ipynb.js";
import { loadNotebook } from "../../notebook/node/load-notebook.js";
import { InputError } from "../../support/input-error.js";
import { at, quoted } from "../../support/messages.js";
import { forbiddenBy, hasRegion, marksOf, pointsOf, REGIONS, replaceRegions, roleOf } from "../nbgrader.js";

/** The masters that come with agplab, by rising difficulty. */
export const ASSIGNMENTS: readonly string[] = ["visibility", "fisk", "set-cover", "strategy", "experiment"];

/** The notebook that holds an assignment's text, model solution and checks. */
export interface Master {
  readonly name: string;
  readonly path: string;
  readonly notebook: Notebook;
}

function pathOf(nameOrPath: string): string {
  if (ASSIGNMENTS.includes(nameOrPath)) return join(PACKAGE_ROOT, "notebooks", "assignments", `${nameOrPath}.ipynb`);
  if (existsSync(nameOrPath) && !statSync(nameOrPath).isDirectory()) return nameOrPath;
  throw new InputError(
    `there is no assignment ${JSON.stringify(nameOrPath)}: choose from ${ASSIGNMENTS.join(", ")}, or give a master's .ipynb file`,
  );
}

/** Refuses a cell that would give a solution away, or whose points could not be counted. */
function checkCell(cell: Cell, ids: Set<string>): void {
  const { grade_id: id, grade, task, points } = marksOf(cell);
  const role = roleOf(cell);
  if (role !== "free") {
    if (typeof id !== "string" || id === "") throw new InputError("its nbgrader metadata has no grade_id");
    if (ids.has(id)) throw new InputError(`an earlier cell has the grade_id ${quoted(id)} too`);
    ids.add(id);
  }
  if ((grade || task) && !(Number.isFinite(points) && Number(points) >= 0)) {
    throw new InputError("it is graded, so its nbgrader metadata needs points, as a number that is 0 or more");
  }
  if (role !== "answer" && hasRegion(cell.source, "SOLUTION")) {
    throw new InputError('it holds a solution, but its nbgrader metadata lacks "solution": true');
  }
  if (role !== "check" && hasRegion(cell.source, "HIDDEN TESTS")) {
    throw new InputError('it holds hidden tests, but is not a code cell with "grade": true and "solution": false');
  }
  if (forbiddenBy(cell).length > 0 && role !== "answer") {
    throw new InputError('it forbids names, but its nbgrader metadata lacks "solution": true');
  }
  for (const region of REGIONS) replaceRegions(cell.source, region);
}

function checkMaster({ cells, metadata }: Notebook): void {
  if (Object(metadata.agplab).student !== undefined) {
    throw new InputError("this is a student's copy: give the master that it was made from");
  }
  forbiddenBy({ metadata });
  const ids = new Set<string>();
  for (const [i, cell] of cells.entries()) at(`cell ${i + 1}`, () => checkCell(cell, ids));
  if (!cells.some((cell) => roleOf(cell) === "check" || pointsOf(cell) > 0)) {
    throw new InputError('no cell is graded: mark the checks with the nbgrader metadata "grade": true');
  }
}

/** One of `ASSIGNMENTS`, or an instructor's own file. */
export function loadMaster(nameOrPath: string): Master {
  const path = pathOf(nameOrPath);
  const notebook = loadNotebook(path);
  at(path, () => checkMaster(notebook));
  return { name: basename(path, ".ipynb"), path, notebook };
}
