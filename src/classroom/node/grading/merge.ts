import type { Cell, Notebook } from "../../../notebook/ipynb.js";
import { forbiddenBy, hasRegion, marksOf, pointsOf, roleOf } from "../../nbgrader.js";
import { withStudent } from "../../student.js";
import { blankSource } from "../student-copy.js";
import { VERSION } from "../version.js";

/** A master's cell with this tag only illustrates, and grading does not run it. */
const DEMO = "demo";

/** One cell to run. `label` names it in feedback. */
export type Step = { readonly kind: "student" | "locked"; readonly label: string; readonly code: string } | CheckStep;

/** A step, with the names of agplab that the student's code may not call while it runs. */
export type RuledStep = Step & { readonly forbidden: readonly string[] };

export interface CheckStep {
  readonly kind: "check";
  readonly label: string;
  readonly points: number;
  /** What the student could see of it. */
  readonly code: string;
  /** All of it, if that is more. */
  readonly withHidden?: string;
}

/** Where each handed-in cell stands in the master, or -1 if the student added it. */
function placesOf(handIn: readonly Cell[], master: readonly Cell[], blanks: readonly string[]): number[] {
  const keys: ((cell: Cell, source: string) => unknown)[] = [
    (cell) => marksOf(cell).grade_id,
    (cell) => cell.id,
    (_, source) => source.trim(),
  ];
  const tables = keys.map((key) => {
    const all = master.map((cell, i) => key(cell, blanks[i]));
    return new Map(all.map((value, i) => [value, value && all.indexOf(value) === all.lastIndexOf(value) ? i : -1]));
  });
  return handIn.map((cell) => {
    const places = keys.map((key, k) => tables[k].get(key(cell, cell.source)) ?? -1);
    return places.find((place) => master[place]?.cell_type === cell.cell_type) ?? -1;
  });
}

/** An added cell runs right after the cell above it, but before the cell below it if that was moved from earlier. */
function slotsOf(places: readonly number[]): number[] {
  const slots = [...places];
  let [above, below] = [-1, Number.POSITIVE_INFINITY];
  for (const [i, place] of places.entries()) {
    if (place >= 0) above = place;
    else slots[i] = above + 0.5;
  }
  for (let i = places.length - 1; i >= 0; i--) {
    if (places[i] >= 0) below = places[i];
    else slots[i] = Math.min(slots[i], below - 0.5);
  }
  return slots;
}

function masterStep(cell: Cell, place: number, blank: string, student: string): Step {
  const label = marksOf(cell).grade_id ?? `${place + 1}`;
  if (roleOf(cell) !== "check") return { kind: "locked", label, code: blank };
  const withHidden = hasRegion(cell.source, "HIDDEN TESTS") ? withStudent(cell.source, student) : undefined;
  return { kind: "check", label, points: pointsOf(cell), code: blank, withHidden };
}

/**
 * What grading runs: the master's checks and locked cells in the master's order, with the student's answers and added
 * cells between them. The notes tell the student where that differs from what they handed in.
 */
export function merge(master: Notebook, handIn: Notebook, student: string): { steps: RuledStep[]; notes: string[] } {
  const blanks = master.cells.map((cell) => blankSource(cell, student));
  const places = placesOf(handIn.cells, master.cells, blanks);
  const slots = slotsOf(places);
  const written = [...handIn.cells.entries()].filter(([, cell]) => cell.cell_type === "code" && cell.source.trim());
  const writtenAt = (slot: number, name?: string): Step[] =>
    written
      .filter(([i]) => slots[i] === slot)
      .map(([i, cell]) => ({ kind: "student", label: name ?? `number ${i + 1}`, code: cell.source }));
  /** Without its metadata, an answered cell looks like one that was added between the same known neighbours. */
  const hasCodeFor = (place: number): boolean => {
    const above = Math.max(-1, ...places.filter((known) => known < place));
    return writtenAt(above + 0.5).length > 0;
  };
  const notes: string[] = [];
  // The checks in a copy from another version of agplab may differ through no doing of the student's.
  const isOfThisVersion = (Object(handIn.metadata.agplab).version ?? VERSION) === VERSION;

  const stepsAt = (cell: Cell, place: number): Step[] => {
    if (cell.cell_type !== "code" || [cell.metadata.tags].flat().includes(DEMO)) return [];
    const [role, id] = [roleOf(cell), marksOf(cell).grade_id];
    const edited = writtenAt(place, id).filter(({ code }) => code.trim() !== blanks[place].trim());
    if (role === "check" || role === "locked") {
      if (edited.length > 0 && isOfThisVersion)
        notes.push(`The cell ${id} is not yours to edit, so the original was run.`);
      return [masterStep(cell, place, blanks[place], student)];
    }
    if (edited.length > 1)
      notes.push(`The cell ${edited[0].label} is there ${edited.length} times; all were run in order.`);
    if (edited.length > 0) return edited;
    const untouched: Step = { kind: "student", label: id ?? `number ${place + 1}`, code: blanks[place] };
    if (role === "free") return [untouched];
    // An answer written in a cell above must not be replaced by the empty one.
    const isMissing = !places.includes(place);
    if (isMissing && !hasCodeFor(place)) notes.push(`The answer cell ${id} is missing.`);
    return isMissing || writtenAt(place - 0.5).length > 0 ? [] : [untouched];
  };

  /** What an answer forbids holds until the next answer, and so for its checks. */
  const ruled = (some: readonly Step[], place: number): RuledStep[] => {
    const answer = master.cells.findLast((cell, i) => i <= place && roleOf(cell) === "answer");
    const forbidden = [...forbiddenBy(master), ...(answer ? forbiddenBy(answer) : [])];
    return some.map((step) => ({ ...step, forbidden }));
  };
  const steps = [
    ...ruled(writtenAt(-0.5), -1),
    ...master.cells.flatMap((cell, i) => ruled([...stepsAt(cell, i), ...writtenAt(i + 0.5)], i)),
  ];
  steps.length = steps.map((step) => step.kind).lastIndexOf("check") + 1;
  return { steps, notes };
}
