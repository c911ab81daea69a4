import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { userDataFolder, writeKernelSpec } from "../../notebook/node/register.js";
import { VIEWER_HAS_PLOTLY } from "../../notebook/node/spec.js";
import { InputError } from "../../support/input-error.js";
import { bringWidgets } from "./bring-widgets.js";
import { findJupyter } from "./find-jupyter.js";

const MILLISECONDS_TO_END = 15_000;

/** Runs Jupyter with our kernel in a temporary data folder, so that it need not be registered. */
export async function openLab(words: readonly string[], { install = false }: { install?: boolean }): Promise<void> {
  const hasPlace = words.length > 0 && !words[0].startsWith("-");
  if (hasPlace && !existsSync(words[0])) throw new InputError(`${words[0]}: there is no such file or folder`);
  const program = await findJupyter(install);
  const place = hasPlace ? [] : [existsSync("notebooks") ? "notebooks" : "."];
  const data = mkdtempSync(join(tmpdir(), "agplab-jupyter-"));
  try {
    writeKernelSpec(data);
    bringWidgets(program, data);
    const JUPYTER_PATH = [data, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter);
    const env = { ...process.env, JUPYTER_PATH, [VIEWER_HAS_PLOTLY]: "1" };
    const jupyter = spawn(program, [...place, ...words], { env, stdio: "inherit" });
    // Jupyter can hang on its way out, after it has ended its kernels.
    const end = (): void => {
      jupyter.kill("SIGTERM");
      setTimeout(() => jupyter.kill("SIGKILL"), MILLISECONDS_TO_END).unref();
    };
    // A terminal sends Ctrl-C to Jupyter itself, which asks before it stops.
    process.on("SIGINT", () => process.stdin.isTTY || end());
    for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, end);
    const [status] = await once(jupyter, "exit");
    process.exitCode = status ?? 1;
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}

export function registerKernel(dataFolder: string = userDataFolder()): void {
  console.log(`The kernel "TypeScript (agplab)" is registered in ${writeKernelSpec(dataFolder)}`);
}
