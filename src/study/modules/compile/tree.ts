import type { AnyNode, Identifier, Program } from "acorn";
import { analyze } from "eslint-scope";

/** Calls `visit` for each node before those inside it. A node for which it returns false is not entered. */
export function walk(node: AnyNode, visit: (node: AnyNode, parent: AnyNode) => boolean): void {
  // A shorthand property has its name twice, as key and as value.
  const members = node.type === "Property" && node.shorthand ? [node.value] : Object.values(node).flat();
  for (const child of members) {
    if (typeof child?.type === "string" && visit(child, node)) walk(child, visit);
  }
}

/** A mention of a top-level name, or of one that the text does not declare. */
export interface Mention {
  readonly isWrite: boolean;
  /** The keyword, if this mention is the name's declaration. */
  readonly declares?: "var" | "let" | "const";
}

/** A variable of a function or a block, as a function inside that sees it. */
export interface Capture {
  readonly declaration: object;
  readonly canChange: boolean;
}

/** Which declaration each name in a module refers to. */
export class Names {
  readonly mentions: Map<AnyNode, Mention> = new Map();
  /** How each top-level name is hoisted. */
  readonly declared: Map<string, "var" | "lexical" | "function" | "import"> = new Map();
  private readonly manager: ReturnType<typeof analyze>;

  constructor(program: Program) {
    const options = { ecmaVersion: 2022, sourceType: "module", ignoreEval: true, fallback: "iteration" } as const;
    this.manager = analyze(program as never, options);
    for (const reference of this.manager.scopes.flatMap((scope) => scope.references)) {
      const isTopLevel = !reference.resolved || reference.resolved.scope.type === "module";
      if (isTopLevel) this.mentions.set(reference.identifier as Identifier, { isWrite: reference.isWrite() });
    }
    const variables = this.manager.scopes.find((scope) => scope.type === "module")?.variables ?? [];
    for (const { name, defs } of variables) {
      for (const definition of defs) {
        const keyword = definition.type === "Variable" ? (definition.parent.kind as Mention["declares"]) : undefined;
        if (keyword) this.mentions.set(definition.name as Identifier, { isWrite: true, declares: keyword });
        if (definition.type === "ImportBinding") this.declared.set(name, "import");
        else if (definition.type === "FunctionName") this.declared.set(name, "function");
        else this.declared.set(name, keyword === "var" ? "var" : "lexical");
      }
    }
  }

  /** The top-level names that a declaration makes, as a `var` does inside a block too. */
  declaredBy(declaration: AnyNode): string[] {
    const variables = this.manager.getDeclaredVariables(declaration as never);
    return variables.filter(({ scope }) => scope.type === "module").map(({ name }) => name);
  }

  /** The variables that a function or a class takes from the functions and blocks round it. */
  capturedBy(node: AnyNode): Map<string, Capture> {
    const captured = new Map<string, Capture>();
    for (const { resolved } of this.manager.acquire(node as never)?.through ?? []) {
      if (!resolved || resolved.scope.type === "module" || resolved.name === "arguments") continue;
      const isConstant = resolved.defs.some((one) => one.type === "Variable" && one.parent.kind === "const");
      const isAssigned = resolved.references.some((reference) => reference.isWrite() && !reference.init);
      captured.set(resolved.name, { declaration: resolved, canChange: isAssigned && !isConstant });
    }
    return captured;
  }
}
