import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { writeWhole } from "../../io/node/files.js";
import { filesUnder, makeFolder } from "../../io/node/folders.js";
import { PACKAGE_ROOT } from "../../io/node/package-root.js";
import { lockfile } from "../../study/node/bundle/lockfile.js";
import { packSelf, TARBALL } from "../../study/node/bundle/tarballs.js";
import { InputError } from "../../support/input-error.js";
import { counted, listed } from "../../support/messages.js";

const IGNORED = "node_modules/\nout/\n/site/\n.ipynb_checkpoints/\n";

/** It names no script, since a package.json that was there before has none of ours. */
const README = `# An agplab project

    npx agplab lab                   # opens notebooks/ in Jupyter, with the TypeScript kernel
    npx agplab notebook notebooks    # runs them all without Jupyter, and writes HTML reports to out/
    npx agplab site notebooks        # makes a site in which visitors run them, in site/
    npx agplab kernel                # registers the kernel for VS Code, or for a Jupyter that you start yourself
    npx agplab --help

On another machine, run \`npm install\` first. It installs the agplab that package.json names, and the
versions of its packages that package-lock.json pins. Keep both files and vendor/ with your work.

To publish the site on GitHub Pages, choose "GitHub Actions" under Settings > Pages, and run the workflow "Site" under Actions.
`;

const WORKFLOW = `# Publishes notebooks/ on GitHub Pages, where anyone can read it. To do so at each push, add "push:" under "on:".
name: Site
on:
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment: github-pages
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm install
      - run: npx --no agplab site notebooks --out site
      - uses: actions/upload-pages-artifact@v3
        with:
          path: site
      - uses: actions/deploy-pages@v4
`;

/** A folder in which only what is missing gets written. */
class Project {
  readonly written: string[] = [];
  readonly kept: string[] = [];

  constructor(private readonly folder: string) {
    makeFolder(folder);
  }

  has(file: string): boolean {
    return fs.lstatSync(join(this.folder, file), { throwIfNoEntry: false }) !== undefined;
  }

  write(file: string, content: string | Uint8Array): void {
    this.add(file, (path) => writeWhole(path, content));
  }

  add(file: string, make: (path: string) => void): void {
    const path = join(this.folder, file);
    makeFolder(dirname(path));
    if (this.has(file)) {
      this.kept.push(file);
    } else {
      make(path);
      this.written.push(file);
    }
  }
}

/** Returns how package.json is to name agplab. */
function addPackage(project: Project): string {
  const tarball = project.has(TARBALL) ? undefined : packSelf();
  if (tarball) project.write(TARBALL, tarball);
  // The links make the project work at once. `npm install` replaces them with an installation of its own.
  project.add("node_modules/agplab", (path) => fs.symlinkSync(PACKAGE_ROOT, path, "junction"));
  if (process.platform === "win32") {
    project.write("node_modules/.bin/agplab.cmd", '@node "%~dp0..\\agplab\\dist\\cli\\main.js" %*\r\n');
  } else {
    const script = '#!/bin/sh\nexec node "$(dirname "$0")/../agplab/dist/cli/main.js" "$@"\n';
    project.add("node_modules/.bin/agplab", (path) => fs.writeFileSync(path, script, { mode: 0o755, flag: "wx" }));
  }
  return `file:${project.has(TARBALL) ? TARBALL : PACKAGE_ROOT}`;
}

function manifestOf(folder: string, agplab: string): { name: string; dependencies: { agplab: string } } {
  const words =
    basename(resolve(folder))
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join("-") ?? "agplab";
  const scripts = { lab: "agplab lab", notebooks: "agplab notebook notebooks", kernel: "agplab kernel" };
  const name = words === "agplab" ? "agplab-project" : words;
  const kind = { private: true, type: "module", scripts };
  return { name, ...kind, dependencies: { agplab } };
}

/** Everything under notebooks/ but the masters, which hold the solutions. */
function starterFiles(): string[] {
  const isLeftOut = (path: string): boolean => /(^|\/)out$|^assignments$/.test(path);
  return filesUnder(join(PACKAGE_ROOT, "notebooks"), isLeftOut).map((path) => `notebooks/${path}`);
}

export function init(folder: string): void {
  if (folder === "") throw new InputError('the folder needs a name; "." is the current one');
  const project = new Project(folder);
  const [hasManifest, hasAgplab] = [project.has("package.json"), project.has("node_modules/agplab")];
  const agplab = hasManifest && hasAgplab ? "" : addPackage(project);
  const manifest = manifestOf(folder, agplab);
  project.write("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
  const canPin = !hasManifest && project.has(TARBALL);
  if (canPin) project.write("package-lock.json", lockfile(manifest, fs.readFileSync(join(folder, TARBALL))));
  project.write("README.md", README);
  project.write(".gitignore", IGNORED);
  project.write(".github/workflows/site.yml", WORKFLOW);
  const starters = starterFiles();
  for (const file of starters) project.write(file, fs.readFileSync(join(PACKAGE_ROOT, file)));

  console.log(`Wrote ${counted(project.written.length, "file")} in ${folder}.`);
  if (project.kept.length > 0) console.log(`Left as they were: ${listed(project.kept, 6)}.`);
  if (hasManifest && !hasAgplab) console.log(`To add agplab to your package.json, run: npm install "${agplab}"`);
  if (!project.has("package-lock.json")) console.log("No versions are pinned yet: `npm install` writes the lockfile.");
  const first = starters.filter((file) => file.endsWith(".ipynb")).sort()[0];
  console.log(`\nNext, in that folder:\n\n  npx agplab lab\n  npx agplab notebook ${first}    # without Jupyter`);
}
