import type { Tslab } from "../../notebook/cells/types/host.js";
import type { TypeScript } from "../../study/modules/index.js";

/** What `build.mjs` puts into the worker's script, in place of what Node reads from its disk. */
export interface BuiltIn {
  /** A worker that only makes runs is spared the time that it takes to load. */
  typescript(): TypeScript;
  loadTslab(typescript: TypeScript): Tslab;
  /** The text of this very script. */
  script(): string;
  /** The declarations of JavaScript and of the provided packages, by path. */
  readonly typeFiles: Readonly<Record<string, string>>;
  /** Every class of ours. */
  readonly classes: readonly object[];
}
