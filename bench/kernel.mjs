// The kernel beside that of another build of agplab, taking turns:
//   npm run -s bench -- kernel OTHER [TURNS]
// OTHER is a built checkout. Each figure is the median over the turns.
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { median } from "simple-statistics";

const [other, turns = 7] = process.argv.slice(2);

const CELLS = {
  "start, and a first small cell": "const small = 1 + 1; console.log(small);",
  "another small cell": "const more = small * 2; console.log(more);",
  "the first cell that imports agplab":
    'import { generate, solve } from "agplab"; const gallery = generate("ortho", { vertices: 200 });',
  "a solve of 200 vertices": "await solve(gallery);",
  "a small cell after that": "const count = gallery.vertices.length; console.log(count);",
};

function kernelOf(root) {
  const paths = ["node", "kernel"].map((folder) => resolve(root, "dist/notebook", folder, "kernel.js"));
  return import(pathToFileURL(paths.find(existsSync)));
}

/** The seconds of each cell, the first with the kernel's start. */
async function timed({ Kernel }, cwd) {
  let last = performance.now();
  const kernel = await Kernel.start({ cwd });
  const seconds = [];
  for (const code of Object.values(CELLS)) {
    const { status } = await kernel.execute(code);
    if (status !== "ok") throw new Error(`this cell failed: ${code}`);
    seconds.push((performance.now() - last) / 1000);
    last = performance.now();
  }
  await kernel.close();
  return seconds;
}

const builds = { ours: await kernelOf(join(import.meta.dirname, "..")), theirs: await kernelOf(other) };
const times = { ours: [], theirs: [] };
const cwd = mkdtempSync(join(tmpdir(), "agplab-bench-"));
for (let turn = 0; turn < Number(turns); turn++) {
  for (const who of turn % 2 === 0 ? ["ours", "theirs"] : ["theirs", "ours"])
    times[who].push(await timed(builds[who], cwd));
}
rmSync(cwd, { recursive: true });

console.log("| step | this build, s | the other, s | ratio |\n| --- | --- | --- | --- |");
for (const [i, step] of Object.keys(CELLS).entries()) {
  const [ours, theirs] = [times.ours, times.theirs].map((all) => median(all.map((seconds) => seconds[i])));
  console.log(`| ${step} | ${ours.toFixed(3)} | ${theirs.toFixed(3)} | ${(ours / theirs).toFixed(2)} |`);
}
