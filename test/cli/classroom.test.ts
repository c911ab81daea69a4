import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, it } from "vitest";

const cwd = mkdtempSync(join(tmpdir(), "agplab-classroom-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const agplab = (words, env = process.env) =>
  spawnSync(process.execPath, [resolve("dist/cli/main.js"), ...words.split(" ")], { cwd, env, encoding: "utf8" });
const read = (file) => readFileSync(join(cwd, file), "utf8");

it("hands out a copy, and never over a student's work", () => {
  expect(agplab("assignment fisk --student ada --out new/a.ipynb").status).toBe(0);
  const refusal = agplab("assignment fisk --student bob --out new/a.ipynb");
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
  expect(JSON.parse(read("new/a.ipynb")).metadata.agplab.student).toBe("ada");
});

it("refuses to grade a folder that is not there", () => {
  expect(agplab("grade fisk nowhere")).toMatchObject({
    status: 2,
    stderr: "agplab: nowhere: there is no such folder\n",
  });
});

it("refuses to grade without a browser, and says what to install", () => {
  agplab("assignment fisk --student ada --out no-browser/ada.ipynb");
  const { status, stderr } = agplab("grade fisk no-browser", { ...process.env, AGPLAB_CHROMIUM: join(cwd, "none") });
  expect(status).toBe(2);
  expect(stderr).toMatch(/grading needs Chromium, Chrome or Edge.*Install one/);
});

it("publishes no student's work, no grades and no stray solution, and writes over no other folder", () => {
  const refusal = (file, text, words = "") => {
    rmSync(join(cwd, "public"), { recursive: true, force: true });
    mkdirSync(join(cwd, "public"));
    writeFileSync(join(cwd, "public", file), text);
    return agplab(`site public${words}`).stderr;
  };
  const master = readFileSync("notebooks/assignments/fisk.ipynb");
  expect(refusal("ada.ipynb", agplab("assignment fisk --student ada").stdout)).toContain("is a student's copy");
  expect(refusal("grades.csv", "ada,10")).toContain("holds grades");
  expect(refusal("fisk.ipynb~", master)).toContain("holds a solution");
  expect(refusal("fisk.ipynb", master, " -o .")).toContain("would be written over public");
  mkdirSync(join(cwd, "thesis", "chapters"), { recursive: true });
  expect(refusal("fisk.ipynb", master, " -o thesis")).toContain("thesis is not empty");
  expect(existsSync(join(cwd, "site"))).toBe(false);
});

it("makes a project without the masters, even with no npm, and keeps the user's files", () => {
  const [starter] = readdirSync("notebooks").filter((file) => file.endsWith(".ipynb"));
  mkdirSync(join(cwd, "course", "notebooks"), { recursive: true });
  for (const file of ["README.md", `notebooks/${starter}`]) writeFileSync(join(cwd, "course", file), "mine");
  expect(agplab("init course", { ...process.env, PATH: "" }).stdout).toContain("Left as they were: README.md");
  expect([read("course/README.md"), read(`course/notebooks/${starter}`)]).toEqual(["mine", "mine"]);
  expect(JSON.parse(read("course/package.json")).dependencies).toEqual({ agplab: `file:${resolve(".")}` });
  expect(existsSync(join(cwd, "course/node_modules/agplab/dist/index.js"))).toBe(true);
  expect(existsSync(join(cwd, "course/notebooks/assignments"))).toBe(false);
  expect(read("course/.github/workflows/site.yml")).toContain("agplab site notebooks");
});
