// The layers are stated once, in the table of docs/architecture.md.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

const [table] = readFileSync("docs/architecture.md", "utf8").match(/^\| folder .*\n(\|.*\n)+/m);
const layers = [...table.matchAll(/^\| `([\w/-]+)`/gm)].map(([, folder]) => folder);

/** The row of the innermost folder that holds the file. */
function layerOf(file: string): number {
  const holders = layers.filter((folder) => file.startsWith(`${folder}/`));
  return layers.indexOf(holders.sort((a, b) => b.length - a.length)[0]);
}

const files = readdirSync("src", { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts") && path.includes("/"));

/** Each import as "file -> target", where the target is a file of ours, a package or a module of Node's. */
const imports = files.flatMap((file) => {
  const source = ts.createSourceFile(file, readFileSync(`src/${file}`, "utf8"), ts.ScriptTarget.Latest);
  return source.statements
    .filter((node) => node.moduleSpecifier)
    .map(({ moduleSpecifier: { text }, isTypeOnly, importClause }) => ({
      file,
      target: text.startsWith(".") ? posix.join(posix.dirname(file), text) : text,
      names: importClause?.namedBindings?.elements?.map((one) => (one.propertyName ?? one.name).text) ?? [],
      isOurs: text.startsWith("."),
      isType: isTypeOnly || importClause?.isTypeOnly,
    }));
});

const offenders = (isWrong) => imports.filter(isWrong).map(({ file, target }) => `${file} -> ${target}`);
const isGroupIndex = (file: string) => /^\w+\/index\.ts$/.test(file);

test("a folder imports only from those above it in the table", () => {
  expect(files.filter((file) => layerOf(file) < 0 && !isGroupIndex(file))).toEqual([]);
  const isUpward = ({ file, target, isOurs }) => isOurs && !isGroupIndex(file) && layerOf(target) > layerOf(file);
  // The one way up: `solve` knows our variants by name.
  expect(offenders(isUpward)).toEqual(["solvers/named-problems.ts -> variants/index.js"]);
});

test("the variants are written on public names alone", () => {
  const manual = readFileSync("test/fixtures/promises/api.txt", "utf8");
  const isPublic = (name: string) => new RegExp(`^export \\w+ ${name}\\b`, "m").test(manual);
  const own = imports.filter(({ file, target }) => file.startsWith("variants/") && !target.startsWith("variants/"));
  expect(own.length).toBeGreaterThan(0);
  expect(own.filter(({ target, names }) => !/\/(index|kit)\.js$/.test(target) || !names.every(isPublic))).toEqual([]);
});

test("the checker imports nothing", () => {
  expect(
    offenders(({ file, target }) => file.startsWith("proof/checker/") && !target.startsWith("proof/checker/")),
  ).toEqual([]);
});

test("reading and writing need no solver", () => {
  expect(offenders(({ file, target }) => file.startsWith("io/") && target.startsWith("solvers/"))).toEqual([]);
});

test("what needs Node lives in cli or in a folder named node", () => {
  // Jupyter's lists of kernels have the path of the kernel's entry. The build of the kernel for pages gives it a part of Node.
  const needsNode = (path: string) => /^node:|^cli\/|\/node\/|^(notebook|browser)\/kernel\//.test(path);
  expect(offenders(({ file, target, isType }) => !isType && needsNode(target) && !needsNode(file))).toEqual([]);
});
