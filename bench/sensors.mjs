// Covers 99.9% of open maps at limited ranges, beside the published results of HAR, and prints Markdown tables:
//   npm run -s bench -- sensors FOLDER [FLAGS]
// FOLDER holds NAME.txt for each map, and published.tsv with the columns map, vertices, range, guards and seconds.
//   --sampler FILE    have `node FILE MAP.pol SOLUTION.json` confirm each share
//   --time-limit S    of processor time for each run (default 30), or "har" for HAR's own time, but at least 2 s
//   --ranges LIST     default inf,64,32,16,8
//   --match REGEXP    choose among the maps
//   --jobs N          runs at once, each in a process of its own (default 1)
//   --verify          recheck each solution with its lower bound
// It fails if a run takes more guards than HAR, more than 1 GB, or has a fault.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs, promisify } from "node:util";
import { formatPol } from "../dist/io/formats/pol.js";
import { loadGallery } from "../dist/io/node/files.js";

const SHARE = 0.999;
/** The sampler's own error is about a third of this. */
const SAMPLING_ERROR = 2e-4;
const MOST_MEGABYTES = 1024;

const text = (value) => ({ type: "string", default: value });
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sampler: text(""),
    "time-limit": text("30"),
    ranges: text("inf,64,32,16,8"),
    match: text(""),
    jobs: text("1"),
    verify: { type: "boolean" },
  },
});
const [folder] = positionals;
if (!folder) {
  console.error("usage: npm run -s bench -- sensors FOLDER [FLAGS]");
  process.exit(2);
}
const ranges = flags.ranges.split(",");
const scratch = mkdtempSync(join(tmpdir(), "agplab-bench-"));

async function printedBy(...args) {
  const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 28 });
  return JSON.parse(stdout);
}

function publishedRuns() {
  const [, ...rows] = readFileSync(join(folder, "published.tsv"), "utf8").trim().split("\n");
  return rows
    .map((row) => row.split("\t"))
    .map(([map, vertices, range, guards, seconds]) => ({
      map,
      vertices,
      range,
      har: Number(guards),
      harSeconds: Number(seconds),
    }))
    .filter(({ map, range }) => ranges.includes(range) && new RegExp(flags.match).test(map));
}

async function perform(run) {
  const { map, range, har, harSeconds } = run;
  const file = join(scratch, `${map}.pol`);
  const timeLimit = flags["time-limit"] === "har" ? Math.max(2, harSeconds) : Number(flags["time-limit"]);
  const options = { share: SHARE, timeLimit, ...(range !== "inf" && { range: Number(range) }) };
  const solution = await printedBy(
    join(import.meta.dirname, "parts/solve-one.mjs"),
    JSON.stringify({ file, options, verifies: flags.verify, byProcessor: true }),
  );
  const saved = join(scratch, `${map}-${range}.json`);
  writeFileSync(saved, JSON.stringify(solution));
  const sampled = flags.sampler ? (await printedBy(flags.sampler, file, saved)).share : undefined;
  const { lowerBound, upperBound, share, processorSeconds: seconds, megabytes, faults } = solution;
  if (upperBound > har) faults.push("more guards than HAR");
  if (megabytes > MOST_MEGABYTES) faults.push(`${megabytes} MB`);
  if (share < SHARE || sampled < share - SAMPLING_ERROR) faults.push(`a share of ${share}, sampled as ${sampled}`);
  Object.assign(run, { lowerBound, upperBound, sampled, overtime: seconds - timeLimit, megabytes, faults });
  console.error(
    map,
    range,
    `${lowerBound}..${upperBound}`,
    `HAR ${har}`,
    share,
    sampled ?? "",
    `${seconds.toFixed(1)} s`,
    ...faults,
  );
}

function printTable(runs) {
  const line = (cells) => console.log(`| ${cells.join(" | ")} |`);
  const sum = (range, key) => runs.filter((run) => run.range === range).reduce((all, run) => all + run[key], 0);
  const cell = ({ upperBound, har, lowerBound }) => `**${upperBound}** / ${har} (≥ ${lowerBound})`;
  const total = (range) => ({
    upperBound: sum(range, "upperBound"),
    har: sum(range, "har"),
    lowerBound: sum(range, "lowerBound"),
  });
  line(["map", "vertices", ...ranges.map((range) => `range ${range}`)]);
  line(Array(2 + ranges.length).fill("---"));
  for (const map of new Set(runs.map((run) => run.map))) {
    const own = ranges.map((range) => runs.find((run) => run.map === map && run.range === range));
    line([map, own[0].vertices, ...own.map(cell)]);
  }
  line(["sum", "", ...ranges.map(total).map(cell)]);
  line(["ours / HAR", "", ...ranges.map(total).map(({ upperBound, har }) => (upperBound / har).toFixed(3))]);
  const most = (key) => Math.max(...runs.map((run) => run[key]));
  const least = flags.sampler
    ? ` The least sampled share was ${Math.min(...runs.map((run) => run.sampled)).toFixed(5)}.`
    : "";
  console.log(
    `\nNo run took more than ${most("megabytes")} MB, or ended more than ${Math.max(0, most("overtime")).toFixed(1)} s late.${least}`,
  );
}

try {
  const runs = publishedRuns();
  for (const map of new Set(runs.map((run) => run.map)))
    writeFileSync(join(scratch, `${map}.pol`), formatPol(loadGallery(join(folder, `${map}.txt`))));
  const queue = runs.values();
  const work = async () => {
    for (const run of queue) await perform(run);
  };
  await Promise.all(Array.from({ length: Number(flags.jobs) }, work));
  printTable(runs);
  if (runs.some(({ faults }) => faults.length > 0)) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
