import { InputError } from "../../../support/input-error.js";
import { counted, listed } from "../../../support/messages.js";
import { marksOf, pointsOf, roleOf } from "../../nbgrader.js";
import { NOBODY } from "../../student.js";
import type { Master } from "../master.js";
import { studentCopy } from "../student-copy.js";
import { GradingKernel, type Outcome, type Settings } from "./grading-kernel.js";
import type { HandIn } from "./hand-ins.js";
import { type CheckStep, merge, type RuledStep } from "./merge.js";

export interface CheckResult {
  readonly id: string;
  readonly score: number;
  readonly maxScore: number;
  /** Why it failed; empty if it passed. It holds nothing that a hidden check printed or threw. */
  readonly message: string;
}

export interface Grade {
  readonly student: string;
  readonly score: number;
  readonly maxScore: number;
  readonly file: string;
  readonly checks: readonly CheckResult[];
  /** What the student and the instructor should know besides. */
  readonly notes: readonly string[];
}

const LONGEST_MESSAGE = 1200;
const MOST_NOTES = 20;

/** The error and the line that caused it. The kernel's numbers for cells would mean nothing to the student. */
function errorText(traceback: string): string {
  const text = traceback
    .slice(-20 * LONGEST_MESSAGE)
    .replace(/^( +at .*)(\n +at .*)+/gm, "$1")
    .replace(/^ +at cell \d+, /gm, "  at ")
    .trim();
  return text.length > LONGEST_MESSAGE ? `…${text.slice(-LONGEST_MESSAGE)}` : text || "It threw an error.";
}

function faultOf({ status, traceback = "" }: Outcome, { cellTimeout, timeLimit }: Settings): string {
  if (status === "timeout") return `It was stopped after ${cellTimeout} s. Is there an endless loop?`;
  if (status === "no-time-left") return `The ${timeLimit} s for the whole notebook were used up.`;
  if (status === "died") return "It ended the process, as by running out of memory.";
  return status === "ok" ? "" : errorText(traceback);
}

function hasCode(source: string): boolean {
  return source.split("\n").some((line) => !/^\s*(\/\/.*)?$/.test(line));
}

/** How a step has ended. For a check, that is in its hidden part if the visible one has passed. */
interface Ending extends Outcome {
  readonly isHidden?: boolean;
}

/** The verdict is how the cell ended, never what it printed. The visible part runs first, alone, for its message. */
async function runStep(kernel: GradingKernel, step: RuledStep): Promise<Ending> {
  const { kind, code, forbidden } = step;
  const withHidden = step.kind === "check" ? step.withHidden : undefined;
  if (!withHidden || hasCode(code)) {
    const visible = await kernel.run({ kind, code, forbidden });
    if (visible.status !== "ok" || !withHidden) return visible;
  }
  return { ...(await kernel.run({ kind: "hidden", code: withHidden, forbidden })), isHidden: true };
}

async function runSteps(
  master: Master,
  steps: readonly RuledStep[],
  settings: Settings,
): Promise<{ endings: Ending[]; restored: string[]; liberties: string[] }> {
  const kernel = new GradingKernel(master, settings);
  const endings: Ending[] = [];
  try {
    for (const step of steps) endings.push(await runStep(kernel, step));
  } finally {
    await kernel.close();
  }
  return { endings, restored: [...kernel.restored], liberties: [...kernel.liberties] };
}

/**
 * Code that a hidden check has called could quote its arguments in any later error. So the texts of those errors come
 * from a second run, which has no hidden checks.
 */
async function withoutSecrets(
  endings: readonly Ending[],
  master: Master,
  steps: readonly RuledStep[],
  settings: Settings,
): Promise<Ending[]> {
  const firstHidden = endings.findIndex(({ isHidden }) => isHidden);
  const isSuspect = ({ status, isHidden }: Ending, i: number): boolean =>
    firstHidden >= 0 && i > firstHidden && status === "error" && !isHidden;
  const visibleSteps = steps
    .slice(0, endings.findLastIndex(isSuspect) + 1)
    .map((step) => ({ ...step, withHidden: undefined }));
  const again = await runSteps(master, visibleSteps, settings);
  return endings.map((ending, i) =>
    isSuspect(ending, i) ? { ...ending, traceback: again.endings[i].traceback } : ending,
  );
}

/** Of a hidden check, a student learns only the comments that were in their copy. */
function checkMessage({ code }: CheckStep, ending: Ending, settings: Settings): string {
  if (ending.status === "ok" || !ending.isHidden) return faultOf(ending, settings);
  const cause = ending.status === "error" ? "" : faultOf(ending, settings);
  const hint = (code.match(/^\/\/.*/gm) ?? []).join("\n").replace(/^\/\/ ?/gm, "");
  return `${`A hidden check failed. ${cause}`.trim()}\n${hint}`.trim();
}

