import { createRequire } from "node:module";
import type { TypeScript } from "../compile/strip-types.js";

export const TYPESCRIPT = "@tslab/typescript-for-tslab";

/** A `require` that finds tslab's private modules, and the packages that it brings. */
export function tslabRequire(): NodeJS.Require {
  return createRequire(createRequire(import.meta.url).resolve("tslab"));
}

/** It takes half a second, which a program without TypeScript files is spared. */
export function loadTypeScript(): TypeScript {
  return tslabRequire()(TYPESCRIPT);
}
