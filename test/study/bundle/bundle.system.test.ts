import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { checkBundle } from "../../../src/study/node/bundle/check-path.js";
import { built, scratch } from "../experiments/support.js";
import { agplabIn, edit, linkAgplab, read, writeStudy } from "./support.js";

const { loadBundle, loadPlanRuns, loadRuns, solutionOf } = built("index.js");
const root = fs.mkdtempSync(join(tmpdir(), "agplab-bundle-"));
afterAll(() => fs.rmSync(root, { recursive: true }));

const node = (cwd, ...words) => spawnSync(process.execPath, words, { cwd, encoding: "utf8", env: { PATH: "" } });
const agplab = (words) => agplabIn(root, words);

/** A copy of the bundle in an empty folder, and the paths of its first certified run's files. */
function movedBundle() {
  const folder = scratch();
  fs.cpSync(join(root, "deposit"), folder, { recursive: true });
  const [name] = fs.readdirSync(join(folder, "certificates"));
  const run = join(folder, "store/runs", name);
  const { keys } = JSON.parse(read(run));
  const solution = join(folder, "store/solutions", `${keys.solution}.json`);
  const gallery = join(folder, "store/instances", `${keys.instance}.pol`);
  return { folder, run, solution, gallery, certificate: join(folder, "certificates", name) };
}

beforeAll(() => {
  writeStudy(root);
  expect(agplab("bundle study.mjs -o deposit")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("3 of the 3"),
  });
  agplab("run study.mjs");
  expect(agplab("bundle study.mjs -o deposit").stdout).toBe("Wrote deposit: 3 runs, 2 certificates.\n");
});

test("a moved bundle passes with bare Node, and fails once a guard is moved into a wall's shadow", () => {
  const { folder, certificate, solution } = movedBundle();
  const passed = node(folder, "check.mjs", ".");
  expect(passed).toMatchObject({ status: 0, stdout: expect.stringContaining("valid: all 2 solutions are proven") });
  // Both guards now stand in one corner, so the pillar hides the opposite one.
  const hide = ({ guards }) => guards.fill(["0", "0"]);
  edit(solution, hide);
  expect(node(folder, "check.mjs", ".")).toMatchObject({ status: 1, stdout: expect.stringContaining("other guards") });
  edit(certificate, hide);
  expect(node(folder, "check.mjs", ".")).toMatchObject({ status: 1, stdout: expect.stringContaining("no guard sees") });
});

test.each([
  ["the run has upperBound 1", ({ run }) => edit(run, (json) => Object.assign(json, { upperBound: 1 }))],
  ["the solution has lowerBound 3", ({ solution }) => edit(solution, (json) => Object.assign(json, { lowerBound: 3 }))],
  ['the run has cover "walls"', ({ run }) => edit(run, ({ problem }) => Object.assign(problem, { cover: "walls" }))],
  ["a witness that the solution lacks", ({ solution }) => edit(solution, ({ witnesses }) => witnesses.splice(0))],
  ["another polygon", ({ gallery }) => fs.writeFileSync(gallery, read(gallery).replace("9/1", "10/1"))],
  ["is damaged", ({ gallery }) => fs.writeFileSync(gallery, "1e9 0 0")],
  ["cannot read", ({ certificate }) => fs.rmSync(certificate)],
  ["cannot read", ({ run }) => fs.rmSync(run)],
  ["belongs to no run", ({ folder, run }) => fs.cpSync(run, join(folder, "store/runs/abc.json"))],
  ["is not the key", ({ run }) => edit(run, ({ keys }) => Object.assign(keys, { solution: "../../bundle" }))],
  ["lists no runs", ({ folder }) => edit(join(folder, "bundle.json"), ({ plans }) => plans[0].runs.splice(0))],
])("a change is found: %s", (message, change) => {
  const paths = movedBundle();
  change(paths);
  expect(checkBundle(paths.folder).fault).toContain(message);
});

test("it shows its strategies and machines, names no path, and its plan is the same study", () => {
  const folder = join(root, "deposit");
  expect(read(folder, "solvers.md")).toContain("i % 2 === 0");
  expect(read(folder, "README.md")).toContain(process.versions.node);
  const files = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(json|md|mjs)$/.test(name));
  expect(
    files.filter((name) => read(folder, name).includes(root) || read(folder, name).includes(resolve("."))),
  ).toEqual([]);
  expect(agplab("status deposit/plan.mjs --store deposit/store").stdout).toContain("3 of 3 runs are done");
});

test("it is not written over other files", () => {
  fs.mkdirSync(join(root, "paper"));
  fs.writeFileSync(join(root, "paper/README.md"), "mine");
  for (const folder of ["paper", "."]) expect(agplab(`bundle study.mjs -o ${folder}`).status).toBe(2);
  expect(read(root, "paper/README.md")).toBe("mine");
});

test.each(["bundle", "bundle-2"])("the stored sample %s is still accepted, and opens", async (name) => {
  const folder = join("test/fixtures/stored", name);
  const { valid, proven, unchecked } = checkBundle(folder);
  expect([valid, unchecked]).toEqual([true, []]);
  expect(loadRuns(join(folder, "store"))).toHaveLength(proven.length);
  expect((await loadPlanRuns(join(folder, "plan.mjs"))).map((run) => run.status)).toContain("optimal");
  expect(loadBundle(folder).instances[0].gallery.vertices).toHaveLength(7);
});

test("a bundle, a store and a plan survive a checkout that changes line ends", () => {
  const [origin, clone] = [scratch(), scratch()];
  const git = (cwd, words) => expect(spawnSync("git", words.split(" "), { cwd }).status).toBe(0);
  for (const name of ["deposit", "study.runs", "study.mjs", "ring.pol"]) {
    fs.cpSync(join(root, name), join(origin, name), { recursive: true });
  }
  fs.cpSync("test/fixtures/stored/bundle", join(origin, "released"), { recursive: true });
  fs.writeFileSync(join(origin, ".gitignore"), "*.tgz\n");
  git(origin, "init");
  git(origin, "add .");
  git(origin, `-c core.autocrlf=true checkout-index --all --prefix=${clone}/`);
  expect(read(clone, "released/bundle.json")).toContain("\r\n");
  expect(fs.readdirSync(join(clone, "deposit/vendor"))).toHaveLength(1);
  for (const name of ["deposit", "released"]) expect(checkBundle(join(clone, name)).fault).toBeUndefined();
  const solved = loadRuns(join(clone, "study.runs")).filter((run) => run.status === "optimal");
  expect(solved.map((run) => solutionOf(run).guards.length)).toEqual([2, 2]);
  linkAgplab(clone);
  expect(agplabIn(clone, "status study.mjs").stdout).toContain("3 of 3 runs are done");
});
