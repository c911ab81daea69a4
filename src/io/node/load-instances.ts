import { statSync } from "node:fs";
import { join, parse } from "node:path";
import { textArgument } from "../../support/arguments.js";
import { groupedBy } from "../../support/grouped-by.js";
import { InputError } from "../../support/input-error.js";
import { labelsInName } from "../instances/file-names.js";
import { type Instance, lazyInstance } from "../instances/instance.js";
import { loadGallery } from "./files.js";
import { filesUnder } from "./folders.js";

/** Compares names so that 9 comes before 10. */
export const naturalOrder: (a: string, b: string) => number = new Intl.Collator("en", { numeric: true }).compare;

const stemOf = (path: string): string => parse(path).name;

function instanceAt(path: string, name: string): Instance {
  const labels = labelsInName(stemOf(path)) ?? { class: "other", n: loadGallery(path).vertices.length };
  return lazyInstance({ name, ...labels }, () => loadGallery(path));
}

/**
 * The .pol files in a folder and its subfolders, or one file in any format. AGPLib's file names and ours give the class
 * and the size; any other file has the class `other`, and its number of vertices as its size.
 * @example
 * saveGallery("randvon-20-1.pol", generate("von-koch", { vertices: 20 }));
 * loadInstances("randvon-20-1.pol")[0].class; // "von-koch"
 */
export function loadInstances(path: string): Instance[] {
  const found = statSync(textArgument("the path", path), { throwIfNoEntry: false });
  if (!found) throw new InputError(`${path}: there is no such file or folder`);
  if (!found.isDirectory()) return [instanceAt(path, stemOf(path))];
  const files = filesUnder(path).filter((file) => /\.pol$/i.test(file));
  if (files.length === 0) throw new InputError(`${path}: there is no .pol file in this folder or below it`);
  const byStem = groupedBy(files, stemOf);
  return files
    .map((file) =>
      instanceAt(join(path, file), byStem.get(stemOf(file))?.length === 1 ? stemOf(file) : file.slice(0, -4)),
    )
    .sort((a, b) => naturalOrder(a.class, b.class) || a.n - b.n || naturalOrder(a.name, b.name));
}
