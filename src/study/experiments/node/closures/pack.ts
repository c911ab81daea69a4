import { types } from "node:util";
import { InputError } from "../../../../support/input-error.js";
import { modulesOfNamespaces, sourceOf } from "../../../modules/index.js";
import { builtIn, packageExport } from "./imports.js";
import { Inspector } from "./inspector.js";
import { packContent, packLeaf } from "./leaves.js";
import type {
  Container,
  FunctionNode,
  ObjectNode,
  Packed,
  PackedNode,
  Properties,
  Property,
  Value,
  VariableNode,
} from "./packed.js";
import { readSource, type Use } from "./source.js";
import { variablesOfCopies } from "./unpack.js";
import { type Lookup, type Variable, Variables } from "./variables.js";

function isPlain(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** Compilers turn a module into an object of getters, which stand for their values. */
function isModule(holder: object): boolean {
  return "__esModule" in holder || "default" in holder || Reflect.get(holder, Symbol.toStringTag) === "Module";
}

/** The names of an object's properties, without those that come with its kind, such as an array's items and length. */
function propertyNames(holder: object): string[] {
  if (typeof holder === "function" || types.isRegExp(holder) || isModule(holder)) return Object.keys(holder);
  const names = Object.getOwnPropertyNames(holder);
  const isList = Array.isArray(holder) || types.isTypedArray(holder);
  return isList ? names.filter((name) => !/^(0|[1-9]\d*|length)$/.test(name)) : names;
}

function textOf(fn: unknown): string {
  return Function.prototype.toString.call(fn);
}

/** Whether using one member of an object may reach its others, through `this`. */
function reachesSiblings(holder: object, name: string, isCalled: boolean): boolean {
  if (isModule(holder)) return false;
  const member = Object.getOwnPropertyDescriptor(holder, name);
  if (!member) return name in holder || Reflect.get(holder, name) !== undefined;
  if (!("value" in member)) return true;
  return isCalled && typeof member.value === "function" && /\bthis\b|\[native code\]/.test(textOf(member.value));
}

/** An object's class, or else its prototype. Refuses objects that keep their state out of reach. */
function likenessOf(object: object): unknown {
  const prototype = Object.getPrototypeOf(object);
  for (let link = prototype; link && link !== Object.prototype; link = Object.getPrototypeOf(link)) {
    const maker = Object.hasOwn(link, "constructor") ? link.constructor : undefined;
    const isFunction = typeof maker === "function";
    if ((isFunction && builtIn(maker)) || Object.hasOwn(link, Symbol.toStringTag)) {
      throw new InputError(`the content of this ${maker?.name ?? link[Symbol.toStringTag]} cannot be copied`);
    }
    if (isFunction && /this\.#/.test(textOf(maker))) throw new InputError(`its class ${maker.name} has private fields`);
  }
  return prototype && prototype.constructor?.prototype === prototype ? prototype.constructor : prototype;
}

class Packer {
  readonly nodes: PackedNode[] = [];
  /** The names that lead to the value in hand. An error leaves them in place, for its message. */
  readonly trail: string[] = [];
  private readonly numbers = new Map<unknown, number>();
  /** Objects of which only the members that functions name have been packed. */
  private readonly partial = new Set<unknown>();
  private readonly variables = new Variables();
  /** Opened for the first function that was not compiled by agplab. */
  private inspector: Inspector | undefined;
  /** The typed arrays so far, by the memory that they view. */
  private readonly views = new Map<ArrayBufferLike, NodeJS.TypedArray[]>();

  close(): void {
    this.inspector?.close();
  }

  value(value: unknown): Value {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "number" && Number.isFinite(value) && !Object.is(value, -0)) return value;
    if (typeof value === "symbol") throw new InputError("it is a symbol");
    const known = this.numbers.get(value);
    if (known !== undefined && this.partial.delete(value)) {
      (this.nodes[known] as ObjectNode).properties = this.properties(value as object);
    }
    if (known !== undefined) return { node: known };
    const node = this.add(value, { kind: "undefined" });
    this.nodes[node] = packLeaf(value) ?? this.composite(value as object);
    return { node };
  }

  private add(original: unknown, node: PackedNode): number {
    this.numbers.set(original, this.nodes.length);
    return this.nodes.push(node) - 1;
  }

  private under<T>(name: string, work: () => T): T {
    this.trail.push(name);
    const result = work();
    this.trail.pop();
    return result;
  }

  private items(values: Iterable<unknown>): Value[] {
    return Array.from(values, (item, i) => this.under(`item ${i}`, () => this.value(item)));
  }

  private composite(value: object): PackedNode {
    if (types.isProxy(value) && !isModule(value)) throw new InputError("it is a proxy");
    if (typeof value === "function") return this.function(value);
    const isStandard = Buffer.isBuffer(value) || builtIn(Object.getPrototypeOf(value)?.constructor);
    const container = isStandard && this.container(value);
    if (container) return this.withProperties(container, value);
    return { kind: "object", like: this.value(likenessOf(value)), properties: this.properties(value) };
  }

  private container(value: object): Container | undefined {
    if (types.isSet(value)) return { kind: "set", items: this.items(value) };
    if (types.isMap(value)) return { kind: "map", items: this.items([...value].flat()) };
    if (types.isTypedArray(value)) this.addView(value);
    if (!Array.isArray(value)) return packContent(value);
    const holes = [...value.keys()].filter((i) => !(i in value));
    return { kind: "array", items: this.items(value), ...(holes.length > 0 && { holes }) };
  }

  /** Each typed array is copied alone, so what is written through one would not show in another. */
  private addView(view: NodeJS.TypedArray): void {
    const others = this.views.get(view.buffer) ?? [];
    const end = ({ byteOffset, byteLength }: NodeJS.TypedArray): number => byteOffset + byteLength;
    if (others.some((other) => Math.max(other.byteOffset, view.byteOffset) < Math.min(end(other), end(view)))) {
      throw new InputError("it shares its memory with another typed array: copy it with slice()");
    }
    others.push(view);
    this.views.set(view.buffer, others);
  }

  private withProperties(container: Container, holder: object): Container {
    const properties = this.properties(holder);
    return properties.length > 0 ? { ...container, properties } : container;
  }

  private properties(holder: object): Properties {
    if (Object.getOwnPropertySymbols(holder).length > 0 && !isModule(holder)) {
      throw new InputError("it has a member whose name is a symbol");
    }
    return propertyNames(holder).map((name) => [name, this.under(name, () => this.property(holder, name))]);
  }

  private property(holder: object, name: string): Property {
    const { get, set, enumerable } = Object.getOwnPropertyDescriptor(holder, name) ?? {};
    const hidden = enumerable ? {} : { hidden: true as const };
    if ((get || set) && !isModule(holder)) return { get: this.value(get), set: this.value(set), ...hidden };
    return { ...this.member(holder, name, { path: [], isCall: false }), ...hidden };
  }

  /** A helper file's `export let` may be assigned by its functions, so its namespace gets a getter for that variable. */
  private member(holder: object, name: string, use: Pick<Use, "path" | "isCall">): Property {
    const exported = modulesOfNamespaces.get(holder)?.exported(name);
    const value = Reflect.get(holder, name);
    if (!exported?.isMutable || typeof value === "function") return { value: this.used(value, use) };
    const variables: FunctionNode["variables"] = [["value", this.variable(this.variables.heldBy(exported), use)]];
    const getter = this.nodes.push({
      kind: "function",
      expression: "() => value",
      base: null,
      variables,
      properties: [],
    });
    return { get: { node: getter - 1 }, set: this.value(undefined) };
  }

  /** Packs just the member of a plain object that a use names. */
  private used(value: unknown, { path, isCall }: Pick<Use, "path" | "isCall">): Value {
    const [name, ...rest] = path;
    const isWhole = this.numbers.has(value) && !this.partial.has(value);
    if (name === undefined || isWhole || !isPlain(value) || builtIn(value)) return this.value(value);
    if (reachesSiblings(value, name, isCall && rest.length === 0)) return this.value(value);
    this.partial.add(value);
    const like = this.value(likenessOf(value));
    const node = this.numbers.get(value) ?? this.add(value, { kind: "object", like, properties: [] });
    const object = this.nodes[node] as ObjectNode;
    if (Object.hasOwn(value, name)) {
      const member = this.under(name, () => this.member(value, name, { path: rest, isCall }));
      if (!object.properties.some(([other]) => other === name)) object.properties.push([name, member]);
    }
    return { node };
  }

  private function(fn: object): PackedNode {
    const source = sourceOf(fn);
    if (source) return { ...this.byText(fn, this.variables.ofCompiled(fn, source)), places: source.places };
    const cells = variablesOfCopies.get(fn);
    if (cells) return this.byText(fn, this.variables.ofCopy(cells));
    this.inspector ??= new Inspector();
    const internals = this.inspector.internalsOf(fn);
    if (internals.bound) return this.withProperties({ kind: "bound", items: this.items(internals.bound) }, fn);
    const imported = packageExport(fn, internals.url);
    if (imported) return imported;
    if (internals.url.startsWith("node:")) throw new InputError("it is a part of Node that cannot be copied");
    return this.byText(fn, this.variables.ofInspected(fn, internals));
  }

  private byText(fn: object, lookup: Lookup): FunctionNode {
    if (Object.keys(Reflect.get(fn, "prototype") ?? {}).length > 0) {
      throw new InputError("it has members that were assigned to its prototype: write them in a class");
    }
    const { expression, uses } = readSource(textOf(fn));
    const base = Object.getPrototypeOf(fn);
    return {
      kind: "function",
      expression,
      base: expression.startsWith("class") && base !== Function.prototype ? this.value(base) : null,
      variables: this.captured(uses, lookup),
      properties: this.properties(fn),
    };
  }

  private captured(uses: readonly Use[], lookup: Lookup): FunctionNode["variables"] {
    const captured = new Map<string, number>();
    for (const use of uses) {
      const variable = this.variables.find(use, lookup);
      if (!variable) continue;
      const number = this.under(use.name, () => this.variable(variable, use));
      captured.set(use.name, number);
    }
    return [...captured];
  }

  private variable(variable: Variable, use: Pick<Use, "path" | "isCall">): number {
    const number = this.numbers.get(variable) ?? this.add(variable, { kind: "variable", value: null, assigned: false });
    const node = this.nodes[number] as VariableNode;
    node.value = this.used(variable.value, use);
    node.assigned = variable.isAssigned;
    return number;
  }
}

/**
 * Copies a value for another process: functions go by their text and the present values of what they capture, and
 * packages' exports by name. The result changes exactly when one of those does, so it also serves as a key.
 */
export function pack(value: unknown): Packed {
  const packer = new Packer();
  try {
    return { root: packer.value(value), nodes: packer.nodes };
  } catch (error) {
    // A ReferenceError is that of a variable whose declaration has not been reached.
    if (!(error instanceof InputError || error instanceof ReferenceError)) throw error;
    const trail = packer.trail.join(" > ") || "the function";
    throw new InputError(`cannot send ${trail} to another process: ${error.message}`);
  } finally {
    packer.close();
  }
}
