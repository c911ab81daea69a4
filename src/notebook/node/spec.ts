import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";

export const KERNEL_MAIN: string = join(PACKAGE_ROOT, "dist", "notebook", "kernel", "main.js");

/** A cell that is cut off inside a timer leaves Node's record of callbacks open, which Node would take for a crash. */
export const KERNEL_FLAGS: readonly string[] = ["--no-force-async-hooks-checks"];

/** Set for a kernel whose viewer has plotly.js already, so that no output needs to carry it. */
export const VIEWER_HAS_PLOTLY = "AGPLAB_VIEWER_HAS_PLOTLY";

/** The variable that tells a kernel where it is registered. */
export const KERNEL_FOLDER = "AGPLAB_KERNEL_FOLDER";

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
