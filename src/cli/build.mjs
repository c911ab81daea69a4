// Replaces dist/cli/solve-alone.js by one file that holds all that it imports. main.ts says why.
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { licences } from "../licences.mjs";

const root = join(import.meta.dirname, "../..");
const outdir = join(root, "dist/cli");

/** A module that asks where it is gets the place of its own compiled file, beside which its workers' scripts lie. */
const ownPlaces = {
  name: "own places",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const compiled = `../${relative(join(root, "src"), path).replaceAll("\\", "/").replace(/ts$/, "js")}`;
      const place = `new URL(${JSON.stringify(compiled)}, import.meta.url).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", place), loader: "ts" };
    });
  },
};

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [join(import.meta.dirname, "solve-alone.ts")],
  outdir,
  bundle: true,
  platform: "node",
  format: "esm",
  target: "es2022",
  metafile: true,
  legalComments: "none",
  // HiGHS is loaded on demand, and finds its WebAssembly beside itself. A solve that loads a module never starts from here.
  external: ["highs", "./problem-file.js"],
  // Packages in CommonJS ask for Node's modules by `require`.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  plugins: [ownPlaces],
});
writeFileSync(join(outdir, "solve-alone.licences.txt"), licences(metafile));
