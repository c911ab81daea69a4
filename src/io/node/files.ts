import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { type Floor, type FloorPlan, roomsOf } from "../../geometry/floor/floor.js";
import { checkSize } from "../../geometry/floor/limits.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { objectArgument, textArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { at } from "../../support/messages.js";
import { formatGallery, formatOfName, formatSolution, type WriteOptions } from "../formats/format-gallery.js";
import { type ReadOptions, readFloorPlan, readGallery } from "../formats/read-gallery.js";
import { readSolution, type StoredSolution } from "../formats/read-solution.js";
import { type FileKind, kindOf } from "./kinds.js";

/** The file that each loaded room came from, so that saving never replaces it. */
const sources = new WeakMap<Polygon, string>();

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** Turns what the system refuses into a message that names the file. */
function onFile<T>(name: string, verb: "read" | "write", work: () => T): T {
  return at(name, () => {
    try {
      return work();
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      throw code ? new InputError(`cannot ${verb} it: ${CAUSES[code] ?? message}`) : error;
    }
  });
}

function withOpen<T>(path: string, flags: string, work: (file: number) => T): T {
  const file = fs.openSync(path, flags);
  try {
    return work(file);
  } finally {
    fs.closeSync(file);
  }
}

/** A pipe that does not block may have nothing yet. */
function readSome(file: number, into: Buffer): number {
  for (;;) {
    try {
      return fs.readSync(file, into);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** Reads in pieces, since a pipe has no size to check beforehand. */
function readToEnd(file: number): Uint8Array {
  checkSize(fs.fstatSync(file).size);
  const [pieces, buffer]: [Buffer[], Buffer] = [[], Buffer.allocUnsafe(2 ** 16)];
  let total = 0;
  for (let size = readSome(file, buffer); size > 0; size = readSome(file, buffer)) {
    total += size;
    checkSize(total);
    pieces.push(Buffer.from(buffer.subarray(0, size)));
  }
  return Buffer.concat(pieces);
}

/** What messages call a path. */
export function inputName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** A file's bytes, within the size limit. "-" is standard input. */
export function readBytes(path: string): Uint8Array {
  textArgument("the path", path);
  return onFile(inputName(path), "read", () => (path === "-" ? readToEnd(0) : withOpen(path, "r", readToEnd)));
}

function statOf(path: string): fs.BigIntStats | undefined {
  return path === "-" ? fs.fstatSync(0, { bigint: true }) : fs.statSync(path, { bigint: true, throwIfNoEntry: false });
}

/** Refuses an output that is one of the inputs under any name, or that has no folder. Call it before long work. */
export function checkOutput(path: string, inputs: readonly string[] = []): void {
  textArgument("the path", path);
  onFile(path, "write", () => {
    const target = statOf(path);
    if (target?.isDirectory()) throw new InputError(`cannot write it: ${CAUSES.EISDIR}`);
    fs.accessSync(target ? path : dirname(path), fs.constants.W_OK);
    if (target?.isFile() && inputs.map(statOf).some((input) => input?.dev === target.dev && input.ino === target.ino)) {
      throw new InputError("this is an input file, and is never written over: choose another name");
    }
  });
}

/** Refuses an output that would replace a file of another kind. An empty file, a pipe or a device holds nothing to lose. */
export function checkKind(path: string, kind: FileKind): void {
  const old = onFile(path, "write", () => fs.statSync(path, { throwIfNoEntry: false }));
  if (!old?.isFile() || old.size === 0 || kind.holds(Buffer.from(readBytes(path)).toString())) return;
  throw new InputError(
    `${path}: this is not ${kind.name}, so it is not written over: choose another name, or remove it`,
  );
}

/** Whether writing to a path again replaces what was written before, as it does not for a pipe or a device. */
export function isReplaceable(path: string): boolean {
  return path !== "-" && (statOf(path)?.isFile() ?? true);
}

/**
 * Writes a file whole or not at all, and never over one of `inputs`. It writes beside the file and then renames.
 * @example
 * writeWhole("note.txt", "all or nothing\n");
 */
export function writeWhole(path: string, content: string | Uint8Array, inputs: readonly string[] = []): void {
  checkOutput(path, inputs);
  onFile(path, "write", () => {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced.
    if (old && !old.isFile()) return fs.writeFileSync(path, content);
    const target = old ? fs.realpathSync(path) : path;
    const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomBytes(6).toString("hex")}.tmp`);
    try {
      withOpen(draft, "wx", (file) => {
        if (old) fs.fchmodSync(file, old.mode);
        fs.writeFileSync(file, content);
        fs.fsyncSync(file);
      });
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}

/** The bytes of a file that another names, by a path from its own folder. */
export function readBeside(path: string, named: string): Uint8Array {
  return readBytes(resolve(dirname(path), named));
}

/** The options for reading a file: messages begin with its name, and a picture that it names is looked for beside it. */
export function optionsForFile(path: string, options: ReadOptions): ReadOptions {
  return {
    name: inputName(path),
    readImage: (image) => readBeside(path, image),
    ...objectArgument("the options", options),
  };
}

/**
 * Reads one gallery from a file in any format that `readGallery` knows.
 * @example
 * writeWhole("triangle.pol", "3 0 0 4 0 0 3");
 * loadGallery("triangle.pol").area; // 6
 */
export function loadGallery(path: string, options: ReadOptions = {}): Polygon {
  const gallery = readGallery(readBytes(path), optionsForFile(path, options));
  sources.set(gallery, path === "-" ? path : resolve(path));
  return gallery;
}

/**
 * Reads a floor plan, which may have several rooms, from a file in any format that `readFloorPlan` knows.
 * @example
 * writeWhole("flat.wkt", "MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 4)))");
 * loadFloorPlan("flat.wkt").rooms.length; // 2
 */
export function loadFloorPlan(path: string, options: ReadOptions = {}): FloorPlan {
  const plan = readFloorPlan(readBytes(path), optionsForFile(path, options));
  for (const room of plan.rooms) sources.set(room, path === "-" ? path : resolve(path));
  return plan;
}

/**
 * Reads a solution's JSON or AGSol's .sol from a file.
 * @example
 * writeWhole("triangle.sol", "triangle.pol\n1 1/1 1/2");
 * loadSolution("triangle.sol").guards.join(); // "(1, 1/2)"
 */
export function loadSolution(path: string): StoredSolution {
  const bytes = readBytes(path);
  return at(inputName(path), () => readSolution(bytes));
}

/** Writes a file whole, but never over one of `inputs` or a file of another kind. */
export function save(path: string, text: string, inputs: readonly string[], kind: FileKind): void {
  checkOutput(path, inputs);
  checkKind(path, kind);
  writeWhole(path, text);
}

function sourcesOf(gallery: Floor): string[] {
  return [...new Set(roomsOf(gallery).flatMap((room) => sources.get(room) ?? []))];
}

/**
 * Writes a gallery or a floor plan in the format that the extension names: whole or not at all, and never over its
 * source or a file of another kind.
 * @example
 * saveGallery("triangle.geojson", polygon([[0, 0], [4, 0], [0, 3]]));
 */
export function saveGallery(path: string, gallery: Floor, options: WriteOptions = {}): void {
  objectArgument("the options", options);
  const format = options.format ?? formatOfName(path);
  save(path, formatGallery(gallery, { ...options, format }), sourcesOf(gallery), kindOf(format, false));
}

/**
 * Writes a solution in the format that the extension names: whole or not at all, and never over the gallery's source or a
 * file of another kind.
 * @example
 * saveSolution("guards.svg", polygon([[0, 0], [4, 0], [0, 3]]), { guards: [point(1, 1)] }, { views: true });
 */
export function saveSolution(path: string, gallery: Floor, solution: StoredSolution, options: WriteOptions = {}): void {
  objectArgument("the options", options);
  const inputs = sourcesOf(gallery);
  const format = options.format ?? formatOfName(path);
  const text = formatSolution(gallery, solution, { name: inputs[0] && basename(inputs[0]), ...options, format });
  save(path, text, inputs, kindOf(format, true));
}
