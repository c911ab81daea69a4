import type { Polygon } from "../polygon/polygon.js";
import { parsePol } from "./pol.js";
import { decode } from "./text/decode.js";
import { at } from "./text/messages.js";

export interface ReadOptions {
  /** The file's name: its extension hints at the format, and messages begin with it. */
  readonly name?: string;
}

/**
 * Reads one gallery from text or bytes.
 * @example
 * readGallery("3 0 0 4 0 0 3").area; // 6
 */
export function readGallery(input: string | Uint8Array, options: ReadOptions = {}): Polygon {
  return at(options.name, () => parsePol(decode(input)));
}
