import { lstatSync, readFileSync } from "node:fs";
import { basename, dirname, join, posix, resolve } from "node:path";
import { filesUnder } from "../../../io/node/folders.js";
import { formatNotebook } from "../../../notebook/ipynb.js";
import { loadNotebook } from "../../../notebook/node/load-notebook.js";
import { InputError } from "../../../support/input-error.js";
import { hasRegion, REGIONS, roleOf } from "../../nbgrader.js";
import { NOBODY } from "../../student.js";
import { loadMaster } from "../master.js";
import { studentCopy } from "../student-copy.js";
import { raceNotebook } from "./race-notebook.js";

/** Reports are in `out`, and that of a master shows its solutions. */
const LEFT_OUT = ["node_modules", "out", "vendor"];

/** A master's copy for whoever opens it. The site asks for their ID, and puts it in. */
export function blankCopy(nameOrPath: string): { name: string; text: string } {
  const master = loadMaster(nameOrPath);
  return { name: `${master.name}.ipynb`, text: formatNotebook(studentCopy(master, NOBODY)) };
}

function refuse(path: string, what: string): never {
  throw new InputError(`${path} ${what}, and a site is public: move it out of the folder`);
}

function contentOf(path: string): string | Uint8Array {
  if (basename(path) === "grades.csv") refuse(path, "holds grades");
  if (!/\.ipynb$/i.test(path)) {
    const bytes = readFileSync(path);
    // Such as an editor's backup of a master, or its report.
    if (REGIONS.some((region) => bytes.includes(`BEGIN ${region}`))) refuse(path, "holds a solution or a hidden check");
    return bytes;
  }
  const notebook = loadNotebook(path);
  if (Object(notebook.metadata.agplab).student !== undefined) refuse(path, "is a student's copy");
  const isMaster = notebook.cells.some(
    (cell) => roleOf(cell) !== "free" || REGIONS.some((region) => hasRegion(cell.source, region)),
  );
  return isMaster ? blankCopy(path).text : formatNotebook(notebook);
}

/** A file of another program's may have the same name. */
function isManifest(path: string, files: ReadonlyMap<string, string | Uint8Array>): boolean {
  return basename(path) === "bundle.json" && String(files.get(path)).includes('"agplab-bundle/');
}

/** What a site shows of a folder, by path. Links are not followed, as they may lead to anything. */
export function publishedFiles(folder: string, site: string): Map<string, string | Uint8Array> {
  const isLeftOut = (path: string): boolean =>
    LEFT_OUT.includes(basename(path)) || resolve(folder, path) === resolve(site);
  const paths = filesUnder(folder, isLeftOut).filter((path) => lstatSync(join(folder, path)).isFile());
  const files = new Map(paths.sort().map((path) => [path, contentOf(join(folder, path))]));
  for (const manifest of paths.filter((path) => isManifest(path, files))) {
    const race = posix.join(posix.dirname(manifest), "race.ipynb");
    if (!files.has(race)) files.set(race, raceNotebook(dirname(join(folder, manifest))));
  }
  return files;
}
