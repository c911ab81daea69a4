import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Floor } from "../../geometry/floor/floor.js";
import { save, writeWhole } from "../../io/node/files.js";
import { makeFolder } from "../../io/node/folders.js";
import { EXPLORER_PAGE } from "../../io/node/kinds.js";
import { kernelWidgets } from "../../notebook/widgets.js";
import type { Explorer } from "../live/explorer.js";
import { type ExplorerHost, openExplorer } from "../live/open.js";
import type { ExploreOptions } from "../opening.js";
import { framedHtml, pageHtml } from "./page-html.js";

const HOST: Omit<ExplorerHost, "widgets"> = {
  files: {
    read: (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined),
    write(path, text) {
      makeFolder(dirname(path));
      writeWhole(path, text);
    },
  },
  frame: framedHtml,
  savePage: (path, opening) => save(path, pageHtml(opening), [], EXPLORER_PAGE),
};

/**
 * Opens a gallery or a floor plan in the explorer: a page in which to edit the walls, drag guards, look at
 * witnesses and AVPs, and solve round by round. It shows in the running cell, where it runs your own strategies, and later
 * cells read your edits from what it returns. Or it is written to `out` as one file that works offline.
 * @example
 * explore(generate("ortho-ortho", { vertices: 60 }), { out: "gallery.html" });
 */
export function explore(gallery: Floor, options: ExploreOptions = {}): Explorer {
  return openExplorer(gallery, options, { ...HOST, widgets: kernelWidgets() });
}
