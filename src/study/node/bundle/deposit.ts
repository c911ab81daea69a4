// Putting a new bundle in the place of an earlier one, without losing what the user has done there.
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeFolder } from "../../../io/node/folders.js";
import { asWritten } from "../../../proof/checker/bundle-folder.js";
import { InputError } from "../../../support/input-error.js";
import { listed } from "../../../support/messages.js";
import { hashOf } from "../../experiments/keys.js";
import { writeInFolder } from "../../experiments/node/store/store.js";
import type { Manifest } from "./manifest.js";
import { withFiguresOf } from "./pages.js";

/** Contents by their paths in a bundle. */
export type Files = Record<string, string | Uint8Array>;

type Written = Manifest["written"];

/** These belong to one study, and go when it no longer has them: a store's files, and tarballs of agplab. */
const OUTDATED = /^((store\/\w+|certificates)\/[0-9a-f]{24,}(\.[\w.]+)?|vendor\/agplab-\d.*\.tgz)$/;
/** These go too, unless they were edited. */
const PLAN_FILE = /^(plan(-[^/\\]*)?\.mjs|original-plan[^/\\]*)$/;

/** Several sets of files as one. Some systems do not tell capitals apart. */
export function joined(sets: readonly Files[]): Files {
  const contents = new Map<string, Buffer>();
  for (const [path, content] of sets.flatMap((files) => Object.entries(files))) {
    const other = contents.get(path.toLowerCase());
    if (/^(store|certificates)\//i.test(path) || other?.equals(Buffer.from(content)) === false) {
      throw new InputError(`${path} cannot go into the bundle, which needs that name for another file: rename it`);
    }
    contents.set(path.toLowerCase(), Buffer.from(content));
  }
  return Object.assign({}, ...sets);
}

/** The same for a file whose line ends Git has changed. In Latin-1, every byte is a letter. */
function fingerprintOf(content: string | Uint8Array): string {
  return hashOf(asWritten(Buffer.from(content).toString("latin1")));
}

/** The paths of all files under some entries of a folder. */
function filesUnder(folder: string, entries: readonly string[]): string[] {
  return entries.flatMap((entry) => {
    const found = statSync(join(folder, entry), { throwIfNoEntry: false });
    if (!found?.isDirectory()) return found ? [entry] : [];
    const children = readdirSync(join(folder, entry)).map((name) => `${entry}/${name}`);
    return filesUnder(folder, children);
  });
}

/**
 * Adds to a draft the files that the user may edit, but for those that they have edited in the folder. If such a file
 * would now be different, the new text goes beside it. Returns what the next bundle must know to do the same.
 */
export function addEditable(files: Files, draft: string, folder: string, earlier: Written): Written {
  const written: Record<string, string> = { ...earlier };
  const clashes: string[] = [];
  for (const [path, content] of Object.entries(files)) {
    written[path] = fingerprintOf(content);
    const present = existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : content;
    const refreshed = path === "README.md" ? withFiguresOf(`${content}`, asWritten(`${present}`)) : undefined;
    if ([written[path], earlier[path]].includes(fingerprintOf(present))) {
      writeInFolder(join(draft, path), content);
    } else if (refreshed !== undefined) {
      writeInFolder(join(draft, path), refreshed);
    } else if (written[path] !== earlier[path]) {
      writeInFolder(join(draft, `${path}.new`), content);
      clashes.push(path);
    }
  }
  if (clashes.length > 0) {
    console.warn(`Kept your ${listed(clashes)} in ${folder}. The new text of each is beside it, with the ending .new.`);
  }
  const isGone = (path: string): boolean => PLAN_FILE.test(path) && !Object.hasOwn(files, path);
  return Object.fromEntries(Object.entries(written).filter(([path]) => !isGone(path)));
}

/** Moves a draft's files into the folder, and removes those of the earlier study. */
export function deposit(draft: string, folder: string, earlier: Written, written: Written): void {
  const fresh = new Set(filesUnder(draft, readdirSync(draft)));
  const old = filesUnder(folder, ["store", "certificates", "vendor"]).filter((path) => OUTDATED.test(path));
  const dropped = Object.keys(earlier).filter((path) => !Object.hasOwn(written, path));
  const isUnedited = (path: string): boolean => fingerprintOf(readFileSync(join(folder, path))) === earlier[path];
  const plans = filesUnder(folder, dropped).filter(isUnedited);
  // The manifest goes first: it shows that the folder is a bundle, if the rest is cut short.
  for (const path of new Set(["bundle.json", ...fresh])) {
    makeFolder(dirname(join(folder, path)));
    renameSync(join(draft, path), join(folder, path));
  }
  for (const path of [...old, ...plans]) if (!fresh.has(path)) rmSync(join(folder, path));
}
