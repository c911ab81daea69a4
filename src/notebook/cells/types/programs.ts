import type * as Compiler from "typescript";
import { parseTypeScript, type TypeScript } from "../../../study/modules/index.js";
import type { TypesHost } from "./host.js";
import { newerLibrary } from "./newer-library.js";

type Resolution = Compiler.ResolvedModuleWithFailedLookupLocations;

type Cache = Compiler.ModuleResolutionCache;

function remembering(test: (path: string) => boolean): (path: string) => boolean {
  const answers = new Map<string, boolean>();
  return (path) => {
    if (!answers.has(path)) answers.set(path, test(path));
    return answers.get(path) as boolean;
  };
}

/** Makes a program from the files as they are now. Nothing is watched: each file's stamp says whether it is parsed again. */
export class Programs {
  readonly options: Compiler.CompilerOptions;
  /** Files that exist only here, by path. */
  readonly virtualFiles: Map<string, string> = new Map();
  private readonly files: TypesHost["files"];
  private readonly library: string;
  private readonly parsed: Map<string, { stamp: string; file: Compiler.SourceFile }> = new Map();
  /** What each file imports, by specifier. */
  private readonly resolutions: WeakMap<Compiler.SourceFile, Map<string, Resolution>> = new WeakMap();
  /** The next program takes over what has not changed. */
  private latest: Compiler.Program | undefined;

  constructor(
    private readonly ts: TypeScript,
    private readonly host: TypesHost,
  ) {
    this.library = `${host.folder}/__library__.d.ts`;
    this.virtualFiles.set(this.library, newerLibrary());
    this.files = {
      ...host.files,
      fileExists: (path) => this.virtualFiles.has(path) || host.files.fileExists(path),
      readFile: (path) => this.virtualFiles.get(path) ?? host.files.readFile(path),
    };
    this.options = {
      target: ts.ScriptTarget.ES2022,
      lib: ["lib.es2023.d.ts", "lib.esnext.intl.d.ts"],
      module: ts.ModuleKind.ESNext,
      moduleDetection: ts.ModuleDetectionKind.Force,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      allowImportingTsExtensions: true,
      esModuleInterop: true,
      resolveJsonModule: true,
      allowJs: true,
      skipLibCheck: true,
      declaration: true,
      ...host.options,
    };
  }

  create(roots: readonly Compiler.SourceFile[]): Compiler.Program {
    const { ts, host, options } = this;
    const cache = ts.createModuleResolutionCache(host.folder, (path) => path, options);
    const compilerHost: Compiler.CompilerHost = {
      ...this.files,
      // TypeScript asks for each of its library's files whether a package replaces it.
      directoryExists: remembering(this.files.directoryExists),
      getModuleResolutionCache: () => cache,
      getSourceFile: (path, settings) => roots.find((root) => root.fileName === path) ?? this.fileAt(path, settings),
      resolveModuleNameLiterals: (literals, _path, _reference, _options, importer) =>
        literals.map(({ text }) => this.resolve(text, importer, cache)),
      hasInvalidatedResolutions: (path) => !path.endsWith(".d.ts") || roots.some((root) => root.fileName === path),
      getDefaultLibFileName: () => `${host.libraryFolder}/lib.d.ts`,
      getCurrentDirectory: () => host.folder,
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      writeFile: () => {},
    };
    const paths = [this.library, ...roots.map((root) => root.fileName)];
    this.latest = ts.createProgram(paths, options, compilerHost, this.latest);
    return this.latest;
  }

  /** A file, and the user's TypeScript files that it imports, directly or not. */
  withImports(program: Compiler.Program, root: Compiler.SourceFile): Compiler.SourceFile[] {
    // The set grows while it is walked.
    const files = new Set([root]);
    for (const file of files) {
      for (const { resolvedModule: found } of this.resolutions.get(file)?.values() ?? []) {
        const imported = found && !found.isExternalLibraryImport && program.getSourceFile(found.resolvedFileName);
        if (imported && !imported.isDeclarationFile) files.add(imported);
      }
    }
    return [...files].filter(({ fileName }) => /\.m?ts$/.test(fileName));
  }

  private fileAt(
    path: string,
    settings: Compiler.ScriptTarget | Compiler.CreateSourceFileOptions,
  ): Compiler.SourceFile | undefined {
    const stamp = this.virtualFiles.get(path) ?? this.host.stampOf(path);
    const known = this.parsed.get(path);
    if (known?.stamp === stamp) return known.file;
    const text = this.files.readFile(path);
    if (text === undefined) return undefined;
    const isUsers = /(?<!\.d)\.m?ts$/.test(path);
    const file = this.ts.createSourceFile(path, isUsers ? parseTypeScript(this.ts, text).text : text, settings);
    this.parsed.set(path, { stamp, file });
    return file;
  }

  /** What a package's declarations import stays where it is. The user's imports are looked for each time. */
  private resolve(specifier: string, importer: Compiler.SourceFile, cache: Cache): Resolution {
    const known = this.resolutions.get(importer) ?? new Map<string, Resolution>();
    this.resolutions.set(importer, known);
    const kept = importer.isDeclarationFile ? known.get(specifier) : undefined;
    const resolution = kept?.resolvedModule ? kept : this.lookFor(specifier, importer.fileName, cache);
    known.set(specifier, resolution);
    return resolution;
  }

  private lookFor(specifier: string, importer: string, cache: Cache): Resolution {
    const { ts, options, files } = this;
    const olderOptions = { ...options, moduleResolution: ts.ModuleResolutionKind.Node10 };
    for (const from of this.host.importersFor(specifier, importer)) {
      const resolution = ts.resolveModuleName(specifier, from, options, files, cache);
      if (resolution.resolvedModule) return resolution;
      // An inferred type may be named by a file that its package does not export, which only the older rules find.
      const older = ts.resolveModuleName(specifier, from, olderOptions, files);
      if (older.resolvedModule) return older;
    }
    return { resolvedModule: undefined };
  }
}
