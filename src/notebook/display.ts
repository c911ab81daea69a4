import { randomId } from "../support/random-id.js";
import { showInPage } from "./in-page.js";
import type { MimeBundle } from "./ipynb.js";

/** Marks an output that is of use only while its cell runs, such as a progress bar. */
export const PASSING = "application/vnd.agplab.passing+json";

/** Takes the content of Jupyter's `display_data`, or of an update to one. */
export type Publish = (content: object, isUpdate: boolean) => void;

let publish: Publish | undefined;

/** A kernel says here where outputs go. */
export function publishDisplaysBy(publisher: Publish): void {
  publish = publisher;
}

/** Adds an output to the running cell. Outside a notebook it goes into the page, or else prints as plain text. */
export function display(data: MimeBundle): void {
  if (publish) publish({ data, metadata: {}, transient: {} }, false);
  else if (typeof document !== "undefined") showInPage(data);
  else console.log("%s", data["text/plain"] ?? "");
}

let shown = new WeakSet<object>();

/** Keeps the running cell from showing this as its last value. */
export function markShown(value: object): void {
  shown.add(value);
}

export function wasShown(value: unknown): boolean {
  return shown.has(value as object);
}

/** A new cell has shown nothing. */
export function forgetShown(): void {
  shown = new WeakSet();
}

/** An output that appears at the first call, and that each later call replaces. It does nothing outside a notebook. */
export function liveDisplay(): (data: MimeBundle) => void {
  const transient = { display_id: randomId() };
  let isShown = false;
  return (data) => {
    publish?.({ data, metadata: {}, transient }, isShown);
    isShown = true;
  };
}
