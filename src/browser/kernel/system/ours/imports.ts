// What every worker can load for itself: JavaScript's globals, and the exports of the packages that cells can import.
import type { Import } from "../../../../study/experiments/node/closures/packed.js";
import { packageNameOf } from "../../../../study/modules/resolve.js";
import { needsNode } from "../needs-node.js";
import { provided } from "../provided.js";

const STANDARD_GLOBALS = new Set(Object.getOwnPropertyNames(globalThis));

export function isStandardGlobal(name: string): boolean {
  return STANDARD_GLOBALS.has(name) || name in Object.getPrototypeOf(globalThis);
}

function members(holder: object): [string, object][] {
  return Object.entries(Object.getOwnPropertyDescriptors(holder)).flatMap(([name, { value }]): [string, object][] =>
    Object(value) === value ? [[name, value]] : [],
  );
}

interface Tables {
  readonly builtIns: Map<unknown, Import>;
  readonly exports: Map<unknown, Import>;
}

function add(table: Map<unknown, Import>, found: [string, object][], module: string, path: string[] = []): void {
  for (const [name, value] of found) {
    if (!table.has(value)) table.set(value, { kind: "import", module, path: [...path, name] });
  }
}

function findAll(): Tables {
  const builtIns = new Map<unknown, Import>([[globalThis, { kind: "import", module: "", path: [] }]]);
  const exports = new Map<unknown, Import>();
  const globals = members(globalThis).filter(([name, value]) => isStandardGlobal(name) && value !== globalThis);
  add(builtIns, globals, "");
  for (const [name, value] of globals) add(builtIns, members(value), "", [name]);
  for (const [module, names] of Object.entries(provided.packages)) {
    const found = members(names).filter(([name]) => name !== "default");
    add(module.startsWith("node:") ? builtIns : exports, found, module);
    // Such as arquero's `op.mean`, or the functions of one of our defined problems.
    for (const [name, value] of found) add(exports, members(value), module, [name]);
  }
  return { builtIns, exports };
}

let tables: Tables | undefined;

export function builtIn(value: unknown): Import | undefined {
  tables ??= findAll();
  return tables.builtIns.get(value);
}

export function packageExport(fn: unknown): Import | undefined {
  tables ??= findAll();
  return tables.exports.get(fn);
}

/** A solver that Node has stored names a package's file. Here, its exports are looked for among the package's own. */
export function loadImport({ module, path }: Import): unknown {
  const top = module === "" ? globalThis : (provided.packages[module] ?? provided.packages[packageNameOf(module)]);
  const value = path.reduce((holder, name) => holder && Reflect.get(holder, name), top);
  if (value === undefined) throw needsNode(`A solver that uses ${[module, ...path].filter(Boolean).join(" ")}`);
  return value;
}
