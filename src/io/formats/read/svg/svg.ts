import { type Rational, rational } from "../../../../geometry/exact/rational.js";
import { checkCount, checkNesting } from "../../../../geometry/floor/limits.js";
import type { Rings } from "../../../../geometry/floor/overlay.js";
import { InputError } from "../../../../support/input-error.js";
import { at, quoted } from "../../../../support/messages.js";
import { boxIndex } from "../../../floor-plan/segments.js";
import {
  type Contents,
  type Note,
  ownRoles,
  type Properties,
  pointsOf,
  type ReaderOptions,
  type Shape,
  type Stroke,
} from "../../../floor-plan/shapes.js";
import { foreign } from "../../text/foreign.js";
import { descendants, type Element, parseXml } from "../../text/xml.js";
import { DECORATION } from "../../write/svg.js";
import { flattened } from "../drawing/flatten.js";
import {
  compose,
  IDENTITY,
  linearPart,
  type Matrix,
  type Pair,
  parseTransform,
  translation,
} from "../drawing/matrix.js";
import { type Flattening, Pen } from "../drawing/pen.js";
import { clipped, windowOf } from "../drawing/window.js";
import { fitted, lengthOf, SHAPES, strokeWidthOf, traceElement, viewBoxOf } from "./elements.js";
import { classesOf } from "./selectors.js";
import { type Style, styleReader } from "./styles.js";

/** What an element inherits. */
interface Context {
  readonly transform: Matrix;
  readonly style: Style;
  /** The ids, labels and classes of the groups round it. */
  readonly groups: readonly string[];
  readonly viewport?: Pair;
  /** The viewports round it that cut off what sticks out. */
  readonly windows: Rings;
  readonly depth: number;
  /** The <use> that stands for it. */
  readonly user?: Element;
  readonly isCopy?: boolean;
}

const GROUPS: ReadonlySet<string> = new Set(["svg", "g", "a", "switch", "use"]);

function labelOf({ name, attributes: { id }, line }: Element): string {
  return `<${name}${id ? ` id=${quoted(id)}` : ""}> on line ${line}`;
}

function propertiesOf(element: Element, { style, groups }: Context): Properties {
  const { name, attributes } = element;
  const data = Object.entries(attributes).filter(([key]) => key.startsWith("data-"));
  const all = {
    element: name,
    id: attributes.id,
    label: attributes["inkscape:label"],
    class: classesOf(element),
    group: groups,
    fill: style.fill ?? (shows("fill", style) ? "black" : undefined),
    stroke: style.stroke,
    dash: shows("stroke", style) ? style["stroke-dasharray"] : undefined,
    ...Object.fromEntries(data),
  };
  return new Map(
    Object.entries(all)
      .map(([key, value]): [string, string[]] => [key, [value ?? []].flat()])
      .filter(([, list]) => list.length > 0),
  );
}

function sizeOf(box?: readonly Rational[]): Pair | undefined {
  return box && [box[2], box[3]];
}

/** The context inside a nested <svg>, a <symbol> or a <use>, which shift and scale what they hold. */
function inside(element: Element, context: Context, overflow: string = "hidden"): Context {
  const length = (name: string, of?: Element): Rational | undefined => of && lengthOf(of, name, context.viewport);
  const shifted = compose(context.transform, translation(length("x", element) ?? 0, length("y", element) ?? 0));
  if (element.name === "use") return { ...context, transform: shifted };
  const box = viewBoxOf(element);
  const [width, height] = ["width", "height"].map(
    (name, axis) => length(name, context.user) ?? length(name, element) ?? context.viewport?.[axis] ?? box?.[2 + axis],
  );
  if (!width || !height) return { ...context, transform: shifted };
  const size: Pair = [width, height];
  const cuts = overflow !== "visible" && overflow !== "auto";
  return {
    ...context,
    transform: box ? compose(shifted, fitted(box, size, element.attributes.preserveAspectRatio)) : shifted,
    viewport: sizeOf(box) ?? size,
    windows: cuts ? context.windows.concat([windowOf(shifted, size)]) : context.windows,
  };
}

/** Whether an element's conditions hold, for a viewer in English that has no extensions. */
function passesTests({ attributes: { requiredExtensions, systemLanguage = "en" } }: Element): boolean {
  return requiredExtensions === undefined && /(^|,)\s*en\b/i.test(systemLanguage);
}

