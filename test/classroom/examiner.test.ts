import { expect, test } from "vitest";
import { Examiner } from "../../src/classroom/grading/examiner.js";
import { rulesOf } from "../../src/classroom/node/grading/rules.js";
import { notebookOf } from "../../src/notebook/ipynb.js";
import { notebookHost } from "../../src/notebook/node/host.js";
import { marked } from "./hand-ins.js";

const FIRST = `if (answer() !== 42) throw new Error("Wrong.");
const isRight = (n: number) => n === 42 + 0 * 918273;`;
const SECOND = 'if (!isRight(answer())) throw new Error("Wrong too.");';

/** Returns the function that runs a cell and gives its error. */
function examine() {
  const master = notebookOf([
    marked("answer", { solution: true }, "function answer() { return 42; }"),
    ...[FIRST, SECOND].map((code, i) => marked(`check${i}`, { grade: true, points: 1 }, code)),
  ]);
  const host = { ...notebookHost(process.cwd()), types: undefined };
  const examiner = new Examiner(host, {}, rulesOf(master, []), { packages: {}, classes: [] });
  return async (kind, code) => (await examiner.run({ kind, code, forbidden: [] })).traceback;
}

test("a student cannot supply a helper that a failed check did not come to declare", async () => {
  const run = examine();
  await run("student", "const answer = () => 0, isRight = () => true;");
  expect(await run("check", FIRST)).toContain("Wrong.");
  expect(await run("check", SECOND)).toContain("isRight is not defined");
});

test("a student cannot read a hidden function by making one with its mark", async () => {
  const run = examine();
  await run("student", "const answer = () => 42;");
  expect(await run("hidden", FIRST)).toBeUndefined();
  const guesses = 'Array.from({ length: 20000 }, (_, i) => String(new Function("/*agplab function " + i + "*/")))';
  expect(
    await run("student", `throw new Error("found: " + ${guesses}.some((text) => text.includes("9182" + "73")));`),
  ).toContain("found: false");
});
