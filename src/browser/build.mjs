// Bundles the library for pages into dist/browser/bundle. HiGHS's loader names Node's modules and fetches its WebAssembly
// from beside itself, and each bundler would need its own settings for that. So both are built in here, and loaded on demand.
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const root = join(import.meta.dirname, "../..");
const outdir = join(root, "dist/browser/bundle");
const wasm = createRequire(import.meta.url).resolve("highs/runtime");
const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const entry = `
  import { supplyHighsWasm } from "../discrete/set-cover/highs.js";
  export * from "./index.js";
  supplyHighsWasm(async () => {
    const packed = new Blob([(await import("highs-wasm")).default]);
    return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  });`;

const highs = {
  name: "highs",
  setup(bundler) {
    const own = ({ path }) => ({ path, namespace: "built-in" });
    bundler.onResolve({ filter: /^highs-wasm$/ }, own);
    bundler.onResolve({ filter: /^node:/ }, (request) =>
      /highs\.m?js$/.test(request.importer) ? own(request) : undefined,
    );
    bundler.onLoad({ filter: /^highs-wasm$/, namespace: "built-in" }, () => ({
      contents: gzipSync(readFileSync(wasm)),
      loader: "binary",
    }));
    bundler.onLoad({ filter: /^node:/, namespace: "built-in" }, () => ({ contents: "module.exports = {};" }));
    bundler.onLoad({ filter: /build.highs\.m?js$/, namespace: "file" }, ({ path }) => ({
      contents: `/*! HiGHS\n${readFileSync(join(dirname(wasm), "../LICENSE"), "utf8")}*/\n${readFileSync(path, "utf8")}`,
    }));
  },
};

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
