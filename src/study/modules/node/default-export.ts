import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../../../support/input-error.js";
import { Loader, traceOf } from "../index.js";

/** Whether a file's name is that of a TypeScript or JavaScript module. */
export function isModuleName(path: string): boolean {
  return /\.[cm]?[jt]s$/.test(path);
}

/** Runs a user's module, in which "agplab" is this very library. */
export async function defaultExportOf(path: string): Promise<unknown> {
  const { nodeHost } = await import("./host.js");
  const loader = new Loader(nodeHost, pathToFileURL(join(process.cwd(), sep)).href);
  try {
    return Reflect.get(await loader.import(pathToFileURL(path).href), "default");
  } catch (error) {
    throw new InputError(`${path}: ${traceOf(error).join("\n")}`);
  }
}
