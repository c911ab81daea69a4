// Node takes longer to load and compile hundreds of modules than a small gallery takes to solve. So build.mjs puts all that
// `solve` needs into one script, and keeps what V8 has compiled of it after a solve.
import { fileURLToPath } from "node:url";
import type { Script } from "node:vm";

// An import of these would load all their parts, such as the streams of node:fs.
const { readFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const vm = process.getBuiltinModule("node:vm");

/** The script is one function of `require` and its own address. */
export const SOURCE = new URL("./solve-alone.script.js", import.meta.url);
export const COMPILED = new URL("./solve-alone.v8", import.meta.url);

/** Runs this process's command line. V8 compiles afresh what another version of Node has compiled. */
export function runSolveScript(): Script {
  const options = { filename: fileURLToPath(SOURCE), cachedData: readFileSync(COMPILED) };
  const script = new vm.Script(readFileSync(SOURCE, "utf8"), options);
  script.runInThisContext()(createRequire(SOURCE), SOURCE.href);
  return script;
}
