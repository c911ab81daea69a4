import { stripVTControlCharacters } from "node:util";
import { formatCsv } from "../../../study/analysis/export/csv.js";
import type { Grade } from "./grade.js";

/** Students' text with nothing that a terminal or an editor would act on. */
export function printable(text: string): string {
  return stripVTControlCharacters(text).replace(/(?![\n\t])[\p{Cc}\p{Bidi_Control}]/gu, "");
}

/** A spreadsheet that splits at semicolons can start a cell after each one, which must be no formula either. */
function oneCell(text: string): string {
  return printable(text)
    .replace(/\s+/g, " ")
    .replace(/;(?=[ "]*[=+\-@＝＋－＠])/g, ";'");
}

/** One row for each hand-in and one column for each check. The byte-order mark makes Excel read UTF-8. */
export function gradeSheet(grades: readonly Grade[], feedbackFiles: readonly string[]): string {
  const rows = grades.map(({ student, score, maxScore, checks, file, notes }, i) => ({
    student: oneCell(student),
    score,
    maxScore,
    ...Object.fromEntries(checks.map((check) => [`${check.id} (${check.maxScore})`, check.score])),
    file: oneCell(file),
    feedback: feedbackFiles[i],
    notes: oneCell(notes.map((note) => note.split("\n")[0].slice(0, 200)).join(" ")),
  }));
  return `\ufeff${formatCsv(rows)}`;
}

function indented(text: string): string {
  return text.replace(/^(?=.)/gm, "      ");
}

/** What one student is told, as plain text. */
export function feedback(assignment: string, { student, score, maxScore, file, checks, notes }: Grade): string {
  const lines = checks.flatMap((check) => [
    `${check.message ? "FAIL" : "ok  "}  ${check.id}: ${check.score} of ${check.maxScore}`,
    ...(check.message ? [indented(check.message)] : []),
  ]);
  const parts = [
    `Assignment: ${assignment}\nStudent:    ${student}\nFile:       ${file}\nPoints:     ${score} of ${maxScore}`,
    lines.join("\n"),
    ...(notes.length > 0 ? [["Notes", ...notes.map((note) => `  -   ${indented(note).trimStart()}`)].join("\n")] : []),
  ];
  return printable(`${parts.join("\n\n")}\n`);
}

/** A file name for each grade that is safe on every system, and differs from the others even if case is ignored. */
export function feedbackNames(grades: readonly Pick<Grade, "student">[]): string[] {
  const taken = new Set<string>();
  return grades.map(({ student }) => {
    const safe = [...student.replace(/[^\p{L}\p{N}_.@-]|^[.-]/gu, "_")].slice(0, 50).join("");
    const stem = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(safe) ? `_${safe}` : safe;
    let name = stem;
    for (let i = 2; taken.has(name.toLowerCase()); i++) name = `${stem}~${i}`;
    taken.add(name.toLowerCase());
    return `${name}.txt`;
  });
}
