import type * as Compiler from "typescript";
import type { TypeScript } from "../../../study/modules/index.js";
import type { CellTypes } from "./cell-types.js";
import { PREFIX } from "./converter.js";

/** The content of one of Jupyter's replies. */
type Content = Record<string, unknown>;

/** An import whose names are still being typed, and that says no package yet. */
const OPEN_IMPORT = /\bimport\s+(type\s+)?\{[^}]*$/;
const PACKAGE_NAME = /\b(?:from|import)\s*\(?["']([\w@/-]*)$/;

/** Jupyter counts characters, where JavaScript counts an emoji as two. */
function offsetOf(code: string, cursor: number): number {
  return [...code].slice(0, cursor).join("").length;
}

function cursorOf(code: string, offset: number): number {
  return [...code.slice(0, offset)].length;
}

/** The innermost call whose brackets hold a place. They need not be closed yet. */
function callAround(ts: TypeScript, file: Compiler.SourceFile, place: number): Compiler.CallExpression | undefined {
  let found: Compiler.CallExpression | undefined;
  const visit = (node: Compiler.Node): void => {
    if (ts.isCallExpression(node) && node.arguments.pos <= place) {
      const isClosed = node.getLastToken(file)?.kind === ts.SyntaxKind.CloseParenToken && node.end > node.arguments.end;
      if (place < node.end || !isClosed) found = node;
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

function helpText(ts: TypeScript, { displayParts, documentation, tags = [] }: Compiler.QuickInfo): string {
  const signature = ts.displayPartsToString(displayParts).replace(/^\(alias\) |\nimport \w+$/g, "");
  const remarks = tags.map(
    ({ name, text }) => `${name === "example" ? "Example" : `@${name}`}:\n${ts.displayPartsToString(text)}`,
  );
  return [signature, ts.displayPartsToString(documentation), ...remarks].filter(Boolean).join("\n\n");
}

/** Answers Tab and Shift-Tab through tslab, which sees the earlier cells' types and then this cell. */
export class Assistant {
  constructor(private readonly types: CellTypes) {}

  complete(code: string, cursor: number): Content {
    const offset = offsetOf(code, cursor);
    const { typed, names } = this.choicesAt(code, offset);
    const starting = names.filter((name) => name.toLowerCase().startsWith(typed.toLowerCase()));
    const matches =
      starting.length > 0 ? starting : names.filter((name) => name.toLowerCase().includes(typed.toLowerCase()));
    const start = cursorOf(code, offset - typed.length);
    return { matches: [...new Set(matches)], cursor_start: start, cursor_end: cursor, metadata: {} };
  }

  /** Explains the name at the cursor if it has a comment, and else the function that is being called. */
  inspect(code: string, cursor: number): Content {
    const offset = offsetOf(code, cursor);
    const name = this.infoAt(code, offset);
    const call = name?.documentation?.length ? undefined : this.explainCall(code, offset);
    const text = call ?? (name && helpText(this.types.ts, name));
    return { found: Boolean(text), data: text ? { "text/plain": text } : {}, metadata: {} };
  }

  /** Whether Enter should run this code in a console, and if not, how to indent the next line. */
  completeness(code: string): Content {
    const { completed, indent } = this.types.opened.tslab.isCompleteCode(code);
    return completed ? { status: "complete" } : { status: "incomplete", indent };
  }

  private infoAt(code: string, offset: number): Compiler.QuickInfo | undefined {
    return this.types.opened.converter.inspect(this.types.declarations, code, offset);
  }

  /** The part of a word before the cursor, and all that could stand there. */
  private choicesAt(code: string, offset: number): { typed: string; names: readonly string[] } {
    const { ts, host, opened, declarations } = this.types;
    const before = code.slice(0, offset);
    const packageName = PACKAGE_NAME.exec(before);
    if (packageName) return { typed: packageName[1], names: host.providedPackages };
    const lacksPackage = OPEN_IMPORT.test(before) && !/^[\w\s,$]*\}\s*from\s*["']/.test(code.slice(offset));
    const text = lacksPackage ? `${before} } from "agplab";` : code;
    const entries = opened.converter.complete(declarations, text, offset).original?.entries ?? [];
    // Outside a string, the strings that would fit come with their quotes.
    const isInString = entries.some(({ kind, name }) => kind === ts.ScriptElementKind.string && !name.startsWith('"'));
    const word = isInString ? /[^"'`]*$/ : /[\p{ID_Continue}$]*$/u;
    const typed = word.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0] ?? "";
    const sorted = entries.toSorted((a, b) => a.sortText.localeCompare(b.sortText));
    return { typed, names: sorted.map(({ name }) => name) };
  }

  /** The converter has just looked at this code. */
  private explainCall(code: string, offset: number): string | undefined {
    const { ts, opened } = this.types;
    const { program, cell } = opened.view();
    const call = callAround(ts, cell, PREFIX.length + offset);
    if (!call) return undefined;
    const checker = program.getTypeChecker();
    const options = checker.getResolvedSignature(call)?.parameters.find(({ name }) => name === "options");
    const members = options ? checker.getTypeOfSymbolAtLocation(options, call).getProperties() : [];
    const names = members.map(({ name }) => name).join(", ");
    const callee = this.infoAt(code, call.expression.end - 1 - PREFIX.length);
    return callee && helpText(ts, callee) + (names ? `\n\nOptions: ${names}` : "");
  }
}
