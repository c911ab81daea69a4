import { InputError } from "../../exact/input-error.js";
import { type PointLike, toPoint } from "../../exact/point.js";
import { writeWhole } from "../../experiments/files.js";
import { quoted } from "../../formats/text/messages.js";
import { formatSvg } from "../../formats/write/svg.js";
import type { Polygon } from "../../polygon/polygon.js";
import type { SolveOptions } from "../../solvers/options.js";
import { display } from "../display.js";
import { openingOf } from "./opening.js";
import { framedHtml, pageHtml } from "./page-html.js";

/**
 * What the explorer starts with, and where it goes.
 * @example
 * const options: ExploreOptions = { guards: [[1, 1]], witnesses: (p) => p.edges.map(midpoint), out: "mine.html" };
 * explore(polygon([[0, 0], [4, 0], [0, 3]]), options);
 */
export interface ExploreOptions {
  /** Guards to start with, such as a solution's. */
  readonly guards?: readonly PointLike[];
  /** The strategy to show first: a name, or a function of your own. */
  readonly witnesses?: SolveOptions["witnesses"];
  readonly title?: string;
  /** The height in a cell, in pixels; 640 unless given. */
  readonly height?: number;
  /** Write the page to this file, and show nothing. */
  readonly out?: string;
}

const OPTIONS: readonly string[] = ["guards", "witnesses", "title", "height", "out"] satisfies (keyof ExploreOptions)[];

/**
 * Opens a gallery in the explorer: a page in which to edit the walls, drag guards, look at witnesses and AVPs, and
 * solve round by round. It shows in the running cell, or is written to `out` as one file that works offline.
 * @example
 * explore(generate("ortho-ortho", { vertices: 60 }), { out: "gallery.html" });
 */
export function explore(gallery: Polygon, options: ExploreOptions = {}): void {
  const stray = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (stray) throw new InputError(`there is no option ${quoted(stray)}; the options are ${OPTIONS.join(", ")}`);
  const { height = 640, out } = options;
  if (!Number.isFinite(height) || height <= 0) throw new InputError("the height must be a positive number of pixels");
  const opening = openingOf(gallery, options);
  const page = pageHtml(opening);
  if (out !== undefined) {
    writeWhole(out, page);
    return;
  }
  display({
    "text/html": framedHtml(page, height),
    "image/svg+xml": formatSvg(gallery, { guards: opening.guards.map(toPoint) }, { title: opening.title }),
    "text/plain": 'The explorer shows in a notebook. Elsewhere, write it to a file with { out: "page.html" }.',
  });
}
