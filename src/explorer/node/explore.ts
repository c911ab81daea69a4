import { toPoint } from "../../geometry/exact/point.js";
import type { Floor } from "../../geometry/floor/floor.js";
import { formatSvg } from "../../io/formats/write/svg.js";
import { save } from "../../io/node/files.js";
import { EXPLORER_PAGE } from "../../io/node/kinds.js";
import { display } from "../../notebook/display.js";
import { type ExploreOptions, openingOf } from "../opening.js";
import { framedHtml, pageHtml } from "./page-html.js";

/**
 * Opens a gallery or a floor plan in the explorer: a page in which to edit the walls, drag guards, look at
 * witnesses and AVPs, and solve round by round. It shows in the running cell,
 * or is written to `out` as one file that works offline.
 * @example
 * explore(generate("ortho-ortho", { vertices: 60 }), { out: "gallery.html" });
 */
export function explore(gallery: Floor, options: ExploreOptions = {}): void {
  const opening = openingOf(gallery, options);
  const { height = 640, out } = options;
  const page = pageHtml(opening);
  if (out !== undefined) {
    save(out, page, [], EXPLORER_PAGE);
    return;
  }
  const picture = formatSvg(gallery, { guards: opening.guards.map(toPoint) }, { title: opening.title });
  display({
    "text/html": framedHtml(page, height, picture),
    "image/svg+xml": picture,
    "text/plain": 'The explorer shows in a notebook. Elsewhere, write it to a file with { out: "page.html" }.',
  });
}
