// What a cell's text and its declarations need, so that tslab carries every name on to the next cell.
import type * as Compiler from "typescript";
import { blanked, parseTypeScript, type TypeScript } from "../../../study/modules/index.js";

/** A cell without `export` and `#!`, which mean nothing in a cell. All else stays in its place. */
export function withoutExports(ts: TypeScript, cell: string): string {
  const file = parseTypeScript(ts, cell);
  let text = file.text.replace(/^#!/, "//");
  for (const node of file.statements) {
    const start = node.getStart(file);
    const modifiers = (ts.canHaveModifiers(node) && ts.getModifiers(node)) || [];
    const keywords = modifiers.filter((one) => /^(export|default)$/.test(one.getText(file)));
    const end = ts.isExportAssignment(node) ? node.expression.pos : keywords.at(-1)?.end;
    const isValue = ts.isExportAssignment(node) || (keywords.length === 2 && namesIn(ts, node).length === 0);
    if (ts.isExportDeclaration(node)) text = blanked(text, start, node.end);
    else if (end !== undefined) text = blanked(text, keywords[0]?.getStart(file) ?? start, end);
    if (isValue) text = `${text.slice(0, start)};void${text.slice(start + ";void".length)}`;
  }
  return text;
}

/** The names that a top-level statement declares, or a part of one. */
function namesIn(ts: TypeScript, node: Compiler.Node | undefined): string[] {
  if (!node) return [];
  if (ts.isIdentifier(node)) return [node.text];
  const inAll = (nodes: readonly (Compiler.Node | undefined)[]): string[] => nodes.flatMap((one) => namesIn(ts, one));
  if (ts.isVariableStatement(node)) return inAll(node.declarationList.declarations);
  if (ts.isImportDeclaration(node)) return inAll([node.importClause, node.importClause?.namedBindings]);
  return "elements" in node
    ? inAll(node.elements as Compiler.Node[])
    : inAll([(node as Compiler.NamedDeclaration).name]);
}

/** The cell up to the last declaration of one of these names. */
export function upToLast(ts: TypeScript, cell: string, names: readonly string[]): string {
  const parts = parseTypeScript(ts, cell).statements.flatMap((node): readonly Compiler.Node[] =>
    ts.isVariableStatement(node) ? node.declarationList.declarations : [node],
  );
  return cell.slice(0, parts.findLast((node) => namesIn(ts, node).some((name) => names.includes(name)))?.end ?? 0);
}

/**
 * The declarations with what tslab drops from them: the earlier namespaces, and those of the cell's names that it cannot
 * declare, such as a `var` inside a block. Those get the type `any`.
 */
export function completed(ts: TypeScript, declarations: string, earlier: string, names: readonly string[]): string {
  const present = new Set(parseTypeScript(ts, declarations).statements.flatMap((node) => namesIn(ts, node)));
  const untyped = names.filter((name) => !present.has(name)).map((name) => `declare let ${name}: any;`);
  const namespaces = parseTypeScript(ts, earlier)
    .statements.filter(ts.isModuleDeclaration)
    .filter(({ name }) => !present.has(name.text) && !names.includes(name.text))
    .map(({ pos, end }) => earlier.slice(pos, end).trim());
  return [declarations, ...namespaces, ...untyped].join("\n");
}
