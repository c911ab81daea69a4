import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";
import type { ChooserOpening } from "../chooser/protocol.js";

/** build.mjs makes it. */
const TEMPLATE = join(PACKAGE_ROOT, "dist/explorer/chooser.html");

/** The page in which to choose a drawing's floor, as one file that needs nothing else. */
export function chooserHtml(opening: ChooserOpening): string {
  // Without a "<", no text in the data can end its element or open another.
  const json = JSON.stringify(opening).replaceAll("<", "\\u003c");
  return readFileSync(TEMPLATE, "utf8").replace(
    "<!-- opening -->",
    () => `<script type="application/json" id="opening">${json}</script>`,
  );
}