/** Runs the steps. Returns each check's message by its label, and adds to the notes. */
async function examine(
  master: Master,
  steps: readonly RuledStep[],
  settings: Settings,
  notes: string[],
): Promise<Map<string, string>> {
  const { endings, restored } = await runSteps(master, steps, settings);
  const messages = new Map<string, string>();
  const late: string[] = [];
  for (const [i, ending] of (await withoutSecrets(endings, master, steps, settings)).entries()) {
    const step = steps[i];
    const { status } = ending;
    if (step.kind === "check") {
      messages.set(step.label, checkMessage(step, ending, settings));
      if (status === "timeout" || status === "no-time-left") late.push(step.label);
    } else if (status !== "ok" && status !== "no-time-left") {
      const whose = step.kind === "locked" ? "The locked" : "Your";
      notes.push(`${whose} cell ${step.label} failed. ${faultOf(ending, settings)}`);
    }
  }
  if (restored.length > 0)
    notes.unshift(`The assignment's own ${listed(restored)} had been redefined, and was put back.`);
  if (late.length > 0) notes.unshift(`Out of time: ${listed(late)}.`);
  return messages;
}

/** How a page says that it lacks a module, one of Node's globals, or one of agplab's functions. */
const NEEDS_NODE = /Cannot find module|type definitions for node|needs Node/;

/**
 * Runs the master's own solution in a browser, and returns the liberties that it takes. Refuses the master if that solution
 * needs Node, since it would then fail every student.
 */
export async function trySolution(master: Master, settings: Settings): Promise<string[]> {
  const { steps } = merge(master.notebook, studentCopy(master, NOBODY, { solutions: true }), NOBODY);
  // What a master forbids its students, its own solution may use.
  const unruled = steps.map((step) => ({ ...step, forbidden: [] }));
  const { endings, liberties } = await runSteps(master, unruled, { ...settings, liberties: undefined });
  let place = endings.findIndex(({ traceback = "" }) => NEEDS_NODE.test(traceback));
  const hasFailed = ({ status }: Ending): boolean => status === "error" || status === "timeout";
  if (place < 0 && endings.some(hasFailed)) {
    const inNode = await runSteps(master, unruled, { ...settings, trust: true });
    place = endings.findIndex((ending, i) => hasFailed(ending) && inNode.endings[i].status === "ok");
  }
  if (place < 0) return liberties;
  throw new InputError(
    `${master.path}: the cell ${steps[place].label} does not run in a browser. ${faultOf(endings[place], settings)}\n` +
      "Change that cell, or give --trust, which runs the students' code in Node with all your rights.",
  );
}

/** Sums without the noise of doubles, so that 0.1 and 0.2 make 0.3. */
function total(points: readonly number[]): number {
  return Number(points.reduce((sum, more) => sum + more, 0).toPrecision(12));
}

/** Runs the master's checks on one hand-in, in a kernel of its own. */
export async function gradeHandIn(master: Master, handIn: HandIn, settings: Settings): Promise<Grade> {
  const { student, seededBy = student, file, notebook } = handIn;
  const { cells } = master.notebook;
  const { steps, notes } = notebook ? merge(master.notebook, notebook, seededBy) : { steps: [], notes: [] };
  const messages = await examine(master, steps, settings, notes);
  const checks = cells
    .filter((cell) => roleOf(cell) === "check")
    .map((cell) => {
      const id = marksOf(cell).grade_id as string;
      const message = messages.get(id) ?? "It was not run.";
      return { id, score: message === "" ? pointsOf(cell) : 0, maxScore: pointsOf(cell), message };
    });
  const byHand = total(cells.filter((cell) => roleOf(cell) !== "check").map(pointsOf));
  if (notes.length > MOST_NOTES) notes.push(`And ${counted(notes.splice(MOST_NOTES).length, "more note")}.`);
  if (byHand > 0) notes.push(`Not counted here: ${counted(byHand, "point")} to be marked by hand.`);
  const [score, maxScore] = [total(checks.map((c) => c.score)), total(checks.map((c) => c.maxScore))];
  return { student, score, maxScore, file, checks, notes: [...handIn.notes, ...notes] };
}

/** One grade for each student: their best, which names their other files. */
export function bestOfEach(grades: readonly Grade[]): Grade[] {
  return [...new Set(grades.map(({ student }) => student))].map((student) => {
    const [best, ...others] = grades.filter((grade) => grade.student === student).sort((a, b) => b.score - a.score);
    if (others.length === 0) return best;
    const rest = listed(others.map(({ file, score }) => `${file} got ${score}`));
    return { ...best, notes: [`The best of ${others.length + 1} files counts; ${rest}.`, ...best.notes] };
  });
}
