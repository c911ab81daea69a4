import { PALETTE } from "../../io/formats/write/scene.js";

// biome-ignore lint/suspicious/noExplicitAny: any of plotly's thousands of attributes may be set, at any depth.
export type Attributes = Record<string, any>;

/**
 * A plotly.js figure as plain data. Change any attribute before you show or save it.
 * @example
 * const figure: Figure = plotGallery(generate("ortho", { vertices: 40, seed: 1 }));
 * figure.layout.title = { text: "Forty vertices" };
 */
export interface Figure {
  data: Attributes[];
  layout: Attributes;
}

export const COLOURS: readonly string[] = PALETTE.map((hex) => `#${hex}`);
export const INK = "#222222";
export const GRID = "#e8eaed";
/** The colours of a figure's frame, and what each becomes on a dark page. */
export const DARK_COLOURS: Readonly<Record<string, string>> = { white: "#111111", [INK]: "#e0e0e0", [GRID]: "#3a3d42" };
export const DEFAULT_SIZE = { width: 760, height: 420 };

export function isFigure(value: unknown): value is Figure {
  const { data, layout = {} } = (value ?? {}) as Partial<Figure>;
  return (
    Array.isArray(data) &&
    data.every((trace) => typeof trace === "object") &&
    "layout" in Object(value) &&
    typeof layout === "object"
  );
}

/** plotly reads some HTML in its labels. This keeps a user's text as it is. */
export function label(text: unknown): string {
  return String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

export function translucent(colour: string, opacity: number): string {
  const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return `rgba(${channels},${opacity})`;
}

/** What all our figures share. */
export function figureOf(data: Attributes[], layout: Attributes, title?: string): Figure {
  const look = {
    ...DEFAULT_SIZE,
    font: { family: "Helvetica, Arial, sans-serif", size: 13, color: INK },
    margin: { l: 64, r: 16, t: title ? 48 : 20, b: 52 },
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    hovermode: "closest",
    ...(title && { title: { text: label(title), font: { size: 15 }, x: 0.5 } }),
  };
  return { data, layout: { ...look, ...layout } };
}

export function sizeOf({ layout }: Figure): { width: number; height: number } {
  return { width: Number(layout.width) || DEFAULT_SIZE.width, height: Number(layout.height) || DEFAULT_SIZE.height };
}
