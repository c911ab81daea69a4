// Which of TypeScript 5.0's complaints keep a cell from running.
import type * as Compiler from "typescript";
import { nodeAt, type TypeScript } from "../../../study/modules/index.js";
import type { TypesHost } from "./host.js";
import { engineHas } from "./newer-library.js";

/** "Later" is a name that a later cell may still declare. */
export type Verdict = "error" | "later" | "none";

const UNKNOWN_NAME = [2304, 2552, 2583, 2584, 18004];
const UNKNOWN_MEMBER = [2339, 2550, 2551];
const UNKNOWN_EXPORT = [2305, 2614, 2724];
const UNKNOWN_MODULE = [2307, 2792];
/** Rules that later versions have dropped: on a getter's type beside its setter's, and on labels in tuples. */
const DROPPED_RULES = [2380, 5084];
/** They also let a function that is declared to return `undefined` do without a `return`. */
const MISSING_RETURN = 2355;

/** Whether a name is looked up only when a function is called, or never, as a type is. */
function isDeferred(ts: TypeScript, token: Compiler.Node): boolean {
  const waits = (node: Compiler.Node): boolean =>
    ts.isFunctionLike(node) || ts.isPropertyDeclaration(node) || ts.isTypeReferenceNode(node);
  return ts.findAncestor(token, waits) !== undefined;
}

/** Whether the running engine has the member that `a.b` names, where `a` is a global, one of its kind, or a built-in module. */
function isRealMember(ts: TypeScript, host: TypesHost, program: Compiler.Program, token: Compiler.Node): boolean {
  if (!ts.isPropertyAccessExpression(token.parent)) return false;
  const { expression, name } = token.parent;
  const checker = program.getTypeChecker();
  const symbol = checker.getApparentType(checker.getTypeAtLocation(expression)).getSymbol();
  if (!symbol?.declarations?.[0]?.getSourceFile().isDeclarationFile) return false;
  const kind = symbol.name.replace(/^"|"$|Constructor$/g, "");
  const isInstance = kind === symbol.name && engineHas(`${kind}.prototype`);
  const global = isInstance ? `${kind}.prototype` : engineHas(kind) ? kind : kind.toLowerCase();
  return engineHas(`${global}.${name.text}`) || host.builtInHas(kind, name.text);
}

export function verdictOn(
  ts: TypeScript,
  host: TypesHost,
  program: Compiler.Program,
  diagnostic: Compiler.DiagnosticWithLocation,
): Verdict {
  const { code, category } = diagnostic;
  if (category !== ts.DiagnosticCategory.Error || DROPPED_RULES.includes(code)) return "none";
  const token = nodeAt(ts, diagnostic.file, diagnostic.start);
  if (code === MISSING_RETURN && token.getText() === "undefined") return "none";
  const statement = ts.findAncestor(token, ts.isImportDeclaration);
  if (UNKNOWN_NAME.includes(code)) {
    // `typeof x` is how code asks whether there is such a name.
    if (engineHas(token.getText()) || ts.isTypeOfExpression(token.parent)) return "none";
    return isDeferred(ts, token) ? "later" : "error";
  }
  if (UNKNOWN_MEMBER.includes(code)) return isRealMember(ts, host, program, token) ? "none" : "error";
  if (UNKNOWN_EXPORT.includes(code) && statement) {
    return host.builtInHas((statement.moduleSpecifier as Compiler.StringLiteral).text, token.getText())
      ? "none"
      : "error";
  }
  // The loader has found what is imported for its values, so that only lacks types.
  return UNKNOWN_MODULE.includes(code) && !statement?.importClause?.isTypeOnly ? "none" : "error";
}
