import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import type { Browser } from "playwright-core";
import { InputError } from "../../../support/input-error.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const PLACES = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

/** The paths on PATH at which one of these programs stands, in the order of the names. */
function programsOnPath(names: readonly string[]): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  const ending = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + ending))).filter(existsSync);
}

/** The browser that AGPLAB_CHROMIUM names, or else an installed Chromium, Chrome or Edge. */
export function findChromium(): string | undefined {
  const chosen = process.env.AGPLAB_CHROMIUM;
  return (chosen ? [chosen] : [...programsOnPath(NAMES), ...PLACES]).find(existsSync);
}

/** `purpose` is what needs the browser, for the message if there is none. */
export function chromiumPath(purpose: string = "drawing a figure to a file"): string {
  const executablePath = findChromium();
  if (!executablePath) {
    const chosen = process.env.AGPLAB_CHROMIUM;
    const cause = chosen ? `AGPLAB_CHROMIUM is ${chosen}, which does not exist` : "none was found";
    throw new InputError(
      `${purpose} needs Chromium, Chrome or Edge, and ${cause}. Install one, or set AGPLAB_CHROMIUM to its path.`,
    );
  }
  return executablePath;
}

export async function launchChromium(): Promise<Browser> {
  const executablePath = chromiumPath();
  const { chromium } = await import("playwright-core");
  // playwright's own handler would end the process, which may be a kernel, at an interrupt.
  return chromium.launch({ executablePath, handleSIGINT: false });
}
