import { types } from "node:util";
import { Point, point } from "../../../../geometry/exact/point.js";
import { Rational } from "../../../../geometry/exact/rational.js";
import { Polygon } from "../../../../geometry/polygon/polygon.js";
import { formatPol, parsePol } from "../../../../io/formats/pol.js";
import { builtIn, loadImport } from "./imports.js";
import type { Container, PackedNode } from "./packed.js";

/** The node of a value that refers to no others. Geometry goes by its exact value, whatever it has cached. */
export function packLeaf(value: unknown): PackedNode | undefined {
  if (value === undefined) return { kind: "undefined" };
  if (typeof value === "number") return { kind: "number", text: Object.is(value, -0) ? "-0" : String(value) };
  if (typeof value === "bigint") return { kind: "bigint", text: String(value) };
  if (value instanceof Point) return { kind: "point", coordinates: value.toJSON() };
  if (value instanceof Rational) return { kind: "rational", text: `${value.numerator}/${value.denominator}` };
  if (value instanceof Polygon)
    return { kind: "polygon", text: formatPol(value), axes: value.axes, system: value.system };
  return builtIn(value);
}

/** The content of a date, a regular expression or a typed array. */
export function packContent(value: object): Container | undefined {
  if (types.isDate(value)) return { kind: "date", text: String(value.getTime()) };
  if (types.isRegExp(value)) {
    return { kind: "regexp", source: value.source, flags: value.flags, lastIndex: value.lastIndex || undefined };
  }
  if (!types.isTypedArray(value)) return undefined;
  const base64 = Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("base64");
  return { kind: "typed-array", type: value.constructor.name, base64 };
}

export function unpackLeaf(node: PackedNode): unknown {
  switch (node.kind) {
    case "number":
      return Number(node.text);
    case "bigint":
      return BigInt(node.text);
    case "point":
      return point(...node.coordinates);
    case "rational":
      return new Rational(...(node.text.split("/").map(BigInt) as [bigint, bigint]));
    case "polygon":
      return parsePol(node.text).withAxes(node.axes ?? "plane", node.system);
    case "date":
      return new Date(Number(node.text));
    case "regexp":
      return Object.assign(new RegExp(node.source, node.flags), { lastIndex: node.lastIndex ?? 0 });
    case "typed-array": {
      const bytes = Buffer.from(node.base64, "base64");
      return node.type === "Buffer" ? bytes : new (Reflect.get(globalThis, node.type))(new Uint8Array(bytes).buffer);
    }
    case "import":
      return loadImport(node);
    default:
      return undefined;
  }
}
