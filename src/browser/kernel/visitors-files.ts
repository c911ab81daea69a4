import { textArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import type { FileSource } from "../site/protocol.js";
import { readNow } from "./read-now.js";

/** The files of a site as one visitor has them. A published one is fetched when it is first read. */
export class VisitorsFiles {
  /** The page sends them before each cell. */
  sources: Map<string, FileSource> = new Map();
  private readonly fetched: Map<string, Uint8Array | undefined> = new Map();
  private readonly folder: string;
  private readonly onSave: (path: string, bytes: Uint8Array) => void;

  constructor(folder: string, onSave: (path: string, bytes: Uint8Array) => void) {
    this.folder = folder;
    this.onSave = onSave;
  }

  /** The text of a file, by a path that begins with a slash. */
  get(path: string): string | undefined {
    const bytes = this.bytesAt(path);
    return bytes && new TextDecoder().decode(bytes);
  }

  /** By a path from the notebook's folder. */
  read(path: string): Uint8Array {
    const bytes = this.bytesAt(this.resolve(path));
    if (bytes) return bytes;
    throw new InputError(`${path}: cannot read it: there is no such file. Drop it into the list of files on the left`);
  }

  write(path: string, content: string | Uint8Array): void {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content.slice();
    this.sources.set(this.resolve(path), bytes);
    this.onSave(this.resolve(path), bytes);
  }

  resolve(path: string): string {
    textArgument("the path", path);
    const names: string[] = [];
    for (const name of (path.startsWith("/") ? path : `${this.folder}/${path}`).split("/")) {
      if (name === "..") names.pop();
      else if (name !== "" && name !== ".") names.push(name);
    }
    return `/${names.join("/")}`;
  }

  private bytesAt(path: string): Uint8Array | undefined {
    const source = this.sources.get(path);
    if (typeof source !== "string") return source;
    if (!this.fetched.get(source)) this.fetched.set(source, readNow(source));
    return this.fetched.get(source);
  }
}
