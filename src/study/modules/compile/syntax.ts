// tslab brings TypeScript 5.0. This is what stands between its grammar and today's.
import type * as Compiler from "typescript";

const ATTRIBUTES = /^\s*with\s*\{[^}]*\}/;

/** The codes of the complaints about `\u` and `\x`. */
const BAD_ESCAPE = [1125, 1198, 1199];

/** What later versions have added, by how it looks on a line. */
const NEWER_SYNTAX: readonly (readonly [looks: RegExp, what: string, instead: string])[] = [
  [/\busing\s+[\p{ID_Start}$_]/u, "`using` declarations", "Use `try` and `finally`"],
  [/\bimport\s+(defer|source)\s/, "`import defer` and `import source`", "Use `await import(…)`"],
  [/\b(import|export)\b.*(["']\s+as\s|\bas\s+["'])/, "quoted names in imports and exports", "Use `import * as`"],
];

/** The text with a part of it turned into spaces. */
export function blanked(text: string, start: number, end: number): string {
  return text.slice(0, start) + text.slice(start, end).replace(/./g, " ") + text.slice(end);
}

/** Parses a text without its import attributes, as in `with { type: "json" }`. A file's ending says as much. */
export function parseTypeScript(ts: typeof Compiler, text: string): Compiler.SourceFile {
  const file = ts.createSourceFile("module.ts", text, ts.ScriptTarget.Latest, true);
  for (const node of file.statements) {
    const end = ts.isImportDeclaration(node) || ts.isExportDeclaration(node) ? node.moduleSpecifier?.end : undefined;
    const attributes = end && ATTRIBUTES.exec(text.slice(end));
    if (attributes) return parseTypeScript(ts, blanked(text, end, end + attributes[0].length));
  }
  return file;
}

/** The innermost node at a place in a file. */
export function nodeAt(ts: typeof Compiler, node: Compiler.Node, place: number): Compiler.Node {
  const inner = ts.forEachChild(node, (child) => (child.pos <= place && place < child.end ? child : undefined));
  return inner ? nodeAt(ts, inner, place) : node;
}

/** Any letter may follow a backslash in a tagged template, as in String.raw`\usepackage`. TypeScript 5.0 only complains. */
function isTaggedEscape(ts: typeof Compiler, { file, start, code }: Compiler.DiagnosticWithLocation): boolean {
  if (!BAD_ESCAPE.includes(code)) return false;
  const text = nodeAt(ts, file, start);
  const template = ts.isTemplateHead(text) ? text.parent : text;
  return ts.isTaggedTemplateExpression(template.parent) && template.parent.template === template;
}

/** The first place at which a file could not be parsed. The line counts from 1. */
export function syntaxFault(
  ts: typeof Compiler,
  file: Compiler.SourceFile,
): { message: string; line: number } | undefined {
  const { parseDiagnostics } = file as unknown as { parseDiagnostics: Compiler.DiagnosticWithLocation[] };
  const first = parseDiagnostics.find((diagnostic) => !isTaggedEscape(ts, diagnostic));
  if (!first) return undefined;
  const { line } = file.getLineAndCharacterOfPosition(first.start);
  const written = file.text.slice(file.getLineStarts()[line], file.getLineEndOfPosition(first.start));
  const [, what, instead] = NEWER_SYNTAX.find(([looks]) => looks.test(written)) ?? [];
  const message = what
    ? `agplab compiles with tslab's TypeScript 5.0, which is too old for ${what}. ${instead} instead.`
    : String(first.messageText);
  return { message, line: line + 1 };
}
