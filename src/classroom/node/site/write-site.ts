// A site is JupyterLite's app, with our extension, the kernel's folder, and the published files with their listings.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, posix } from "node:path";
import { filesUnder, makeFolder } from "../../../io/node/folders.js";
import { PACKAGE_ROOT } from "../../../io/node/package-root.js";
import { KERNEL } from "../../../notebook/ipynb.js";
import { KERNEL_SCRIPT } from "../../../notebook/node/page-kernel.js";
import { EXPLORER_TEMPLATE } from "../../../notebook/node/spec.js";
import { plotlySource } from "../../../study/plots/node/plotly-source.js";
import { InputError } from "../../../support/input-error.js";
import { VERSION } from "../version.js";
import { jupyterLiteApp } from "./jupyterlite.js";
import { widgetEntries, widgetFiles, widgetSchemas } from "./widgets.js";

type Files = ReadonlyMap<string, string | Uint8Array>;

const EXTENSION = join(PACKAGE_ROOT, "dist", "browser", "site", "remoteEntry.js");
/** Lists what a site consists of, so that making it again removes nothing else. */
const MANIFEST = ".agplab-site";

/** The parts of an earlier site in this folder. Throws if the folder holds something else instead. */
function earlierParts(site: string): string[] {
  if (existsSync(join(site, MANIFEST))) {
    const parts = readFileSync(join(site, MANIFEST), "utf8").split("\n");
    return readdirSync(site).filter((name) => parts.includes(name));
  }
  if (!existsSync(site) || readdirSync(site).every((name) => name.startsWith("."))) return [];
  throw new InputError(`${site} is not empty, and is no site of agplab's: choose another folder`);
}

function settings(app: string, published: string): string {
  const all = JSON.parse(readFileSync(join(app, "jupyter-lite.json"), "utf8"));
  Object.assign(all["jupyter-config-data"], {
    appName: "agplab",
    defaultKernelName: KERNEL.name,
    contentsAllJsonFile: "all.json",
    federated_extensions: [{ name: "agplab", load: "remoteEntry.js", extension: "./extension" }, ...widgetEntries()],
    // Our kernel needs no service worker, and that one sends requests to the root of the host.
    disabledExtensions: ["@jupyterlite/application-extension:service-worker-manager"],
    agplab: { published, version: VERSION },
  });
  return JSON.stringify(all, null, 2);
}

/** For each folder, the answer that Jupyter's server would give. */
function listings(files: Files, published: string): [string, string][] {
  const folders = new Map<string, Map<string, object>>([[".", new Map()]]);
  const add = (path: string, entry: object): void => {
    const parent = posix.dirname(path);
    if (!folders.has(parent)) add(parent, { type: "directory" });
    const common = { name: posix.basename(path), path, created: published, last_modified: published, writable: true };
    folders.set(
      parent,
      (folders.get(parent) ?? new Map()).set(path, { ...common, content: null, format: null, ...entry }),
    );
  };
  for (const [path, content] of files) {
    add(path, { type: path.endsWith(".ipynb") ? "notebook" : "file", size: Buffer.byteLength(content) });
  }
  return [...folders].map(([path, entries]) => [
    posix.join("api/contents", path, "all.json"),
    JSON.stringify({ type: "directory", content: [...entries.values()] }),
  ]);
}

function kernelFolder(): [string, string | Uint8Array][] {
  // What `surveyRuns` reads.
  const data = filesUnder(join(PACKAGE_ROOT, "data"), (path) => !path.startsWith("survey")).map(
    (path) => `data/${path}`,
  );
  const files: [string, string | Uint8Array][] = [
    ["worker.js", readFileSync(KERNEL_SCRIPT)],
    ["plotly.js", plotlySource()],
    ["explorer.txt", readFileSync(EXPLORER_TEMPLATE)],
    ["data.json", JSON.stringify([...data, "explorer.txt"])],
    ...data.map((path): [string, Uint8Array] => [path, readFileSync(join(PACKAGE_ROOT, path))]),
  ];
  return files.map(([path, content]) => [`kernelspecs/${KERNEL.name}/${path}`, content]);
}

export function writeSite(site: string, files: Files): void {
  const earlier = earlierParts(site);
  const app = jupyterLiteApp();
  const published = new Date().toISOString();
  const ours: [string, string | Uint8Array][] = [
    ["jupyter-lite.json", settings(app, published)],
    ["extensions/agplab/remoteEntry.js", readFileSync(EXTENSION)],
    ["build/schemas/all_federated.json", JSON.stringify(widgetSchemas())],
    ...widgetFiles(),
    // GitHub Pages would else drop the files whose names begin with an underscore.
    [".nojekyll", ""],
    ...kernelFolder(),
    ...listings(files, published),
    ...[...files].map(([path, content]): [string, string | Uint8Array] => [`files/${path}`, content]),
  ];
  for (const part of earlier) rmSync(join(site, part), { recursive: true });
  makeFolder(site);
  const parts = new Set([...readdirSync(app), ...ours.map(([path]) => path.split("/")[0])]);
  writeFileSync(join(site, MANIFEST), [...parts].join("\n"));
  cpSync(app, site, { recursive: true, filter: (path) => !/\.map$|^rspack\./.test(basename(path)) });
  for (const [path, content] of ours) {
    makeFolder(dirname(join(site, path)));
    writeFileSync(join(site, path), content);
  }
}
