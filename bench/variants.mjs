// Holds the three variants against published optima, each case in a fresh process, and prints the table of docs/variants.md:
//   npm run -s bench -- variants FOLDER [FLAGS]
// FOLDER has the galleries and published.tsv, with the columns file, problem, optimum (or "open") and seconds.
//   --match REGEX    only the rows whose "problem file" matches
//   --most N         only galleries of at most N vertices
//   --open           the open rows, in place of those with an optimum
//   --time-limit S   in processor time (default: 120 up to 500 vertices, 600 above, and 1200 for an open row)
//   --verify         also check each answer and its bound
//   --at-once N      how many to solve side by side (default: 1)
//   --out FOLDER     keep each case's solution, and its bounds as they improve. A case that is there is not solved again
// It exits with 1 if a published optimum is not proven, or a check fails.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, parse } from "node:path";
import { parseArgs } from "node:util";
import { loadGallery } from "agplab";
import Papa from "papaparse";
import { inLanes, solveAlone } from "./parts/fresh-process.mjs";

/** The optima are published to six decimals. */
const ROUNDING = 1e-6;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    match: { type: "string", default: "" },
    most: { type: "string", default: "Infinity" },
    open: { type: "boolean", default: false },
    "time-limit": { type: "string" },
    verify: { type: "boolean", default: false },
    "at-once": { type: "string", default: "1" },
    out: { type: "string" },
  },
});
const [folder] = positionals;
if (!folder) throw new Error("give the folder that has published.tsv");
if (flags.out) mkdirSync(flags.out, { recursive: true });

const cases = Papa.parse(readFileSync(join(folder, "published.tsv"), "utf8"), { header: true, skipEmptyLines: true })
  .data.filter((row) => (row.optimum === "open") === flags.open)
  .filter((row) => new RegExp(flags.match).test(`${row.problem} ${row.file}`))
  .map((row) => ({ ...row, vertices: loadGallery(join(folder, row.file), { onNote() {} }).vertices.length }))
  .filter((row) => row.vertices <= Number(flags.most));
if (cases.length === 0) throw new Error("no row of published.tsv is left");

function timeLimitOf({ vertices }) {
  if (flags["time-limit"]) return Number(flags["time-limit"]);
  if (flags.open) return 1200;
  return vertices <= 500 ? 120 : 600;
}

async function solutionOf(row) {
  const stem = flags.out && join(flags.out, `${row.problem}-${parse(row.file).name}`);
  if (stem && existsSync(`${stem}.json`)) return JSON.parse(readFileSync(`${stem}.json`, "utf8"));
  const solution = await solveAlone({
    file: join(folder, row.file),
    options: { problem: row.problem, timeLimit: timeLimitOf(row) },
    verifies: flags.verify,
    byProcessor: true,
    log: stem && `${stem}.log`,
  });
  if (stem) writeFileSync(`${stem}.json`, JSON.stringify(solution));
  return solution;
}

const print = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const shown = (value) => Number(Number(value).toFixed(6));

print("problem", "gallery", "published", "ours", "authors, s", "ours, s", "memory, MB");
print(...Array(7).fill("---"));
await inLanes(cases, Number(flags["at-once"]), async (row) => {
  const { status, value, lowerBound, upperBound, processorSeconds, megabytes, faults } = await solutionOf(row);
  const ours = status === "optimal" ? shown(value) : `${shown(lowerBound)}..${shown(upperBound)}`;
  print(row.problem, parse(row.file).name, row.optimum, ours, row.seconds, processorSeconds.toFixed(1), megabytes);
  const agrees = flags.open || (status === "optimal" && Math.abs(value - Number(row.optimum)) <= ROUNDING);
  for (const fault of agrees ? faults : ["the published optimum was not proven", ...faults]) {
    console.error(`${row.problem} ${row.file}: ${fault}`);
    process.exitCode = 1;
  }
});