/** A <switch> shows only the first of its children that can be drawn and passes its tests. */
function shownBy({ name: parent, children }: Element): Element[] {
  if (parent !== "switch") return children;
  const canBeDrawn = ({ name }: Element): boolean =>
    SHAPES.has(name) || GROUPS.has(name) || /^(text|image|foreignObject)$/.test(name);
  return children.filter((child) => canBeDrawn(child) && passesTests(child)).slice(0, 1);
}

function isZero(opacity: string = "1"): boolean {
  return Number.parseFloat(opacity) === 0;
}

/** Whether a shape's fill or its stroke shows. */
function shows(paint: "fill" | "stroke", style: Style): boolean {
  const colour = style[paint] ?? (paint === "fill" ? "black" : "none");
  return !/^(none|transparent)$/i.test(colour) && !isZero(style.opacity) && !isZero(style[`${paint}-opacity`]);
}

function strokeOf({ style, transform, viewport }: Context): Stroke | undefined {
  const width = strokeWidthOf(style["stroke-width"] ?? "1", viewport);
  if ((style.stroke ?? "none") === "none" || !width || width < 0) return undefined;
  const [cap, join] = [style["stroke-linecap"], style["stroke-linejoin"]];
  return {
    width,
    cap: cap === "round" || cap === "square" ? cap : "butt",
    join: join === "round" || join === "bevel" ? join : "miter",
    miterLimit: Number(style["stroke-miterlimit"]) || 4,
    transform: linearPart(style["vector-effect"] === "non-scaling-stroke" ? IDENTITY : transform),
  };
}

/** Collects the visible shapes of a drawing, in the units of its outermost viewBox. */
class Drawing {
  readonly shapes: Shape[] = [];
  private readonly flattening: Flattening;
  private readonly note: Note;
  private readonly byId: ReadonlyMap<string | undefined, Element>;
  private readonly styleOf: (element: Element) => Style;
  private copies: number = 0;

  constructor(root: Element, flattening: Flattening, note: Note) {
    const elements = descendants(root);
    this.flattening = flattening;
    this.note = note;
    // Of two elements with one id, the first counts.
    this.byId = new Map(elements.toReversed().map((element) => [element.attributes.id, element]));
    this.styleOf = styleReader(elements, note);

    const [width, height] = ["width", "height"].map((name) =>
      /^[\d.]+(px)?$/.test(root.attributes[name] ?? "") ? at(labelOf(root), () => lengthOf(root, name)) : undefined,
    );
    const viewport = sizeOf(at(labelOf(root), () => viewBoxOf(root))) ?? (width && height && [width, height]);
    this.visit(root, { transform: IDENTITY, style: {}, groups: [], viewport, windows: [], depth: 0 });
  }

  private visit(element: Element, outer: Context): void {
    const { name, attributes } = element;
    if (outer.isCopy) this.countCopy(element);
    if (!SHAPES.has(name) && !GROUPS.has(name) && !(name === "symbol" && outer.user)) return;
    const own = this.styleOf(element);
    if (own.display === "none" || !passesTests(element) || classesOf(element).includes(DECORATION)) return;
    const context = at(labelOf(element), () => this.contextOf(element, own, outer));
    if (SHAPES.has(name)) at(labelOf(element), () => this.addShapes(element, context));
    else {
      const groups = context.groups.concat(attributes.id ?? [], attributes["inkscape:label"] ?? [], classesOf(element));
      const children = name === "use" ? [this.usedBy(element)] : shownBy(element);
      for (const child of children)
        this.visit(child, {
          ...context,
          groups,
          isCopy: outer.isCopy || name === "use",
          user: name === "use" ? element : undefined,
        });
    }
  }

  /** A long element counts as several, since each copy is read anew. */
  private countCopy({ attributes }: Element): void {
    this.copies += Math.ceil(Object.entries(attributes).join().length / 200) || 1;
    checkCount(this.copies, "copies", "copies by <use>");
  }

