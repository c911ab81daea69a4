// Writes a stored solver as the code of a cell, so that a reader can change it.
import type { Import, Packed, PackedNode, Properties, Value } from "../../../study/experiments/node/closures/packed.js";
import { packageNameOf } from "../../../study/modules/resolve.js";

/** Thrown where plain declarations would not give the same solver. */
class TooIntricate extends Error {}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

class Writer {
  /** In the order in which they must run. */
  readonly declarations: string[] = [];
  /** By package. */
  readonly imports: Map<string, Set<string>> = new Map();
  private readonly nodes: readonly PackedNode[];
  /** What each top-level name stands for: the number of a variable's node, or an import. */
  private readonly meanings: Map<string, number | string>;
  private readonly written: Set<number> = new Set();

  constructor(nodes: readonly PackedNode[], taken: Readonly<Record<string, string>>) {
    this.nodes = nodes;
    this.meanings = new Map(Object.entries(taken));
  }

  value(value: Value): string {
    if (value === null || typeof value !== "object") return JSON.stringify(value);
    const node = this.nodes[value.node];
    if (node.kind === "import") return this.imported(node);
    if (node.kind === "undefined") return "undefined";
    if (node.kind === "number") return node.text;
    if (node.kind === "bigint") return `${node.text}n`;
    // What is written twice would be two things.
    if (this.written.has(value.node)) throw new TooIntricate();
    this.written.add(value.node);
    return this.composite(node);
  }

  private composite(node: PackedNode): string {
    if (node.kind === "object" && this.value(node.like) === "Object") {
      return `{ ${this.members(node.properties).join(", ")} }`;
    }
    if ("properties" in node && node.properties?.length) throw new TooIntricate();
    if (node.kind === "array" && !node.holes) return `[${node.items.map((item) => this.value(item)).join(", ")}]`;
    if (node.kind !== "function" || node.base !== null) throw new TooIntricate();
    for (const [name, number] of node.variables) this.declare(name, number);
    return node.expression;
  }

  private members(properties: Properties): string[] {
    return properties.map(([name, property]) => {
      if (!("value" in property) || property.hidden || name === "__proto__") throw new TooIntricate();
      return `${IDENTIFIER.test(name) ? name : JSON.stringify(name)}: ${this.value(property.value)}`;
    });
  }

  /** Returns whether the name is new. */
  private take(name: string, meaning: number | string): boolean {
    const known = this.meanings.get(name);
    if (known !== undefined && known !== meaning) throw new TooIntricate();
    this.meanings.set(name, meaning);
    return known === undefined;
  }

  private declare(name: string, number: number): void {
    const variable = this.nodes[number];
    if (variable.kind !== "variable") throw new TooIntricate();
    const content = Object(variable.value) === variable.value && this.nodes[Object(variable.value).node];
    if (content && content.kind === "import" && content.module !== "" && content.path.join() === name) {
      this.imported(content);
    } else if (this.take(name, number)) {
      const code = this.value(variable.value);
      this.declarations.push(`${variable.assigned ? "let" : "const"} ${name} = ${code};`);
    }
  }

  private imported({ module, path }: Import): string {
    if (module === "") return path.join(".") || "globalThis";
    if (path.length === 0 || !path.every((name) => IDENTIFIER.test(name))) throw new TooIntricate();
    const from = module.startsWith("node:") ? module : packageNameOf(module);
    this.take(path[0], from);
    this.imports.set(from, new Set(this.imports.get(from)).add(path[0]));
    return path.join(".");
  }
}

/**
 * Code that declares the solver under a name, with all that it uses. `taken` has the notebook's own names, each with the
 * package that it comes from, or else "". Undefined if there is no such code, as where two things have one name.
 */
export function solverCode(
  { root, nodes }: Packed,
  name: string,
  taken: Readonly<Record<string, string>>,
): string | undefined {
  const writer = new Writer(nodes, { ...taken, [name]: "" });
  try {
    const type = nodes[Object(root).node].kind === "function" ? "SolverFunction" : "SolveOptions";
    const solver = `const ${name}: ${type} = ${writer.value(root)};`;
    writer.imports.set("agplab", new Set(writer.imports.get("agplab")).add(`type ${type}`));
    const imports = Array.from(
      writer.imports,
      ([from, names]) => `import { ${[...names].join(", ")} } from "${from}";`,
    );
    return [imports, writer.declarations, [solver]].flatMap((lines) => lines.join("\n") || []).join("\n\n");
  } catch (error) {
    if (error instanceof TooIntricate) return undefined;
    throw error;
  }
}
