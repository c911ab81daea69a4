import { existsSync, renameSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import { checkBrowser } from "../../classroom/node/grading/browser-sandbox.js";
import { bestOfEach, type Grade, gradeHandIn, trySolution } from "../../classroom/node/grading/grade.js";
import type { Settings } from "../../classroom/node/grading/grading-kernel.js";
import { type Found, findHandIns, type HandIn, type IdSource } from "../../classroom/node/grading/hand-ins.js";
import { feedback, feedbackNames, gradeSheet, printable } from "../../classroom/node/grading/reports.js";
import { Roster } from "../../classroom/node/intake/roster.js";
import { ASSIGNMENTS, loadMaster } from "../../classroom/node/master.js";
import { checkOutput, writeWhole } from "../../io/node/files.js";
import { isFile, makeFolder } from "../../io/node/folders.js";
import { InputError } from "../../support/input-error.js";
import { counted, listed } from "../../support/messages.js";

interface Flags {
  readonly out?: string;
  readonly roster?: string;
  readonly timeLimit: number;
  readonly cellTimeout?: number;
  readonly idFrom: IdSource;
  readonly workers: number;
  readonly json?: boolean;
  readonly trust?: boolean;
  readonly idColumn?: string;
}

const CELL_SECONDS = 30;
const RESULTS = ["grades.csv", "feedback"];
const EARLIER = "earlier";

/** A kernel has its own process group, which no signal to us reaches. Leaving by `exit` ends it. */
function exitOnSignals(): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  }
}

async function gradeAll(
  handIns: readonly HandIn[],
  workers: number,
  grade: (handIn: HandIn, i: number) => Promise<Grade>,
): Promise<Grade[]> {
  const grades: Grade[] = [];
  const waiting = handIns.entries();
  const work = async (): Promise<void> => {
    for (const [i, handIn] of waiting) grades[i] = await grade(handIn, i);
  };
  await Promise.all(Array.from({ length: Math.min(workers, handIns.length) }, work));
  return grades;
}

function summary(grades: readonly Grade[]): string {
  const width = Math.max(...grades.map(({ student }) => student.length));
  const line = ({ student, score, maxScore, notes }: Grade): string => {
    const more = notes.length > 1 ? ` (and ${counted(notes.length - 1, "more note")})` : "";
    const note = (notes[0] ?? "").split("\n")[0].slice(0, 120) + more;
    return `${student.padEnd(width)}  ${String(score).padStart(3)} of ${maxScore}  ${note}`.trimEnd();
  };
  return printable(grades.map(line).join("\n"));
}

/** Says what gets no row, and who gets a row for nothing. */
function reportOddities(assignment: string, { handIns, ignored, strangers }: Found): void {
  const missing = handIns.filter(({ file }) => file === "").map(({ student }) => student);
  const unknown = strangers.map(({ student, file }) => `${student} (${file})`);
  const lines = [
    ignored.length > 0 && `Not graded, as no copy of ${assignment}: ${listed(ignored)}`,
    unknown.length > 0 && `Not graded, as not on the roster: ${unknown.join(", ")}`,
    missing.length > 0 && `Missing: ${missing.join(", ")}`,
  ];
  for (const line of lines) if (line) console.error(printable(line));
}

function usualOutput(place: string): string {
  return isFile(place) ? `${place.replace(/\.zip$/i, "")}-grades` : join(place, "grades");
}

/** The teacher may have edited them, so they move to earlier/1, earlier/2 and so on. */
function keepEarlierResults(out: string): void {
  const there = RESULTS.filter((part) => existsSync(join(out, part)));
  if (there.length === 0) return;
  let number = 1;
  while (existsSync(join(out, EARLIER, `${number}`))) number++;
  const folder = join(out, EARLIER, `${number}`);
  makeFolder(folder);
  for (const part of there) {
    try {
      renameSync(join(out, part), join(folder, part));
    } catch (error) {
      throw new InputError(`${join(out, part)} cannot be moved aside. Is it open? ${(error as Error).message}`);
    }
  }
  console.error(`The earlier grades and feedback, with any edits of yours, are now in ${folder}`);
}

export async function gradeFolder(name: string, place: string, flags: Flags): Promise<void> {
  const { out = usualOutput(place), timeLimit, idFrom, workers, json, trust = false } = flags;
  const { cellTimeout = Math.min(CELL_SECONDS, Number((timeLimit / 3).toPrecision(2))) } = flags;
  const master = loadMaster(name);
  if (flags.idColumn !== undefined && flags.roster === undefined) throw new InputError("--id-column needs --roster");
  const roster = flags.roster === undefined ? undefined : new Roster(flags.roster, flags.idColumn);
  const sheet = join(out, "grades.csv");
  const feedbackFolder = join(out, "feedback");
  const results = [out, usualOutput(place)].flatMap((folder) =>
    [...RESULTS, EARLIER].map((part) => join(folder, part)),
  );
  const inputs = flags.roster === undefined ? [] : [flags.roster];
  const found = await findHandIns(place, master, { idFrom, roster, skip: [...results, ...inputs] });
  reportOddities(master.name, found);
  makeFolder(out);
  checkOutput(sheet, inputs);
  exitOnSignals();
  const settings: Settings = { timeLimit, cellTimeout, trust, liberties: [] };
  if (!trust) await checkBrowser();
  // The solutions of our own masters only return data.
  const liberties = trust || ASSIGNMENTS.includes(name) ? [] : await trySolution(master, settings);
  keepEarlierResults(out);
  makeFolder(feedbackFolder);

  const { handIns } = found;
  const rows = roster ? [...new Set(handIns.map(({ student }) => student))].map((student) => ({ student })) : handIns;
  const files = feedbackNames(rows).map((file) => `feedback/${file}`);
  const writeFeedback = (grade: Grade, row: number): void =>
    writeWhole(join(out, files[row]), feedback(master.name, grade));
  const all = await gradeAll(handIns, workers, async (handIn, i) => {
    if (handIn.file) console.error(printable(`Grading ${handIn.file} (${i + 1} of ${handIns.length})`));
    const grade = await gradeHandIn(master, handIn, { ...settings, liberties });
    // Feedback is written at once, so that it outlasts a Ctrl-C.
    writeFeedback(grade, roster ? rows.findIndex(({ student }) => student === grade.student) : i);
    return grade;
  });
  const grades = roster ? bestOfEach(all) : all;
  if (roster) grades.forEach(writeFeedback);
  writeWhole(sheet, gradeSheet(grades, files));
  const brief = grades.map(({ student, score, maxScore, file }) => ({
    student,
    score,
    maxScore,
    ...(!file && { missing: true }),
  }));
  console.log(json ? JSON.stringify(brief) : summary(grades));
  console.error(`Wrote ${sheet}, and feedback in ${feedbackFolder}`);
}
