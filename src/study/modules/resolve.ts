import type { Host } from "./host.js";

/** The files that a path may mean, in TypeScript's order: `./a.js` means `./a.ts` if there is one. */
export function filesMeantBy(path: string): string[] {
  const bare = path.replace(/\/$/, "");
  const inFolder = [`${bare}/index.ts`, `${bare}/index.js`];
  if (bare !== path) return inFolder;
  return [path.replace(/\.(m?)js$/, ".$1ts"), path, `${path}.ts`, `${path}.js`, `${path}.json`, ...inFolder];
}

/** The name of the package in what is imported, as "@a/b" in "@a/b/dist/index.js". */
export function packageNameOf(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The URL of what an import names. Throws if there is no such thing. */
export function resolve(host: Host, specifier: string, importer: string): string {
  const isRelative = /^\.\.?(\/|$)/.test(specifier);
  const url = new URL(isRelative ? specifier : host.resolve(specifier, importer), importer);
  if (url.protocol !== "file:") return url.href;
  const path = url.href.replace(/[?#].*/, "");
  // A package's own TypeScript is not for us to prefer.
  const files = host.isPackage(path) ? [path, ...filesMeantBy(path)] : filesMeantBy(path);
  const found = files.map((file) => host.find(file)).find(Boolean);
  if (!found) throw Object.assign(new Error(`Cannot find module '${specifier}'`), { code: "ERR_MODULE_NOT_FOUND" });
  return found + url.search + url.hash;
}

/** A file's name as seen from a folder, which ends in a slash. */
export function relativeName(file: string, folder: string): string {
  const from = folder.split("/").slice(0, -1);
  const to = file.split("/");
  const different = from.findIndex((part, i) => part !== to[i]);
  const shared = different < 0 ? from.length : different;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}
