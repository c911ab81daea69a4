import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import inspect from "object-inspect";
import type { NotebookHost } from "../../notebook/cells/cell-runner.js";
import type { TypesHost } from "../../notebook/cells/types/host.js";
import type { Host } from "../../study/modules/index.js";
import type { BuiltIn } from "./built-in.js";
import type { Packages } from "./packages.js";
import { needsNode } from "./system/index.js";

/** The texts that cells can import, by a path that begins with a slash. */
export type Files = Pick<ReadonlyMap<string, string>, "get">;

const PACKAGE = "package:";

function modulesHost({ typescript }: BuiltIn, packages: Packages, files: Files): Host {
  const read = (url: string): string | undefined => files.get(fileURLToPath(url));
  return {
    find: (url) => (read(url) === undefined ? undefined : url),
    read,
    resolve(specifier) {
      if (Object.hasOwn(packages, specifier)) return PACKAGE + specifier;
      throw needsNode(`Importing "${specifier}"`);
    },
    isPackage: (url) => url.startsWith(PACKAGE),
    importPackage: async (url) => packages[url.slice(PACKAGE.length)],
    meta: (url) => ({ filename: fileURLToPath(url), dirname: dirname(fileURLToPath(url)) }),
    typescript,
  };
}

function typesHost({ typeFiles, loadTslab }: BuiltIn, packages: Packages, files: Files, folder: string): TypesHost {
  const readFile = (path: string): string | undefined => typeFiles[path] ?? files.get(path);
  return {
    folder,
    files: {
      readFile,
      fileExists: (path) => readFile(path) !== undefined,
      directoryExists: () => true,
      realpath: (path) => path,
    },
    stampOf: (path) => files.get(path) ?? "",
    libraryFolder: "/lib",
    options: {
      types: [],
      lib: ["lib.es2023.d.ts", "lib.esnext.intl.d.ts", "lib.webworker.d.ts", "lib.webworker.iterable.d.ts"],
    },
    providedPackages: Object.keys(packages).filter((name) => !name.startsWith("node:")),
    importersFor: (_specifier, importer) => [importer],
    builtInHas: () => false,
    loadTslab,
  };
}

/** A notebook in a worker. `folder` is its place among the files, with no slash at its end. */
export function pageHost(builtIn: BuiltIn, packages: Packages, files: Files, folder: string): NotebookHost {
  return {
    folder: `file://${folder.split("/").map(encodeURIComponent).join("/")}/`,
    modules: modulesHost(builtIn, packages, files),
    types: typesHost(builtIn, packages, files, folder),
    shielded: (work) => work(),
    describe: (thrown) => inspect(thrown),
  };
}
