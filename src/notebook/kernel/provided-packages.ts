import { existsSync, realpathSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";

type OnPath = (path: string, ...rest: unknown[]) => unknown;

/** The part of TypeScript's `sys` through which it looks for packages. */
type FileSystem = Record<"fileExists" | "directoryExists" | "getDirectories" | "readFile" | "realpath", OnPath>;

/** A folder in which the compiler looks, and the one that it gets. */
type Redirect = readonly [string, string];

const LIBRARIES = ["arquero", "simple-statistics"];

function folderOf(name: string, from: string): string | undefined {
  const places = createRequire(join(from, "cell.js")).resolve.paths(name) ?? [];
  return places.map((place) => join(place, name)).find((folder) => existsSync(folder));
}

/**
 * Lets a notebook in any folder import agplab, and the libraries that its tables use, with types. Its agplab is always
 * the kernel's own, since interrupts and progress bars need the two to share their state.
 */
export function providePackages(compilerFiles: FileSystem): void {
  const missing = LIBRARIES.filter((name) => !folderOf(name, process.cwd()));
  const folders = new Map(missing.map((name) => [name, folderOf(name, PACKAGE_ROOT) as string]));
  folders.set("agplab", PACKAGE_ROOT);
  const pretended = [...folders].map(([name, folder]): Redirect => [join(process.cwd(), "node_modules", name), folder]);
  provideTypes(compilerFiles, [...pretended, nodeTypes()]);
  provideCode([...folders.keys()]);
}

/** tslab looks for Node's types inside its own folder, but npm usually installs them beside it. */
function nodeTypes(): Redirect {
  const tslab = realpathSync(folderOf("tslab", PACKAGE_ROOT) as string);
  return [join(tslab, "node_modules", "@types"), dirname(folderOf("@types/node", tslab) as string)];
}

function provideTypes(files: FileSystem, redirects: readonly Redirect[]): void {
  const slashed = (path: string): string => path.replaceAll("\\", "/");
  const forward = (path: string): string => {
    for (const [place, folder] of redirects) {
      const pretended = slashed(place);
      if (`${path}/`.startsWith(`${pretended}/`)) return slashed(folder) + path.slice(pretended.length);
    }
    return path;
  };
  for (const method of ["fileExists", "directoryExists", "getDirectories", "readFile", "realpath"] as const) {
    const original = files[method];
    files[method] = (path, ...rest) => original(forward(path), ...rest);
  }
}

function provideCode(names: readonly string[]): void {
  const own = createRequire(import.meta.url);
  const entries = new Map(names.map((name) => [name, own.resolve(name)]));
  const loader = Module as unknown as { _resolveFilename: OnPath };
  const original = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) => entries.get(request) ?? original.call(loader, request, ...rest);
}
