import type { Rings } from "../../geometry/floor/overlay.js";
import { overlay } from "../../geometry/floor/overlay.js";
import { type Polygon, polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import { placed } from "../../support/messages.js";
import type { Note, Shape } from "./shapes.js";

/** The polygon that some rings bound, or why they bound none. */
export function tryPolygon(rings: Rings): Polygon | InputError {
  try {
    return polygon(rings[0], rings.slice(1));
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export function toPolygon(rings: Rings): Polygon {
  return polygon(rings[0], rings.slice(1));
}

/** What a shape encloses: by its fill rule, or else what its outline winds round and none of its holes does. */
function filled({ rings, fillRule }: Pick<Shape, "rings" | "fillRule">): Rings[] {
  if (fillRule) return overlay([rings], ([winding]) => (fillRule === "nonzero" ? winding !== 0 : winding % 2 !== 0));
  const [outline, ...holes] = rings.map((ring) => filled({ rings: [ring], fillRule: "nonzero" }).flat());
  return overlay([outline, holes.flat()], ([inside, inHole]) => inside > 0 && inHole === 0);
}

function noteRepair({ label }: Shape, fault: InputError, note: Note): void {
  note(`${label ? `${label}: ` : ""}${fault.message}. What its rings enclose is used`);
}

/** A shape that is floor must be valid as it stands, unless it may be repaired. */
export function floorOf(shape: Shape, note: Note, repairs: boolean): Polygon[] {
  const { rings, label, fillRule, otherwise = [] } = shape;
  const whole = tryPolygon(rings);
  if (!(whole instanceof InputError)) {
    if (fillRule === "nonzero" && rings.length > 1 && filled(shape).flat().length < rings.length) {
      note(`${label}: its inner rings are read as holes, although its fill rule paints over some`);
    }
    return [whole];
  }
  const [best, rival] = otherwise
    .map((reading) => ({ ...reading, result: tryPolygon(reading.rings) }))
    .filter(({ result }) => !(result instanceof InputError))
    .sort((a, b) => b.rings.length - a.rings.length);
  if (best && best.rings.length !== rival?.rings.length) {
    note(best.note);
    return [best.result as Polygon];
  }
  // Under a fill rule, rings may meet each other as they like.
  const fault = fillRule ? rings.map((ring) => tryPolygon([ring])).find((ring) => ring instanceof InputError) : whole;
  if (fault && !repairs) {
    const enclosesAny = rings.every((ring) => ring.length > 2) && !fault.message.includes("has no area");
    throw placed(
      label,
      enclosesAny ? new InputError(`${fault.message}. --repair takes what the rings enclose`) : fault,
    );
  }
  if (fault) noteRepair(shape, fault, note);
  return filled(shape).map(toPolygon);
}

/** The rings of an obstacle, turned so that they wind once round its inside. Real walls are often a little broken. */
export function solidOf(shape: Shape, note: Note): Rings {
  const whole = shape.fillRule ? undefined : tryPolygon(shape.rings);
  if (whole instanceof InputError) noteRepair(shape, whole, note);
  if (whole && !(whole instanceof InputError)) return whole.rings;
  return filled(shape).flat();
}

/** Of three layers: the outline, less the obstacles, but for where an opening cuts through them. */
export function freeSpace(layers: readonly Rings[]): Rings[] {
  return overlay(layers, ([floor, blocked, open]) => floor > 0 && (blocked <= 0 || open > 0));
}
