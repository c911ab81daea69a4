import { reject } from "./limits.js";
import { readJson, readObject, shown } from "./read.js";

/** A bundle's folder. Paths count from it, and a function that fails throws a `Rejection`. */
export interface Folder {
  read(path: string): string;
  /** Empty if the path is no folder. */
  list(path: string): string[];
  /** In hexadecimal digits. */
  sha256(text: string): string;
}

export type Json = Record<string, unknown>;

/** A file's text as it was written: Git on Windows changes line ends, and some editors put a byte order mark first. */
export function asWritten(text: string): string {
  return text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n");
}

export function readFile(folder: Folder, path: string): Json {
  return readObject(readJson(folder.read(path), path), path);
}

export function readKey(value: unknown): string {
  if (typeof value !== "string" || !/^[0-9a-f]{1,64}$/.test(value)) reject(`${shown(value)} is not the key of a file`);
  return value;
}

export function keyOf(folder: Folder, text: string): string {
  return folder.sha256(text).slice(0, 24);
}
