import { InputError } from "../../support/input-error.js";

/* Text reaches the page only through textContent and value, so a user's text stays text. */

export function element<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export const input = (id: string): HTMLInputElement => element<HTMLInputElement>(id);

/** The words beside a field, if there is such a field. */
export function labelOf(id: string): string | undefined {
  return input(id)?.labels?.[0]?.textContent;
}

/** The number in a field, or nothing if it is empty. */
export function numberIn(id: string): number | undefined {
  const { value, valueAsNumber, validity } = input(id);
  if (validity.badInput) throw new InputError(`“${labelOf(id)}” needs a number`);
  return value === "" ? undefined : valueAsNumber;
}

export function made<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: object,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const fresh = Object.assign(document.createElement(tag), properties);
  fresh.append(...children);
  return fresh;
}

export function all(selector: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(selector)];
}

/** Leaves equal text alone, or a screen reader would say it again. */
export function setText(id: string, text: string): void {
  if (element(id).textContent !== text) element(id).textContent = text;
}

export function setEnabled(id: string, isEnabled: boolean): void {
  input(id).disabled = !isEnabled;
}

export function setShown(id: string, isShown: boolean): void {
  element(id).hidden = !isShown;
}

export function addChoices(id: string, names: readonly string[]): void {
  element(id).append(...names.map((name) => new Option(name, name)));
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  made("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
