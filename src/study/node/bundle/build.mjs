// Joins the compiled checker into dist/check.mjs, which needs only Node. A bundler would drop the comments, and the file
// is there to be read.
import { readFileSync, writeFileSync } from "node:fs";

const DIST = new URL("../../../../dist/", import.meta.url);
const IMPORT = /^import [^;]*? from "([^"]+)";\r?\n/gm;

const seen = new Set();
const fromNode = new Set();
const sections = [];

/** Adds a module after those that it imports. */
function add(url) {
  if (seen.has(url.href)) return;
  seen.add(url.href);
  const code = readFileSync(url, "utf8");
  for (const [statement, source] of code.matchAll(IMPORT)) {
    if (source.startsWith("node:")) fromNode.add(statement);
    else add(new URL(source, url));
  }
  const body = code.replace(IMPORT, "").replace(/^export /gm, "");
  sections.push(`// ---- ${url.href.slice(DIST.href.length)}\n\n${body}`);
}

add(new URL("study/node/bundle/standalone.js", DIST));
const { version } = JSON.parse(readFileSync(new URL("../package.json", DIST), "utf8"));
const head = `// The checker of agplab ${version} (MIT licence). Usage: node check.mjs CERTIFICATE.json | BUNDLE\n`;
writeFileSync(new URL("check.mjs", DIST), [head + [...fromNode].join(""), ...sections].join("\n"));
