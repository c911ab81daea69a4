// Makes a checkout ready to run: installs the locked packages if any is missing, and builds if the source has changed.
// It runs before anything is installed, so it is plain JavaScript and uses only Node. It writes to standard error alone.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const STAMP = join(ROOT, "dist", ".built");

function fail(message) {
  console.error(`agplab: ${message}`);
  process.exit(1);
}

function readJson(...path) {
  return JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));
}

function npm(...words) {
  const cli = process.env.npm_execpath;
  const [program, ...first] = cli?.endsWith("npm-cli.js") ? [process.execPath, cli] : ["npm"];
  const shell = program === "npm" && process.platform === "win32";
  const { status } = spawnSync(program, [...first, ...words], { cwd: ROOT, stdio: ["ignore", 2, 2], shell });
  if (status !== 0) fail(`"npm ${words.join(" ")}" failed`);
}

function isInstalled() {
  const isThere = ([path, { version }]) =>
    existsSync(join(ROOT, path, "package.json")) && readJson(path, "package.json").version === version;
  return Object.entries(readJson("package-lock.json").packages)
    .filter(([path, entry]) => path !== "" && !entry.optional && !entry.devOptional && !entry.link)
    .every(isThere);
}

/** Changes whenever a file that the build reads does. */
function sourceState() {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true }).map((path) => join("src", path));
  const paths = [...sources.sort(), "package.json", "package-lock.json", "tsconfig.json"];
  return paths.map((path) => `${path} ${statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs}\n`).join("");
}

// Workers load packages through require(), which older versions cannot do for an ES module.
if (!process.features.require_module) {
  fail(`Node ${readJson("package.json").engines.node} is needed, and this is ${process.version}`);
}

if (!process.argv.includes("--no-install") && !isInstalled()) {
  console.error("Installing the packages...");
  npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error");
}

const state = sourceState();
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== state) {
  console.error("Building...");
  npm("run", "--silent", "build");
  writeFileSync(STAMP, state);
}
