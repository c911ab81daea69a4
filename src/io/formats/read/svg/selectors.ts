import { compile, type Options } from "css-select";
import { parse, SelectorType, type Selector as Token } from "css-what";
import type { Element } from "../../text/xml.js";

export function classesOf({ attributes }: Element): string[] {
  return attributes.class?.split(/\s+/).filter(Boolean) ?? [];
}

/** A selector of CSS. */
export interface Selector {
  readonly matches: (element: Element) => boolean;
  readonly specificity: number;
  /** A class that each matching element has, or else "". */
  readonly className: string;
}

/** How css-select finds its way in our elements. */
const adapter: Options<Element, Element>["adapter"] = {
  isTag: (_node): _node is Element => true,
  getName: ({ name }) => name,
  getText: ({ text }) => text,
  getAttributeValue: ({ attributes }, name) => attributes[name],
  hasAttrib: ({ attributes }, name) => name in attributes,
  getParent: ({ parent }) => parent ?? null,
  getChildren: ({ children }) => children,
  getSiblings: (element) => element.parent?.children ?? [element],
  removeSubsets: (elements) => elements,
};

/** An id outweighs any number of classes, and a class any number of tags. */
function weightOf(token: Token): number {
  if (token.type === SelectorType.Tag) return 1;
  if (token.type === SelectorType.Attribute) return token.name === "id" && token.ignoreCase === "quirks" ? 1e6 : 1e3;
  if (token.type !== SelectorType.Pseudo || token.name === "where") return 0;
  return Array.isArray(token.data) ? Math.max(...token.data.map(specificityOf)) : 1e3;
}

function specificityOf(tokens: readonly Token[]): number {
  return tokens.reduce((sum, token) => sum + weightOf(token), 0);
}

/** The selectors of a list such as `.a, g > rect`. It throws if they cannot be read. */
export function selectorsOf(list: string): Selector[] {
  return parse(list).map((tokens) => {
    const last = tokens.at(-1);
    const isClass = last?.type === SelectorType.Attribute && last.name === "class" && last.action === "element";
    return {
      specificity: specificityOf(tokens),
      className: isClass ? last.value : "",
      matches: compile([tokens], { adapter, xmlMode: true }),
    };
  });
}
