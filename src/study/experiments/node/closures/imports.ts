import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../../../support/input-error.js";
import type { Import } from "./packed.js";

const require = createRequire(import.meta.url);
const OUR_FOLDER = fileURLToPath(new URL("../../../..", import.meta.url));
const OUR_INDEX = join(OUR_FOLDER, "index.js");

const NODE_MODULES =
  "assert assert/strict child_process crypto fs fs/promises os path process timers/promises url util";
const LISTED_GLOBALS =
  /^(global|(set|clear)(Timeout|Interval|Immediate)|queueMicrotask|structuredClone|fetch|atob|btoa)$/;

/** Whether every Node process has this global. What a program assigns is enumerable data; Node's own mostly is not. */
export function isStandardGlobal(name: string): boolean {
  const found = Object.getOwnPropertyDescriptor(globalThis, name);
  return found !== undefined && (!found.enumerable || !("value" in found) || LISTED_GLOBALS.test(name));
}

/** An object's members that are objects or functions. Getters are left alone, since Node loads modules in them. */
function members(holder: object): [string, object][] {
  return Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([name, { value }]): [string, object][] =>
    Object(value) === value ? [[name, value]] : [],
  );
}

function findBuiltIns(): Map<unknown, Import> {
  const table = new Map<unknown, Import>();
  const add = (value: object, module: string, path: string[]): void => {
    if (!table.has(value)) table.set(value, { kind: "import", module, path });
  };
  const addWithMembers = (holder: object, module: string, path: string[]): void => {
    add(holder, module, path);
    for (const [name, value] of members(holder)) add(value, module, [...path, name]);
  };
  const globals = members(globalThis).filter(([name, value]) => isStandardGlobal(name) && value !== globalThis);
  add(globalThis, "", []);
  for (const [name, value] of globals) add(value, "", [name]);
  for (const [name, value] of globals) addWithMembers(value, "", [name]);
  for (const name of NODE_MODULES.split(" ")) addWithMembers(require(`node:${name}`), `node:${name}`, []);
  return table;
}

let builtIns: Map<unknown, Import> | undefined;

/** Where Node itself has this value, if it does. */
export function builtIn(value: unknown): Import | undefined {
  builtIns ??= findBuiltIns();
  return builtIns.get(value);
}

/** A file's name within its package, if it belongs to agplab or to an installed one. */
function moduleName(file: string): string | undefined {
  const inside = file.startsWith(OUR_FOLDER)
    ? `agplab${sep}${relative(OUR_FOLDER, file)}`
    : file.split(`${sep}node_modules${sep}`).slice(1).at(-1);
  return inside?.replaceAll(sep, "/");
}

/** The path to a value among a file's exports, if it is there. */
function pathIn(file: string, value: unknown): string[] | undefined {
  try {
    const exported = require(file);
    if (exported === value) return [];
    const name = Object.keys(exported).find((key) => exported[key] === value);
    return name === undefined ? undefined : [name];
  } catch {
    // The file is still being evaluated, or waits at its top level.
    return undefined;
  }
}

/** The export that a function is, if a package's file defines and exports it. A user's own files go by their text. */
export function packageExport(fn: unknown, url: string): Import | undefined {
  const file = url.startsWith("file:") ? fileURLToPath(url) : url;
  const module = isAbsolute(file) ? moduleName(file) : undefined;
  if (!module) return undefined;
  const publicPath = file.startsWith(OUR_FOLDER) ? pathIn(OUR_INDEX, fn) : undefined;
  // What agplab exports goes by its public name, so that no key changes when our files move.
  if (publicPath) return { kind: "import", module: "agplab", path: publicPath, file };
  const path = pathIn(file, fn);
  return path && { kind: "import", module, path, file };
}

/** One of our own exports. Its file loads sooner than all of agplab, but an upgrade may have moved it since. */
function ourExport(name: string, file: string | undefined): unknown {
  const inFile = file !== undefined && existsSync(file) ? require(file)[name] : undefined;
  const value = inFile ?? require(OUR_INDEX)[name];
  if (value === undefined) throw new InputError(`this version of agplab has no ${name}: submit the runs again`);
  return value;
}

export function loadImport({ module, path, file }: Import): unknown {
  if (module.split("/")[0] === "agplab" && path.length === 1) return ourExport(path[0], file);
  return path.reduce((holder, name) => holder[name], module === "" ? globalThis : require(file ?? module));
}
