import { SaxesParser } from "saxes";
import { checkCount, checkNesting } from "../../../geometry/floor/limits.js";
import { InputError } from "../../../support/input-error.js";

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: Element[];
  readonly parent?: Element;
  readonly line: number;
  text: string;
}

/** Illustrator names its namespaces by entities. Only short, plain ones are known, so none can blow up or fetch anything. */
const PLAIN_ENTITY = /<!ENTITY\s+([\w.-]{1,40})\s+"([^"&<%]{0,200})"/g;

/** The root of an XML document. */
export function parseXml(text: string): Element {
  const parser = new SaxesParser();
  const open: Element[] = [{ name: "", attributes: {}, children: [], line: 0, text: "" }];
  const skipped = /^\s*/.exec(text)?.[0] ?? "";
  const linesSkipped = skipped.split("\n").length - 1;
  let line = 0;
  let elements = 0;
  const addText = (part: string): void => {
    const element = open[open.length - 1];
    if (element.children.length === 0) element.text += part;
  };
  parser.on("doctype", (doctype) => {
    for (const [, name, value] of doctype.matchAll(PLAIN_ENTITY)) parser.ENTITIES[name] = value;
  });
  parser.on("opentagstart", () => {
    line = parser.line + linesSkipped - (parser.column === 0 ? 1 : 0);
  });
  parser.on("opentag", ({ name, attributes }) => {
    checkCount(++elements, "elements");
    const parent = open.length > 1 ? open[open.length - 1] : undefined;
    const element = { name: name.slice(name.indexOf(":") + 1), attributes, children: [], parent, line, text: "" };
    open[open.length - 1].children.push(element);
    checkNesting(open.push(element) - 1);
  });
  parser.on("closetag", () => open.pop());
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, "").slice(0, 200);
    throw new InputError(`line ${parser.line + linesSkipped}, column ${parser.column}: the XML is broken: ${cause}`);
  });
  parser.write(text.slice(skipped.length)).close();
  return open[0].children[0];
}

/** An element and all below it, in the document's order. */
export function descendants(element: Element, found: Element[] = []): Element[] {
  found.push(element);
  for (const child of element.children) descendants(child, found);
  return found;
}
