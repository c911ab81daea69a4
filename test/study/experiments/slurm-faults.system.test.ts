// The faults of a cluster, played by scripts that stand in for Slurm's commands.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratch, start, until } from "./support.js";

function cluster(squeue = "") {
  const folder = scratch();
  const at = (name: string) => join(folder, name);
  const scripts = {
    scontrol: "echo MaxArraySize = 100",
    sinfo: `echo "15:00 short*"; [ -n "$SINFO_PARTITION" ] || echo "1-00:00:00 long"`,
    sbatch: `echo "$@" > "$HERE/asked"; echo 7`,
    squeue,
  };
  mkdirSync(at("bin"));
  for (const [name, text] of Object.entries(scripts))
    writeFileSync(at(`bin/${name}`), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  const plan = { instances: { classes: ["ortho"], sizes: [20] }, timeLimit: 1200, warmUp: 0 };
  writeFileSync(at("plan.json"), JSON.stringify(plan));
  const agplab = (command: string, flags: string[] = [], env = {}) =>
    start([command, at("plan.json"), ...flags], {
      env: { PATH: at("bin") + delimiter + process.env.PATH, HERE: folder, ...env },
    });
  return { at, agplab, asked: () => readFileSync(at("asked"), "utf8") };
}

describe.skipIf(process.platform === "win32")("on a cluster", () => {
  test("the time is clipped to the partition that the job will go to, and never in silence", async () => {
    const { agplab, asked } = cluster();
    const long = await agplab("run", ["--slurm"], { SBATCH_PARTITION: "long", SINFO_PARTITION: "short" }).ended;
    expect([long.stderr, /--time=\S+/.exec(asked())[0]]).toEqual(["", "--time=24"]);
    const short = await agplab("run", ["--slurm"]).ended;
    expect(asked()).toContain("--time=15 ");
    expect(short.stderr).toContain("may need 24 minutes, but the default partition allows only 15");
  });

  test("the user's SQUEUE variables hide no job", async () => {
    const { agplab } = cluster(`[ -n "$SQUEUE_STATES" ] || echo "$(ls "$HERE/plan.runs/slurm") 0"`);
    await agplab("run", ["--slurm"]).ended;
    expect((await agplab("run", ["--slurm"], { SQUEUE_STATES: "R" }).ended).stdout).toContain("Nothing to submit");
  });

  test("where no cluster answers, status still counts, and nothing is submitted twice", async () => {
    const { agplab } = cluster("echo Unable to contact slurm controller >&2; exit 1");
    await agplab("run", ["--slurm"]).ended;
    const { status, stdout, stderr } = await agplab("status", ["--json"]).ended;
    expect([status, JSON.parse(stdout).counts.missing]).toEqual([0, 1]);
    expect(stderr).toContain("Unable to contact");
    expect((await agplab("run", ["--slurm"]).ended).status).toBe(2);
  });

  test("--wait outlasts a failed squeue, and a file system that shows a run late", async () => {
    const { at, agplab } = cluster(`[ -e "$HERE/failed" ] || { touch "$HERE/failed"; echo timed out >&2; exit 1; }`);
    await agplab("run", ["--store", at("node")]).ended;
    const { output, ended } = agplab("run", ["--slurm", "--wait"]);
    await until(() => output.stderr.includes("not in the store"));
    cpSync(at("node"), at("plan.runs"), { recursive: true });
    expect(await ended).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("1 of 1 runs are done"),
      stderr: expect.stringContaining("Still waiting, though squeue failed: timed out"),
    });
  });
});
