import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";
import { EXPLORER_TEMPLATE, viewerHasExplorer } from "../../notebook/node/spec.js";
import type { ChooserOpening } from "../chooser/protocol.js";
import { frame, MARK, openingHtml, servedFrame } from "../frame.js";
import type { Opening } from "../model/scene.js";
import type { FramedOpening } from "../model/work.js";

/** build.mjs makes it. */
const CHOOSER_TEMPLATE = join(PACKAGE_ROOT, "dist/explorer/chooser.html");

function filled(template: string, opening: object): string {
  return readFileSync(template, "utf8").replace(MARK, () => openingHtml(opening));
}

/** The explorer as one file that needs nothing else. */
export function pageHtml(opening: Opening): string {
  return filled(EXPLORER_TEMPLATE, opening);
}

/** The page in which to choose a drawing's floor, likewise. */
export function chooserHtml(opening: ChooserOpening): string {
  return filled(CHOOSER_TEMPLATE, opening);
}

/**
 * The page inside a notebook's output. Neither can reach into the other. Where Jupyter serves the template,
 * the output holds only the gallery, which saves four megabytes, and its picture for where scripts do not run.
 */
export function framedHtml(opening: FramedOpening, height: number, picture: string): string {
  return viewerHasExplorer() ? servedFrame(opening, height, picture) : frame(opening, height, pageHtml(opening));
}
