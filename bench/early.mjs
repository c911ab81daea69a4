// What a solve gives when it is stopped after 2 and after 5 seconds, beside what a build gives after a minute:
//   npm run -s bench -- early OTHER FILE... [--at-once N]
// OTHER is a built checkout, which may be this one. Its long solves run N at once, and the short ones alone.
import { parse, resolve } from "node:path";
import { parseArgs } from "node:util";
import { max, min } from "simple-statistics";
import { inLanes, solveAlone } from "./parts/fresh-process.mjs";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { "at-once": { type: "string", default: "1" } },
});
const [other, ...files] = positionals;
const solveAll = (timeLimit, lanes, library) =>
  inLanes(files, lanes, (file) => solveAlone({ file, library, options: { timeLimit } }));

const after2 = await solveAll(2, 1);
const after5 = await solveAll(5, 1);
const after60 = await solveAll(60, Number(flags["at-once"]), resolve(other));

console.log("| gallery | after 2 s | after 5 s | the other's after 60 s |\n| --- | --- | --- | --- |");
for (const [i, file] of files.entries()) {
  const cells = [after2, after5, after60].map((runs) => `${runs[i].lowerBound}..${runs[i].upperBound}`);
  console.log(`| ${[parse(file).name, ...cells].join(" | ")} |`);
}
const shares = (runs, bound) => runs.map((run, i) => run[bound] / after60[i].upperBound);
console.log(
  `\nAs shares of the other's cover, the cover is at most ${max(shares(after2, "upperBound")).toFixed(3)} after 2 s,`,
);
console.log(
  `and ${max(shares(after5, "upperBound")).toFixed(3)} after 5 s. The bound after 2 s is at least ${min(shares(after2, "lowerBound")).toFixed(3)}.`,
);
