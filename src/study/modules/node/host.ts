import { readFileSync, realpathSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { textOf } from "../../../io/formats/text/encoding.js";
import { isFile } from "../../../io/node/folders.js";
import type { Host } from "../host.js";
import { requireAfresh } from "./commonjs.js";
import { checkVersion, isPackage, resolvePackage } from "./packages.js";
import { loadTypeScript } from "./typescript.js";

/** Undefined if there is no such file. */
export function readText(path: string | URL): string | undefined {
  return isFile(path) ? textOf(readFileSync(path)) : undefined;
}

/** Modules come from the disk, and packages from Node's own loader. */
export const nodeHost: Host = {
  find: (url) => (isFile(new URL(url)) ? pathToFileURL(realpathSync(new URL(url))).href : undefined),
  read: (url) => readText(new URL(url)),
  resolve(specifier, importer) {
    const url = isAbsolute(specifier) ? pathToFileURL(specifier).href : resolvePackage(specifier, importer);
    checkVersion(url);
    return url;
  },
  isPackage,
  importPackage: (url) => import(url),
  require: requireAfresh,
  meta: (url) => ({ filename: fileURLToPath(url), dirname: dirname(fileURLToPath(url)) }),
  typescript: loadTypeScript,
};
