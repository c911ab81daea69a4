import type { Cell } from "../notebook/ipynb.js";
import { InputError } from "../support/input-error.js";

/** nbgrader's metadata for one cell. */
export interface Marks {
  readonly grade_id?: string;
  readonly grade?: boolean;
  readonly solution?: boolean;
  readonly task?: boolean;
  readonly locked?: boolean;
  readonly points?: number;
}

/** A student fills in an `answer` and may change a `free` cell. A `check` and a `locked` cell stay the master's. */
export type Role = "answer" | "check" | "locked" | "free";

/** The stretches of a cell that a student's copy leaves out, each between a BEGIN line and an END line. */
export const REGIONS = ["SOLUTION", "HIDDEN TESTS", "MARK SCHEME"] as const;
export type Region = (typeof REGIONS)[number];

export function marksOf(cell: Cell): Marks {
  return Object(cell.metadata.nbgrader);
}

export function roleOf(cell: Cell): Role {
  const { solution, grade, task, locked } = marksOf(cell);
  if (solution) return "answer";
  if (grade && cell.cell_type === "code") return "check";
  return grade || task || locked ? "locked" : "free";
}

/** For a function, the others that give its result in one call. */
const EQUIVALENTS: Readonly<Record<string, readonly string[]>> = {
  solve: ["solveFloorPlan", "recordSolve", "compareRounds", "shareCurve", "experiment", "recordRun", "explore"],
  verify: ["verifyFloorPlan"],
  view: ["sweptView"],
  comb: ["namedGallery"],
};

/** The functions of agplab that a master, or one of its answers, forbids in its metadata, with their equivalents. */
export function forbiddenBy({ metadata }: Pick<Cell, "metadata">): string[] {
  const { forbid = [] } = Object(metadata.agplab);
  if (!Array.isArray(forbid) || forbid.some((name) => typeof name !== "string")) {
    throw new InputError('"forbid" must be a list of names, such as ["solve", "kernel"]');
  }
  return forbid.flatMap((name) => [name, ...(Object.hasOwn(EQUIVALENTS, name) ? EQUIVALENTS[name] : [])]);
}

export function pointsOf(cell: Cell): number {
  const { grade, task, points = 0 } = marksOf(cell);
  return grade || task ? points : 0;
}

/** As in nbgrader, any line that holds the words is a marker. Their case and spacing may differ in a comment. */
function isMarker(line: string, word: "BEGIN" | "END", region: Region): boolean {
  const loose = new RegExp(
    `^[^a-z]*${word}[\\s_-]*${region.replace(" ", "[\\s_-]*").replace(/S$/, "")}S?[^a-z]*$`,
    "i",
  );
  return line.includes(`${word} ${region}`) || loose.test(line);
}

export function hasRegion(source: string, region: Region): boolean {
  return source.split("\n").some((line) => isMarker(line, "BEGIN", region) || isMarker(line, "END", region));
}

/** The text with each region of one kind replaced. `stub` gets the indent of its BEGIN line. */
export function replaceRegions(source: string, region: Region, stub: (indent: string) => string[] = () => []): string {
  const kept: string[] = [];
  let isInside = false;
  for (const [i, line] of source.split("\n").entries()) {
    if (isMarker(line, "BEGIN", region)) {
      if (isInside) throw new InputError(`line ${i + 1} has BEGIN ${region} before the last one has ended`);
      kept.push(...stub(line.slice(0, line.search(/\S/))));
      isInside = true;
    } else if (isMarker(line, "END", region)) {
      if (!isInside) throw new InputError(`line ${i + 1} has END ${region} with no BEGIN ${region} before it`);
      isInside = false;
    } else if (!isInside) {
      kept.push(line);
    }
  }
  if (isInside) throw new InputError(`BEGIN ${region} has no END ${region}`);
  return kept.join("\n").trimEnd();
}
