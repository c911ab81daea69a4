import { point } from "../../../geometry/exact/point.js";
import { type Rational, rational } from "../../../geometry/exact/rational.js";
import { InputError } from "../../../support/input-error.js";
import { at, counted, quoted } from "../../../support/messages.js";
import { type Contents, type Note, ownRoles, type ReaderOptions, type Shape } from "../../floor-plan/shapes.js";
import { type Element, parseXml } from "../text/xml.js";
import { DECORATION } from "../write/svg.js";
import { flattened } from "./drawing/flatten.js";
import {
  apply,
  compose,
  IDENTITY,
  linearPart,
  type Matrix,
  numbersOf,
  type Pair,
  rotation,
  translation,
} from "./drawing/matrix.js";
import { type Ellipse, type Flattening, minus, Pen, vectorOf } from "./drawing/pen.js";
import { clampedKnots, traceSpline } from "./drawing/spline.js";

function ellipseOf([u, v, centre]: readonly Pair[]): Ellipse {
  return { centre, u: vectorOf(u), v: vectorOf(v) };
}

/** An arc runs from the pen to its end, the way that the ellipse's parameter rises. */
function traceArc(pen: Pen, ellipse: Ellipse, to: Pair): void {
  const { centre, u, v } = ellipse;
  const sense = Math.sign(u[0] * v[1] - u[1] * v[0]);
  const [start, end] = [pen.at, to].map((p) => {
    const [x, y] = vectorOf(minus(p, centre));
    return Math.atan2(sense * (u[0] * y - u[1] * x), sense * (v[1] * x - v[0] * y));
  });
  pen.ellipse(ellipse, start, end - start + (end <= start ? 2 * Math.PI : 0), to);
}

/** A cubic B-spline with evenly spaced knots. If it is clamped, they stop at its ends, which it then passes through. */
function traceUniform(pen: Pen, controls: readonly Pair[], isClamped: boolean, goesOn: boolean): void {
  const { length } = controls;
  const knots = isClamped ? clampedKnots(length, 3) : Array.from({ length: length + 4 }, (_, i) => i);
  traceSpline(pen, { degree: 3, controls, knots }, goesOn);
}

/** The least and the most pairs of numbers that each operator takes. */
const OPERANDS: ReadonlyMap<string, readonly number[]> = new Map(
  Object.entries({
    m: [1, 1],
    l: [1, 1],
    h: [0, 0],
    q: [2, 2],
    e: [3, 3],
    a: [4, 4],
    c: [1],
    s: [1],
    u: [3],
    C: [1],
    L: [1],
  }),
);

function operate(pen: Pen, operator: string, pairs: readonly Pair[], note: Note): void {
  const last = pairs[pairs.length - 1];
  if (operator === "m") pen.move(last);
  else if (operator === "h") pen.close();
  else if (operator === "e") pen.oval(ellipseOf(pairs));
  else if (operator === "a") traceArc(pen, ellipseOf(pairs), last);
  else if (operator === "u") {
    traceUniform(pen, pairs.concat(pairs.slice(0, 3)), false, false);
    pen.close();
  } else if (operator === "s") traceUniform(pen, [pen.at, pen.at, pen.at, ...pairs, last, last], false, true);
  else if (operator === "C" || operator === "L") {
    note("cardinal and spiro splines are read as straight lines through their points");
    for (const pair of pairs) pen.line(pair);
  } else if (pairs.length > 3) traceUniform(pen, [pen.at, ...pairs], true, true);
  else if (pairs.length > 1) pen.curve(...pairs);
  else pen.line(last);
}

/** Ipe's path data, in which each operator follows its numbers. */
function tracePath(data: string, pen: Pen, note: Note): void {
  let numbers: Rational[] = [];
  for (const [word] of data.matchAll(/\S+/g)) {
    const operands = OPERANDS.get(word);
    // Before the star stands a cache of a spiro spline.
    if (word === "*") numbers = [];
    else if (!operands) numbers.push(rational(word));
    else {
      if (word === "C") numbers.pop(); // Its tension.
      const [least, most = Number.POSITIVE_INFINITY] = operands;
      if (numbers.length % 2 === 1 || numbers.length < 2 * least || numbers.length > 2 * most)
        throw new InputError(`the operator ${quoted(word)} cannot follow ${counted(numbers.length, "number")}`);
      if (pen.subpaths.length === 0 && !"meu".includes(word)) throw new InputError('its path does not begin with "m"');
      operate(
        pen,
        word,
        numbers.flatMap((x, i): Pair[] => (i % 2 === 0 ? [[x, numbers[i + 1]]] : [])),
        note,
      );
      numbers = [];
    }
  }
  if (numbers.length > 0) throw new InputError("its path ends with numbers that no operator takes");
}

