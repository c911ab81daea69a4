// Makes code stoppable, and its functions able to say what they capture: see `checkpoint.ts` and `functions.ts`.
import type { AnyNode, Class, ForOfStatement, Function as FunctionNode } from "acorn";
import { registerFunction } from "../functions.js";
import type { Place } from "../places.js";
import type { Scope } from "../scope.js";
import { CHECKPOINT, type Edits, MODULE, SUFFIX } from "./edits.js";
import type { Capture, Names } from "./tree.js";

const IS_DUE = `--${CHECKPOINT}.steps < 0`;
const PASS = `${CHECKPOINT}.pass();`;

/** The code of a function's `Locals`. */
function localsCode(captured: ReadonlyMap<string, Capture>): string {
  const entries = [...captured].map(([name, { canChange }]) => {
    const write = canChange ? `, (${SUFFIX}) => { ${name} = ${SUFFIX}; }` : "";
    return `${name}: [() => ${name}${write}]`;
  });
  return `{ ${entries.join(", ")} }`;
}

export class CheckpointRewriter {
  /** `places` has one for each line of the text. */
  constructor(
    private readonly names: Names,
    private readonly edits: Edits,
    private readonly places: readonly Place[],
    private readonly scope: Scope,
  ) {}

  visit(node: AnyNode, parent: AnyNode): void {
    const { edits } = this;
    if (/^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type)) {
      edits.wrap((node as ForOfStatement).body, `{ if (${IS_DUE}) ${CHECKPOINT}.check(); `, " }");
    } else if (node.type === "AwaitExpression") {
      edits.wrap(node, `${CHECKPOINT}.pass(`, ")");
      edits.wrap(node.argument, ` ${CHECKPOINT}.follow((`, "))");
    } else if (node.type === "TryStatement") {
      if (node.handler) edits.inBraces(node.handler.body, PASS);
      if (node.finalizer) edits.inBraces(node.finalizer, PASS);
    } else if (node.type.includes("Function")) {
      this.function(node as FunctionNode & AnyNode, parent);
    } else if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
      this.class(node);
    }
  }

  private function(node: FunctionNode & AnyNode, parent: AnyNode): void {
    const isMethod =
      parent.type === "MethodDefinition" || (parent.type === "Property" && (parent.method || parent.kind !== "init"));
    const captured = this.names.capturedBy(node);
    const { number, mark } = this.register(isMethod && parent.value === node ? parent : node, captured);
    const isAsked = `${IS_DUE} && ${CHECKPOINT}.check(${number})`;
    const answer = `${CHECKPOINT}.answer(${localsCode(captured)})`;
    if (node.expression) this.edits.wrap(node.body, `(${isAsked} ? ${answer} : (`, `)${mark})`);
    else this.edits.inBraces(node.body, ` if (${isAsked}) return ${answer};`, mark);
  }

  private class(node: Class & AnyNode): void {
    const captured = this.names.capturedBy(node);
    const { mark } = this.register(node, captured);
    const keepLocals = ` static { ${MODULE}.localsOfClasses.set(this, ${localsCode(captured)}); }`;
    this.edits.inBraces(node.body, captured.size > 0 ? keepLocals : "", mark);
  }

  private register(node: AnyNode, captured: ReadonlyMap<string, Capture>): ReturnType<typeof registerFunction> {
    const whole = this.edits.text.slice(node.start, node.end);
    const text = node.type === "MethodDefinition" && node.static ? whole.replace(/^static[ \t]*/, "") : whole;
    const places = this.places.slice((node.loc?.start.line as number) - 1, node.loc?.end.line);
    const declarations = new Map([...captured].map(([name, { declaration }]) => [name, declaration]));
    return registerFunction({ text, places, scope: this.scope, declarations });
  }
}
