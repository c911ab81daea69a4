import type { Tslab } from "../../notebook/cells/types/host.js";
import type { TypeScript } from "../../study/modules/index.js";

/** What `build.mjs` puts into the worker's script, in place of what Node reads from its disk. */
export interface BuiltIn {
  readonly typescript: TypeScript;
  loadTslab(typescript: TypeScript): Tslab;
  /** The declarations of JavaScript and of the provided packages, by path. */
  readonly typeFiles: Readonly<Record<string, string>>;
  /** All that agplab exports in Node. */
  readonly nodeNames: readonly string[];
  readonly version: string;
  /** Every class of ours. */
  readonly classes: readonly object[];
}
