// All that we take from tslab's private modules, which is why its version is pinned.
import { createRequire } from "node:module";
import type * as TypeScript from "typescript";
import { providePackages } from "./provided-packages.js";

/** Lines count from 0. */
export interface Diagnostic {
  readonly start: { readonly line: number };
  readonly messageText: string;
  /** For a fault in an imported file. */
  readonly fileName?: string;
}

/** A cell in JavaScript. It reads and writes the variables of all cells as properties of `exports`. */
export interface Converted {
  readonly diagnostics: readonly Diagnostic[];
  readonly output?: string;
  /** The types of all variables so far, this cell's included. */
  readonly declOutput?: string;
  readonly hasToplevelAwait?: boolean;
  /** The variable that holds the value of the cell's last expression. */
  readonly lastExpressionVar?: string;
  /** The user's own TypeScript files that the cell imports. */
  readonly sideOutputs?: readonly { readonly path: string; readonly data: string }[];
}

export interface Converter {
  convert: (declarations: string, source: string) => Converted;
}

/** What every cell is called with. */
export interface Scope {
  readonly exports: Record<string, unknown>;
  readonly require: (name: string) => unknown;
}

const COMPILER = "@tslab/typescript-for-tslab";
const fromTslab = createRequire(createRequire(import.meta.url).resolve("tslab"));

export const ts: typeof TypeScript = fromTslab(COMPILER);

/** tslab compiles twice, to a module and then to CommonJS. Each pass has a source map, in JSON; the last comes first. */
export type OnCompiled = (code: string, maps: readonly string[]) => void;

/** TypeScript as tslab is to see it: the same output, but with source maps on the side. */
function withSourceMaps(onCompiled: OnCompiled): object {
  const createWatchCompilerHost = (files: string[], options: object, ...rest: unknown[]): unknown =>
    Reflect.apply(ts.createWatchCompilerHost, ts, [files, { ...options, inlineSourceMap: true }, ...rest]);
  const transpileModule = (input: string, options: TypeScript.TranspileOptions): { outputText: string } => {
    const lastComment = /\/\/# sourceMappingURL=(?:data:application\/json;base64,)?(\S*)$/;
    const firstMap = Buffer.from(lastComment.exec(input)?.[1] ?? "", "base64").toString();
    const compilerOptions = { ...options.compilerOptions, sourceMap: true };
    const second = ts.transpileModule(input.replace(lastComment, ""), { ...options, compilerOptions });
    const outputText = second.outputText.replace(lastComment, "");
    if (firstMap && second.sourceMapText) onCompiled(outputText, [second.sourceMapText, firstMap]);
    return { outputText };
  };
  return { ...ts, __esModule: true, createWatchCompilerHost, transpileModule };
}

/** Compiles cells, and keeps what they share. A process can have only one. */
export class Tslab {
  readonly converter: Converter;
  readonly scope: Scope;
  private readonly executor: { execute: (source: string) => Promise<boolean> };
  private sideOutputs: Converted["sideOutputs"];

  constructor(onCompiled: OnCompiled) {
    providePackages(ts.sys as unknown as Parameters<typeof providePackages>[0]);
    (fromTslab.cache[fromTslab.resolve(COMPILER)] as NodeJS.Module).exports = withSourceMaps(onCompiled);
    this.converter = fromTslab("./converter.js").createConverter({ isJS: false, isBrowser: false });
    // The executor is given no code to run. It serves for its `require`, which finds imported TypeScript files.
    const node = { ...this.converter, convert: (): Converted => ({ diagnostics: [], sideOutputs: this.sideOutputs }) };
    this.executor = fromTslab("./executor.js").createExecutor(process.cwd(), { node, browser: node }, console);
    this.scope = (globalThis as unknown as { __tslab__: Scope }).__tslab__;
  }

  /** Whether a cell is marked as a `@module`, or as code for a browser. Such a cell is loaded, but not run. */
  isModule(source: string): boolean {
    const { module, mode } = fromTslab("./metadata.js").getCodeMetadata(source);
    return Boolean(module) || mode === "browser";
  }

  /** Lets later code require a module cell, or the files that a converted cell imports. */
  load(source: string, converted?: Converted): void {
    this.sideOutputs = converted?.sideOutputs;
    void this.executor.execute(source);
  }
}

/** Whether Enter should run this code in a console, and if not, how to indent the next line. */
export function completeness(source: string): { completed: boolean; indent?: string } {
  return fromTslab("./converter.js").isCompleteCode(source);
}
