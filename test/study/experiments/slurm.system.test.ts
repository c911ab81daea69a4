import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { loadRuns } from "../../../src/study/experiments/node/store/load-runs.js";
import { startCluster } from "./cluster.js";
import { loggingPlan, scratch, start, until } from "./support.js";

let cluster: Awaited<ReturnType<typeof startCluster>>;
beforeAll(async () => {
  cluster = await startCluster();
});
afterAll(() => cluster?.stop());

const agplab = (words: string[], env = {}) => start(words, { env: { ...cluster.env, ...env } }).ended;
const jobIn = (output: string) => /Submitted job (\d+)/.exec(output)?.[1] as string;

function folderNamed(name: string): string {
  const folder = join(scratch(), name);
  mkdirSync(folder);
  return folder;
}

function logsIn(store: string): string[] {
  const [batch] = readdirSync(join(store, "slurm"));
  return readdirSync(join(store, "slurm", batch)).filter((name) => name.endsWith(".log"));
}

test("a study larger than an array gives the optima of a local one, whatever its folder is called", async () => {
  const folder = folderNamed(`Ann's "best" $HOME \`id\` 100%j; study`);
  const plan = join(folder, "my plan.mjs");
  writeFileSync(
    plan,
    `const step = 3;
    const some = (gallery) => gallery.vertices.filter((_, i) => i % step === 0);
    export default { instances: { sizes: [60] }, solvers: { mine: { witnesses: some }, vertex: { guards: "vertex" } }, warmUp: 0 };`,
  );
  const sent = await agplab(["run", plan, "--slurm", "--wait"]);
  expect(sent).toMatchObject({ status: 0, stdout: expect.stringMatching(/12 runs in 4 tasks[\s\S]*12 of 12 runs/) });
  expect(cluster.ask("scontrol", "show", "job", jobIn(sent.stdout))).toContain("TimeLimit=00:03:00");
  await agplab(["run", plan, "--store", join(folder, "local")]);
  const optima = (store: string) =>
    loadRuns(join(folder, store)).map((run) => [run.keys.run, run.status, run.upperBound]);
  expect(optima("my plan.runs")).toEqual(optima("local"));
  expect(optima("local").map(([, status]) => status)).toEqual(Array(12).fill("optimal"));
  expect(logsIn(join(folder, "my plan.runs"))).toEqual(["0.log", "1.log", "2.log", "3.log"]);
  expect((await agplab(["run", plan, "--slurm"])).stdout).toContain("Nothing to submit");
});

test("a cancelled task leaves its run missing, and only that is submitted again", async () => {
  const { plan, store, env, started, release } = loggingPlan(scratch(), { stall: 2 });
  const counts = async () => JSON.parse((await agplab(["status", plan, "--json"])).stdout).counts;
  const flags = ["--partition", "long", "--time", "7", "--memory", "1G", "--throttle", "1"];
  const job = jobIn((await agplab(["run", plan, "--slurm", ...flags], env)).stdout);
  await until(() => started().includes(2));
  const shown = cluster.ask("scontrol", "show", "job", job);
  for (const setting of ["Partition=long", "TimeLimit=00:07:00", "MinMemoryNode=1G", "ArrayTaskThrottle=1"]) {
    expect(shown).toContain(setting);
  }
  expect(await counts()).toMatchObject({ finished: 1, running: 1, queued: 2 });
  expect((await agplab(["run", plan, "--slurm"], env)).stdout).toContain("Nothing to submit");
  cluster.ask("scancel", `${job}_1`);
  await until(() => cluster.ask("squeue", "--noheader") === "");
  expect(await counts()).toMatchObject({ finished: 3, error: 0, "out-of-memory": 0, missing: 1 });
  release();
  expect((await agplab(["run", plan, "--slurm", "--wait"], env)).stdout).toMatch(/1 run in 1 task[\s\S]*4 of 4 runs/);
  expect(started()).toEqual([1, 2, 3, 4, 2]);
  expect(loadRuns(store)).toHaveLength(4);
});

test("what Slurm refuses is reported and leaves nothing behind, and a backslash in the path does no harm", async () => {
  const plan = join(folderNamed("back\\slash 5%a"), "plan.json");
  const store = plan.replace(/json$/, "runs");
  writeFileSync(plan, JSON.stringify({ instances: { sizes: [20], classes: ["spike"] }, warmUp: 0 }));
  const refused = await agplab(["run", plan, "--slurm", "--partition", "none"]);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/sbatch failed.*partition/is) });
  expect(readdirSync(join(store, "slurm"))).toEqual([]);
  expect((await agplab(["run", plan, "--slurm", "--wait"])).status).toBe(0);
  const [batch] = readdirSync(join(store, "slurm"));
  expect(readFileSync(join(store, "slurm", batch, "tasks.log"), "utf8")).toContain("1/1 runs");
});
