import type { Element } from "../../text/xml.js";

/** The few properties that bear on what a shape is. */
const KEYS = [
  "display",
  "visibility",
  "fill",
  "fill-rule",
  "stroke",
  "transform",
  "transform-origin",
  "clip-path",
  "mask",
] as const;

export type Style = Partial<Record<(typeof KEYS)[number], string>>;

function known(entries: readonly (readonly (string | undefined)[])[]): Style {
  const isKey = (key?: string): boolean => KEYS.some((name) => name === key);
  return Object.fromEntries(entries.filter(([key, value]) => isKey(key) && value !== undefined && value !== "inherit"));
}

function declarations(text: string): Style {
  return known(
    text.split(";").map((part) =>
      part
        .replace("!important", "")
        .split(":", 2)
        .map((word) => word.trim()),
    ),
  );
}

export function classesOf({ attributes }: Element): string[] {
  return attributes.class?.split(/\s+/).filter(Boolean) ?? [];
}

/** The style of each element itself. Of a style sheet, the rules for one tag, class or id count, as drawing programs write them. */
export function styleReader(elements: readonly Element[]): (element: Element) => Style {
  const rules = new Map<string, Style>();
  for (const { text } of elements.filter((element) => element.name === "style")) {
    for (const rule of text.replace(/\/\*.*?(\*\/|$)/gs, "").split("}")) {
      const [selectors, body = ""] = rule.split("{");
      const style = declarations(body);
      for (const selector of selectors.split(","))
        rules.set(selector.trim(), { ...rules.get(selector.trim()), ...style });
    }
  }
  return (element) => {
    const { name, attributes } = element;
    const selectors = [
      name,
      ...classesOf(element).flatMap((word) => [`.${word}`, `${name}.${word}`]),
      `#${attributes.id}`,
    ];
    const own = known(KEYS.map((key) => [key, attributes[key]?.trim()]));
    for (const selector of selectors) Object.assign(own, rules.get(selector));
    return Object.assign(own, declarations(attributes.style ?? ""));
  };
}
