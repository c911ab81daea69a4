import { InputError } from "../exact/input-error.js";
import { type Point, point } from "../exact/point.js";
import { type Polygon, polygon } from "../polygon/polygon.js";

/** Reads AGPLib's .pol: `n x1 y1 ... xn yn`, then the number of holes and each hole likewise. */
export function parsePol(text: string): Polygon {
  const tokens = text.split(/\s+/).filter(Boolean);
  let at = 0;
  const take = (): string => {
    if (at === tokens.length) throw new InputError(`the file ends early, after ${at} tokens`);
    return tokens[at++];
  };
  const ring = (): Point[] => {
    const points: Point[] = [];
    for (let count = Number(take()); count > 0; count--) points.push(point(take(), take()));
    return points;
  };
  const outline = ring();
  const holes: Point[][] = [];
  for (let count = at < tokens.length ? Number(take()) : 0; count > 0; count--) holes.push(ring());
  return polygon(outline, holes);
}

export function formatPol(gallery: Polygon): string {
  const fraction = ({ numerator, denominator }: Point["exactX"]): string => `${numerator}/${denominator}`;
  const [outline, ...holes] = gallery.rings.map((ring) =>
    [ring.length, ...ring.map((p) => `${fraction(p.exactX)} ${fraction(p.exactY)}`)].join(" "),
  );
  return `${(holes.length > 0 ? [outline, holes.length, ...holes] : [outline]).join(" ")}\n`;
}
