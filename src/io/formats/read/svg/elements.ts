import { type Rational, rational } from "../../../../geometry/exact/rational.js";
import { InputError } from "../../../../support/input-error.js";
import { quoted } from "../../../../support/messages.js";
import type { Element } from "../../text/xml.js";
import { type Matrix, matrix, NUMBER, numbersOf, type Pair } from "../drawing/matrix.js";
import { type Pen, vectorOf } from "../drawing/pen.js";
import { tracePath } from "./path.js";

const ZERO = rational(0);
const HALF = rational("1/2");
const LENGTH = new RegExp(`^(${NUMBER.source})\\s*([a-z%]*)$`);
const PIXELS = new Map(
  Object.entries({ "": "1", px: "1", in: "96", cm: "4800/127", mm: "480/127", pt: "4/3", pc: "16" }),
);

/** An attribute in user units. `viewport` is what 100% means. */
export function lengthOf({ attributes }: Element, name: string, viewport?: Pair): Rational | undefined {
  const text = attributes[name]?.trim();
  if (!text || text === "auto") return undefined;
  const [, number, unit] = LENGTH.exec(text) ?? [];
  const whole = name === "r" ? undefined : viewport?.[/y|height/.test(name) ? 1 : 0];
  const factor = unit === "%" ? whole?.divide(rational(100)) : PIXELS.get(unit);
  if (!factor) throw new InputError(`its ${name} of ${quoted(text)} is not a length that can be read`);
  return rational(number).multiply(rational(factor));
}

/** The width of a stroke, if it can be read. A percentage is of the viewport's diagonal over √2. */
export function strokeWidthOf(text: string, viewport?: Pair): number | undefined {
  const [, number, unit] = LENGTH.exec(text) ?? [];
  if (unit === "%") return viewport && (Number(number) * Math.hypot(...vectorOf(viewport))) / Math.SQRT2 / 100;
  const factor = PIXELS.get(unit);
  return factor === undefined ? undefined : Number(number) * rational(factor).toNumber();
}

export function viewBoxOf({ attributes }: Element): Rational[] | undefined {
  const box = attributes.viewBox ? numbersOf(attributes.viewBox) : undefined;
  if (box && (box.length !== 4 || box[2].sign() <= 0 || box[3].sign() <= 0)) {
    throw new InputError("its viewBox is not x, y, a positive width and a positive height");
  }
  return box;
}

const least = (a: Rational, b: Rational): Rational => (a.compare(b) < 0 ? a : b);

/** Fits a viewBox into a size, as preserveAspectRatio says. */
export function fitted(box: readonly Rational[], size: Pair, aspect: string = "xMidYMid"): Matrix {
  const scales = [size[0].divide(box[2]), size[1].divide(box[3])];
  const even = scales.toSorted((a, b) => a.compare(b))[aspect.includes("slice") ? 1 : 0];
  const [sx, sy] = aspect.includes("none") ? scales : [even, even];
  const [x, y] = [sx, sy].map((scale, axis) => {
    const share = aspect.includes(`${"xY"[axis]}Min`) ? ZERO : aspect.includes(`${"xY"[axis]}Max`) ? rational(1) : HALF;
    return size[axis]
      .subtract(box[2 + axis].multiply(scale))
      .multiply(share)
      .subtract(box[axis].multiply(scale));
  });
  return matrix(sx, 0, 0, sy, x, y);
}

/** A box whose corners are quarters of an ellipse. Ellipses are the boxes with no straight part. */
function traceBox(pen: Pen, [left, top]: Pair, [width, height]: Pair, [rx, ry]: Pair): void {
  if (width.sign() < 0 || height.sign() < 0 || rx.sign() < 0 || ry.sign() < 0)
    throw new InputError("its size is negative");
  if (width.sign() === 0 || height.sign() === 0) return;
  const [right, bottom] = [left.add(width), top.add(height)];
  const [a, b] =
    rx.sign() * ry.sign() === 0 ? [ZERO, ZERO] : [least(rx, width.multiply(HALF)), least(ry, height.multiply(HALF))];
  const arc = { rx: a.toNumber(), ry: b.toNumber(), degrees: 0, large: false, sweep: true };
  const corner = (from: Pair, to: Pair): void => {
    pen.line(from);
    if (a.sign() > 0) pen.arc(arc, to);
  };
  pen.move([left.add(a), top]);
  corner([right.subtract(a), top], [right, top.add(b)]);
  corner([right, bottom.subtract(b)], [right.subtract(a), bottom]);
  corner([left.add(a), bottom], [left, bottom.subtract(b)]);
  corner([left, top.add(b)], [left.add(a), top]);
  pen.close();
}

function tracePoints(pen: Pen, text: string, closes: boolean): void {
  const numbers = numbersOf(text);
  if (numbers.length % 2 === 1) throw new InputError(`its points are ${numbers.length} numbers, which do not pair up`);
  for (let i = 0; i < numbers.length; i += 2) pen[i === 0 ? "move" : "line"]([numbers[i], numbers[i + 1]]);
  if (closes) pen.close();
}

export const SHAPES: ReadonlySet<string> = new Set([
  "path",
  "polygon",
  "polyline",
  "line",
  "rect",
  "circle",
  "ellipse",
]);

export function traceElement(element: Element, pen: Pen, viewport?: Pair): void {
  const { name, attributes } = element;
  const length = (...names: string[]): Rational =>
    names.map((key) => lengthOf(element, key, viewport)).find(Boolean) ?? ZERO;
  if (name === "path") tracePath(attributes.d ?? "", pen);
  else if (name === "polygon" || name === "polyline") tracePoints(pen, attributes.points ?? "", name === "polygon");
  else if (name === "line") {
    pen.move([length("x1"), length("y1")]);
    pen.line([length("x2"), length("y2")]);
  } else {
    const [rx, ry] = name === "circle" ? [length("r"), length("r")] : [length("rx", "ry"), length("ry", "rx")];
    if (name === "rect") traceBox(pen, [length("x"), length("y")], [length("width"), length("height")], [rx, ry]);
    else traceBox(pen, [length("cx").subtract(rx), length("cy").subtract(ry)], [rx.add(rx), ry.add(ry)], [rx, ry]);
  }
}
