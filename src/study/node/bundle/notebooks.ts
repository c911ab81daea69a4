// The notebooks of a bundle, with the files and the packages that they import.

import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { decode } from "../../../io/formats/text/decode.js";
import { readBytes } from "../../../io/node/files.js";
import { isFile } from "../../../io/node/folders.js";
import { InputError } from "../../../support/input-error.js";
import { quoted } from "../../../support/messages.js";
import { addPackage, findPackage } from "../../experiments/node/inputs/packages.js";
import { filesMeantBy, packageNameOf } from "../../modules/resolve.js";
import type { Files } from "./deposit.js";

const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

function codeOfNotebook(path: string, text: string): string {
  try {
    const cells: { cell_type: string; source: string | string[] }[] = JSON.parse(text).cells;
    const code = cells.filter((cell) => cell.cell_type === "code");
    return code.map(({ source }) => [source].flat().join("")).join("\n");
  } catch {
    throw new InputError(`${path} is not a notebook`);
  }
}

/** A notebook and its helpers, by their paths from its folder. The packages that they import go into `packages`. */
export function notebookFiles(notebook: string, packages: Map<string, string>): Files {
  const top = dirname(resolve(notebook));
  const files: Files = {};

  function add(path: string, code: string): void {
    for (const [, specifier] of code.matchAll(IMPORT)) {
      if (specifier.startsWith(".")) addHelper(filesMeantBy(join(dirname(path), specifier)).find(isFile), specifier);
      else addImported(packageNameOf(specifier), dirname(path));
    }
  }

  function addImported(name: string, from: string): void {
    const folder = name === "" || name === "agplab" || isBuiltin(name) ? undefined : findPackage(name, from);
    if (folder) addPackage(packages, name, folder);
  }

  function addHelper(path: string | undefined, specifier: string): void {
    if (path === undefined) return;
    const name = relative(top, path).replaceAll(sep, "/");
    if (name.startsWith("../")) {
      throw new InputError(`${notebook} needs ${quoted(specifier)}, from outside its folder: move that file into it`);
    }
    if (Object.hasOwn(files, name)) return;
    const bytes = readBytes(path);
    files[name] = bytes;
    if (/\.[cm]?[jt]s$/.test(name)) add(path, decode(bytes));
  }

  const bytes = readBytes(notebook);
  files[relative(top, notebook)] = bytes;
  add(resolve(notebook), codeOfNotebook(notebook, decode(bytes)));
  return files;
}
