// JupyterLite keeps a visitor's files in the browser's storage, over those that were published.
import { addressOf, type Contents, type Entry, settings } from "./jupyter.js";
import type { FileSource } from "./protocol.js";

export class Drive {
  private readonly contents: Contents;
  /** The visitor's files that have been read, by path and time. */
  private readonly known: Map<string, { modified: string; bytes: Uint8Array }> = new Map();
  private saving: Promise<unknown> = Promise.resolve();

  constructor(contents: Contents) {
    this.contents = contents;
  }

  /** All files but notebooks, by a path that begins with a slash. */
  async files(folder: string = "", found: Map<string, FileSource> = new Map()): Promise<Map<string, FileSource>> {
    await this.saving;
    for (const entry of (await this.contents.get(folder, { content: true })).content as Entry[]) {
      if (entry.type === "directory") await this.files(entry.path, found);
      else if (entry.type !== "notebook") found.set(`/${entry.path}`, await this.sourceOf(entry));
    }
    return found;
  }

  /** Saves in the order of the calls, and makes the folders on the way. */
  save(path: string, bytes: Uint8Array): Promise<unknown> {
    const saved = this.saving.then(async () => {
      const names = path.split("/").slice(1);
      for (let depth = 1; depth < names.length; depth++) {
        const folder = names.slice(0, depth).join("/");
        await this.contents
          .get(folder, { content: false })
          .catch(() => this.contents.save(folder, { type: "directory" }));
      }
      const content = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
      await this.contents.save(names.join("/"), { type: "file", format: "base64", content });
    });
    this.saving = saved.catch(() => {});
    return saved;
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
