import type { Point } from "../../geometry/exact/point.js";
import { ringName } from "../../geometry/polygon/faults.js";
import { type Polygon, polygon } from "../../geometry/polygon/polygon.js";
import { decode } from "./text/decode.js";
import { Words } from "./text/words.js";

/** The rings of AGPLib's .pol: `n x1 y1 ... xn yn`, then the number of holes and each hole likewise. */
export function polRings(text: string): Point[][] {
  const words = new Words(text);
  const rings = [words.points(ringName(0))];
  const holes = words.next === undefined ? 0 : words.count(`the number of holes, after ${rings[0].length} vertices`);
  while (rings.length <= holes) rings.push(words.points(ringName(rings.length)));
  words.end(ringName(holes));
  return rings;
}

/** Reads AGPLib's .pol. `readGallery` reads this and every other format. */
export function parsePol(text: string): Polygon {
  const [outline, ...holes] = polRings(decode(text));
  return polygon(outline, holes);
}

/** A count and so many points, as .pol and .sol write them. */
export function countedPoints(points: readonly Point[]): string {
  const fraction = ({ numerator, denominator }: Point["exactX"]): string => `${numerator}/${denominator}`;
  return [points.length, ...points.map((p) => `${fraction(p.exactX)} ${fraction(p.exactY)}`)].join(" ");
}

/** A gallery as AGPLib's .pol, exactly. */
export function formatPol(gallery: Polygon): string {
  const [outline, ...holes] = gallery.rings.map(countedPoints);
  return `${(holes.length > 0 ? [outline, holes.length, ...holes] : [outline]).join(" ")}\n`;
}
