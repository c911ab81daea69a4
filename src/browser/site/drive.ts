// JupyterLite keeps a visitor's files in the browser's storage, over those that were published.
import { addressOf, type Contents, type Entry, settings } from "./jupyter.js";
import type { FileSource } from "./protocol.js";

type Files = Map<string, FileSource>;

export class Drive {
  /** The visitor's files that have been read, by path and time. */
  private readonly known: Map<string, { modified: string; bytes: Uint8Array }> = new Map();
  private saving: Promise<unknown> = Promise.resolve();
  /** A store has many files, so they are listed again only after a change, or a visit to another tab. */
  private listing: Promise<Files> | undefined;

  constructor(private readonly contents: Contents) {
    const forget = (): void => {
      this.listing = undefined;
    };
    contents.fileChanged.connect((_, { newValue }) => newValue?.type === "notebook" || forget());
    addEventListener("focus", forget);
  }

  /** All folders, and all files but notebooks, by a path that begins with a slash. */
  async files(): Promise<Files> {
    await this.saved();
    this.listing ??= this.list("", new Map());
    return this.listing;
  }

  /** Makes a file, or a folder for null, or removes either for undefined. Changes are made in the order of the calls. */
  save(path: string, bytes: Uint8Array | null | undefined): Promise<unknown> {
    const saved = this.saving.then(() => this.change(path.slice(1), bytes));
    this.saving = saved.catch(() => {});
    return saved;
  }

  /** Waits until all changes so far are made. */
  saved(): Promise<unknown> {
    return this.saving;
  }

  private async change(path: string, bytes: Uint8Array | null | undefined): Promise<unknown> {
    if (bytes === undefined) return this.contents.delete(path);
    if (bytes === null) return this.contents.save(path, { type: "directory" });
    const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
    const { last_modified: modified } = await this.contents.save(path, { type: "file", format: "base64", content });
    return this.known.set(path, { modified, bytes });
  }

  private async list(folder: string, found: Files): Promise<Files> {
    for (const entry of (await this.contents.get(folder, { content: true })).content as Entry[]) {
      if (entry.type === "directory") await this.list(entry.path, found.set(`/${entry.path}`, null));
      else if (entry.type !== "notebook") found.set(`/${entry.path}`, await this.sourceOf(entry));
    }
    return found;
  }

  private async sourceOf({ path, last_modified: modified }: Entry): Promise<FileSource> {
    if (modified === settings().agplab.published) return addressOf(`files/${path}`);
    const known = this.known.get(path);
    if (known?.modified === modified) return known.bytes;
    const { content } = await this.contents.get(path, { content: true, format: "base64" });
    const bytes = Uint8Array.from(atob(content as string), (character) => character.charCodeAt(0));
    this.known.set(path, { modified, bytes });
    return bytes;
  }
}
