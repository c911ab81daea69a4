import type * as Compiler from "typescript";
import { CompileError, placesIn } from "../places.js";
import { parseTypeScript, syntaxFault } from "./syntax.js";

/** The compiler that tslab brings. It is large, so the host loads it when it is first needed. */
export type TypeScript = typeof Compiler;

export interface JavaScript {
  readonly code: string;
  /** For each line of the code, the line that it was made from, unless that is itself. They count from 1. */
  readonly lines?: readonly number[];
  /** The top-level enums and namespaces. */
  readonly enums: readonly string[];
}

/** A point of a source map. All count from 0. */
interface Mapping {
  readonly generatedLine: number;
  readonly generatedCharacter: number;
  readonly sourceLine: number;
}

/** After these, a line break never changes what code means. */
const MAY_BREAK_AFTER = /([(,]|=>) *$/;

/** TypeScript joins the lines of a list of arguments. This breaks them again, so that each line has one source. */
function withLinesApart(code: string, mappings: Iterable<Mapping>): Pick<JavaScript, "code" | "lines"> {
  const joined = code.split("\n").map((text) => ({ text, points: [] as Mapping[] }));
  for (const mapping of mappings) joined[mapping.generatedLine]?.points.push(mapping);
  const texts: string[] = [];
  const lines: number[] = [];
  let line = 0;
  for (const { text, points } of joined) {
    let start = 0;
    line = points[0]?.sourceLine ?? line;
    for (const { generatedCharacter: at, sourceLine } of points) {
      if (sourceLine <= line || !MAY_BREAK_AFTER.test(text.slice(Math.max(start, at - 3), at))) continue;
      texts.push(text.slice(start, at).trimEnd());
      lines.push(line + 1);
      start = at;
      line = sourceLine;
    }
    texts.push(text.slice(start));
    lines.push(line + 1);
  }
  return { code: texts.join("\n"), lines };
}

/**
 * Turns TypeScript into JavaScript, one file at a time. An import that a file uses only as a type is dropped. A cell keeps
 * it, since a later cell may use it as a value.
 */
export function stripTypes(ts: TypeScript, name: string, text: string, keepsImports: boolean): JavaScript {
  const file = parseTypeScript(ts, text);
  const fault = syntaxFault(ts, file);
  if (fault) throw new CompileError([{ message: fault.message, place: placesIn(name, text, [fault.line])[0] }]);
  const { outputText, sourceMapText } = ts.transpileModule(file.text, {
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ESNext,
      moduleDetection: ts.ModuleDetectionKind.Force,
      preserveValueImports: keepsImports,
      newLine: ts.NewLineKind.LineFeed,
      removeComments: true,
      sourceMap: true,
    },
  });
  const { decodeMappings } = ts as unknown as { decodeMappings: (text: string) => Iterable<Mapping> };
  const code = outputText.replace(/^#!/, "//").replace(/(?<=^|\n)(export \{\};\n)?\/\/# sourceMappingURL=.*$/, "");
  const enums = file.statements.filter((node) => ts.isEnumDeclaration(node) || ts.isModuleDeclaration(node));
  return {
    ...withLinesApart(code, decodeMappings(JSON.parse(sourceMapText as string).mappings)),
    enums: enums.map((node) => node.name.text),
  };
}
