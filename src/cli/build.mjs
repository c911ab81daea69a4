// Makes the two files of solve-script.ts, which says why.
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { COMPILED, runSolveScript, SOURCE } from "../../dist/cli/solve-script.js";
import { licences } from "../licences.mjs";

const root = join(import.meta.dirname, "../..");

/** A module that asks where it is gets the place of its own compiled file, beside which its workers' scripts lie. */
const ownPlaces = {
  name: "own places",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const compiled = `../${relative(join(root, "src"), path).replaceAll("\\", "/").replace(/ts$/, "js")}`;
      const place = `new URL(${JSON.stringify(compiled)}, scriptUrl).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", place), loader: "ts" };
    });
  },
};

/** Once jschardet has a text's encoding, it guesses the language too. We never ask for that, and it takes as long as Node's start. */
const noLanguages = {
  name: "no languages",
  setup(bundler) {
    const contents = "export const fillLanguages = (bytes, results) => results;";
    bundler.onLoad({ filter: /jschardet.build.pipeline.language\.js$/ }, () => ({ contents }));
  },
};

const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: [join(import.meta.dirname, "solve-alone.ts")],
  outfile: fileURLToPath(SOURCE),
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "es2022",
  supported: { "dynamic-import": false },
  // Names stay, for the trace of a fault.
  minifyWhitespace: true,
  lineLimit: 200,
  metafile: true,
  legalComments: "none",
  // HiGHS is loaded on demand, and finds its WebAssembly beside itself. A solve that loads a module never starts from here.
  external: ["highs", "./problem-file.js"],
  banner: { js: "(function (require, scriptUrl) {" },
  footer: { js: "})" },
  plugins: [ownPlaces, noLanguages],
});
writeFileSync(join(root, "dist/cli/solve-alone.licences.txt"), licences(metafile));

// V8 compiles a function when it is first called. So a gallery is solved, without a word, before the code is kept.
writeFileSync(COMPILED, "");
process.argv.splice(2, Infinity, "solve", join(root, "data/instances/simple-simple-200-1.pol"));
console.log = () => {};
const script = runSolveScript();
process.once("beforeExit", () => writeFileSync(COMPILED, script.createCachedData()));
