import { type AnyNode, type Program, parse } from "acorn";
import { checkpoint } from "../checkpoint.js";
import { CompileError, type Place, placesIn, registerScript } from "../places.js";
import type { Scope } from "../scope.js";
import { CheckpointRewriter } from "./checkpoints.js";
import { CHECKPOINT, Edits, MODULE, SUFFIX } from "./edits.js";
import { ImportRewriter, type Request } from "./imports.js";
import { type JavaScript, stripTypes, type TypeScript } from "./strip-types.js";
import { Names, walk } from "./tree.js";
import { VariableRewriter } from "./variables.js";

/** A cell or a file. */
export interface Source {
  /** For messages, such as "cell 3" or "lib/mine.ts". */
  readonly name: string;
  readonly text: string;
  /** Given if the text is TypeScript. */
  readonly typescript?: TypeScript;
  readonly isCell?: boolean;
}

/** What running code asks of its module. */
export interface Runtime {
  readonly meta: object;
  readonly import: (specifier: string) => Promise<object>;
  readonly localsOfClasses: WeakMap<object, object>;
  /** Gets the value of the last statement, if that is an expression. */
  result?: unknown;
}

export interface Compiled {
  /** One for each line of the compiled text. */
  readonly places: readonly Place[];
  readonly requests: readonly Request[];
  /** The local name of each export. */
  readonly exports: ReadonlyMap<string, string>;
  readonly declared: readonly string[];
  /** The top-level names that the code uses as values. */
  readonly mentioned: ReadonlySet<string>;
  /** Hoists the declarations, other than imports. Returns the function that runs the code. */
  readonly instantiate: (runtime: Runtime) => () => Promise<void>;
}

const IS_HOISTING = `${SUFFIX}IsHoisting`;

function javaScriptOf({ name, text, typescript, isCell = false }: Source): JavaScript {
  if (typescript) return stripTypes(typescript, name, text, isCell);
  return { code: text.replace(/^#!/, "//"), enums: [] };
}

function parseModule(code: string, places: readonly Place[]): Program {
  try {
    // The next year's grammar has `using`, which a top-level name could not honour.
    return parse(code, { ecmaVersion: 2025, sourceType: "module", ranges: true, locations: true });
  } catch (error) {
    const { message, loc } = error as SyntaxError & { loc?: { line: number } };
    if (!loc) throw error;
    throw new CompileError([{ message: message.replace(/ \(\d+:\d+\)$/, ""), place: places[loc.line - 1] }]);
  }
}

function refuseOurNames(node: AnyNode, places: readonly Place[]): void {
  if (node.type !== "Identifier" || !node.name.includes(SUFFIX)) return;
  const place = places[(node.loc?.start.line as number) - 1];
  throw new CompileError([{ message: `Names with ${SUFFIX} in them are the compiler's own.`, place }]);
}

function hoistCode(names: Names, variables: VariableRewriter): string {
  const statements = [...names.declared].map(([name, kind]) => {
    const variable = variables.variable(name);
    if (kind === "function") return `${variable}.hoistFunction(${name});`;
    return kind === "import" ? "" : `${variable}.${kind === "var" ? "hoistVar" : "hoistLexical"}();`;
  });
  return statements.join(" ");
}

/** Compiles a module whose top-level names are those of a scope. None of it runs, and the scope stays as it is. */
export function compile(source: Source, scope: Scope): Compiled {
  const { code, lines, enums } = javaScriptOf(source);
  const places = placesIn(source.name, source.text, lines);
  const program = parseModule(code, places);
  const names = new Names(program);
  const edits = new Edits(code);
  const variables = new VariableRewriter(names, edits, enums);
  const imports = new ImportRewriter(names, edits, variables);
  const checkpoints = new CheckpointRewriter(names, edits, places, scope);
  const last = program.body.at(-1);
  walk(program, (node, parent) => {
    refuseOurNames(node, places);
    if (!imports.visit(node)) return false;
    variables.visit(node, parent);
    checkpoints.visit(node, parent);
    if (node === last && node.type === "ExpressionStatement")
      edits.wrap(node.expression, `(${MODULE}.result = (`, "))");
    return true;
  });

  // The body is called twice: once for its function declarations, which exist before any code runs, and once to run.
  const hoist = `if (${IS_HOISTING}) { ${hoistCode(names, variables)} ${imports.hoistDefault} return; }`;
  const used = [...variables.used];
  const parameters = [MODULE, CHECKPOINT, ...used.map((name) => name + SUFFIX)].join(", ");
  const body = `async (${IS_HOISTING}) => { ${hoist} ${edits.result()}\n}`;
  // As the parameters are an arrow's, the code cannot reach them through `arguments`.
  const script = `(function () { "use strict"; return (${parameters}) => ${body}; })()`;
  // biome-ignore lint/security/noGlobalEval: running the user's code is the job, and a page has no other way.
  const factory = globalThis.eval(`${script}\n//# sourceURL=${registerScript(source.name, places)}`);
  return {
    places,
    requests: imports.requests,
    exports: imports.exports,
    declared: [...names.declared.keys()],
    mentioned: variables.mentioned,
    instantiate(runtime) {
      const run = factory(runtime, checkpoint, ...used.map((name) => scope.variable(name)));
      run(true);
      return () => run(false);
    },
  };
}
