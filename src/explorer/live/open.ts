import type { Floor } from "../../geometry/floor/floor.js";
import { formatSvg } from "../../io/formats/write/svg.js";
import { display, markShown } from "../../notebook/display.js";
import type { Widgets } from "../../notebook/widgets.js";
import { InputError } from "../../support/input-error.js";
import { choicesOf, KINDS, OWN } from "../model/choices.js";
import type { Opening } from "../model/scene.js";
import type { FramedOpening } from "../model/work.js";
import { type ExploreOptions, firstSceneOf, openingFor } from "../opening.js";
import { EditsFile, type Files } from "./edits-file.js";
import { Explorer } from "./explorer.js";
import { SharedScene } from "./shared-scene.js";

/** What differs between Node and a site. */
export interface ExplorerHost {
  /** There are none outside a notebook. */
  readonly widgets: Widgets | undefined;
  readonly files: Files;
  frame(opening: FramedOpening, height: number, picture: string): string;
  savePage(path: string, opening: Opening): void;
}

const ELSEWHERE = 'The explorer shows in a notebook. Elsewhere, write it to a file with { out: "page.html" }.';

/** A file can hold the points of a strategy for witnesses, but no code. */
function checkFitsFile({ choices = {} }: Opening): void {
  const own = KINDS.find((kind) => kind !== "witnesses" && choices[kind] === OWN);
  if (own)
    throw new InputError(`your own ${own} runs in a notebook's kernel, so it cannot go into a file: leave out "out"`);
}

export function openExplorer(floor: Floor, options: ExploreOptions, host: ExplorerHost): Explorer {
  const first = firstSceneOf(floor, options);
  const { height = 640, out, witnesses, update, placement, solver } = options;
  const opening = openingFor(first, options);
  const shared = new SharedScene(first, { witnesses, update, placement, solver });
  const explorer = new Explorer(shared, () => {
    const { model, guards, title } = shared.scene;
    const picture = formatSvg(model, { guards }, { title });
    const cell = { widget: shared.widget?.id, scene: shared.packed };
    const points = shared.strategies.witnesses === witnesses ? opening.witnessPoints : undefined;
    const framed = { ...opening, choices: choicesOf(shared.strategies), witnessPoints: points, cell };
    return { "text/html": host.frame(framed, height, picture), "image/svg+xml": picture, "text/plain": ELSEWHERE };
  });
  markShown(explorer);
  if (out !== undefined) {
    checkFitsFile(opening);
    host.savePage(out, opening);
    return explorer;
  }
  if (host.widgets) shared.connect(host.widgets, new EditsFile(host.files, opening));
  display(explorer.toMimeBundle());
  return explorer;
}
