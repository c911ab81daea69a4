// Times visibility, the arrangement and the whole solve beside a C++ baseline, and checks that both agree:
//   npm run -s bench -- against-judge COMMAND FILE...
// `COMMAND visibility|arrangement|point FILE` must print the same JSON keys as our benchmarks of those names.
import { execFileSync } from "node:child_process";
import { basename, join } from "node:path";
import { geometricMean } from "simple-statistics";

const [judge, ...files] = process.argv.slice(2);
const ask = (command, ...args) => JSON.parse(execFileSync(command, args, { maxBuffer: 2 ** 30 }));
const ours = (script, ...args) => ask(process.execPath, join(import.meta.dirname, script), ...args);
const once = (file, threads) => ours("parts/solve-one.mjs", JSON.stringify({ file, options: { threads } }));

function speedup(theirs, mine, keys) {
  const differing = keys.filter((key) => !(Math.abs(theirs[key] - mine[key]) <= 1e-9 * theirs[key]));
  if (differing.length > 0)
    throw new Error(`the two disagree on ${differing}: ${JSON.stringify([theirs, mine]).slice(0, 400)}`);
  return theirs.seconds / mine.seconds;
}

console.log("| instance | visibility | arrangement | solve | solve, 2 threads | first solve | baseline's solve, s |");
console.log("| --- | --- | --- | --- | --- | --- | --- |");
const rows = files.map((file) => {
  const solved = ask(judge, "point", file);
  const row = [
    speedup(ask(judge, "visibility", file), ours("visibility.mjs", file), ["queries", "totalArea"]),
    speedup(ask(judge, "arrangement", file), ours("arrangement.mjs", file), ["faces", "light", "shadow"]),
    ...[ours("point.mjs", file), ours("point.mjs", file, "2"), once(file, 1)].map((mine) =>
      speedup(solved, mine, ["lowerBound"]),
    ),
  ];
  console.log(
    `| ${basename(file, ".pol")} | ${row.map((ratio) => `${ratio.toFixed(1)}×`).join(" | ")} | ${solved.seconds.toFixed(1)} |`,
  );
  return row;
});
const averages = rows[0].map((_, column) => `**${geometricMean(rows.map((row) => row[column])).toFixed(1)}×**`);
console.log(`| log-average | ${averages.join(" | ")} | |`);
