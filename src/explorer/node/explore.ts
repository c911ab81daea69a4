import { toPoint } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { formatSvg } from "../../io/formats/write/svg.js";
import { writeWhole } from "../../io/node/files.js";
import { display } from "../../notebook/display.js";
import { OPTION_SPECS } from "../../solvers/option-specs.js";
import { checkOptions, type OptionSpec } from "../../support/option-spec.js";
import { type ExploreOptions, openingOf, SENSOR_OPTION_SPECS } from "../opening.js";
import { framedHtml, pageHtml } from "./page-html.js";

const SPECS: Readonly<Record<keyof ExploreOptions, OptionSpec>> = {
  guards: { kind: "object" },
  witnesses: OPTION_SPECS.witnesses,
  title: { kind: "text" },
  height: { kind: "positive" },
  out: { kind: "text" },
  ...SENSOR_OPTION_SPECS,
};

/**
 * Opens a gallery in the explorer: a page in which to edit the walls, drag guards, look at witnesses and AVPs, and
 * solve round by round. It shows in the running cell, or is written to `out` as one file that works offline.
 * @example
 * explore(generate("ortho-ortho", { vertices: 60 }), { out: "gallery.html" });
 */
export function explore(gallery: Polygon, options: ExploreOptions = {}): void {
  checkOptions(options, SPECS);
  const { height = 640, out } = options;
  const opening = openingOf(gallery, options);
  const page = pageHtml(opening);
  if (out !== undefined) {
    writeWhole(out, page);
    return;
  }
  const picture = formatSvg(gallery, { guards: opening.guards.map(toPoint) }, { title: opening.title });
  display({
    "text/html": framedHtml(page, height, picture),
    "image/svg+xml": picture,
    "text/plain": 'The explorer shows in a notebook. Elsewhere, write it to a file with { out: "page.html" }.',
  });
}
