import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";

const DIST = join(import.meta.dirname, "../../../dist");

/** A built module, loaded by Node itself: workers run the build, and must find the same functions in it. */
export const built = (path: string) => createRequire(import.meta.url)(join(DIST, path));

export function scratch(): string {
  const folder = mkdtempSync(join(tmpdir(), "agplab-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts the command. `output` is what it has written so far, and `ended` adds its status. */
export function start(words: string[], { env = {}, node = [] }: { env?: object; node?: string[] } = {}) {
  const child = spawn(process.execPath, [...node, join(DIST, "cli/main.js"), ...words], {
    env: { ...process.env, ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].on("data", (text) => {
      output[stream] += text;
    });
  }
  const ended = new Promise<{ status: number | null } & typeof output>((resolve) =>
    child.on("close", (status) => resolve({ status, ...output })),
  );
  return { child, output, ended };
}

export async function until(holds: () => unknown): Promise<void> {
  for (const end = Date.now() + 100_000; !(await holds()); await setTimeout(50)) {
    if (Date.now() > end) throw new Error(`gave up waiting for ${holds}`);
  }
}

/**
 * A plan whose solver logs each start of a run, and waits before seed `stall` until `release` is called.
 * The paths come through the environment, so that they are no part of the runs' keys.
 */
export function loggingPlan(folder: string, { seeds = 4, stall = 0, pause = 0 } = {}) {
  const [plan, log, gate] = ["plan.mjs", "log", "gate"].map((name) => join(folder, name));
  writeFileSync(
    plan,
    `import { appendFileSync, existsSync } from "node:fs";
    import { setTimeout } from "node:timers/promises";
    import { solve } from "${pathToFileURL(join(DIST, "solvers/solve.js"))}";
    async function logging(gallery, options) {
      appendFileSync(process.env.TEST_LOG, options.seed + " " + process.pid + "\\n");
      while (options.seed === ${stall} && !existsSync(process.env.TEST_GATE)) {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      }
      await setTimeout(${pause});
      return solve(gallery, options);
    }
    export default {
      instances: { classes: ["ortho"], sizes: [20] },
      solvers: { logging },
      seeds: Array.from({ length: ${seeds} }, (_, i) => i + 1),
      timeLimit: 200, warmUp: 0, workers: 1,
    };`,
  );
  const lines = () => (existsSync(log) ? readFileSync(log, "utf8").split("\n").filter(Boolean) : []);
  return {
    plan,
    store: join(folder, "plan.runs"),
    env: { TEST_LOG: log, TEST_GATE: gate },
    started: () => lines().map((line) => Number(line.split(" ")[0])),
    pids: () => lines().map((line) => Number(line.split(" ")[1])),
    release: () => writeFileSync(gate, ""),
  };
}
