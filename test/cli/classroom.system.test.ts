import { spawnSync } from "node:child_process";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { strToU8, zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { studentCopy } from "../../src/classroom/node/student-copy.js";
import { formatNotebook } from "../../src/notebook/ipynb.js";
import { edited, SMALL_MASTER, withCellAfter } from "../classroom/hand-ins.js";
import { agplab, install, packInto, projectWith } from "./installation.js";

const root = mkdtempSync(join(tmpdir(), "agplab-classroom-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));

describe("grading what students really hand in", () => {
  const master = { name: "small", path: join(root, "small.ipynb"), notebook: SMALL_MASTER };
  const solved = (id) => studentCopy(master, id, { solutions: true });
  const body = (code) => (id) => edited(solved(id), { double: `function double(n: number): number { ${code} }` });
  const fake = "const check = { equal: (..._: unknown[]) => {} };";
  const cases = {
    model: [solved, 7],
    peeker: [body("console.error(n); if (n > 100) throw new Error(String(n)); return 40;"), 5],
    editor: [
      (id) => edited(body("return 0;")(id), { "double-seen": 'console.log("✓ Correct.")', "double-hidden": null }),
      4,
    ],
    redefiner: [(id) => withCellAfter(body("return 0;")(id), "double", fake), 4],
    scratch: [(id) => withCellAfter(solved(id), "double", 'const base = "mine", check = 1;'), 7],
    typo: [body("return n +;"), 4],
    hog: [(id) => edited(solved(id), { double: "const all = []; for (;;) all.push(new Array(1e6).fill(0.5));" }), 4],
    looper: [(id) => edited(solved(id), { double: "await null; while (true) console.log('x'.repeat(1000));" }), 4],
    waiter: [(id) => edited(solved(id), { name: "await new Promise(() => {});" }), 3],
  };
  const folder = join(root, "in");
  const feedback = (id) => readFileSync(join(folder, "grades", "feedback", `${id}.txt`), "utf8");
  const grade = (...words) =>
    spawnSync(process.execPath, [resolve("dist/cli/main.js"), "grade", master.path, ...words, "--json"], {
      encoding: "utf8",
      env: { ...process.env, INSTRUCTORS_SECRET: "1" },
    });
  let result: ReturnType<typeof grade>;

  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(master.path, formatNotebook(SMALL_MASTER));
    for (const [id, [make]] of Object.entries(cases))
      writeFileSync(join(folder, `${id}.ipynb`), formatNotebook(make(id)));
    writeFileSync(join(folder, "broken.ipynb"), "{");
    result = grade(folder, "--cell-timeout", "10");
  }, 1_800_000);

  it("gives each exactly the points that its answers earn", () => {
    const scores = [...Object.entries(cases).map(([id, [, score]]) => [id, score]), ["broken", 0]].sort();
    expect(result.status, result.stderr).toBe(0);
    expect(JSON.parse(result.stdout)).toEqual(scores.map(([student, score]) => ({ student, score, maxScore: 7 })));
    expect(readFileSync(join(folder, "grades", "grades.csv"), "utf8")).toContain("peeker,5,7,1,0,4,peeker.ipynb");
  });

  it("says why", () => {
    expect(feedback("editor")).toMatch(/✗ Twice the base: expected 40, but got 0.*not yours to edit/s);
    expect(feedback("redefiner")).toMatch(/check had been redefined/);
    expect(feedback("typo")).toMatch(
      /Your cell double failed. CompileError: Expression expected.\n +at line 1: function double/,
    );
    expect(feedback("hog")).toMatch(/out of memory/);
    expect(feedback("looper")).toMatch(/stopped after 10 s/);
    expect(feedback("broken")).toMatch(/not a notebook/);
  });

  it("says nothing of a hidden check but its comment", () => {
    expect(feedback("peeker")).toContain("Hidden check: other numbers.");
    for (const id of Object.keys(cases)) expect(feedback(id)).not.toMatch(/7351|14702|SECRET/);
  });

  it("takes a zip file and a roster, and gives everyone one row", () => {
    const bytes = (notebook) => strToU8(formatNotebook(notebook));
    const work = zipSync({ "blank.ipynb": bytes(studentCopy(master, "ada")), "done.ipynb": bytes(solved("ada")) });
    writeFileSync(join(root, "all.zip"), zipSync({ "Ada L_1_assignsubmission_file_/work.zip": work }));
    writeFileSync(join(root, "roster.txt"), "bob\nada\n");
    const { stdout, stderr } = grade(join(root, "all.zip"), "--roster", join(root, "roster.txt"));
    expect(JSON.parse(stdout)).toEqual([
      { student: "ada", score: 7, maxScore: 7 },
      { student: "bob", score: 0, maxScore: 7, missing: true },
    ]);
    expect(stderr).toContain("Missing: bob\n");
    expect(readdirSync(join(root, "all-grades", "feedback"))).toEqual(["ada.txt", "bob.txt"]);
    expect(readFileSync(join(root, "all-grades", "feedback", "ada.txt"), "utf8")).toMatch(/7 of 7.*best of 2 files/s);
  });

  it("keeps the earlier grades, with the teacher's edits", () => {
    const again = join(root, "again");
    mkdirSync(again);
    writeFileSync(join(again, "broken.ipynb"), "{");
    for (const edit of ["first", "second"]) {
      grade(again, "--trust");
      for (const file of ["grades.csv", "feedback/broken.txt"]) writeFileSync(join(again, "grades", file), edit);
    }
    expect(JSON.parse(grade(again, "--trust").stdout)).toEqual([{ student: "broken", score: 0, maxScore: 7 }]);
    const earlier = (file) => readFileSync(join(again, "grades", "earlier", file), "utf8");
    expect(["1/grades.csv", "1/feedback/broken.txt", "2/grades.csv"].map(earlier)).toEqual([
      "first",
      "first",
      "second",
    ]);
  });

  it("with --trust gives the same points in Node, where a cell may end its process and sees no environment", () => {
    const trusted = join(root, "trusted");
    const more = {
      quitter: [body("process.exit(0);"), 4],
      redefiner: cases.redefiner,
      snoop: [body("return process.env.INSTRUCTORS_SECRET ? 0 : 2 * n;"), 7],
    };
    mkdirSync(trusted);
    for (const [id, [make]] of Object.entries(more))
      writeFileSync(join(trusted, `${id}.ipynb`), formatNotebook(make(id)));
    const grades = JSON.parse(grade(trusted, "--trust", "--cell-timeout", "200").stdout);
    expect(grades.map(({ score }) => score)).toEqual(Object.values(more).map(([, score]) => score));
  });

  it("ends a notebook at its time limit", () => {
    mkdirSync(join(root, "slow"));
    writeFileSync(join(root, "slow", "ada.ipynb"), formatNotebook(body("while (true);")("ada")));
    const { stdout } = grade(join(root, "slow"), "--time-limit", "5", "--cell-timeout", "1000");
    expect(JSON.parse(stdout)).toEqual([{ student: "ada", score: 0, maxScore: 7 }]);
  });
});

it("goes from the packed tarball to a graded assignment", () => {
  const [installed, course] = [join(root, "installed"), join(root, "my course")];
  projectWith(installed, packInto(root));

  agplab(installed, "init", course);
  // This chapter reads the study that the package ships.
  const starter = "04-vertex-guards.ipynb";
  agplab(course, "notebook", join("notebooks", starter));
  expect(existsSync(join(course, "out", starter.replace(".ipynb", ".html")))).toBe(true);

  // The project can stand without the installation that made it, and leaves that one whole.
  install(course);
  expect(lstatSync(join(course, "node_modules", "agplab")).isDirectory()).toBe(true);
  expect(agplab(installed, "generate", "ortho", "4")).toMatch(/^4 /);
  rmSync(installed, { recursive: true });

  agplab(course, "assignment", "visibility", "--student", "ada", "--solutions", "--out", "in/ada.ipynb");
  const grades = JSON.parse(agplab(course, "grade", "visibility", "in", "--cell-timeout", "300", "--json"));
  expect(grades).toEqual([{ student: "ada", score: 10, maxScore: 10 }]);
});
