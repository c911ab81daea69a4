import type { TypeScript } from "./compile/strip-types.js";

export interface FileRead {
  /** For messages. */
  readonly name: string;
  readonly text: string;
}

/** What running modules needs from the world outside, in Node or in a page. Files are named by URL. */
export interface Host {
  /** The one true URL of a file, through any links. Undefined if there is no such file. */
  find(url: string): string | undefined;
  /** Undefined if there is no such file. */
  read(url: string): string | undefined;
  /** The URL for a specifier that is not relative, such as a package's name. Throws if it knows none. */
  resolve(specifier: string, importer: string): string;
  /** Whether a URL belongs to a package or to the platform, and is left to `importPackage`. */
  isPackage(url: string): boolean;
  importPackage(url: string): Promise<object>;
  /** Runs a CommonJS file, where there are such. It reads the user's files through `read`. */
  require?(url: string, read: (url: string) => FileRead): unknown;
  /** The members of `import.meta` beside `url`. */
  meta?(url: string): object;
  typescript(): TypeScript;
}
