// The whole command `agplab solve` for a triangle, beside a Node that does nothing, taking turns:
//   npm run -s bench -- start
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median } from "simple-statistics";
import { timedNode } from "./parts/fresh-process.mjs";

const TURNS = 21;

const folder = mkdtempSync(join(tmpdir(), "agplab-start-"));
const triangle = join(folder, "triangle.pol");
writeFileSync(triangle, "3 0/1 0/1 4/1 0/1 0/1 3/1\n");
const bare = [];
const solving = [];
for (let turn = 0; turn < TURNS; turn++) {
  bare.push((await timedNode(["-e", "0"])).seconds);
  solving.push((await timedNode([join(import.meta.dirname, "../dist/cli/main.js"), "solve", triangle])).seconds);
}
rmSync(folder, { recursive: true });
const [node, ours] = [bare, solving].map(median);
console.log(`${ours.toFixed(3)} s, which is ${(ours / node).toFixed(2)} times the ${node.toFixed(3)} s of node -e 0`);
