// A worker has no files. These stand in for them: the visitor's, agplab's own data, and a temporary folder.
import { dirname } from "node:path";
import type { FileSource } from "../../site/protocol.js";
import { readNow } from "../read-now.js";

/** The folder of the site's list of files. What is written in it outlasts the page. */
export const VISITORS_FOLDER = "/files";
export const PACKAGE_FOLDER = "/agplab";
export const TEMPORARY_FOLDER = "/tmp";

/** What a path holds from now on, or undefined once it is removed. */
export type Change = readonly [path: string, source: FileSource | undefined];

interface Entry {
  readonly source: FileSource;
  /** No two versions of a file have the same. */
  readonly number: number;
  /** In milliseconds since 1970; 0 if this worker has not written it. */
  readonly written: number;
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** Files and folders by their absolute paths. */
class Disk {
  /** Each hears of all that is written or removed. */
  readonly listeners: Set<(change: Change) => void> = new Set();
  private readonly entries: Map<string, Entry> = new Map();
  private readonly fetched: Map<string, Uint8Array | undefined> = new Map();
  private versions: number = 0;

  constructor() {
    this.place(TEMPORARY_FOLDER, null, 0);
  }

  get(path: string): Entry | undefined {
    return this.entries.get(path);
  }

  /** A published file is fetched when it is first read. Undefined if that fails, or if the path is no file's. */
  bytesAt(path: string): Uint8Array | undefined {
    const source = this.entries.get(path)?.source;
    if (typeof source !== "string") return source ?? undefined;
    if (!this.fetched.get(source)) this.fetched.set(source, readNow(source));
    return this.fetched.get(source);
  }

  /** The path itself, and those of all that lies in it. */
  within(path: string): string[] {
    return [...this.entries.keys()].filter((other) => path === "/" || isWithin(other, path));
  }

  /** All that it holds, for another worker's disk. */
  contents(): Change[] {
    return Array.from(this.entries, ([path, { source }]) => [path, source]);
  }

  /** Takes over what has happened elsewhere, and tells no listener. */
  load(changes: Iterable<Change>): void {
    for (const [path, source] of changes) this.place(path, source, 0);
  }

  /** Replaces what a folder holds. The paths count from that folder, and begin with a slash. */
  mount(folder: string, files: Iterable<readonly [string, FileSource]>): void {
    this.load(this.within(folder).map((path) => [path, undefined]));
    this.load([[folder, null], ...Array.from(files, ([path, source]): Change => [folder + path, source])]);
  }

  change(change: Change): void {
    this.place(...change, Date.now());
    for (const listener of this.listeners) listener(change);
  }

  private place(path: string, source: FileSource | undefined, written: number): void {
    if (source === undefined) {
      this.entries.delete(path);
      return;
    }
    this.entries.set(path, { source, number: ++this.versions, written });
    if (!this.entries.has(dirname(path))) this.place(dirname(path), null, written);
  }
}

export const disk: Disk = new Disk();
