import { statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { blankCopy, publishedFiles } from "../../classroom/node/site/published-files.js";
import { writeSite } from "../../classroom/node/site/write-site.js";
import { groupedBy } from "../../support/grouped-by.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";

interface Flags {
  readonly out: string;
  readonly assignment?: readonly string[];
}

/** The files of a store or a bundle are named by their hashes. They are counted, so that the others stand out. */
function listing(paths: readonly string[]): string[] {
  const groups = groupedBy(paths, (path) => path.replace(/\/[0-9a-f]{24,}\.[^/]+$/, "/"));
  return Array.from(groups, ([name, own]) => (name.endsWith("/") ? `${name} (${counted(own.length, "file")})` : name));
}

export function makeSite(folder: string, { out, assignment = [] }: Flags): void {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${folder}: there is no such folder`);
  if ((resolve(folder) + sep).startsWith(resolve(out) + sep)) {
    throw new InputError(`the site would be written over ${folder}: give --out another folder`);
  }
  const files = publishedFiles(folder, out);
  for (const { name, text } of assignment.map(blankCopy)) {
    if (files.has(name)) throw new InputError(`the site would have two files with the name ${name}`);
    files.set(name, text);
  }
  if (![...files.keys()].some((path) => path.endsWith(".ipynb"))) throw new InputError(`${folder} holds no notebook`);
  writeSite(out, files);
  console.log(`Wrote the site ${out}. Its visitors can read ${counted(files.size, "file")}:\n`);
  for (const line of listing([...files.keys()])) console.log(`  ${line}`);
  console.log(
    `\nCopy it to any web host. To try it here: python3 -m http.server --bind 127.0.0.1 --directory "${out}"`,
  );
}
