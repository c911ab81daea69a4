// Takes the `import` and `export` statements out of a module's code, and lists what they say.
import type { AnyNode, ExportDefaultDeclaration, Identifier, ImportDeclaration, Literal } from "acorn";
import { type Edits, MODULE, SUFFIX } from "./edits.js";
import type { Names } from "./tree.js";
import { nameIfAnonymous, type VariableRewriter } from "./variables.js";

/** The variable of a default export that has no name. No code can mention it. */
const DEFAULT = "default";

/** One `import`, or one `export … from`. */
export interface Request {
  readonly specifier: string;
  /** In the compiled text. */
  readonly line: number;
  /** Each name here, with the name there. That is missing for the namespace. */
  readonly imports: readonly (readonly [local: string, imported?: string])[];
  readonly exports: readonly (readonly [exported: string, imported?: string])[];
  /** For `export * from`. */
  readonly exportsAll?: boolean;
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

function importedBy(specifier: ImportDeclaration["specifiers"][number]): string | undefined {
  if (specifier.type === "ImportNamespaceSpecifier") return undefined;
  return specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : "default";
}

export class ImportRewriter {
  readonly requests: Request[] = [];
  /** The local name of each export. */
  readonly exports: Map<string, string> = new Map();
  /** The code that hoists a default export which has no name. */
  hoistDefault: string = "";

  constructor(
    private readonly names: Names,
    private readonly edits: Edits,
    private readonly variables: VariableRewriter,
  ) {}

  /** Returns false if nothing of the node is left. */
  visit(node: AnyNode): boolean {
    const { edits } = this;
    if (node.type === "ImportExpression") {
      edits.replace({ start: node.start, end: node.start + "import".length }, `${MODULE}.import`);
    } else if (node.type === "MetaProperty" && node.meta.name === "import") {
      edits.replace(node, `${MODULE}.meta`);
    } else if (node.type === "ExportDefaultDeclaration") {
      this.defaultExport(node);
    } else if (node.type === "ExportNamedDeclaration" && node.declaration) {
      for (const name of this.names.declaredBy(node.declaration)) this.exports.set(name, name);
      edits.replace({ start: node.start, end: node.declaration.start }, "");
    } else {
      return !this.remove(node);
    }
    return true;
  }

  /** Returns whether the node is a statement that only lists names. */
  private remove(node: AnyNode): boolean {
    let code = ";";
    if (node.type === "ImportDeclaration") {
      const imports = node.specifiers.map((specifier) => [specifier.local.name, importedBy(specifier)] as const);
      this.request(node.source, { imports });
      code += imports.map(([local]) => ` ${this.variables.variable(local)}.reach();`).join("");
    } else if (node.type === "ExportAllDeclaration") {
      this.request(node.source, node.exported ? { exports: [[nameOf(node.exported)]] } : { exportsAll: true });
    } else if (node.type === "ExportNamedDeclaration") {
      const exports = node.specifiers.map(({ exported, local }) => [nameOf(exported), nameOf(local)] as const);
      if (node.source) this.request(node.source, { exports });
      else for (const [exported, local] of exports) this.exports.set(exported, local);
    } else {
      return false;
    }
    this.edits.replace(node, code);
    return true;
  }

  private request(source: Literal, names: Partial<Request>): void {
    const line = source.loc?.start.line as number;
    this.requests.push({ specifier: String(source.value), line, imports: [], exports: [], ...names });
  }

  private defaultExport(node: ExportDefaultDeclaration): void {
    const { edits } = this;
    const { declaration, start } = node;
    const name = declaration.type.endsWith("Declaration") && "id" in declaration ? declaration.id?.name : undefined;
    this.exports.set("default", name ?? DEFAULT);
    // The value may stand in brackets, which its node leaves out.
    const keywords = { start, end: edits.text.indexOf("default", start) + "default".length };
    if (name) return void edits.replace(keywords, "");
    const variable = this.variables.variable(DEFAULT);
    if (declaration.type === "FunctionDeclaration") {
      edits.replace(keywords, "");
      edits.insert(edits.text.indexOf("(", declaration.start), ` ${SUFFIX}Default`);
      this.hoistDefault = `${variable}.let = Object.defineProperty(${SUFFIX}Default, "name", { value: "default" });`;
      return;
    }
    edits.wrap(node, "", ";");
    edits.replace(keywords, `${variable}.const =`);
    nameIfAnonymous(declaration, DEFAULT, edits);
  }
}
