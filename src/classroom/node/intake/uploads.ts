import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { readBytes } from "../../../io/node/files.js";
import { filesUnder, isFile } from "../../../io/node/folders.js";
import { InputError } from "../../../support/input-error.js";

/** One file of what was handed in. Archives are read in memory, so no name in them can ever reach the disk. */
export interface Upload {
  /** With forward slashes. An archive counts as a folder, as in `ada.zip/fisk.ipynb`. */
  readonly file: string;
  /** None, for a file that cannot be a notebook or that could not be read. */
  readonly bytes?: Uint8Array;
  /** Why it could not be read. */
  readonly fault?: string;
}

const MEBIBYTE = 2 ** 20;
const LARGEST_FILE = 100 * MEBIBYTE;

/** What may still be unpacked from one student's archive, and from those inside it. */
interface Allowance {
  bytes: number;
  files: number;
}

const ONE_STUDENT: Readonly<Allowance> = { bytes: 200 * MEBIBYTE, files: 2000 };
const MOST_NESTED_ARCHIVES = 3;

const NOT_HANDED_IN = /^(\..*|__MACOSX|node_modules)$/;
const WORTH_UNPACKING = /\.ipynb\b|\.(json|zip)$/i;

export function isArchive(file: string): boolean {
  return /\.zip$/i.test(file);
}

/** A file before it is read. */
interface Entry {
  readonly file: string;
  readonly size: number;
  readonly read?: () => Uint8Array | Promise<Uint8Array>;
}

/** Links to folders are not followed, and pipes and devices are not opened. */
function entriesOfFolder(folder: string, skip: ReadonlySet<string>): Entry[] {
  const isLeftOut = (file: string): boolean => NOT_HANDED_IN.test(basename(file)) || skip.has(resolve(folder, file));
  return filesUnder(folder, isLeftOut).flatMap((file) => {
    const path = resolve(folder, file);
    return isFile(path) ? [{ file, size: statSync(path).size, read: () => readBytes(path) }] : [];
  });
}

/** No name reaches the disk, so none need be refused. */
const ZIP_OPTIONS = { useWebWorkers: false, strictness: "tolerant" } as const;

async function entriesOfArchive(archive: Uint8Array, under: string): Promise<Entry[]> {
  // Only grading needs the library, and the other commands start sooner without it.
  const { Uint8ArrayReader, ZipReader } = await import("@zip.js/zip.js");
  const entries = await new ZipReader(new Uint8ArrayReader(archive), ZIP_OPTIONS).getEntries();
  return entries.flatMap((entry) => {
    const steps = entry.filename.split(/[\\/]/).filter((step) => !/^\.{0,2}$/.test(step));
    const isFolder = entry.directory || entry.filename.endsWith("\\");
    if (isFolder || steps.length === 0 || steps.some((step) => NOT_HANDED_IN.test(step))) return [];
    // The library unpacks no more than the size that the archive states.
    const read = async (): Promise<Uint8Array> => new Uint8Array(await entry.arrayBuffer());
    const file = under + steps.join("/");
    const size = Math.max(entry.compressedSize, entry.uncompressedSize);
    return [{ file, size, read: WORTH_UNPACKING.test(entry.filename) ? read : undefined }];
  });
}

/** The reason not to read a file, if there is one. */
function refusal({ file, size }: Entry, allowance: Allowance | undefined): string | undefined {
  if (size > LARGEST_FILE) return `it is larger than ${LARGEST_FILE / MEBIBYTE} MiB`;
  if (allowance && size > allowance.bytes)
    return `its archive unpacks to more than ${ONE_STUDENT.bytes / MEBIBYTE} MiB`;
  const depth = file.split("/").filter(isArchive).length;
  return depth > MOST_NESTED_ARCHIVES ? "it is an archive inside too many others" : undefined;
}

/** Reads one file at a time, so that a whole class need not fit in memory. Each outermost archive has its own allowance. */
async function* unpacked(entries: Entry[], allowance?: Allowance): AsyncGenerator<Upload> {
  for (const entry of entries.sort((a, b) => (a.file < b.file ? -1 : 1))) {
    const { file, size, read } = entry;
    const refused = read && refusal(entry, allowance);
    if (!read || refused) {
      yield { file, fault: refused && `The file was not read: ${refused}.` };
      continue;
    }
    if (allowance) allowance.bytes -= size;
    try {
      if (isArchive(file)) yield* unpackedArchive(await read(), file, allowance ?? { ...ONE_STUDENT });
      else yield { file, bytes: await read() };
    } catch (error) {
      yield { file, fault: `The file could not be read: ${(error as Error).message}.` };
    }
  }
}

async function* unpackedArchive(archive: Uint8Array, file: string, allowance: Allowance): AsyncGenerator<Upload> {
  const entries = await entriesOfArchive(archive, `${file}/`);
  allowance.files -= entries.filter(({ read }) => read).length;
  if (allowance.files < 0) throw new InputError(`it holds more than ${ONE_STUDENT.files} notebooks and archives`);
  if (entries.length === 0) throw new InputError("the archive is empty");
  yield* unpacked(entries, allowance);
}

/** The files in a folder and below it, or in a zip file, with any zip files among them opened. `skip` lists paths to pass over. */
export async function uploadsIn(place: string, skip: readonly string[]): Promise<AsyncIterable<Upload>> {
  const stats = statSync(place, { throwIfNoEntry: false });
  if (stats?.isDirectory()) return unpacked(entriesOfFolder(place, new Set(skip.map((path) => resolve(path)))));
  if (!stats) throw new InputError(`${place}: there is no such ${isArchive(place) ? "file" : "folder"}`);
  if (!stats.isFile() || !isArchive(place)) throw new InputError(`${place} is neither a folder nor a .zip file`);
  const archive = readBytes(place);
  try {
    return unpacked(await entriesOfArchive(archive, ""));
  } catch (error) {
    throw new InputError(`${place} is not a zip file that can be read: ${(error as Error).message}`);
  }
}
