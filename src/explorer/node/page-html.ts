import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";
import { EXPLORER_TEMPLATE, viewerHasExplorer } from "../../notebook/node/spec.js";
import { escapeHtml, scriptSafe } from "../../study/analysis/escape.js";
import { imageHtml, ownElement, SERVED_FOLDER } from "../../study/plots/export/figure-html.js";
import type { ChooserOpening } from "../chooser/protocol.js";
import type { Opening } from "../model/scene.js";

/** Where the template takes its gallery. */
const MARK = "<!-- opening -->";

/** build.mjs makes it. */
const CHOOSER_TEMPLATE = join(PACKAGE_ROOT, "dist/explorer/chooser.html");

function filled(template: string, opening: object): string {
  const data = `<script type="application/json" id="opening">${scriptSafe(opening)}</script>`;
  return readFileSync(template, "utf8").replace(MARK, () => data);
}

/** The explorer as one file that needs nothing else. */
export function pageHtml(opening: Opening): string {
  return filled(EXPLORER_TEMPLATE, opening);
}

/** The page in which to choose a drawing's floor, likewise. */
export function chooserHtml(opening: ChooserOpening): string {
  return filled(CHOOSER_TEMPLATE, opening);
}

/** Runs in Jupyter's page: fetches the template, and puts the gallery into it. */
const FILL = `async (place, frame, mark, data) => {
  const response = await fetch(${SERVED_FOLDER} + "explorer.txt", { cache: "no-cache" });
  if (!response.ok) return;
  const template = await response.text();
  const filled = document.createRange().createContextualFragment(frame).firstChild;
  filled.srcdoc = template.replace(mark, () => data);
  place.replaceChildren(filled);
}`;

function frame(height: number, page: string): string {
  const style = `box-sizing:border-box;width:100%;height:${height}px;border:1px solid #d5d9e0;border-radius:8px`;
  return `<iframe title="Gallery explorer" sandbox="allow-scripts allow-downloads" style="${style}" srcdoc="${escapeHtml(page)}"></iframe>`;
}

/**
 * A page of `pageHtml` inside a notebook's output. Neither can reach into the other. Where Jupyter serves the template,
 * the output holds only the gallery, which saves four megabytes, and its picture for where scripts do not run.
 */
export function framedHtml(page: string, height: number, picture: string): string {
  if (!viewerHasExplorer()) return frame(height, page);
  const [before, after] = readFileSync(EXPLORER_TEMPLATE, "utf8").split(MARK);
  const data = page.slice(before.length, page.length - after.length);
  const id = `explorer-${randomUUID()}`;
  const remark = "To open this gallery in the explorer, trust this notebook or run this cell again.";
  const standIn = `${imageHtml(picture, "The gallery")}<p>${remark}</p>`;
  const call = `(${FILL})(${ownElement(id)}, ...${scriptSafe([frame(height, ""), MARK, data])});`;
  return `<div id="${id}" style="min-height: ${height}px">${standIn}</div>\n<script>${call}</script>`;
}
