import { existsSync, readFileSync } from "node:fs";
import { resolve } from "import-meta-resolve";
import { packageNameOf } from "../resolve.js";

/** What code in any folder can import. A folder that has installed a library gets its own. */
export const PROVIDED_PACKAGES: readonly string[] = ["agplab", "arquero", "simple-statistics", "tslab"];

/** Those that are always ours, since they share state with the kernel: Stop, progress bars and outputs. */
export const OWN_PACKAGES: readonly string[] = ["agplab", "tslab"];

const OUR_CODE = new URL("../../../../dist/", import.meta.url).href;

/** Node loads a package once. These are the versions that it has loaded, by the URL of their package.json. */
const loadedVersions = new Map<string, string>();

export function isPackage(url: string): boolean {
  return !url.startsWith("file:") || url.includes("/node_modules/") || url.startsWith(OUR_CODE);
}

/** Resolves a specifier by Node's rules, and else among the provided packages. */
export function resolvePackage(specifier: string, importer: string): string {
  const name = packageNameOf(specifier);
  try {
    return resolve(specifier, OWN_PACKAGES.includes(name) ? import.meta.url : importer);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    if (PROVIDED_PACKAGES.includes(name)) return resolve(specifier, import.meta.url);
    const message = `Cannot find package '${name}'. Install it with: npm install ${name}`;
    throw Object.assign(new Error(message), { code: "ERR_MODULE_NOT_FOUND" });
  }
}

/** Throws if another version of the package has been installed since it was loaded, rather than run the old one. */
export function checkVersion(url: string): void {
  const [folder, name] = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//.exec(url) ?? [];
  const manifest = folder && new URL("package.json", folder);
  if (!manifest || !existsSync(manifest)) return;
  const { version } = JSON.parse(readFileSync(manifest, "utf8"));
  const loaded = loadedVersions.get(manifest.href) ?? version;
  loadedVersions.set(manifest.href, loaded);
  if (loaded !== version) {
    throw new Error(
      `${name} ${version} is installed, but ${loaded} is loaded, and Node cannot unload it: restart the kernel`,
    );
  }
}
