// The few elements of SVG that a still picture is made of.
import { escapeHtml } from "../../analysis/escape.js";

/** Pixels from the top left corner. */
export type Spot = readonly [x: number, y: number];

type Values = Readonly<Record<string, unknown>>;

export function pixels(value: number): number {
  return Math.round(value * 10) / 10;
}

/** Attributes that are undefined are left out. The quotes are single, since the picture goes inside an attribute. */
export function element(name: string, attributes: Values, content: string = ""): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}='${typeof value === "number" ? pixels(value) : escapeHtml(String(value))}'`);
  return `<${name}${written.join("")}${content ? `>${content}</${name}>` : "/>"}`;
}

/** A label of plotly's, which may hold tags and entities, as plain text. */
function plainText(label: unknown): string {
  const entities: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };
  return String((label as { text?: unknown } | null)?.text ?? (typeof label === "object" ? "" : (label ?? "")))
    .replace(/<br\s*\/?>|\p{Cc}|\p{Cs}/gu, " ")
    .replace(/<\/?\w[^<>]*>/g, "")
    .replace(/&(lt|gt|amp);/g, (entity) => entities[entity]);
}

/** About the pixels that a label takes. */
export function widthOf(label: unknown): number {
  return 6.6 * plainText(label).length;
}

/** A label whose middle is at a spot, or with `anchor` its start or end. */
export function text(label: unknown, [x, y]: Spot, { anchor = "middle", turn = 0, size = 12 } = {}): string {
  const transform = turn ? `rotate(${turn} ${pixels(x)} ${pixels(y)})` : undefined;
  const content = escapeHtml(plainText(label));
  return (
    content && element("text", { x, y, dy: ".35em", "text-anchor": anchor, "font-size": size, transform }, content)
  );
}

/** The `d` of a path through runs of spots. Spots that fall together are drawn once. */
export function pathThrough(runs: readonly (readonly Spot[])[]): string {
  const through = (run: readonly Spot[]): string[] =>
    run.map(([x, y]) => `${pixels(x)} ${pixels(y)}`).filter((spot, i, all) => spot !== all[i - 1]);
  return runs.map((run) => `M${through(run).join(" ")}`).join("");
}

export function box([left, top]: Spot, [right, bottom]: Spot): Spot[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}