  private contextOf(element: Element, own: Style, outer: Context): Context {
    checkNesting(outer.depth + 1);
    if (own.transform && /[1-9]|center|right|bottom/.test(own["transform-origin"] ?? ""))
      throw new InputError("transform-origin cannot be read: apply the transform in the drawing program");
    if ([own["clip-path"], own.mask].some((value) => value && value !== "none"))
      this.note("clipping and masks are not applied: each shape is read whole");
    const transform = compose(outer.transform, parseTransform(own.transform ?? ""));
    // Opacities multiply, so nothing shows in a group that has none.
    const hiding = isZero(outer.style.opacity) ? { opacity: "0" } : {};
    const context = { ...outer, transform, style: { ...outer.style, ...own, ...hiding }, depth: outer.depth + 1 };
    return outer.depth > 0 && ["svg", "symbol", "use"].includes(element.name)
      ? inside(element, context, own.overflow)
      : context;
  }

  private usedBy(use: Element): Element {
    const target = use.attributes.href ?? use.attributes["xlink:href"] ?? "";
    const element = target.startsWith("#") ? this.byId.get(target.slice(1)) : undefined;
    if (!element) throw new InputError(`${labelOf(use)} refers to ${quoted(target)}, which is not in this file`);
    return element;
  }

  private addShapes(element: Element, context: Context): void {
    const { style, transform, viewport } = context;
    if (style.visibility === "hidden" || style.visibility === "collapse") return;
    const mayBePaper = this.shapes.length === 0 && isBackground(element, context);
    const pen = new Pen(transform, this.flattening);
    traceElement(element, pen, viewport);
    const isFilled = style.fill !== "none";
    const fillRule = isFilled && style["fill-rule"] !== "evenodd" ? "nonzero" : "evenodd";
    const { rings, lines, unstroked } = pen.geometry(isFilled);
    const shape = { label: labelOf(element), properties: propertiesOf(element, context), stroke: strokeOf(context) };
    const isUnstroked = !shows("stroke", style);
    const area: Shape = {
      ...shape,
      rings,
      unstroked,
      fillRule,
      mayBePaper,
      isUnpainted: isUnstroked && !shows("fill", style),
    };
    const line: Shape = { ...shape, rings: [], lines, isUnpainted: isUnstroked };
    const parts = rings.length === 0 ? [line] : lines.length === 0 ? [area] : [area, line];
    for (const part of parts) this.shapes.push(context.windows.reduce(clipped, part));
  }
}

/** A first rectangle that fills the page, has no outline, and is white or sized in per cent, may be only the paper. */
function isBackground(element: Element, { style, viewport }: Context): boolean {
  if (element.name !== "rect" || (style.stroke ?? "none") !== "none") return false;
  if (element.attributes.width === "100%" && element.attributes.height === "100%") return true;
  const fills = (name: string, axis: 0 | 1): boolean =>
    !!viewport && (lengthOf(element, name, viewport) ?? rational(0)).compare(viewport[axis]) >= 0;
  return /^(white|#fff|#ffffff|none|transparent)$/i.test(style.fill ?? "") && fills("width", 0) && fills("height", 1);
}

/** Marks the shapes that lie beside the page, and beside all that shows on it. */
function withOffPage(shapes: readonly Shape[], [x, y, width, height]: readonly Rational[]): readonly Shape[] {
  const drawn = shapes.filter((shape) => pointsOf(shape).length > 0);
  const near = boxIndex(drawn, pointsOf);
  const page = windowOf(translation(x, y), [width, height]);
  const onPage = near(page);
  if (onPage.length === 0) return shapes;
  const shown = new Set(near(onPage.flatMap(pointsOf).concat(page)));
  return shapes.map((shape) => (shown.has(shape) ? shape : { ...shape, isUnpainted: true }));
}

export function readSvg(text: string, options: ReaderOptions): Contents {
  const root = parseXml(text);
  if (root.name === "kml") throw foreign("KML");
  if (root.name !== "svg") throw new InputError(`expected <svg>, <ipe> or <graphml>, but the XML is ${labelOf(root)}`);
  const shapes = flattened((flattening, note) => new Drawing(root, flattening, note).shapes, options);
  const page = viewBoxOf(root);
  const isOurs = root.children.some(({ name, text }) => name === "desc" && text.startsWith("Drawn by agplab"));
  const roles = isOurs ? ownRoles(shapes, "class") : undefined;
  return { roles, shapes: page ? withOffPage(shapes, page) : shapes, axes: "screen", isDrawing: true };
}