function numbersIn({ attributes }: Element, name: string, count: number): Rational[] | undefined {
  const numbers = attributes[name] === undefined ? undefined : numbersOf(attributes[name]);
  if (numbers && numbers.length !== count) throw new InputError(`its ${name} is not ${count} numbers`);
  return numbers;
}

/** An object may follow only the translation of its matrix, or only that and its rotation. A mark's place follows all. */
function followed({ name, attributes: { transformations } }: Element, transform: Matrix): Matrix {
  if (name === "use" || (transformations !== "translations" && transformations !== "rigid")) return transform;
  const [a, b] = linearPart(transform);
  const degrees = transformations === "rigid" ? (Math.atan2(b, a) * 180) / Math.PI : 0;
  return compose(translation(transform[4], transform[5]), rotation(rational(degrees)));
}

function shapesOf(element: Element, outer: Matrix, layer: string, flattening: Flattening, note: Note): Shape[] {
  const { name, attributes, children, line } = element;
  const label = `<${name}> on line ${line}`;
  const transform = at(label, () => followed(element, compose(outer, numbersIn(element, "matrix", 6) ?? IDENTITY)));
  if (name === "group") {
    if (attributes.clip) note("clipping is not applied: each shape is read whole");
    return children.flatMap((child) => shapesOf(child, transform, layer, flattening, note));
  }
  const painted = ["stroke", "fill", "pen", "dash"].flatMap((key): [string, string[]][] =>
    attributes[key] ? [[key, [attributes[key]]]] : [],
  );
  const shape = { label, properties: new Map([["layer", [layer]], ...painted]) };
  return at(label, (): Shape[] => {
    if (name === "use") {
      const [x, y] = numbersIn(element, "pos", 2) ?? IDENTITY.slice(4);
      return [{ ...shape, rings: [], spots: [point(...apply(transform, [x, y]))] }];
    }
    if (name !== "path") return [];
    const pen = new Pen(transform, flattening);
    tracePath(element.text, pen, note);
    const fillRule = attributes.fillrule === "wind" ? "nonzero" : "evenodd";
    return [{ ...shape, ...pen.geometry(attributes.fill !== undefined), fillRule }];
  });
}

/** The shapes on the layers that any view of a page shows. An object without a layer is on that of the one before it. */
function drawPage({ children }: Element, flattening: Flattening, { note, isNamed }: ReaderOptions): Shape[] {
  const views = children.filter(({ name }) => name === "view");
  const shown = new Set(views.flatMap(({ attributes }) => attributes.layers?.split(/\s+/) ?? []));
  let layer = children.find(({ name }) => name === "layer")?.attributes.name ?? "alpha";
  return children.flatMap((child) => {
    layer = child.attributes.layer ?? layer;
    if (layer === DECORATION || !/^(path|group|use)$/.test(child.name)) return [];
    if (views.length === 0 || shown.has(layer) || isNamed?.(layer))
      return shapesOf(child, IDENTITY, layer, flattening, note);
    note(`the layer ${quoted(layer)} is in no view, and is left out unless a flag names it`);
    return [];
  });
}

export function readIpe(text: string, options: ReaderOptions): Contents {
  const root = parseXml(text);
  if (root.name !== "ipe") throw new InputError(`expected <ipe>, but the XML is <${root.name.slice(0, 40)}>`);
  const pages = root.children.filter(({ name }) => name === "page");
  const { page = 1, note } = options;
  if (page > pages.length) throw new InputError(`there is no page ${page}: it has ${counted(pages.length, "page")}`);
  if (options.page === undefined && pages.length > 1)
    note(`took the first of ${pages.length} pages: choose another with --page`);
  const shapes = flattened(
    (flattening, noteOnce) => drawPage(pages[page - 1], flattening, { ...options, note: noteOnce }),
    options,
  );
  return {
    shapes,
    isDrawing: true,
    roles: root.attributes.creator === "agplab" ? ownRoles(shapes, "layer") : undefined,
  };
}
