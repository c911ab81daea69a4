import { existsSync, realpathSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../../../files/package-root.js";

type OnPath = (path: string, ...rest: unknown[]) => unknown;

/** The part of TypeScript's `sys` through which it looks for packages. */
type FileSystem = Record<"fileExists" | "directoryExists" | "getDirectories" | "readFile" | "realpath", OnPath>;

/** A folder in which the compiler looks, and the one that it gets. */
type Redirect = readonly [string, string];

const LIBRARIES = ["arquero", "simple-statistics"];

/** What a notebook in any folder can import. */
export const PROVIDED_PACKAGES: readonly string[] = ["agplab", ...LIBRARIES];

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
  const pretended = (name: string): string => join(process.cwd(), "node_modules", name);
  const libraries = missing.map(
    (name): Redirect => [pretended(name), realpathSync(folderOf(name, PACKAGE_ROOT) as string)],
  );
  provideTypes(compilerFiles, [...libraries, [pretended("agplab"), PACKAGE_ROOT], nodeTypes()]);
  // The compiler cannot name a type from another project's node_modules, which it must for a variable that holds a table.
  const { realpath } = compilerFiles;
  const back = libraries.map(([place, folder]): Redirect => [folder, place]);
  compilerFiles.realpath = (path) => redirected(realpath(path) as string, back);
  provideCode([...missing, "agplab"]);
}

function tslabFolder(): string {
  return realpathSync(folderOf("tslab", PACKAGE_ROOT) as string);
}

/** The `@types` folder that holds Node's types. */
export function nodeTypesFolder(): string {
  return dirname(folderOf("@types/node", tslabFolder()) as string);
}

/** tslab looks for Node's types inside its own folder, but npm usually installs them beside it. */
function nodeTypes(): Redirect {
  return [join(tslabFolder(), "node_modules", "@types"), nodeTypesFolder()];
}

function redirected(path: string, redirects: readonly Redirect[]): string {
  const slashed = (text: string): string => text.replaceAll("\\", "/");
  const match = redirects.find(([place]) => `${slashed(path)}/`.startsWith(`${slashed(place)}/`));
  return match ? slashed(match[1] + path.slice(match[0].length)) : path;
}

function provideTypes(files: FileSystem, redirects: readonly Redirect[]): void {
  for (const method of ["fileExists", "directoryExists", "getDirectories", "readFile", "realpath"] as const) {
    const original = files[method];
    files[method] = (path, ...rest) => original(redirected(path, redirects), ...rest);
  }
}

function provideCode(names: readonly string[]): void {
  const own = createRequire(import.meta.url);
  const entries = new Map(names.map((name) => [name, own.resolve(name)]));
  const loader = Module as unknown as { _resolveFilename: OnPath };
  const original = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) => entries.get(request) ?? original.call(loader, request, ...rest);
}
