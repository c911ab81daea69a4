import type { Frame } from "../../../modules/places.js";
import { unpackLeaf } from "./leaves.js";
import {
  BASE_CLASS,
  type FunctionNode,
  type Packed,
  type PackedNode,
  type Properties,
  type Value,
  type VariableNode,
} from "./packed.js";

type Callable = (...given: unknown[]) => unknown;

/** For each copy of a function, the variables that it captures. It can then be copied again. */
export const variablesOfCopies: WeakMap<object, ReadonlyMap<string, { value: unknown }>> = new WeakMap();

/** Makes each object empty first and fills it later, so that cycles need no care. */
class Unpacker {
  readonly unfilled: (() => void)[] = [];
  private readonly made = new Map<number, unknown>();

  constructor(private readonly nodes: readonly PackedNode[]) {}

  value(value: Value): unknown {
    if (value === null || typeof value !== "object") return value;
    if (!this.made.has(value.node)) {
      const node = this.nodes[value.node];
      const made = this.make(node, value.node);
      this.made.set(value.node, made);
      if ("properties" in node) this.unfilled.push(() => this.define(made as object, node.properties ?? []));
    }
    return this.made.get(value.node);
  }

  private later<T>(empty: T, fill: (made: T) => void): T {
    this.unfilled.push(() => fill(empty));
    return empty;
  }

  private make(node: PackedNode, number: number): unknown {
    switch (node.kind) {
      case "array":
        return this.later<unknown[]>([], (array) => {
          for (const item of node.items) array.push(this.value(item));
          for (const hole of node.holes ?? []) delete array[hole];
        });
      case "set":
        return this.later(new Set(), (set) => {
          for (const item of node.items) set.add(this.value(item));
        });
      case "map":
        return this.later(new Map(), (map) => {
          const { items } = node;
          for (let i = 0; i < items.length; i += 2) map.set(this.value(items[i]), this.value(items[i + 1]));
        });
      case "object": {
        const like = this.value(node.like) as object | null;
        return Object.create(typeof like === "function" ? like.prototype : like);
      }
      case "bound": {
        const [target, self, ...given] = node.items.map((item) => this.value(item));
        return (target as Callable).bind(self, ...given);
      }
      case "variable":
        return this.later<{ value: unknown }>({ value: undefined }, (cell) => {
          cell.value = this.value(node.value);
        });
      case "function":
        return this.function(node, number);
      default:
        return unpackLeaf(node);
    }
  }

  private define(holder: object, properties: Properties): void {
    for (const [name, property] of properties) {
      const content =
        "value" in property
          ? { value: this.value(property.value), writable: true }
          : { get: this.value(property.get) as Callable, set: this.value(property.set) as Callable };
      Object.defineProperty(holder, name, { ...content, enumerable: !property.hidden, configurable: true });
    }
  }

  /** Variables that nothing assigns become the function's own, at full speed. The others are shared through `with`. */
  private function({ expression, base, variables }: FunctionNode, number: number): unknown {
    const variable = (node: number): VariableNode => this.nodes[node] as VariableNode;
    const own = variables.filter(([, node]) => !variable(node).assigned);
    const shared = Object.create(null);
    const cells = new Map(variables.map(([name, node]) => [name, this.value({ node }) as { value: unknown }]));
    for (const [name] of variables.filter(([, node]) => variable(node).assigned)) {
      const cell = cells.get(name) as { value: unknown };
      Object.defineProperty(shared, name, { get: () => cell.value, set: (value) => Object.assign(cell, { value }) });
    }
    const names = own.map(([name]) => name).join(", ");
    const body = `"use strict"; return [(${expression}), function () { [${names}] = arguments[0]; }];`;
    const factory = `return function (${BASE_CLASS}, ${names}) { ${body} };`;
    const code = own.length < variables.length ? `with (this) { ${factory} }` : factory;
    const [fn, setOwn] = new Function(`${code}\n//# sourceURL=copied-function-${number}`).call(shared)(
      this.value(base),
    );
    variablesOfCopies.set(fn, cells);
    return this.later(fn, () => {
      setOwn(own.map(([, node]) => this.value(variable(node).value)));
    });
  }
}

/** A fresh copy of what was packed. It runs the functions' text, so it must come from a source that is trusted. */
export function unpack({ root, nodes }: Packed): unknown {
  const unpacker = new Unpacker(nodes);
  const value = unpacker.value(root);
  for (const fill of unpacker.unfilled) fill();
  return value;
}

/** The copied function that a frame of a stack trace points to, if any, and the line of its text, from 0. */
export function copiedFunctionAt(frame: Frame, { nodes }: Packed): { node: FunctionNode; line: number } | undefined {
  const node = nodes[Number(/^copied-function-(\d+)$/.exec(frame.file)?.[1])];
  // `new Function` puts two lines of its own before the text.
  return node?.kind === "function" ? { node, line: frame.line - 3 } : undefined;
}
