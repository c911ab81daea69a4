import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { basename, join, resolve } from "node:path";
import { writeWhole } from "../../io/node/files.js";
import { makeFolder } from "../../io/node/folders.js";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";
import { plotlySource } from "../../study/plots/node/plotly-source.js";
import { KERNEL } from "../ipynb.js";

export const KERNEL_MAIN: string = join(PACKAGE_ROOT, "dist", "notebook", "kernel", "main.js");

/** A cell that is cut off inside a timer leaves Node's record of callbacks open, which Node would take for a crash. */
export const KERNEL_FLAGS: readonly string[] = ["--no-force-async-hooks-checks"];

/** Set for a kernel whose viewer has plotly.js already, so that no output needs to carry it. */
export const VIEWER_HAS_PLOTLY = "AGPLAB_VIEWER_HAS_PLOTLY";

const KERNEL_FOLDER = "AGPLAB_KERNEL_FOLDER";

/** The explorer's page without a gallery. The build makes it. */
export const EXPLORER_TEMPLATE: string = join(PACKAGE_ROOT, "dist", "explorer", "template.html");

/** Whether Jupyter's server started this kernel. nbconvert names a session too, but its connection file is `tmp….json`. */
export function isInBrowser(): boolean {
  return Boolean(process.env.JPY_SESSION_NAME) && basename(process.argv[2] ?? "").startsWith("kernel-");
}

export function viewerHasPlotly(): boolean {
  return isInBrowser() || Boolean(process.env[VIEWER_HAS_PLOTLY]);
}

/** Whether the viewer can fetch the explorer. A kernel that an older agplab registered has none, or another one. */
export function viewerHasExplorer(): boolean {
  const folder = process.env[KERNEL_FOLDER];
  if (!folder || !isInBrowser()) return false;
  const served = join(folder, "explorer.txt");
  return existsSync(served) && readFileSync(served).equals(readFileSync(EXPLORER_TEMPLATE));
}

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
