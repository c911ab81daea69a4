// Turns each top-level name `x` into the `Variable` that stands for it: `x + 1` becomes `x$agp.value + 1`, and
// `const x = 1` becomes `x$agp.const = 1`.
import type { AnyNode, Identifier, VariableDeclaration } from "acorn";
import { type Edits, SUFFIX } from "./edits.js";
import type { Mention, Names } from "./tree.js";

/** No module can declare these, or gains by doing so. */
const FIXED_NAMES = ["undefined", "NaN", "Infinity", "eval", "arguments"];

const ENDS_IN_SEMICOLON = /^(Expression|Return|Throw)Statement$/;

/** A function takes the name of the variable that it is assigned to, but not that of a property. So it is given its name. */
export function nameIfAnonymous(value: AnyNode | null | undefined, name: string, edits: Edits): void {
  const isFunction = value && /^(Function|ArrowFunction|Class)(Expression|Declaration)$/.test(value.type);
  if (isFunction && !("id" in value && value.id)) edits.wrap(value, `{ ${name}: `, ` }.${name}`);
}

export class VariableRewriter {
  /** The names whose variables the compiled code must be given. */
  readonly used: Set<string> = new Set();
  /** Those that it uses as values. */
  readonly mentioned: Set<string> = new Set();

  constructor(
    private readonly names: Names,
    private readonly edits: Edits,
    private readonly enums: readonly string[],
  ) {}

  /** The compiled code for a name's `Variable`. */
  variable(name: string): string {
    this.used.add(name);
    return name + SUFFIX;
  }

  visit(node: AnyNode, parent: AnyNode): void {
    const { edits } = this;
    const isTopLevel = parent.type === "Program" || parent.type.startsWith("Export");
    const isInLoopHead = parent.type.startsWith("For") && "body" in parent && parent.body !== node;
    const isStatement = ENDS_IN_SEMICOLON.test(node.type) || (node.type === "VariableDeclaration" && !isInLoopHead);
    // The next line may come to begin with a bracket.
    if (isStatement && edits.text[node.end - 1] !== ";") edits.wrap(node, "", ";");

    if (node.type === "Identifier") this.mention(node, parent);
    else if (node.type === "Property" && node.shorthand) this.spellOut(node.value);
    else if (node.type === "VariableDeclaration") this.declaration(node, isInLoopHead ? parent : undefined);
    else if (node.type === "VariableDeclarator") this.keepName(node.id, node.init);
    else if (node.type === "AssignmentPattern") this.keepName(node.left, node.right);
    else if (node.type === "AssignmentExpression" && /^(&&|\|\||\?\?)?=$/.test(node.operator)) {
      this.keepName(node.left, node.right);
    } else if (node.type === "ClassDeclaration" && node.id && isTopLevel) {
      edits.wrap(node, `${this.variable(node.id.name)}.let = `, ";");
    } else if (node.type === "FunctionDeclaration" && node.id && isTopLevel) {
      edits.wrap(node, `${this.variable(node.id.name)}.reach(); `, "");
    }
  }

  private mentionAt(node: AnyNode): Mention | undefined {
    const isFixed =
      node.type === "Identifier" && FIXED_NAMES.includes(node.name) && !this.names.declared.has(node.name);
    return isFixed ? undefined : this.names.mentions.get(node);
  }

  private keepName(target: AnyNode, value: AnyNode | null | undefined): void {
    if (target.type === "Identifier" && this.mentionAt(target)) nameIfAnonymous(value, target.name, this.edits);
  }

  /** `{ x }` and `{ x = 1 }` get their key. */
  private spellOut(value: AnyNode): void {
    const name = (value.type === "AssignmentPattern" ? value.left : value) as Identifier;
    if (this.mentionAt(name)) this.edits.insert(name.start, `${name.name}: `);
  }

  private mention(node: Identifier, parent: AnyNode): void {
    const mention = this.mentionAt(node);
    if (!mention) return;
    this.mentioned.add(node.name);
    const isCalled =
      (parent.type === "CallExpression" && parent.callee === node) || parent.type === "TaggedTemplateExpression";
    const isTypeOf = parent.type === "UnaryExpression" && parent.operator === "typeof";
    const variable = this.variable(node.name);
    let code = `${variable}.value`;
    if (mention.declares) code = `${variable}.${mention.declares === "const" ? "const" : "let"}`;
    else if (isTypeOf) code = `${variable}.valueIfAny`;
    // The engine knows `Math` and its like, and is many times quicker if it sees them. A later cell may still declare one.
    else if (!mention.isWrite && this.isGlobal(node.name)) code = `(${variable}.isDeclared ? ${code} : ${node.name})`;
    // A function that is called by its name has no `this`.
    else if (isCalled) code = `(0, ${code})`;
    this.edits.replace(node, code);
  }

  private isGlobal(name: string): boolean {
    return name in globalThis && !this.names.declared.has(name);
  }

  /** A declaration becomes an assignment to the same patterns. */
  private declaration(node: VariableDeclaration, loop: AnyNode | undefined): void {
    if (this.names.declaredBy(node).length === 0) return;
    const { declarations, kind, start } = node;
    const keyword = { start, end: declarations[0].start };
    if (loop && loop.type !== "ForStatement") return void this.edits.replace(keyword, "");
    this.edits.replace(keyword, "void ");
    this.edits.wrap({ start: keyword.end, end: (declarations.at(-1) as AnyNode).end }, "(", ")");
    for (const { id } of declarations.filter(({ init }) => !init)) {
      const { name } = id as Identifier;
      // TypeScript makes an enum a `var`. One that is declared again must not keep its old members.
      const keepsValue = kind === "var" && !this.enums.includes(name);
      this.edits.wrap(id, "", keepsValue ? ` = ${this.variable(name)}.value` : " = void 0");
    }
  }
}
