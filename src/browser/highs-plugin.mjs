// HiGHS's loader names Node's modules and fetches its WebAssembly from beside itself, and each bundler would need its own
// settings for that. This plugin of esbuild builds both in.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";

const wasm = createRequire(import.meta.url).resolve("highs/runtime");

/** Code for the entry of a bundle that has imported `supplyHighsWasm`. */
export const SUPPLY_HIGHS = `
  const platform = { Blob, Response, DecompressionStream };
  supplyHighsWasm(async () => {
    const packed = new platform.Blob([(await import("highs-wasm")).default]);
    return new platform.Response(packed.stream().pipeThrough(new platform.DecompressionStream("gzip"))).arrayBuffer();
  });`;

export const highs = {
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
