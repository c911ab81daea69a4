// The explorer's frame in a notebook's output.
import { escapeHtml, scriptSafe } from "../study/analysis/escape.js";
import { imageHtml, ownElement, SERVED_FOLDER } from "../study/plots/export/figure-html.js";
import { randomId } from "../support/random-id.js";
import type { FramedOpening } from "./model/work.js";

/** Where the template takes its gallery. */
export const MARK = "<!-- opening -->";

/** What takes the place of the mark. */
export function openingHtml(opening: object): string {
  return `<script type="application/json" id="opening">${scriptSafe(opening)}</script>`;
}

/**
 * Runs in Jupyter's page: fetches the template, and puts the gallery into it. The tab remembers the frame's last edit, for
 * a reload that finds no kernel, or a Jupyter without widgets.
 */
const FILL = `async (place, frame, mark, data) => {
  const response = await fetch(${SERVED_FOLDER} + "explorer.txt", { cache: "no-cache" });
  if (!response.ok) return;
  const template = await response.text();
  const filled = document.createRange().createContextualFragment(frame).firstChild;
  filled.srcdoc = template.replace(mark, () => data);
  addEventListener("message", ({ source, data: message }) => {
    if (!source || source !== filled.contentWindow) return;
    const { kind, scene } = message;
    const kept = sessionStorage.getItem(place.id);
    if (kind === "start" && kept) source.postMessage(JSON.parse(kept), "*");
    if (kind !== "edit") return;
    sessionStorage.removeItem(place.id);
    sessionStorage.setItem(place.id, JSON.stringify({ kind: "scene", scene }));
  });
  place.replaceChildren(filled);
}`;

/** The widget of that id finds the frame by it. */
export function frame({ cell }: FramedOpening, height: number, page: string): string {
  const style = `box-sizing:border-box;width:100%;height:${height}px;border:1px solid #d5d9e0;border-radius:8px`;
  const widget = cell?.widget ? ` data-widget="${cell.widget}"` : "";
  return `<iframe title="Gallery explorer"${widget} sandbox="allow-scripts allow-downloads" style="${style}" srcdoc="${escapeHtml(page)}"></iframe>`;
}

/** A frame whose template the viewer fetches. */
export function servedFrame(opening: FramedOpening, height: number, picture: string): string {
  const id = `explorer-${randomId()}`;
  const remark = "To open this gallery in the explorer, trust this notebook or run this cell again.";
  const standIn = `${imageHtml(picture, "The gallery")}<p>${remark}</p>`;
  const call = `(${FILL})(${ownElement(id)}, ...${scriptSafe([frame(opening, height, ""), MARK, openingHtml(opening)])});`;
  return `<div id="${id}" style="min-height: ${height}px">${standIn}</div>\n<script>${call}</script>`;
}
