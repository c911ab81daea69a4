// Bundles the explorer's two pages into dist/explorer: template.html lacks only a gallery, and chooser.html a drawing.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { licences } from "../licences.mjs";

const here = import.meta.dirname;
const root = join(here, "../..");
const read = (...path) => readFileSync(join(...path), "utf8");

function bundle(entry) {
  return build({
    absWorkingDir: root,
    entryPoints: [join(here, entry)],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    legalComments: "none",
    external: ["node:*"],
    // Only code that runs in Node asks where its file is.
    define: { "import.meta.url": '"about:blank"' },
  });
}

/** Fills the marks in a folder's page.html, and writes it. */
async function writePage(name, folder, entry, ownParts = {}) {
  const [script, style] = await Promise.all([bundle(entry), bundle(`${folder}/page.css`)]);
  const code = script.outputFiles[0].text.replaceAll("<!--", "\\x3c!--");
  const parts = {
    style: `<style>${style.outputFiles[0].text}</style>`,
    licences: licences(script.metafile).replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
    script: `<script id="script">${code}</script>`,
    ...ownParts,
  };
  writeFileSync(
    join(root, "dist/explorer", name),
    read(here, folder, "page.html").replace(/<!-- (\w+) -->/g, (mark, part) => parts[part] ?? mark),
  );
}

const wasm = gzipSync(readFileSync(createRequire(import.meta.url).resolve("highs/runtime"))).toString("base64");
mkdirSync(join(root, "dist/explorer"), { recursive: true });
await Promise.all([
  writePage("template.html", "page", "main.ts", { wasm: `<script type="text/plain" id="wasm">${wasm}</script>` }),
  writePage("chooser.html", "chooser", "chooser/main.ts"),
]);
