// The functions of agplab that a site has in its own way.
import { openingHtml, servedFrame } from "../../explorer/frame.js";
import { type ExploreOptions, openingOf } from "../../explorer/opening.js";
import { toPoint } from "../../geometry/exact/point.js";
import type { Floor } from "../../geometry/floor/floor.js";
import { formatSvg } from "../../io/formats/write/svg.js";
import { display } from "../../notebook/display.js";
import { needsNode } from "./system/index.js";

function explore(gallery: Floor, options: ExploreOptions = {}): void {
  const opening = openingOf(gallery, options);
  const { height = 640, out } = options;
  if (out !== undefined) throw needsNode("Writing the explorer to a file");
  const picture = formatSvg(gallery, { guards: opening.guards.map(toPoint) }, { title: opening.title });
  display({ "text/html": servedFrame(openingHtml(opening), height, picture), "image/svg+xml": picture });
}

export const siteLibrary: object = { explore };
