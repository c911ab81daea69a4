// The whole command `agplab solve` on one thread, beside that of another build, taking turns:
//   npm run -s bench -- against-release OTHER FOLDER [--least N] [--most N] [--match REGEXP] [--at-once N]
// OTHER is a built checkout, and FOLDER has an optima.tsv. It fails unless this build proves every known optimum.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { geometricMean } from "simple-statistics";
import { inLanes, timedNode } from "./parts/fresh-process.mjs";
import { readOptima } from "./parts/optima.mjs";

const defaults = { least: "0", most: "Infinity", match: "", "at-once": "1" };
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: Object.fromEntries(
    Object.entries(defaults).map(([name, text]) => [name, { type: "string", default: text }]),
  ),
});
const [other, folder] = positionals;
const checkouts = { ours: resolve(import.meta.dirname, ".."), theirs: resolve(other) };
const instances = readOptima(folder).filter(
  ({ name, size }) => size >= flags.least && size <= flags.most && new RegExp(flags.match).test(name),
);

const pairs = await inLanes([...instances.entries()], Number(flags["at-once"]), async ([i, instance]) => {
  const { name, file, kind, size, optimum } = instance;
  const runs = {};
  for (const who of i % 2 === 0 ? ["ours", "theirs"] : ["theirs", "ours"]) {
    const command = resolve(checkouts[who], "dist/cli/main.js");
    runs[who] = await timedNode([command, "solve", file, "--json", "--threads", "1", "--time-limit", "120"]);
  }
  const { ours, theirs } = runs;
  const { status, upperBound } = JSON.parse(ours.stdout);
  const isRight = status === "optimal" && (Number.isNaN(optimum.point) || upperBound === optimum.point);
  const fault = isRight ? "" : ", WRONG OR OPEN";
  console.error(`${name}: ${ours.seconds.toFixed(2)} s against ${theirs.seconds.toFixed(2)} s${fault}`);
  return { kind, size, speedup: theirs.seconds / ours.seconds, isRight };
});

const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
const sizes = [...new Set(pairs.map(({ size }) => size))].sort((a, b) => a - b);
console.log("How many times as fast as the other, by log-average:\n");
row(["class", ...sizes]);
row(Array(sizes.length + 1).fill("---"));
for (const kind of [...new Set(pairs.map((pair) => pair.kind)), "all"]) {
  const groups = sizes.map((size) => pairs.filter((pair) => pair.size === size && [pair.kind, "all"].includes(kind)));
  row([
    kind,
    ...groups.map((group) => (group.length ? geometricMean(group.map((pair) => pair.speedup)).toFixed(2) : "")),
  ]);
}
const failed = pairs.filter((pair) => !pair.isRight).length;
console.log(`\n${pairs.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
