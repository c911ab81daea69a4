// Joins the worker's disk to a site: to the visitor's list of files, and to the data that agplab ships.
import type { FileSource, Opening, Report } from "../site/protocol.js";
import type { Files } from "./host.js";
import { readNow } from "./read-now.js";
import { disk, isWithin, PACKAGE_FOLDER, process, VISITORS_FOLDER } from "./system/index.js";

/** `writeWhole` renames such a file at once. */
const DRAFT = /\/\.[^/]*\.tmp$/;

/** A bundle's solvers are loaded only if the packages that they call have a folder. */
const INSTALLED = ["/node_modules/arquero", "/node_modules/simple-statistics"];

/** The disk's texts, for imports and their types. */
export const texts: Files = {
  get(path) {
    const bytes = disk.bytesAt(path);
    return bytes && new TextDecoder().decode(bytes);
  },
};

/** Returns the notebook's folder on the disk. From now on the page hears of each change to the visitor's files. */
export function connectDisk({ folder, served }: Opening, report: (report: Report) => void): string {
  const listing = readNow(`${served}data.json`);
  const shipped: string[] = listing ? JSON.parse(new TextDecoder().decode(listing)) : [];
  disk.mount(PACKAGE_FOLDER, [
    ...shipped.map((path) => [`/${path}`, served + path] as const),
    ...INSTALLED.map((path) => [path, null] as const),
  ]);
  disk.listeners.add(([path, source]) => {
    if (!isWithin(path, VISITORS_FOLDER) || DRAFT.test(path) || typeof source === "string") return;
    report({ kind: "save", path: path.slice(VISITORS_FOLDER.length), bytes: source });
  });
  process.chdir(VISITORS_FOLDER + folder);
  return process.cwd();
}

/** Takes the visitor's files as the page has them now. */
export function showFiles(files: ReadonlyMap<string, FileSource>): void {
  disk.mount(VISITORS_FOLDER, files);
  disk.load([[process.cwd(), null]]);
}
