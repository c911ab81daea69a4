// Notes what a run reads from outside, in a worker process. It puts itself between the solver and Node's own functions.

import childProcess from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import net from "node:net";
import { join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import workerThreads from "node:worker_threads";
import { statOf } from "../../../../io/node/folders.js";
import { PACKAGE_ROOT } from "../../../../io/node/package-root.js";
import { onDependsOn } from "../../inputs/depends-on.js";
import { changingInput, type InputKind, inputName, VOUCHED } from "../../inputs/inputs.js";
import type { Configuration } from "../configuration.js";
import { packagesOf } from "./packages.js";
import { standInFor, valueNow } from "./values.js";

type Caller = "solver" | "package" | "node" | "agplab";
type Callable = (...given: never[]) => unknown;

/** What each of Node's functions learns from the path that it gets first. Each also has a Sync and a promise form. */
const READERS: Readonly<Record<string, InputKind>> = {
  readFile: "file",
  open: "file",
  openAsBlob: "file",
  copyFile: "file",
  stat: "file",
  lstat: "file",
  exists: "path",
  access: "path",
  readdir: "folder",
  opendir: "folder",
};

const WHOLE_TREE = "a whole tree of files";

/** What we cannot follow, and the functions that lead there. */
const WAYS_OUT: readonly [what: string, holder: object, names: string][] = [
  ["another program", childProcess, "spawnSync execSync execFileSync"],
  ["another program", childProcess.ChildProcess.prototype, "spawn"],
  ["another thread", workerThreads, "Worker"],
  ["the network", net.Socket.prototype, "connect"],
  ["native code", process, "dlopen"],
  [WHOLE_TREE, fs, "cp cpSync glob globSync"],
  [WHOLE_TREE, fs.promises, "cp glob"],
];

const OUR_CODE = join(PACKAGE_ROOT, "dist", sep);
const OUR_URL = pathToFileURL(OUR_CODE).href;
const WHOLE_ENVIRONMENT = inputName("environment", "");

interface Watch {
  readonly configuration: Configuration;
  readonly hasPackages: boolean;
  readonly start: number;
  readonly seen: Set<string>;
  readonly report?: (name: string, value: string) => void;
}

/** Undefined outside a run, and while a read is being handled: Node's functions call each other, and so do we. */
let watch: Watch | undefined;

/** A package is loaded once, and may keep what it has read. So that counts for all later runs that use packages. */
const readByPackages = new Map<string, string>();

function unwatched<T>(work: () => T): T {
  const paused = watch;
  watch = undefined;
  try {
    return work();
  } finally {
    watch = paused;
  }
}

function callerOf(trap: Callable): Caller {
  const holder = { stack: "" };
  Error.captureStackTrace(holder, trap);
  const frames = String(holder.stack).match(/^.*:\d+\)?$/gm) ?? [];
  // `path.resolve` asks for the working folder on behalf of its own caller.
  const frame = frames.find((one) => !one.includes("node:path:")) ?? "";
  if (frame.includes(OUR_URL) || frame.includes(OUR_CODE)) return "agplab";
  if (/[ (]node:/.test(frame)) return "node";
  return /[\\/]node_modules[\\/]/.test(frame) ? "package" : "solver";
}

function note(name: string, caller: Caller): void {
  if (!watch || watch.seen.has(name)) return;
  // Without packages of the solver's, it is one of agplab's own.
  if (caller === "package" && !watch.hasPackages) return;
  const { seen, report, configuration } = watch;
  const value = unwatched(() => valueNow(name, configuration.standIns));
  if (watch.hasPackages && (caller === "package" || caller === "node")) readByPackages.set(name, value);
  seen.add(name);
  unwatched(() => report?.(name, value));
}

function isOpenedToWrite(flags: unknown): boolean {
  return typeof flags === "number" ? (flags & fs.constants.O_WRONLY) !== 0 : /^[aw][sx]?$/.test(String(flags));
}

/** The path that a call reads, unless that is agplab itself or this process's own clock. */
function pathRead(reader: string, [target, flags]: readonly unknown[]): string | undefined {
  if (reader === "open" && isOpenedToWrite(flags)) return undefined;
  const path = target instanceof URL ? fileURLToPath(target) : Buffer.isBuffer(target) ? String(target) : target;
  if (typeof path !== "string") return undefined;
  const isOurs = path.startsWith(OUR_CODE) || path === join(PACKAGE_ROOT, "package.json");
  return isOurs || path.startsWith("/proc/self/") ? undefined : path;
}

/** A device, or a file that was written since the run began, has no value that a later experiment could compare. */
function fileInput(kind: InputKind, path: string, start: number): string {
  const name = inputName(kind, path);
  const found = kind === "file" ? unwatched(() => statOf(path)) : undefined;
  if (!found || found.isDirectory()) return name;
  const isFresh = found.mtimeMs > start && found.mtimeMs < Date.now() + 1;
  return found.isFile() && !isFresh ? name : changingInput(name);
}

function replace(holder: object, name: string, handler: ProxyHandler<Callable>): void {
  const original = Reflect.get(holder, name);
  if (original) Reflect.set(holder, name, new Proxy(original, handler));
}

function watchReader(reader: string, kind: InputKind): void {
  function apply(original: Callable, self: unknown, given: unknown[]): unknown {
    const path = watch && pathRead(reader, given);
    if (!watch || path === undefined) return unwatched(() => Reflect.apply(original, self, given));
    const caller = callerOf(apply);
    // The hash of a package has all its files.
    const isPackageLoading = (caller === "node" || caller === "package") && path.split(sep).includes("node_modules");
    if (!isPackageLoading) note(fileInput(kind, path, watch.start), caller);
    if (kind === "folder" && Object(given[1]).recursive) note(inputName("unknown", WHOLE_TREE), caller);
    const standIn = standInFor(path, watch.configuration.standIns);
    return unwatched(() => Reflect.apply(original, self, standIn === path ? given : given.with(0, standIn)));
  }
  replace(fs, reader, { apply });
  replace(fs, `${reader}Sync`, { apply });
  replace(fs.promises, reader, { apply });
}

function watchWayOut(what: string, holder: object, names: string): void {
  function leave(trap: Callable): void {
    const caller = watch && callerOf(trap);
    if (caller && caller !== "agplab") note(inputName("unknown", what), caller);
  }
  function apply(original: Callable, self: unknown, given: unknown[]): unknown {
    leave(apply);
    return Reflect.apply(original, self, given);
  }
  function construct(original: Callable, given: unknown[], target: NewableFunction): object {
    leave(construct);
    return Reflect.construct(original, given, target);
  }
  for (const name of names.split(" ")) replace(holder, name, { apply, construct });
}

/** Code that lists the variables depends on them all. Node's own look at them, as for colours, changes no result. */
function watchEnvironment(): void {
  function read(trap: Callable, name: string): void {
    if (!watch || watch.seen.has(name) || watch.seen.has(WHOLE_ENVIRONMENT)) return;
    const caller = callerOf(trap);
    if (caller !== "node") note(name, caller);
  }
  function reading<T>(look: (variables: object, name: string | symbol) => T): typeof look {
    return function trap(variables: object, name: string | symbol): T {
      if (typeof name === "string") read(trap, inputName("variable", name));
      return look(variables, name);
    };
  }
  function ownKeys(variables: object): (string | symbol)[] {
    read(ownKeys, WHOLE_ENVIRONMENT);
    return Reflect.ownKeys(variables);
  }
  process.env = new Proxy<NodeJS.ProcessEnv>(process.env, {
    get: reading(Reflect.get),
    has: reading(Reflect.has),
    getOwnPropertyDescriptor: reading(Reflect.getOwnPropertyDescriptor),
    set: (variables, name, value) => Reflect.set(variables, name, value),
    ownKeys,
  });
}

/** A path that is made from it names another file in a copy of the project. */
function watchWorkingFolder(): void {
  function apply(original: Callable): unknown {
    const caller = watch && callerOf(apply);
    if (caller === "solver" || caller === "package") note(inputName("cwd", ""), caller);
    return original();
  }
  replace(process, "cwd", { apply });
}

/** Call it once, before any solver is loaded. */
export function startWatching(): void {
  for (const [reader, kind] of Object.entries(READERS)) watchReader(reader, kind);
  for (const [what, holder, names] of WAYS_OUT) watchWayOut(what, holder, names);
  watchEnvironment();
  watchWorkingFolder();
  syncBuiltinESMExports();
  onDependsOn((paths) => {
    for (const name of [VOUCHED, ...paths.map((path) => inputName("file", path))]) note(name, "solver");
  });
}

/** Does a solver's work, and reports each input at once, since the process may not live to the end. */
export async function watched<T>(
  configuration: Configuration,
  report: Watch["report"],
  work: () => Promise<T>,
): Promise<T> {
  const hasPackages = packagesOf(configuration.solver).length > 0;
  const earlier = hasPackages ? [...readByPackages] : [];
  for (const [name, value] of earlier) report?.(name, value);
  watch = { configuration, hasPackages, start: Date.now(), seen: new Set(earlier.map(([name]) => name)), report };
  try {
    return await work();
  } finally {
    watch = undefined;
  }
}
