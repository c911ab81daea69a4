// tslab's converter carries types from cell to cell, and finds completions and help. It expects a program that watches the
// disk, and goes on to make JavaScript. Here it gets our programs, and its JavaScript is left out.
import type * as Compiler from "typescript";
import type { TypeScript } from "../../../study/modules/index.js";
import type { Converter, Tslab, TypesHost } from "./host.js";
import type { Programs } from "./programs.js";

/** tslab puts this line before a cell. */
export const PREFIX = "export {};\n";

/** The file under which tslab expects a cell's declarations. */
const DECLARATIONS_OUTPUT = "outDir/__tslab__.d.ts";

/** The program of the converter's latest request, and the cell in it. */
export interface View {
  readonly program: Compiler.Program;
  readonly cell: Compiler.SourceFile;
}

export interface OpenConverter {
  readonly tslab: Tslab;
  readonly converter: Converter;
  readonly view: () => View;
  /** Is called during `convert`, before tslab takes the earlier declarations apart. */
  onChecking?: (view: View) => void;
}

/** What tslab gives its watch program, and adds to it. */
interface Watch {
  /** The earlier cells' declarations, and then the cell. */
  readonly paths: readonly string[];
  readonly system: Required<Compiler.System>;
  afterProgramCreate?: (builder: object) => void;
}

/** A program, as tslab asks for it. Only the two files are parsed until more is needed. */
function builderOf(ts: TypeScript, programs: Programs, { paths, system }: Watch): { view: () => View } & object {
  const { bindSourceFile } = ts as unknown as { bindSourceFile: (file: object, options: object) => void };
  const files = paths.map((path) => ts.createSourceFile(path, system.readFile(path) as string, ts.ScriptTarget.ES2022));
  for (const file of files) bindSourceFile(file, programs.options);
  let program: Compiler.Program | undefined;
  const getProgram = (): Compiler.Program => {
    program ??= programs.create(files);
    return program;
  };
  const builder = {
    view: () => ({ program: getProgram(), cell: files[1] }),
    getProgram,
    getSourceFile: (path: string) => files[paths.indexOf(path)],
    getAllDependencies: ({ fileName }: Compiler.SourceFile) => [fileName],
    emit(...[file, write, , , transformers]: Parameters<Compiler.Program["emit"]>) {
      const onText = (_path: string, text: string): void => write?.(DECLARATIONS_OUTPUT, text, false);
      // The last argument has the declarations written even if one of their types has no name.
      const given = [file, onText, undefined, true, { afterDeclarations: transformers?.afterDeclarations }, true];
      Reflect.apply(getProgram().emit, undefined, given);
    },
  };
  return builder;
}

export function openConverter(ts: TypeScript, host: TypesHost, programs: Programs): OpenConverter {
  let view: () => View;
  const createWatchProgram = (watch: Watch): object => {
    const rebuild = (): void => {
      const builder = builderOf(ts, programs, watch);
      view = builder.view;
      watch.afterProgramCreate?.(builder);
    };
    // At each request tslab reports both files as changed, and then fires the one timer that it expects to be set.
    watch.system.watchFile(watch.paths[0], () => watch.system.setTimeout(rebuild, 0));
    watch.system.watchFile(watch.paths[1], () => {});
    rebuild();
    return {};
  };
  const replaced = {
    sys: { ...host.files, newLine: "\n", getCurrentDirectory: () => host.folder },
    createWatchCompilerHost: (paths: string[], _options: object, system: Watch["system"]): Watch => ({ paths, system }),
    createWatchProgram,
    getPreEmitDiagnosticsOfFiles: () => {
      opened.onChecking?.(view());
      return [];
    },
    transpileModule: () => ({ outputText: "" }),
  };
  const tslab = host.loadTslab({ ...ts, ...replaced } as unknown as TypeScript);
  const opened: OpenConverter = { tslab, converter: tslab.createConverter(), view: () => view() };
  return opened;
}
