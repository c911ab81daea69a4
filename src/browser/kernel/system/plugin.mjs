// The plugin of esbuild that puts this folder's modules in the place of Node's, and of those of ours that need more of Node.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";

const here = import.meta.dirname;
const source = join(here, "../../..");
const require = createRequire(import.meta.url);

/** Each has a module of the same name in `ours`. */
const REPLACED = [
  "explorer/node/page-html",
  "io/node/package-root",
  "study/experiments/node/closures/imports",
  "study/experiments/node/closures/inspector",
  "study/experiments/node/environment",
  "study/experiments/node/store/claims",
  "study/experiments/node/workers/worker-process",
  "study/modules/node/host",
];

/** What each of these is for. Its functions say that this needs Node. */
const REFUSED = {
  "study/experiments/node/slurm/submit": "Slurm",
  "study/node/bundle/bundle": "Making a bundle",
  "study/plots/node/chromium": "Saving a figure",
  "study/plots/node/plotly-source": "Saving a figure",
};

const PACKAGES = { "node:buffer": require.resolve("buffer/"), "node:path": require.resolve("path-browserify") };

/** A module with all the functions that the real one has. Those that `own` lacks say that they need Node. */
async function withRefusals(real, whatFor, own) {
  const given = Object.entries(await import(real)).filter(([, value]) => typeof value === "function");
  const refusals = given.map(([name]) => `${name}: refusal(${JSON.stringify(whatFor(name))})`);
  const contents = `
    const { refusal } = require("./needs-node.ts");
    module.exports = { ${refusals.join()}, ...${own ? `require(${JSON.stringify(own)})` : "{}"} };`;
  return { contents, resolveDir: here };
}

/** Gives one of our files for Node what it takes for granted there: two globals, and its place in the package. */
export function withNodeGlobals(path, text) {
  const name = relative(source, path).replaceAll("\\", "/");
  if (!name.includes("/node/") || name.startsWith("browser/")) return text;
  const url = JSON.stringify(`file:///agplab/dist/${name}`);
  const imports = `import { Buffer } from "node:buffer"; import { process } from ${JSON.stringify(join(here, "node/process.ts"))};`;
  return imports + text.replaceAll("import.meta.url", url);
}

export const system = {
  name: "system",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) =>
      PACKAGES[path] ? { path: PACKAGES[path] } : { path, namespace: "node" },
    );
    bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
      const name = relative(source, join(resolveDir, path)).replaceAll("\\", "/").slice(0, -".js".length);
      if (REPLACED.includes(name)) return { path: join(here, "ours", `${name.split("/").at(-1)}.ts`) };
      return Object.hasOwn(REFUSED, name) ? { path: name, namespace: "refused" } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: "node" }, ({ path }) => {
      const own = join(here, "node", `${path.slice("node:".length).replace("/", "-")}.ts`);
      return withRefusals(path, (name) => `${name} of ${path}`, existsSync(own) && own);
    });
    bundler.onLoad({ filter: /./, namespace: "refused" }, ({ path }) =>
      withRefusals(pathToFileURL(join(source, "../dist", `${path}.js`)), () => REFUSED[path]),
    );
    bundler.onLoad({ filter: /path-browserify.index\.js$/ }, ({ path }) => ({
      contents: `const { process } = require(${JSON.stringify(join(here, "node/process.ts"))});\n${readFileSync(path, "utf8")}`,
    }));
  },
};
