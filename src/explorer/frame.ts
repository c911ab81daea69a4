// The explorer's frame in a notebook's output.
import { escapeHtml, scriptSafe } from "../study/analysis/escape.js";
import { imageHtml, ownElement, SERVED_FOLDER } from "../study/plots/export/figure-html.js";
import { randomId } from "../support/random-id.js";

/** Where the template takes its gallery. */
export const MARK = "<!-- opening -->";

/** What takes the place of the mark. */
export function openingHtml(opening: object): string {
  return `<script type="application/json" id="opening">${scriptSafe(opening)}</script>`;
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

export function frame(height: number, page: string): string {
  const style = `box-sizing:border-box;width:100%;height:${height}px;border:1px solid #d5d9e0;border-radius:8px`;
  return `<iframe title="Gallery explorer" sandbox="allow-scripts allow-downloads" style="${style}" srcdoc="${escapeHtml(page)}"></iframe>`;
}

/** A frame whose template the viewer fetches. `data` is from `openingHtml`. */
export function servedFrame(data: string, height: number, picture: string): string {
  const id = `explorer-${randomId()}`;
  const remark = "To open this gallery in the explorer, trust this notebook or run this cell again.";
  const standIn = `${imageHtml(picture, "The gallery")}<p>${remark}</p>`;
  const call = `(${FILL})(${ownElement(id)}, ...${scriptSafe([frame(height, ""), MARK, data])});`;
  return `<div id="${id}" style="min-height: ${height}px">${standIn}</div>\n<script>${call}</script>`;
}
