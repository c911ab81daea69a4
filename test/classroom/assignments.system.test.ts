import { execFile } from "node:child_process";
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { marksOf, roleOf } from "../../src/classroom/nbgrader.js";
import { ASSIGNMENTS, loadMaster } from "../../src/classroom/node/master.js";
import { studentCopy } from "../../src/classroom/node/student-copy.js";
import { formatNotebook } from "../../src/notebook/ipynb.js";
import { loadNotebook } from "../../src/notebook/node/load-notebook.js";
import { jupyterIn } from "../notebook/jupyter.js";
import { cellOf, edited, SLIPS } from "./hand-ins.js";
import { failedChecks } from "./in-process.js";

const STUDENTS = Number(process.env.AGPLAB_STUDENTS ?? 1);
const cwd = mkdtempSync(join(tmpdir(), "agplab-course-"));
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

async function run(program, ...words) {
  return (await promisify(execFile)(program, words, { cwd, env: { ...process.env, ...jupyterIn(cwd) } })).stdout;
}

const agplab = (...words) => run(process.execPath, resolve("dist/cli/main.js"), ...words);
const nbgrader = (...words) => run("nbgrader", ...words);
/** No hand-in here loops for ever, so neither grader needs a limit that a busy machine could reach. */
const SECONDS = "3000";
const LIMITS = ["--cell-timeout", SECONDS, "--time-limit", SECONDS];
const grade = async (name, folder) =>
  JSON.parse(await agplab("grade", name, folder, ...LIMITS, "--out", join("grades", name), "--json"));

beforeAll(async () => {
  await agplab("kernel");
  await agplab("nbgrader", ".");
  appendFileSync(join(cwd, "nbgrader_config.py"), `\nc.Execute.timeout = ${SECONDS}\n`);
  await nbgrader("generate_assignment", "*");
});

/** Three students fill in the notebook that nbgrader has made. */
function handIn(name: string) {
  const master = loadMaster(name).notebook;
  const blank = loadNotebook(join(cwd, "release", name, `${name}.ipynb`));
  const answers = master.cells.filter((cell) => roleOf(cell) === "answer");
  // Nobody reads the times, so an experiment needs no warm-up. Without any repeat it would warn of them.
  const answerOf = (cell) => cell.source.replace("workers: 1,", "workers: 1, warmUp: 0, repeats: 2,");
  const model = edited(blank, Object.fromEntries(answers.map((cell) => [marksOf(cell).grade_id, answerOf(cell)])));
  for (const [student, notebook] of Object.entries({ blank, model, wrong: edited(model, SLIPS[name].edits) })) {
    for (const folder of [join(cwd, "submitted", student, name), join(cwd, "handed-in", name, student)]) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, `${name}.ipynb`), formatNotebook(notebook));
    }
  }
}

describe.each(ASSIGNMENTS)("the assignment %s", (name) => {
  const master = loadMaster(name);
  const graded = (student) => loadNotebook(join(cwd, "autograded", student, name, `${name}.ipynb`));
  const errors = (cell) => cell.outputs?.filter((out) => out.output_type === "error" || out.name === "stderr") ?? [];

  it("gets the same points from nbgrader and from agplab grade", async () => {
    handIn(name);
    const [ours] = await Promise.all([grade(name, join("handed-in", name)), nbgrader("autograde", name)]);
    await nbgrader("export", "--assignment", name);
    const theirs = Papa.parse(readFileSync(join(cwd, "grades.csv"), "utf8").trim(), { header: true }).data;
    const scores = { blank: 0, model: 10, wrong: SLIPS[name].score };
    expect(Object.fromEntries(ours.map(({ student, score }) => [student, score]))).toEqual(scores);
    expect(Object.fromEntries(theirs.map(({ student_id, score }) => [student_id, Number(score)]))).toEqual(scores);

    // The model ran from top to bottom, pictures and all, and the blank copy compiles.
    expect(graded("model").cells.flatMap(errors)).toEqual([]);
    expect(
      graded("blank")
        .cells.flatMap(errors)
        .map(({ ename }) => ename),
    ).not.toContain("CompileError");
    const feedback = readFileSync(join(cwd, "grades", name, "feedback", "wrong.txt"), "utf8");
    expect(feedback.match(/(?<=^FAIL {2})[\w-]+/gm)).toEqual(SLIPS[name].lost);
    for (const id of SLIPS[name].lost) expect(errors(cellOf(graded("wrong"), id))).toHaveLength(1);
  });

  it("can be solved whatever the student's ID", async () => {
    vi.spyOn(console, "log").mockImplementation(() => {});
    for (let i = 0; i < STUDENTS; i++) {
      const copy = studentCopy(master, `s${i}`, { solutions: true });
      expect(await failedChecks(master.notebook, copy, `s${i}`), `s${i}`).toEqual({});
    }
  });

  if (name !== "fisk") return;

  it("is validated by nbgrader, which also writes feedback", async () => {
    const validate = (folder) => nbgrader("validate", join(folder, name, `${name}.ipynb`));
    const [source, release] = await Promise.all([validate("source"), validate("release")]);
    expect(source).toContain("Success! Your notebook passes all the tests.");
    expect(release).toMatch(/VALIDATION FAILED.*Not answered yet/s);
    await nbgrader("generate_feedback", name, "--student", "wrong");
    const feedback = readFileSync(join(cwd, "feedback", "wrong", name, `${name}.html`), "utf8");
    expect(feedback).toContain("Score: 6.0 / 10.0");
    expect(feedback).toContain("can be guarded by only");
  });
});

it("grades a copy that the first release handed out, but for the guards that it left to a solver", async () => {
  const stored = resolve("test/fixtures/stored/handed-in");
  expect(await grade("visibility", stored)).toEqual([{ student: "ada", score: 8, maxScore: 10 }]);
  const feedback = readFileSync(join(cwd, "grades", "visibility", "feedback", "ada.txt"), "utf8");
  expect(feedback.match(/(?<=^FAIL {2})[\w-]+/gm)).toEqual(["guards-six", "guards-four"]);
  expect(feedback).toContain("to be done without agplab's agpGP");
});
