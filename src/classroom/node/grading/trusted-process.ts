// With `--trust`, a hand-in runs in Node. An empty folder and environment prevent accidents, and no more.
import { fork } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { PACKAGE_ROOT } from "../../../io/node/package-root.js";
import { KERNEL_FLAGS } from "../../../notebook/node/spec.js";
import type { Reply } from "../../grading/examiner.js";
import { HEAP_FLAG, watchMemory } from "./memory.js";
import type { Sandbox } from "./sandbox.js";

const MAIN = join(PACKAGE_ROOT, "dist", "classroom", "node", "grading", "trusted-main.js");

/** Students' code gets none of the instructor's environment, but for what Node needs to start. */
function environment(home: string): NodeJS.ProcessEnv {
  const { PATH, SystemRoot, LANG } = process.env;
  return { PATH, SystemRoot, LANG, HOME: home, USERPROFILE: home, TMPDIR: home, TEMP: home, TMP: home };
}

/** Cells can import the packages that are installed beside the master. */
export function openTrustedProcess(masterPath: string): Sandbox {
  const folder = mkdtempSync(join(tmpdir(), "agplab-grade-"));
  const packages = createRequire(resolve(masterPath)).resolve.paths("any")?.find(existsSync);
  if (packages) symlinkSync(packages, join(folder, "node_modules"), "junction");
  // Its own process group, so that whatever its cells start ends with it.
  const child = fork(MAIN, {
    cwd: folder,
    env: environment(folder),
    execArgv: [...KERNEL_FLAGS, HEAP_FLAG],
    detached: process.platform !== "win32",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const ended = new Promise<undefined>((end) =>
    child.on("exit", () => end(undefined)).on("error", () => end(undefined)),
  );
  const kill = (): void => {
    try {
      process.kill(-(child.pid as number), "SIGKILL");
    } catch {
      child.kill("SIGKILL");
    }
  };
  const removeFolder = (): void => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  process.on("exit", kill).on("exit", removeFolder);
  void watchMemory([child.pid as number], () => child.connected, kill);
  return {
    ask(message) {
      const reply = once(child, "message").then(
        ([value]) => value as Reply,
        () => undefined,
      );
      child.send(message);
      return Promise.race([reply, ended]);
    },
    cpuSeconds: async () => undefined,
    async close() {
      kill();
      await ended;
      process.off("exit", kill).off("exit", removeFolder);
      removeFolder();
    },
  };
}
