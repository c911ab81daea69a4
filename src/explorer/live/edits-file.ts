import { checkVersion } from "../../io/formats/text/versions.js";
import { hashOf } from "../../study/experiments/keys.js";
import { InputError } from "../../support/input-error.js";
import { type Opening, stemOf } from "../model/scene.js";
import { type KeptScene, WORK_FORMAT } from "../model/work.js";

const FOLDER = "explorer-edits";
const HASH_DIGITS = 12;

/** The files beside a notebook. */
export interface Files {
  /** Nothing, if there is no such file. */
  read(path: string): string | undefined;
  /** Makes the folder if need be. */
  write(path: string, text: string): void;
}

/**
 * Where a rerun finds what was edited by hand. It belongs to what the explorer starts with, and not to a cell or a notebook,
 * so it is found again after either is edited, moved or renamed.
 */
export class EditsFile {
  readonly path: string;
  private readonly files: Files;

  constructor(files: Files, { title, rooms, guards, headings, problem }: Opening) {
    // Users' edits are found by this name, so it must stay the same in later versions.
    const conditions = Object.entries(problem ?? {}).sort(([a], [b]) => (a < b ? -1 : 1));
    const start = [title, rooms.map(({ rings }) => rings), guards, headings ?? [], conditions];
    this.path = `${FOLDER}/${stemOf(title)}-${hashOf(JSON.stringify(start)).slice(0, HASH_DIGITS)}.json`;
    this.files = files;
  }

  /** Hands the scene to `open`, if one was kept. A file that cannot be opened is refused, or the next edit would replace it. */
  restore(open: (scene: KeptScene | undefined) => void): void {
    const text = this.files.read(this.path);
    if (text === undefined) return;
    try {
      const { format, scene } = JSON.parse(text);
      if (format === undefined) throw new InputError("it names no format");
      checkVersion(format, WORK_FORMAT);
      open(scene);
    } catch (error) {
      const reason = (error as Error).message.replace(/\.$/, "");
      throw new InputError(`${this.path}: these edits cannot be opened: ${reason}. Move the file away to start afresh`);
    }
  }

  keep(scene: KeptScene | undefined): void {
    this.files.write(this.path, `${JSON.stringify({ format: WORK_FORMAT, scene })}\n`);
  }
}
