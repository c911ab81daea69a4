import { existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { PACKAGE_ROOT } from "../../../io/node/package-root.js";
import { type CellResult, Kernel } from "../../../notebook/node/kernel.js";
import { NAMES_TYPE } from "./changed-names.js";

/** In seconds. */
export interface Limits {
  readonly timeLimit: number;
  readonly cellTimeout: number;
}

export type Outcome = Pick<CellResult, "outputs"> & { readonly status: CellResult["status"] | "no-time-left" };

const HEAP_MIB = 1024;
const PROBE_PATH = join(PACKAGE_ROOT, "dist", "classroom", "node", "grading", "changed-names.js");
const PROBE = `(await import(${JSON.stringify(PROBE_PATH)})).reportChangedNames();`;

/** Students' code gets none of the instructor's environment, but for what Node needs to start. */
function environment(home: string): NodeJS.ProcessEnv {
  const { PATH, SystemRoot, LANG } = process.env;
  return { PATH, SystemRoot, LANG, HOME: home, USERPROFILE: home, TMPDIR: home, TEMP: home, TMP: home };
}

/**
 * One notebook's kernel, in an empty folder. When a cell hangs or kills it, a new one repeats the cells that had
 * come to an end, so that the fault costs only that cell.
 */
export class GradingKernel {
  private readonly folder: string = mkdtempSync(join(tmpdir(), "agplab-grade-"));
  private readonly limits: Limits;
  private readonly deadline: number;
  private readonly removeFolder: () => void = () =>
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  private kernel: Kernel | undefined;
  private finished: string[] = [];

  /** Cells can import the packages that are installed beside the master. */
  constructor(masterPath: string, limits: Limits) {
    this.limits = limits;
    this.deadline = performance.now() + 1000 * limits.timeLimit;
    const packages = createRequire(resolve(masterPath)).resolve.paths("any")?.find(existsSync);
    if (packages) symlinkSync(packages, join(this.folder, "node_modules"), "junction");
    process.on("exit", this.removeFolder);
  }

  async run(code: string): Promise<Outcome> {
    const outcome = await this.attempt(code);
    // A cell that threw has still set its variables up to there.
    if (outcome.status === "ok" || outcome.status === "error") this.finished.push(code);
    return outcome;
  }

  /** The top-level names with a new value since the last call. Undefined if the kernel no longer answers as it should. */
  async changedNames(): Promise<string[] | undefined> {
    // A new kernel must repeat this too, or it would count every name as changed.
    const { outputs } = await this.run(PROBE);
    return outputs.flatMap((output) => ("data" in output ? [output.data[NAMES_TYPE]] : [])).find(Array.isArray);
  }

  async close(): Promise<void> {
    await this.kernel?.close();
    process.off("exit", this.removeFolder);
    this.removeFolder();
  }

  private get secondsLeft(): number {
    return (this.deadline - performance.now()) / 1000;
  }

  private async attempt(code: string): Promise<Outcome> {
    while (!this.kernel?.isAlive && this.secondsLeft > 0) await this.restart();
    return this.execute(code);
  }

  private async execute(code: string): Promise<Outcome> {
    if (!this.kernel || this.secondsLeft <= 0) return { status: "no-time-left", outputs: [] };
    const result = await this.kernel.execute(code, { timeout: Math.min(this.limits.cellTimeout, this.secondsLeft) });
    // A cell that was cut off may have left anything half done.
    if (result.status === "timeout") await this.kernel.close();
    return result.status === "timeout" && this.secondsLeft <= 0 ? { status: "no-time-left", outputs: [] } : result;
  }

  private async restart(): Promise<void> {
    await this.kernel?.close();
    const execArgv = [`--max-old-space-size=${HEAP_MIB}`];
    this.kernel = await Kernel.start({ cwd: this.folder, env: environment(this.folder), execArgv });
    for (const [i, code] of this.finished.entries()) {
      await this.execute(code);
      if (this.kernel.isAlive) continue;
      this.finished.splice(i, 1);
      return;
    }
  }
}
