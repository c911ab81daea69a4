import type { Axes } from "../../../../geometry/polygon/axes.js";
import type { Place } from "../../../modules/places.js";

/** A value in a packed graph: itself if JSON can hold it, or the number of its node. */
export type Value = string | number | boolean | null | { readonly node: number };

export type Property = ({ readonly value: Value } | { readonly get: Value; readonly set: Value }) & {
  /** There if it is not enumerable. */
  readonly hidden?: true;
};

/** In the order of the original. */
export type Properties = [name: string, property: Property][];

/** Something that every process can load for itself. */
export interface Import {
  readonly kind: "import";
  /** The same on every machine, as "simple-statistics/dist/index.js", "agplab" or "node:fs". Empty for the global object. */
  readonly module: string;
  readonly path: readonly string[];
  /** Where this machine has the module. It is no part of a key. */
  readonly file?: string;
}

export interface FunctionNode {
  readonly kind: "function";
  /** An expression. A class's `extends` clause names BASE_CLASS. */
  readonly expression: string;
  readonly base: Value;
  /** The node of each variable that it captures. */
  readonly variables: [name: string, node: number][];
  readonly properties: Properties;
  /** Where each line of the expression was written, if in a cell, a helper file or a plan. It is no part of a key. */
  readonly places?: readonly Place[];
}

export interface VariableNode {
  readonly kind: "variable";
  value: Value;
  /** Whether a packed function assigns to it, so that the others must see the change. */
  assigned: boolean;
}

export interface ObjectNode {
  readonly kind: "object";
  /** Its class, or else its prototype. */
  readonly like: Value;
  properties: Properties;
}

/** A value of one of JavaScript's own kinds, whose content is not in its properties. */
export type Container = (
  | { readonly kind: "date"; readonly text: string }
  | { readonly kind: "regexp"; readonly source: string; readonly flags: string; readonly lastIndex?: number }
  | { readonly kind: "typed-array"; readonly type: string; readonly base64: string }
  /** A map's items are keys and values in turn; a bound function's are its target, `this` and arguments. */
  | { readonly kind: "array" | "set" | "map" | "bound"; readonly items: Value[]; readonly holes?: number[] }
) & {
  /** Those that it was given beside its content, if any. */
  readonly properties?: Properties;
};

export type PackedNode =
  | Import
  | FunctionNode
  | VariableNode
  | ObjectNode
  | Container
  | { readonly kind: "undefined" }
  | { readonly kind: "number" | "bigint" | "rational"; readonly text: string }
  /** Its axes are no part of a key, as they are none of an instance's. */
  | { readonly kind: "polygon"; readonly text: string; readonly axes?: Axes; readonly system?: string }
  | { readonly kind: "point"; readonly coordinates: [string, string] };

/** A value with all that it refers to, functions and what they capture included, as JSON. */
export interface Packed {
  readonly root: Value;
  readonly nodes: readonly PackedNode[];
}

export const BASE_CLASS = "__baseClass";

/** The part of a packed value that says what it is, and not where it was written or where this machine keeps its packages. */
export function portable({ root, nodes }: Packed): Packed {
  const bare = (node: PackedNode): PackedNode => {
    if (node.kind === "import") return { ...node, file: undefined };
    if (node.kind === "function") return { ...node, places: undefined };
    return node.kind === "polygon" ? { kind: node.kind, text: node.text } : node;
  };
  return { root, nodes: nodes.map(bare) };
}
