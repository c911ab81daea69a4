import { join } from "node:path";
import type * as TypeScript from "typescript";
import type { Content } from "../wire.js";
import { nodeTypesFolder, PROVIDED_PACKAGES } from "./provided-packages.js";
import { ts } from "./tslab.js";

const FILE = join(process.cwd(), "__cell__.ts").replaceAll("\\", "/");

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
function callAround(file: TypeScript.SourceFile, place: number): TypeScript.CallExpression | undefined {
  let found: TypeScript.CallExpression | undefined;
  const visit = (node: TypeScript.Node): void => {
    if (ts.isCallExpression(node) && node.arguments.pos <= place) {
      const isClosed = node.getLastToken(file)?.kind === ts.SyntaxKind.CloseParenToken && node.end > node.arguments.end;
      if (place < node.end || !isClosed) found = node;
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

function helpText({ displayParts, documentation, tags = [] }: TypeScript.QuickInfo): string {
  const signature = ts.displayPartsToString(displayParts).replace(/^\(alias\) |\nimport \w+$/g, "");
  const remarks = tags.map(
    ({ name, text }) => `${name === "example" ? "Example" : `@${name}`}:\n${ts.displayPartsToString(text)}`,
  );
  return [signature, ts.displayPartsToString(documentation), ...remarks].filter(Boolean).join("\n\n");
}

/** Answers Tab and Shift-Tab with TypeScript's language service, which sees the earlier cells' types and then this cell. */
export class Assistant {
  private text: string = "";
  private version: number = 0;
  private started: TypeScript.LanguageService | undefined;

  complete(declarations: string, code: string, cursor: number): Content {
    const offset = offsetOf(code, cursor);
    const { typed, names } = this.choicesAt(declarations, code, offset);
    const starting = names.filter((name) => name.toLowerCase().startsWith(typed.toLowerCase()));
    const matches =
      starting.length > 0 ? starting : names.filter((name) => name.toLowerCase().includes(typed.toLowerCase()));
    const start = cursorOf(code, offset - typed.length);
    return { matches: [...new Set(matches)], cursor_start: start, cursor_end: cursor, metadata: {} };
  }

  /** Explains the name at the cursor if it has a comment, and else the function that is being called. */
  inspect(declarations: string, code: string, cursor: number): Content {
    const place = this.open(declarations, code) + offsetOf(code, cursor);
    const name = this.service.getQuickInfoAtPosition(FILE, place);
    const call = name?.documentation?.length ? undefined : this.explainCall(place);
    const text = call ?? (name && helpText(name));
    return { found: Boolean(text), data: text ? { "text/plain": text } : {}, metadata: {} };
  }

  /** The part of a word before the cursor, and all that could stand there. */
  private choicesAt(declarations: string, code: string, offset: number): { typed: string; names: readonly string[] } {
    const before = code.slice(0, offset);
    const packageName = PACKAGE_NAME.exec(before);
    if (packageName) return { typed: packageName[1], names: PROVIDED_PACKAGES };
    const lacksPackage = OPEN_IMPORT.test(before) && !/^[\w\s,$]*\}\s*from\s*["']/.test(code.slice(offset));
    const start = this.open(declarations, lacksPackage ? `${before} } from "agplab";` : code);
    const entries = this.service.getCompletionsAtPosition(FILE, start + offset, {})?.entries ?? [];
    // Outside a string, the strings that would fit come with their quotes.
    const isInString = entries.some(({ kind, name }) => kind === ts.ScriptElementKind.string && !name.startsWith('"'));
    const word = isInString ? /[^"'`]*$/ : /[\p{ID_Continue}$]*$/u;
    const typed = word.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0] ?? "";
    const sorted = entries.toSorted((a, b) => a.sortText.localeCompare(b.sortText));
    return { typed, names: sorted.map(({ name }) => name) };
  }

  private explainCall(place: number): string | undefined {
    const program = this.service.getProgram() as TypeScript.Program;
    const call = callAround(program.getSourceFile(FILE) as TypeScript.SourceFile, place);
    const callee = call && this.service.getQuickInfoAtPosition(FILE, call.expression.end - 1);
    if (!call || !callee) return undefined;
    const checker = program.getTypeChecker();
    const options = checker.getResolvedSignature(call)?.parameters.find(({ name }) => name === "options");
    const names =
      options &&
      checker
        .getTypeOfSymbolAtLocation(options, call)
        .getProperties()
        .map(({ name }) => name);
    return helpText(callee) + (names?.length ? `\n\nOptions: ${names.join(", ")}` : "");
  }

  /** Returns where the cell begins in the service's text. */
  private open(declarations: string, code: string): number {
    const start = `export {};\n${declarations}\n`;
    this.text = start + code;
    this.version++;
    return start.length;
  }

  /** It takes a second or two to start, which a kernel without a viewer is spared. */
  private get service(): TypeScript.LanguageService {
    const read = (path: string): string | undefined => (path === FILE ? this.text : ts.sys.readFile(path));
    this.started ??= ts.createLanguageService({
      getCompilationSettings: () => ({
        target: ts.ScriptTarget.ES2022,
        lib: ["lib.es2022.d.ts"],
        module: ts.ModuleKind.ESNext,
        moduleResolution: ts.ModuleResolutionKind.Node10,
        esModuleInterop: true,
        typeRoots: [nodeTypesFolder()],
        types: ["node"],
      }),
      getScriptFileNames: () => [FILE],
      getScriptVersion: (path) => String(path === FILE ? this.version : ts.sys.getModifiedTime?.(path)?.getTime()),
      getScriptSnapshot: (path) => {
        const text = read(path);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      getCurrentDirectory: () => process.cwd(),
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      useCaseSensitiveFileNames: () => true,
      readFile: read,
      fileExists: (path) => path === FILE || ts.sys.fileExists(path),
      realpath: (path) => ts.sys.realpath?.(path) ?? path,
    });
    return this.started;
  }
}
