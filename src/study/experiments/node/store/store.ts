import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Axes } from "../../../../geometry/polygon/axes.js";
import type { Polygon } from "../../../../geometry/polygon/polygon.js";
import { parsePol } from "../../../../io/formats/pol.js";
import { writeWhole } from "../../../../io/node/files.js";
import { makeFolder } from "../../../../io/node/folders.js";
import { asWritten } from "../../../../proof/checker/bundle-folder.js";
import { InputError } from "../../../../support/input-error.js";
import { hashOf, runKeyOf } from "../../keys.js";
import { formatRecord, parseRecord, type RunRecord, withInfinities } from "../../record-text.js";
import { hasFailed, type Run } from "../../run-record.js";
import { readArchive } from "./archive.js";

/** A draft this old, in milliseconds, belongs to a writer that was killed. */
const ABANDONED = 3_600_000;

/** The files that are named by the hash of their content, by folder. */
const EXTENSIONS = { instances: "pol", configurations: "json", solutions: "json" } as const;
type Kind = keyof typeof EXTENSIONS;

/** The name of a run's file. A failure has one of its own, so that no copy can put it over a success. */
export function runFileOf(run: Pick<Run, "keys" | "outcome">): string {
  return `${run.keys.run}${hasFailed(run) ? ".failed" : ""}.json`;
}

export function readIfThere(path: string): string | undefined {
  try {
    return asWritten(fs.readFileSync(path, "utf8"));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw new InputError(`${path}: cannot read it: ${(error as Error).message}`);
  }
}

export function namesIn(folder: string, start: string = ""): string[] {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  return names.filter((name) => name.startsWith(start)).sort();
}

/** Writes a file whole or not at all, with the folders that it needs. */
export function writeInFolder(path: string, content: string | Uint8Array): void {
  makeFolder(dirname(path));
  writeWhole(path, content);
}

/**
 * A folder of runs. Every file is written whole under a name that its content decides, and a run's record is written
 * after the files that it names. So writers need no lock, and one store can be copied over another.
 */
export class Store {
  readonly folder: string;
  private archives: Map<string, Run> | undefined;

  constructor(folder: string) {
    this.folder = resolve(folder);
  }

  pathOf(kind: Kind, key: string): string {
    if (!/^[0-9a-f]+$/.test(key)) throw new InputError(`${JSON.stringify(key)} is not a key of a store`);
    return join(this.folder, kind, `${key}.${EXTENSIONS[kind]}`);
  }

  /** Keeps a text under its hash, which it returns. */
  put(kind: Kind, text: string): string {
    const key = hashOf(text);
    const path = this.pathOf(kind, key);
    if (readIfThere(path) !== text) writeInFolder(path, text);
    return key;
  }

  has(kind: Kind, key: string): boolean {
    return hashOf(readIfThere(this.pathOf(kind, key)) ?? "") === key;
  }

  get(kind: Kind, key: string): string {
    const path = this.pathOf(kind, key);
    const text = readIfThere(path);
    if (text === undefined) throw new InputError(`${path} is missing from the store`);
    if (hashOf(text) !== key) throw new InputError(`${path} is damaged: its content does not match its name`);
    return text;
  }

  gallery(key: string, axes: Axes = "plane"): Polygon {
    return parsePol(this.get("instances", key)).withAxes(axes);
  }

  /** The keys of the runs that have a file or are in an archive: all, or those that start like this. */
  keys(start: string = ""): string[] {
    const names = namesIn(join(this.folder, "runs"), start);
    const filed = names.flatMap((name) => /^([0-9a-f]+)(\.failed)?\.json$/.exec(name)?.[1] ?? []);
    return [...new Set([...filed, ...[...this.archived.keys()].filter((key) => key.startsWith(start))])];
  }

  /** The run with this key: a success, if there is one. */
  read(key: string): Run | undefined {
    const archived = this.archived.get(key);
    const success =
      this.readFile(this.runPath(key, false)) ?? (archived && !hasFailed(archived) ? archived : undefined);
    return success ?? this.readFile(this.runPath(key, true)) ?? archived;
  }

  isArchived(key: string): boolean {
    return this.archived.has(key);
  }

  /** Adds a run and returns it as stored. If another writer has finished it first, that one stands. */
  write(run: RunRecord): Run {
    const [finished, failed] = [false, true].map((isFailure) => this.readFile(this.runPath(run.keys.run, isFailure)));
    if (finished && runKeyOf(finished) === run.keys.run) return finished;
    if (finished) this.moveToItsKey(finished);
    writeInFolder(join(this.folder, "runs", runFileOf(run)), formatRecord(run));
    if (failed && !hasFailed(run)) fs.rmSync(this.runPath(run.keys.run, true), { force: true });
    return { ...withInfinities(run), store: this.folder };
  }

  /** Frees the space of drafts that killed writers left. */
  sweep(): void {
    for (const kind of [...Object.keys(EXTENSIONS), "runs"]) {
      for (const name of namesIn(join(this.folder, kind)).filter((file) => /^\.[0-9a-f]+\..*\.tmp$/.test(file))) {
        const path = join(this.folder, kind, name);
        const written = fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
        if (Date.now() - written > ABANDONED) fs.rmSync(path, { force: true });
      }
    }
  }

  /** The runs of all archives, by key. */
  private get archived(): ReadonlyMap<string, Run> {
    if (!this.archives) {
      const folder = join(this.folder, "archives");
      const names = namesIn(folder).filter((name) => /^[0-9a-f]+\.jsonl\.gz$/.test(name));
      const records = names.flatMap((name) => readArchive(join(folder, name)));
      const failuresFirst = [...records.filter(hasFailed), ...records.filter((record) => !hasFailed(record))];
      this.archives = new Map(failuresFirst.map((record) => [record.keys.run, { ...record, store: this.folder }]));
    }
    return this.archives;
  }

  /** A record that was edited, as to another version, is in the place of a run that it is not. */
  private moveToItsKey({ store: _, ...run }: Run): void {
    this.write({ ...run, keys: { ...run.keys, run: runKeyOf(run) } });
    fs.rmSync(this.runPath(run.keys.run, false), { force: true });
  }

  private runPath(key: string, isFailure: boolean): string {
    return join(this.folder, "runs", `${key}${isFailure ? ".failed" : ""}.json`);
  }

  private readFile(path: string): Run | undefined {
    const record = parseRecord(readIfThere(path) ?? "", path);
    return record && { ...record, store: this.folder };
  }
}

let temporary: Store | undefined;

/** The store of experiments that name none. It lasts as long as this process. */
export function temporaryStore(): Store {
  if (!temporary) {
    const folder = fs.mkdtempSync(join(tmpdir(), "agplab-runs-"));
    process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
    temporary = new Store(folder);
  }
  return temporary;
}
