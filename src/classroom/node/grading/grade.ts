import { failureText, type Output } from "../../../notebook/ipynb.js";
import { counted, listed } from "../../../support/messages.js";
import { marksOf, pointsOf, roleOf } from "../../nbgrader.js";
import type { Master } from "../master.js";
import { GradingKernel, type Limits, type Outcome } from "./grading-kernel.js";
import type { HandIn } from "./hand-ins.js";
import { LockedNames } from "./locked-names.js";
import { type CheckStep, merge, type Step } from "./merge.js";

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
function errorText(outputs: readonly Output[]): string {
  const text = failureText(outputs)
    .slice(-20 * LONGEST_MESSAGE)
    .replace(/^( +at .*)(\n +at .*)+/gm, "$1")
    .replace(/^ +at cell \d+, /gm, "  at ")
    .trim();
  return text.length > LONGEST_MESSAGE ? `…${text.slice(-LONGEST_MESSAGE)}` : text || "It threw an error.";
}

function faultOf({ status, outputs }: Outcome, limits: Limits): string {
  if (status === "timeout") return `It was stopped after ${limits.cellTimeout} s. Is there an endless loop?`;
  if (status === "no-time-left") return `The ${limits.timeLimit} s for the whole notebook were used up.`;
  if (status === "died") return "It ended the process, by process.exit or by running out of memory.";
  return status === "ok" ? "" : errorText(outputs);
}

function hasCode(source: string): boolean {
  return source.split("\n").some((line) => !/^\s*(\/\/.*)?$/.test(line));
}

/** The verdict is how the cell ended, never what it printed. The visible part runs first, alone, for its message. */
async function runCheck(
  kernel: GradingKernel,
  step: CheckStep,
  limits: Limits,
): Promise<Outcome & { message: string }> {
  if (hasCode(step.code) || !step.withHidden) {
    const visible = await kernel.run(step.code);
    if (visible.status !== "ok" || !step.withHidden) return { ...visible, message: faultOf(visible, limits) };
  }
  const hidden = await kernel.run(step.withHidden);
  const cause = hidden.status === "error" ? "" : faultOf(hidden, limits);
  const hint =
    step.code
      .match(/^\/\/.*/gm)
      ?.join("\n")
      .replace(/^\/\/ ?/gm, "") ?? "";
  return {
    ...hidden,
    message: hidden.status === "ok" ? "" : `${`A hidden check failed. ${cause}`.trim()}\n${hint}`.trim(),
  };
}

/** Runs the steps. Returns each check's message by its label, and adds to the notes. */
async function runSteps(
  master: Master,
  steps: readonly Step[],
  limits: Limits,
  notes: string[],
): Promise<Map<string, string>> {
  const kernel = new GradingKernel(master.path, limits);
  const names = new LockedNames(kernel, master.notebook);
  const messages = new Map<string, string>();
  const late: string[] = [];
  try {
    for (const [i, step] of steps.entries()) {
      if (step.kind !== "student" && steps[i - 1]?.kind === "student") await names.afterStudentCells();
      if (step.kind === "check") {
        const { status, message } = await runCheck(kernel, step, limits);
        messages.set(step.label, message);
        if (status === "timeout" || status === "no-time-left") late.push(step.label);
        await names.afterCheck();
        continue;
      }
      const outcome = await kernel.run(step.code);
      if (step.kind === "locked") await names.afterLockedCell(step.code);
      if (outcome.status === "ok" || outcome.status === "no-time-left") continue;
      notes.push(
        `${step.kind === "locked" ? "The locked" : "Your"} cell ${step.label} failed. ${faultOf(outcome, limits)}`,
      );
    }
  } finally {
    await kernel.close();
  }
  if (names.restored.size > 0)
    notes.unshift(`The assignment's own ${listed([...names.restored])} had been redefined, and was put back.`);
  if (late.length > 0) notes.unshift(`Out of time: ${listed(late)}.`);
  return messages;
}

/** Sums without the noise of doubles, so that 0.1 and 0.2 make 0.3. */
function total(points: readonly number[]): number {
  return Number(points.reduce((sum, more) => sum + more, 0).toPrecision(12));
}

/** Runs the master's checks on one hand-in, in a process of its own. */
export async function gradeHandIn(master: Master, handIn: HandIn, limits: Limits): Promise<Grade> {
  const { student, seededBy = student, file, notebook } = handIn;
  const { cells } = master.notebook;
  const { steps, notes } = notebook ? merge(master.notebook, notebook, seededBy) : { steps: [], notes: [] };
  const messages = await runSteps(master, steps, limits, notes);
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
