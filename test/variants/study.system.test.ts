import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { comb, experiment, formatGallery, loadRuns, optimalityRates, polygon, runTable } from "../../src/index.js";
import { scratch } from "../study/experiments/support.js";
import { saveConnected } from "./manual-problem.js";

const MAIN = join(import.meta.dirname, "../../dist/cli/main.js");

function project() {
  const cwd = scratch();
  saveConnected(cwd);
  writeFileSync(join(cwd, "comb.pol"), formatGallery(comb(3)));
  const agplab = (line: string) => spawnSync(process.execPath, [MAIN, ...line.split(" ")], { cwd, encoding: "utf8" });
  return { cwd, agplab };
}

test("the command solves and verifies our problems and a user's", () => {
  const { cwd, agplab } = project();
  expect(agplab("solve comb.pol --problem dispersive -o far.json --dimacs far.cnf").stdout).toMatch(
    /^optimal: .*\ndispersive, least distance: [\d.]+, and no guards do better/,
  );
  expect(readFileSync(join(cwd, "far.cnf"), "utf8")).toMatch(/^c .*\np cnf \d+ \d+\n/);
  expect(agplab("verify comb.pol far.json")).toMatchObject({ status: 0, stdout: expect.stringContaining("confirmed") });
  expect(agplab("solve comb.pol --problem connected.ts -o mine.json").stdout).toMatch(/connected, guards: 3, and no/);
  expect(agplab("verify comb.pol mine.json --problem connected.ts").status).toBe(0);
  expect(agplab("verify comb.pol mine.json")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--problem"),
  });
  expect(agplab("solve comb.pol --problem dispersive --dimacs far.json").stderr).toMatch(/far\.json/);
  expect(JSON.parse(readFileSync(join(cwd, "far.json"), "utf8")).status).toBe("optimal");
});

test("a plan with a user's problem runs on workers, and its bundle certifies only the classic run", () => {
  const { cwd, agplab } = project();
  const solvers = '{ classic: {}, colours: { problem: "chromatic" }, connected: { problem: connected } }';
  const plan = `export default { instances: "comb.pol", warmUp: 0, repeats: 1, solvers: ${solvers} };`;
  writeFileSync(join(cwd, "plan.ts"), `import connected from "./connected.js";\n${plan}`);
  expect(agplab("run plan.ts")).toMatchObject({ status: 0 });
  expect(loadRuns(join(cwd, "plan.runs"))).toMatchObject([
    { solver: "classic", status: "optimal" },
    { solver: "colours", status: "optimal", checked: ["cover"], problem: { variant: { name: "chromatic" } } },
    { solver: "connected", status: "optimal", value: 3, checked: ["cover"] },
  ]);
  expect(agplab("bundle plan.ts -o deposit")).toMatchObject({ status: 0 });
  const { stdout } = agplab("check deposit");
  expect(stdout.match(/a defined problem/g)).toHaveLength(2);
});

test("tables judge a greatest value rightly, and a false bound is caught", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const solverOf = (name, search) => ({
    problem: "dispersive",
    solver: { kind: "agplab-solver", name, search, takes: ["problem"] },
  });
  const store = scratch();
  const runs = await experiment({
    instances: [
      comb(3),
      polygon([
        [0, 0],
        [4, 0],
        [0, 3],
      ]),
    ],
    solvers: {
      exact: { problem: "dispersive" },
      lazy: solverOf("lazy", (run) => void run.offerGuards(run.gallery.vertices)),
      liar: solverOf("liar", (run) => run.offerGuards(run.gallery.vertices) && run.offerBound(run.value)),
    },
    warmUp: 0,
    repeats: 1,
    store,
  }).finally(() => warn.mockRestore());
  expect(optimalityRates(runs).objects()).toMatchObject([
    { solver: "exact", proven: 100, optimal: 100, failed: 0 },
    { solver: "lazy", proven: 0, optimal: 0, within5: 0, failed: 0 },
    { solver: "liar", proven: 0, failed: 2 },
  ]);
  for (const list of [runs, loadRuns(store)]) {
    const rows = runTable(list).objects();
    expect(rows.find((row) => row.solver === "exact" && row.vertices === 3)).toMatchObject({ value: Infinity });
    expect(rows.find((row) => row.solver === "lazy")).toMatchObject({ valueBound: Infinity, upperBound: Infinity });
  }
});
