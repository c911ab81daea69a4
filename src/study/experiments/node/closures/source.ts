import { type AnyNode, type ClassExpression, type Expression, parseExpressionAt } from "acorn";
import { analyze } from "eslint-scope";
import { InputError } from "../../../../support/input-error.js";
import { BASE_CLASS } from "./packed.js";

/** One mention of a captured variable: `a.b.c()` has the path b, c and is a call. */
export interface Use {
  readonly name: string;
  readonly path: readonly string[];
  readonly isCall: boolean;
  readonly isAssignment: boolean;
}

export interface Source {
  /** An expression whose value is the function. */
  readonly expression: string;
  readonly uses: readonly Use[];
}

function parse(expression: string): Expression | undefined {
  try {
    const tree = parseExpressionAt(expression, 0, { ecmaVersion: "latest", ranges: true });
    return tree.end === expression.length ? tree : undefined;
  } catch {
    return undefined;
  }
}

/** A class without the parts that its definition has already worked out: the base class and the static values. */
function bareClass(text: string, { superClass, body }: ClassExpression): string {
  let bare = text;
  for (const member of body.body.toReversed()) {
    if (member.type === "MethodDefinition" || (member.type === "PropertyDefinition" && !member.static)) continue;
    if (member.type === "PropertyDefinition" && member.key.type === "PrivateIdentifier") {
      throw new InputError("it is a class with a private static field, which cannot be read");
    }
    const lineEnds = text.slice(member.start, member.end).replace(/[^\n]/g, "");
    bare = `${bare.slice(0, member.start)};${lineEnds}${bare.slice(member.end)}`;
  }
  return superClass ? bare.slice(0, superClass.start) + BASE_CLASS + bare.slice(superClass.end) : bare;
}

function expressionOf(text: string): string {
  const tree = parse(text);
  if (tree?.type === "ClassExpression") return bareClass(text, tree);
  if (tree?.type === "FunctionExpression" || tree?.type === "ArrowFunctionExpression") return text;
  // A method, getter or setter is only valid inside an object.
  return `((d) => d.value ?? d.get ?? d.set)(Object.values(Object.getOwnPropertyDescriptors({ ${text} }))[0])`;
}

function parentsIn(node: AnyNode, parents: Map<unknown, AnyNode> = new Map()): Map<unknown, AnyNode> {
  for (const child of Object.values(node).flat()) {
    if (typeof child?.type !== "string") continue;
    parents.set(child, node);
    parentsIn(child, parents);
  }
  return parents;
}

function memberPath(identifier: unknown, parents: ReadonlyMap<unknown, AnyNode>): Pick<Use, "path" | "isCall"> {
  const path: string[] = [];
  for (let node = identifier; ; node = parents.get(node)) {
    const parent = parents.get(node);
    if (parent?.type === "ChainExpression") continue;
    if (parent?.type !== "MemberExpression" || parent.computed || parent.property.type !== "Identifier") {
      const isCallee = parent?.type === "CallExpression" && parent.callee === node;
      return { path, isCall: isCallee || parent?.type === "TaggedTemplateExpression" };
    }
    path.push(parent.property.name);
  }
}

/** An arrow function gets `this` and `arguments` from around it, where the inspector does not show them. */
function hasOuterThis(parents: ReadonlyMap<unknown, AnyNode>): boolean {
  const isOuter = (node: AnyNode | undefined): boolean =>
    !node || (!/^(Function|ClassBody)/.test(node.type) && isOuter(parents.get(node)));
  return [...parents].some(([node, parent]) => (node as AnyNode).type === "ThisExpression" && isOuter(parent));
}

/** Finds what a function's text takes from outside. */
export function readSource(text: string): Source {
  const expression = expressionOf(text);
  const tree = parse(expression);
  if (!tree) throw new InputError("its text cannot run alone: it is native code, or uses import.meta or super");
  const program = { type: "Program", body: [{ type: "ExpressionStatement", expression: tree }], range: tree.range };
  const parents = parentsIn(tree);
  const manager = analyze(program as never, { ecmaVersion: 2022, ignoreEval: true, impliedStrict: true });
  const references = manager.globalScope?.through ?? [];
  if (hasOuterThis(parents) || references.some(({ identifier }) => identifier.name === "arguments")) {
    throw new InputError("it is an arrow function that uses `this` or `arguments`: copy what it needs to a constant");
  }
  const uses = references
    .filter(({ identifier }) => identifier.name !== BASE_CLASS)
    .map((reference) => ({
      name: reference.identifier.name,
      isAssignment: reference.isWrite(),
      ...memberPath(reference.identifier, parents),
    }));
  return { expression, uses };
}
