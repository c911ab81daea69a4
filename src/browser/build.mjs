// Bundles the library for pages into dist/browser/bundle. HiGHS is built in, and loaded on demand.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { highs, SUPPLY_HIGHS } from "./highs-plugin.mjs";

const root = join(import.meta.dirname, "../..");
const outdir = join(root, "dist/browser/bundle");
const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const entry = `
  import { supplyHighsWasm } from "../discrete/set-cover/highs.js";
  export * from "./index.js";
  ${SUPPLY_HIGHS}`;

rmSync(outdir, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  stdin: { contents: entry, resolveDir: import.meta.dirname, loader: "ts" },
  outdir,
  entryNames: "agplab",
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2022",
  external: Object.keys(dependencies).filter((name) => name !== "highs"),
  alias: { "#arquero": "arquero" },
  plugins: [highs],
  // Only code that runs in Node asks where its file is.
  define: { "import.meta.url": '"about:blank"' },
});
