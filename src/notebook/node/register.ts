import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { writeWhole } from "../../io/node/files.js";
import { makeFolder } from "../../io/node/folders.js";
import { plotlySource } from "../../study/plots/node/plotly-source.js";
import { KERNEL } from "../ipynb.js";
import { EXPLORER_TEMPLATE, KERNEL_FLAGS, KERNEL_FOLDER, KERNEL_MAIN } from "./spec.js";

/** Where Jupyter and VS Code look for the user's own kernels. */
export function userDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32" && APPDATA) return join(APPDATA, "jupyter");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

/** Registers the kernel in one of Jupyter's data folders, such as one on JUPYTER_PATH. Returns the kernel's folder. */
export function writeKernelSpec(dataFolder: string): string {
  const folder = join(dataFolder, "kernels", KERNEL.name);
  const { display_name, language } = KERNEL;
  const argv = [process.execPath, ...KERNEL_FLAGS, KERNEL_MAIN, "{connection_file}"];
  const spec = { argv, display_name, language, interrupt_mode: "message", env: { [KERNEL_FOLDER]: resolve(folder) } };
  makeFolder(folder);
  writeWhole(join(folder, "kernel.json"), `${JSON.stringify(spec, null, 2)}\n`);
  // Jupyter serves a kernel's folder to the browser, so outputs work offline and need not carry these.
  writeWhole(join(folder, "plotly.js"), plotlySource());
  writeWhole(join(folder, "explorer.txt"), readFileSync(EXPLORER_TEMPLATE));
  return folder;
}
