// Bundles the kernel into dist/browser/kernel/worker.js: one script for a web worker, which needs no other file.
// Also bundles the extension by which JupyterLite starts it.
import { appendFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { licences } from "../../licences.mjs";
import { highs, SUPPLY_HIGHS } from "../highs-plugin.mjs";
import { system, withNodeGlobals } from "./system/plugin.mjs";

const root = join(import.meta.dirname, "../../..");
const require = createRequire(import.meta.url);
const tslab = dirname(require.resolve("tslab"));
const TYPESCRIPT = "@tslab/typescript-for-tslab";
const typescript = createRequire(join(tslab, "index.js")).resolve(TYPESCRIPT);

/** The files of a folder whose names match, under the paths at which the type checker will look for them. */
function filesOf(folder, place, pattern) {
  const names = readdirSync(folder, { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  const wanted = names.filter((name) => pattern.test(name) && !name.includes("node_modules/"));
  return wanted.map((name) => [`${place}/${name}`, readFileSync(join(folder, name), "utf8")]);
}

function packageTypes(name) {
  const folder = require.resolve
    .paths(name)
    .map((path) => join(path, name))
    .find(existsSync);
  return filesOf(folder, `/node_modules/${name}`, /\.d\.ts$|^package\.json$/);
}

/** Those of our declarations that these lead to. The others would only lengthen a first visit. */
function ownTypes(entries) {
  const read = (name) => readFileSync(join(root, "dist", name), "utf8");
  // The set grows while it is walked, as one file imports another.
  const names = new Set(entries);
  for (const name of names) {
    for (const [, path] of read(name).matchAll(/(?:from |import[( ])["'](\.[^"']+)\.js["']/g)) {
      const imported = `${posix.join(posix.dirname(name), path)}.d.ts`;
      if (existsSync(join(root, "dist", imported))) names.add(imported);
    }
  }
  return Array.from(names, (name) => [`/node_modules/agplab/dist/${name}`, read(name)]);
}

const typeFiles = Object.fromEntries([
  ...filesOf(dirname(typescript), "/lib", /^lib\.(es|decorators|webworker).*\.d\.ts$/),
  ...ownTypes(["index.d.ts", "browser/kernel/system/node/fs.d.ts"]),
  ["/node_modules/agplab/package.json", '{ "name": "agplab", "types": "dist/index.d.ts" }'],
  ...["arquero", "simple-statistics"].flatMap(packageTypes),
]);

const { currentEnvironment } = await import(pathToFileURL(join(root, "dist/study/experiments/node/environment.js")));
const { packages, build: sourceHash, commit } = currentEnvironment();

const entry = `
  import { supplyHighsWasm } from "../../discrete/set-cover/highs.js";
  import classes from "kernel:classes";
  import forTslab from "kernel:typescript";
  import { start } from "./start.js";
  ${SUPPLY_HIGHS}
  function loadTslab(given) {
    Object.assign(forTslab, given);
    return { ...require(${JSON.stringify(join(tslab, "converter.js"))}), ...require(${JSON.stringify(join(tslab, "metadata.js"))}) };
  }
  const typescript = () => require(${JSON.stringify(typescript)});
  const script = () => "(" + agplabKernel + ")();";
  start({ typescript, loadTslab, script, classes, typeFiles: ${JSON.stringify(typeFiles)} });`;

const STAND_INS = {
  classes: "module.exports = [];",
  typescript: "module.exports = {};",
  // tslab asks for Node's version only to choose the JavaScript that it makes, which we leave aside.
  semver: "exports.major = () => 20;",
  nothing: "",
};

const standIns = {
  name: "stand-ins",
  setup(bundler) {
    const standIn = (path) => ({ path, namespace: "kernel" });
    bundler.onResolve({ filter: /^kernel:/ }, ({ path }) => standIn(path.slice("kernel:".length)));
    bundler.onResolve({ filter: /^(plotly\.js|playwright-core)/ }, () => standIn("nothing"));
    bundler.onResolve({ filter: /^(@tslab\/|semver$|path$)/ }, ({ path, importer }) => {
      if (!importer.startsWith(tslab)) return undefined;
      if (path === "path") return { path: require.resolve("path-browserify") };
      return standIn(path === TYPESCRIPT ? "typescript" : path);
    });
    bundler.onLoad({ filter: /./, namespace: "kernel" }, ({ path }) => ({ contents: STAND_INS[path] }));
    bundler.onLoad({ filter: /tslab.dist.converter\.js$/ }, ({ path }) => ({
      contents: `const process = {}, __dirname = "/tslab";\n${readFileSync(path, "utf8")}`,
    }));
  },
};

/** Grading freezes every class of ours, and so must know those that the library does not export. */
const listClasses = {
  name: "list-classes",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => {
      const text = withNodeGlobals(path, readFileSync(path, "utf8"));
      const names = [...text.matchAll(/^(?:export )?(?:abstract )?class (\w+)/gm)].map(([, name]) => name);
      const listing = names.length > 0 ? `import allClasses from "kernel:classes"; allClasses.push(${names});` : "";
      return { contents: `${text}\n${listing}`, loader: "ts" };
    });
  },
};

const { metafile } = await build({
  absWorkingDir: root,
  metafile: true,
  stdin: { contents: entry, resolveDir: import.meta.dirname },
  outfile: join(root, "dist/browser/kernel/worker.js"),
  bundle: true,
  target: "es2022",
  // Names stay, since errors and printed values show them.
  minifyWhitespace: true,
  // The script is one function, whose text starts further workers with no second download.
  banner: { js: '(function agplabKernel() { "use strict";' },
  footer: { js: "})();" },
  alias: { "#arquero": "arquero" },
  plugins: [highs, standIns, system, listClasses],
  define: { "import.meta.url": '"about:blank"', SOFTWARE: JSON.stringify({ packages, build: sourceHash, commit }) },
  logLevel: "error",
});

// esbuild also lists the modules that a package has switched off for browsers.
const inputs = Object.fromEntries(Object.entries(metafile.inputs).filter(([file]) => !file.startsWith("(disabled)")));
const notices = licences({ inputs }).replaceAll("*/", "* /");
appendFileSync(join(root, "dist/browser/kernel/worker.js"), `\n/*!\n${notices}\n*/\n`);

await build({
  entryPoints: [join(root, "src/browser/site/extension.ts")],
  outfile: join(root, "dist/browser/site/remoteEntry.js"),
  bundle: true,
  target: "es2022",
  logLevel: "error",
});
