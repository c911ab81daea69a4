// The synchronous part of node:fs, on the worker's disk.
import { Buffer } from "node:buffer";
import { basename, dirname, resolve } from "node:path";
import { disk, isWithin, TEMPORARY_FOLDER, VISITORS_FOLDER } from "../disk.js";

export interface Stats {
  readonly size: number;
  readonly dev: number;
  readonly ino: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

/** A path, or what `openSync` has returned. */
type File = string | number;
type Encoding = BufferEncoding | { readonly encoding: BufferEncoding };
type ReadKind = "file" | "folder" | "path";

const CAUSES = {
  EACCES: "permission denied",
  EEXIST: "file already exists",
  EIO: "the site did not send the file",
  EISDIR: "illegal operation on a directory",
  ENOENT: "no such file or directory",
  ENOTDIR: "not a directory",
};

export const constants = { F_OK: 0, W_OK: 2, R_OK: 4 };

const opened = new Map<number, { readonly path: string; position: number }>();
let lastOpened = 2;
let pathToRead = (_kind: ReadKind, path: string): string => path;

/** @internal The listener hears of each path that is read, and returns the one to read in its place. */
export function onRead(listener: typeof pathToRead): void {
  pathToRead = listener;
}

function fail(code: keyof typeof CAUSES, path: File): never {
  throw Object.assign(new Error(`${code}: ${CAUSES[code]}, '${path}'`), { code });
}

function openedAs(file: number): { readonly path: string; position: number } {
  return opened.get(file) ?? fail("ENOENT", file);
}

function toRead(kind: ReadKind, file: File): string {
  return typeof file === "number" ? openedAs(file).path : resolve(pathToRead(kind, file));
}

function toWrite(file: File): string {
  const path = typeof file === "number" ? openedAs(file).path : resolve(file);
  return isWithin(path, VISITORS_FOLDER) || isWithin(path, TEMPORARY_FOLDER) ? path : fail("EACCES", file);
}

function isFolder(path: string): boolean {
  return disk.get(path)?.source === null;
}

function checkFolder(path: string): void {
  if (!isFolder(path)) fail(disk.get(path) ? "ENOTDIR" : "ENOENT", path);
}

function bytesAt(path: string): Uint8Array {
  if (isFolder(path)) fail("EISDIR", path);
  return disk.bytesAt(path) ?? fail(disk.get(path) ? "EIO" : "ENOENT", path);
}

function statsAt(path: string): Stats {
  const { number, written } = disk.get(path) ?? fail("ENOENT", path);
  const isDirectory = isFolder(path);
  return {
    get size() {
      return isDirectory ? 0 : bytesAt(path).length;
    },
    dev: 0,
    ino: number,
    mtimeMs: written,
    ctimeMs: written,
    isFile: () => !isDirectory,
    isDirectory: () => isDirectory,
  };
}

export function existsSync(path: string): boolean {
  return disk.get(toRead("path", path)) !== undefined;
}

export function accessSync(path: string, mode: number = constants.F_OK): void {
  statsAt(mode & constants.W_OK ? toWrite(path) : toRead("path", path));
}

export function statSync(file: File): Stats;
export function statSync(file: File, options: { throwIfNoEntry: false }): Stats | undefined;
export function statSync(file: File, { throwIfNoEntry = true } = {}): Stats | undefined {
  const path = toRead("file", file);
  return disk.get(path) || throwIfNoEntry ? statsAt(path) : undefined;
}

export function realpathSync(path: string): string {
  accessSync(path);
  return resolve(path);
}

export function readdirSync(folder: string): string[];
export function readdirSync(folder: string, options: { withFileTypes: true }): (Stats & { name: string })[];
export function readdirSync(folder: string, { withFileTypes = false, recursive = false } = {}): unknown[] {
  const top = toRead("folder", folder);
  checkFolder(top);
  const paths = disk.within(top).filter((path) => path !== top && (recursive || dirname(path) === top));
  return paths.sort().map((path) => {
    if (withFileTypes) return Object.assign(statsAt(path), { name: basename(path) });
    return path.slice(top.length).replace(/^\//, "");
  });
}

export function readFileSync(file: File): Uint8Array;
export function readFileSync(file: File, encoding: Encoding): string;
export function readFileSync(file: File, options?: Encoding): Uint8Array | string {
  const bytes = Buffer.from(bytesAt(toRead("file", file)));
  const encoding = typeof options === "string" ? options : options?.encoding;
  return encoding ? bytes.toString(encoding) : bytes;
}

export function writeFileSync(file: File, content: string | Uint8Array, options?: string | { flag?: string }): void {
  const path = toWrite(file);
  const { flag = "w", encoding }: { flag?: string; encoding?: BufferEncoding } =
    typeof options === "string" ? { encoding: options as BufferEncoding } : (options ?? {});
  checkFolder(dirname(path));
  if (isFolder(path)) fail("EISDIR", file);
  if (flag.includes("x") && disk.get(path)) fail("EEXIST", file);
  const isAppended = (typeof file === "number" || flag.includes("a")) && disk.get(path);
  const added = typeof content === "string" ? Buffer.from(content, encoding) : content;
  disk.change([path, new Uint8Array(Buffer.concat(isAppended ? [bytesAt(path), added] : [added]))]);
}

export function appendFileSync(file: File, content: string | Uint8Array): void {
  writeFileSync(file, content, { flag: "a" });
}

export function mkdirSync(folder: string, { recursive = false } = {}): void {
  if (recursive && isFolder(resolve(folder))) return;
  const path = toWrite(folder);
  if (disk.get(path)) fail("EEXIST", folder);
  if (recursive) mkdirSync(dirname(path), { recursive });
  checkFolder(dirname(path));
  disk.change([path, null]);
}

export function mkdtempSync(prefix: string): string {
  const folder = prefix + crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
  mkdirSync(folder);
  return folder;
}

export function rmSync(target: string, { recursive = false, force = false } = {}): void {
  const top = toWrite(target);
  if (!disk.get(top) && !force) fail("ENOENT", target);
  if (isFolder(top) && !recursive) fail("EISDIR", target);
  for (const path of disk.within(top).sort().reverse()) disk.change([path, undefined]);
}

/** Only for files. */
export function renameSync(from: string, to: string): void {
  if (resolve(from) === resolve(to)) return;
  writeFileSync(to, bytesAt(toWrite(from)));
  rmSync(from);
}

export function openSync(path: string, flag: string = "r"): number {
  const isRead = flag === "r";
  if (!isRead) writeFileSync(path, "", { flag });
  const found = isRead ? toRead("file", path) : resolve(path);
  statsAt(found);
  opened.set(++lastOpened, { path: found, position: 0 });
  return lastOpened;
}

export function readSync(file: number, into: Uint8Array): number {
  const open = openedAs(file);
  const piece = bytesAt(open.path).subarray(open.position, open.position + into.length);
  into.set(piece);
  open.position += piece.length;
  return piece.length;
}

export function closeSync(file: number): void {
  opened.delete(file);
}

// There are no links, no rights, and nothing to flush.
export { statSync as fstatSync, statSync as lstatSync };
export function fchmodSync(): void {}
export function fsyncSync(): void {}
