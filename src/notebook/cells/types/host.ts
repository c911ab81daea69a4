import type * as Compiler from "typescript";
import type { TypeScript } from "../../../study/modules/index.js";

/** tslab's converter. It takes the declarations of the earlier cells, and a cell. */
export interface Converter {
  /** `declOutput` has the declarations with this cell's. */
  convert(declarations: string, cell: string): { declOutput: string };
  complete(declarations: string, cell: string, offset: number): { original?: Compiler.CompletionInfo };
  inspect(declarations: string, cell: string, offset: number): Compiler.QuickInfo | undefined;
}

/** All that we take from tslab's private modules, which is why its version is pinned. */
export interface Tslab {
  createConverter(): Converter;
  isCompleteCode(cell: string): { completed: boolean; indent?: string };
  getCodeMetadata(cell: string): { module?: string };
}

/** What checking types needs from the world outside, in Node or in a page. Files are named by paths with slashes. */
export interface TypesHost {
  /** The notebook's folder. */
  readonly folder: string;
  readonly files: Required<
    Pick<Compiler.ModuleResolutionHost, "readFile" | "fileExists" | "directoryExists" | "realpath">
  >;
  /** Changes when the file does. */
  stampOf(path: string): string;
  /** Where TypeScript's `lib.*.d.ts` are. */
  readonly libraryFolder: string;
  /** The options that say which platform this is, such as `types` and `lib`. */
  readonly options: Compiler.CompilerOptions;
  /** The packages that need no installing. */
  readonly providedPackages: readonly string[];
  /** The files from which an import is looked for, in turn. */
  importersFor(specifier: string, importer: string): readonly string[];
  /** Whether one of the platform's own modules has this export, whatever its types say. */
  builtInHas(specifier: string, name: string): boolean;
  /** Loads tslab so that it takes this object for its TypeScript. */
  loadTslab(typescript: TypeScript): Tslab;
}
