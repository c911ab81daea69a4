import type { Figure } from "../figure.js";

declare const Plotly: { react(sheet: HTMLElement, figure: Figure): void };

/**
 * Draws a figure in the colours of Jupyter's theme, shrunk if its place is too narrow, and follows changes of both.
 * Its text is sent to the page, so it must use nothing else of ours.
 */
export function drawFigure(place: HTMLElement, figure: Figure, darkColours: Readonly<Record<string, string>>): void {
  const { width, height, yaxis } = figure.layout;
  const sheet = document.createElement("div");
  const darkened = (key: string, value: unknown): unknown =>
    key.endsWith("color") && typeof value === "string" ? (darkColours[value] ?? value) : value;
  const copy = <T>(part: T, isDark: boolean): T => JSON.parse(JSON.stringify(part), isDark ? darkened : undefined);
  const draw = (): void => {
    const isDark = document.body.dataset.jpThemeLight === "false";
    // A gallery, whose axes have one scale, keeps its light floor and so its dark walls.
    const data = copy(figure.data, isDark && !yaxis?.scaleanchor);
    Plotly.react(sheet, { ...figure, data, layout: copy(figure.layout, isDark) });
  };
  const shrink = (): void => {
    const scale = Math.min(1, (place.clientWidth || width) / width);
    sheet.style.cssText = `position: absolute; width: ${width}px; transform: scale(${scale}); transform-origin: 0 0`;
    place.style.cssText = `position: relative; height: ${Math.ceil(scale * height)}px; overflow: hidden`;
  };
  place.replaceChildren(sheet);
  shrink();
  draw();
  new ResizeObserver(() => requestAnimationFrame(shrink)).observe(place);
  new MutationObserver(draw).observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
}
