import type { CssNode } from "css-tree";
import parse from "css-tree/parser";
import { checkCount } from "../../../../geometry/floor/limits.js";
import { groupedBy } from "../../../../support/grouped-by.js";
import { listed, quoted } from "../../../../support/messages.js";
import type { Note } from "../../../floor-plan/shapes.js";
import type { Element } from "../../text/xml.js";
import { classesOf, type Selector, selectorsOf } from "./selectors.js";

/** The few properties that bear on what a shape is. */
const KEYS = [
  "display",
  "visibility",
  "overflow",
  "fill",
  "fill-rule",
  "fill-opacity",
  "opacity",
  "stroke",
  "stroke-opacity",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "stroke-miterlimit",
  "vector-effect",
  "transform",
  "transform-origin",
  "clip-path",
  "mask",
] as const;

export type Style = Partial<Record<(typeof KEYS)[number], string>>;

interface Declarations {
  readonly normal: Style;
  readonly important: Style;
}

interface Rule extends Declarations, Selector {
  /** Its place among all rules. */
  readonly order: number;
}

/** The parser leaves selectors, media and values as text. */
const AS_TEXT = { parseRulePrelude: false, parseAtrulePrelude: false, parseValue: false };

const textIn = (node: CssNode | null): string => (node?.type === "Raw" ? node.value.trim() : "");
const childrenOf = (node: CssNode | null): CssNode[] => (node && "children" in node ? [...(node.children ?? [])] : []);

function declarationsOf(block: CssNode): Declarations {
  const declarations: Declarations = { normal: {}, important: {} };
  for (const node of childrenOf(block).filter((child) => child.type === "Declaration")) {
    const key = KEYS.find((known) => known === node.property.toLowerCase());
    const value = textIn(node.value).replace(/\s*\/\*.*?\*\//gs, "");
    if (key && value) declarations[node.important ? "important" : "normal"][key] = value;
  }
  return declarations;
}

/** Whether a list of media holds on any screen. One that depends on the screen does not. */
function isForScreens(media: string): boolean {
  return media.split(",").some((query) => /^((only )?(screen|all)|not print|)$/i.test(query.trim()));
}

/** The selectors and the body of each rule of a sheet that holds on a screen, in order. */
function* blocksOf(sheet: CssNode | null): Generator<[selectors: string, body: CssNode]> {
  for (const node of childrenOf(sheet)) {
    if (node.type === "Rule") yield [textIn(node.prelude), node.block];
    if (node.type === "Atrule" && /^media$/i.test(node.name) && isForScreens(textIn(node.prelude)))
      yield* blocksOf(node.block);
  }
}

/** The rules that set any of our properties, by the class that each asks for. Drawing programs write hundreds. */
function rulesOf(elements: readonly Element[], note: Note): Map<string, Rule[]> {
  const rules: Rule[] = [];
  const unread: string[] = [];
  const sheets = elements.filter(({ name, attributes }) => name === "style" && isForScreens(attributes.media ?? ""));
  for (const [selectors, body] of sheets.flatMap(({ text }) => [...blocksOf(parse(text, AS_TEXT))])) {
    const declarations = declarationsOf(body);
    if (Object.keys({ ...declarations.normal, ...declarations.important }).length === 0) continue;
    try {
      for (const selector of selectorsOf(selectors)) rules.push({ ...declarations, ...selector, order: rules.length });
    } catch {
      unread.push(quoted(selectors));
    }
  }
  if (unread.length > 0) note(`these rules of the style sheet are not applied: ${listed(unread, 3)}`);
  return groupedBy(rules, (rule) => rule.className);
}

/** The style of each element itself, by the cascade: its attributes, the rules by specificity and order, its `style`, and what is important. */
export function styleReader(elements: readonly Element[], note: Note): (element: Element) => Style {
  const rules = rulesOf(elements, note);
  let tried = 0;
  return (element) => {
    const { attributes } = element;
    const candidates = ["", ...new Set(classesOf(element))].flatMap((name) => rules.get(name) ?? []);
    tried += candidates.length;
    checkCount(tried, "tokens", "pairs of an element and a rule of its style sheet");
    const applied: Declarations[] = candidates
      .filter((rule) => rule.matches(element))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
    if (attributes.style)
      applied.push(declarationsOf(parse(attributes.style, { ...AS_TEXT, context: "declarationList" })));
    const style: Style = Object.fromEntries(KEYS.map((key) => [key, attributes[key]?.trim()]));
    for (const { normal } of applied) Object.assign(style, normal);
    for (const { important } of applied) Object.assign(style, important);
    return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined && value !== "inherit"));
  };
}
