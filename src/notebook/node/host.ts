import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { isFile } from "../../io/node/folders.js";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";
import type { TypeScript } from "../../study/modules/index.js";
import { nodeHost, readText } from "../../study/modules/node/host.js";
import { OWN_PACKAGES, PROVIDED_PACKAGES } from "../../study/modules/node/packages.js";
import { TYPESCRIPT, tslabRequire } from "../../study/modules/node/typescript.js";
import { packageNameOf } from "../../study/modules/resolve.js";
import type { NotebookHost } from "../cells/cell-runner.js";
import type { Tslab, TypesHost } from "../cells/types/host.js";

const require = createRequire(import.meta.url);

function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}

function loadTslab(typescript: TypeScript): Tslab {
  const fromTslab = tslabRequire();
  const entry = fromTslab.cache[fromTslab.resolve(TYPESCRIPT)] as NodeJS.Module;
  const original = entry.exports;
  entry.exports = { ...typescript, __esModule: true };
  // The converter keeps the TypeScript that it was loaded with.
  delete fromTslab.cache[fromTslab.resolve("./converter.js")];
  const tslab = { ...fromTslab("./converter.js"), ...fromTslab("./metadata.js") };
  entry.exports = original;
  return tslab;
}

function importersFor(specifier: string, importer: string): string[] {
  // Node's types declare these by name.
  if (isBuiltin(specifier)) return [];
  const name = packageNameOf(specifier);
  const ours = slashed(join(PACKAGE_ROOT, "dist", "index.js"));
  if (OWN_PACKAGES.includes(name)) return [ours];
  return PROVIDED_PACKAGES.includes(name) ? [importer, ours] : [importer];
}

function typesHost(folder: string): TypesHost {
  return {
    folder: slashed(folder).replace(/\/$/, ""),
    files: {
      // Declarations come from compilers, in UTF-8. Detecting that in megabytes of them would slow the kernel's start.
      readFile: (path) => (path.endsWith(".d.ts") && isFile(path) ? readFileSync(path, "utf8") : readText(path)),
      fileExists: isFile,
      directoryExists: existsSync,
      realpath: (path) => (existsSync(path) ? slashed(realpathSync.native(path)) : path),
    },
    stampOf(path) {
      const { ctimeMs, size } = statSync(path, { throwIfNoEntry: false }) ?? {};
      return `${ctimeMs} ${size}`;
    },
    libraryFolder: slashed(dirname(tslabRequire().resolve(TYPESCRIPT))),
    options: {
      types: ["node"],
      typeRoots: [slashed(join(require.resolve("@types/node/package.json"), "..", ".."))],
      customConditions: ["node"],
    },
    providedPackages: PROVIDED_PACKAGES,
    importersFor,
    builtInHas: (specifier, name) => isBuiltin(specifier) && name in require(specifier),
    loadTslab,
  };
}

/** A notebook in a folder on the disk. */
export function notebookHost(folder: string, shielded: NotebookHost["shielded"] = (work) => work()): NotebookHost {
  const url = pathToFileURL(join(folder, sep)).href;
  return { folder: url, modules: nodeHost, types: typesHost(folder), shielded, describe: inspect };
}
