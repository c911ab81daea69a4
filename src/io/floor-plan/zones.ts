import { ZONE_KINDS, type ZoneKind } from "../../geometry/floor/floor.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import { floorOf } from "./free-space.js";
import type { Selector, ShapeIndex } from "./selectors.js";
import { hasArea, type Note, type Shape } from "./shapes.js";

export interface ZoneOptions {
  /** The shapes that must be covered, where not all the floor must. */
  readonly targets?: Selector;
  /** The shapes that need not be covered. */
  readonly ignore?: Selector;
  /** The shapes in which no guard may stand. */
  readonly forbidden?: Selector;
}

/** The zones that the options choose, and the shapes that they are made of. */
export function chooseZones(
  index: ShapeIndex,
  options: ZoneOptions,
  note: Note,
): { zones: [ZoneKind, Polygon[]][]; taken: Set<Shape> } {
  const zones: [ZoneKind, Polygon[]][] = [];
  const taken = new Set<Shape>();
  for (const kind of ZONE_KINDS) {
    const selector = options[kind];
    if (selector === undefined) continue;
    const chosen = index.select(selector, note);
    const closed = chosen.filter(hasArea);
    if (closed.length === 0) throw new InputError(`--${kind} takes no closed shape, and a zone needs an area`);
    if (closed.length < chosen.length) note(`--${kind} passes over the points and open lines that it takes`);
    for (const shape of chosen) taken.add(shape);
    zones.push([kind, closed.flatMap((shape) => floorOf(shape, note, true))]);
  }
  return { zones, taken };
}
