import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { compileFunction } from "node:vm";
import type { FileRead } from "../host.js";
import { placesIn, registerScript } from "../places.js";
import { packageNameOf } from "../resolve.js";
import { isPackage, PROVIDED_PACKAGES, resolvePackage } from "./packages.js";

const PARAMETERS = ["exports", "require", "module", "__filename", "__dirname"];

/** Runs a CommonJS file and the user's files that it requires, past Node's cache. Returns its exports. */
export function requireAfresh(root: string, read: (url: string) => FileRead): unknown {
  const modules = new Map<string, { exports: unknown }>();

  function load(url: string): unknown {
    const known = modules.get(url);
    if (known) return known.exports;
    const { name, text } = read(url);
    if (url.endsWith(".json")) return JSON.parse(text);
    const filename = fileURLToPath(url);
    const native = createRequire(filename);
    const require = (specifier: string): unknown => {
      if (isBuiltin(specifier)) return native(specifier);
      const isProvided = PROVIDED_PACKAGES.includes(packageNameOf(specifier));
      const found = isProvided ? resolvePackage(specifier, url) : pathToFileURL(native.resolve(specifier)).href;
      return isPackage(found) ? native(fileURLToPath(found)) : load(found);
    };
    const module = { exports: {} };
    modules.set(url, module);
    const given = [module.exports, Object.assign(require, native), module, filename, dirname(filename)];
    const script = { filename: registerScript(name, placesIn(name, text)) };
    compileFunction(text, PARAMETERS, script).apply(module.exports, given);
    return module.exports;
  }

  return load(root);
}
