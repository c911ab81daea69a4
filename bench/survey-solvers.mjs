// Checks solvers against known optima, and prints their rates:
//   npm run -s bench -- survey-solvers FOLDER SOLVER[,SOLVER...] [--time-limit SECONDS] [--judge COMMAND] ...
// FOLDER holds NAME.pol and an optima.tsv with the columns instance, point and vertex.
//   --most N          only instances whose name gives a size of at most N (default 200)
//   --match REGEXP    only instances whose name matches
//   --options JSON    more options for solve, such as {"guards":"vertex"}
//   --judge COMMAND   has `COMMAND cover|walls FILE POINTS` check each cover of whole guards
//   --log FILE        keeps a line for each run. Those in it are run again only if less time cut them short.
import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { InputError, loadGallery, solve } from "../dist/index.js";

const text = (value) => ({ type: "string", default: value });
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    "time-limit": text("60"),
    most: text("200"),
    match: text(""),
    options: text("{}"),
    judge: text(""),
    log: text(""),
  },
});
if (positionals.length !== 2) {
  console.error("usage: survey-solvers FOLDER SOLVER[,SOLVER...] [--time-limit S] [--most N] [--match REGEXP]");
  console.error("       [--options JSON] [--judge COMMAND] [--log FILE]");
  process.exit(2);
}
const [folder, solvers] = positionals;
const timeLimit = Number(flags["time-limit"]);
const linesOf = (path) => readFileSync(path, "utf8").split(/\r?\n/).filter(Boolean);

const instances = linesOf(join(folder, "optima.tsv"))
  .slice(1)
  .map((line) => line.split("\t"))
  .map(([name, point, vertex]) => ({ name, point: Number(point) || undefined, vertex: Number(vertex) || undefined }))
  .filter(
    ({ name }) => Number(/-(\d+)/.exec(name)?.[1] ?? 0) <= Number(flags.most) && new RegExp(flags.match).test(name),
  );

const keyOf = ({ name, solver, options }) => `${name} ${solver} ${options}`;
const logged = new Map(
  (existsSync(flags.log) ? linesOf(flags.log) : []).map(JSON.parse).map((run) => [keyOf(run), run]),
);

function judgeAccepts(file, { problem, guards }) {
  const scratch = mkdtempSync(join(tmpdir(), "agplab-"));
  try {
    const points = join(scratch, "guards.txt");
    writeFileSync(points, [guards.length, ...guards.flatMap((guard) => guard.toJSON())].join(" "));
    const verb = problem.cover === "walls" ? "walls" : "cover";
    const { stdout, stderr, error } = spawnSync(flags.judge, [verb, file, points], { encoding: "utf8" });
    if (!stdout) throw new Error(`the judge gave no verdict on ${file}: ${error?.message ?? stderr}`);
    return JSON.parse(stdout).covered === true;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

async function measure(task) {
  const file = join(folder, `${task.name}.pol`);
  const gallery = loadGallery(file);
  const start = process.cpuUsage();
  try {
    const solution = await solve(gallery, { ...JSON.parse(task.options), solver: task.solver, timeLimit });
    const { user, system } = process.cpuUsage(start);
    const { problem, status, ended, lowerBound, upperBound, seconds, rounds, weights } = solution;
    const covers = flags.judge && !weights ? judgeAccepts(file, solution) : undefined;
    const cost = { seconds, cpuSeconds: (user + system) / 1e6, rounds: rounds.length, timeLimit };
    return { ...task, problem, isWhole: !weights, status, ended, lowerBound, upperBound, covers, ...cost };
  } catch (error) {
    if (error instanceof InputError) return { ...task, refused: error.message };
    throw error;
  }
}

async function runOnce(task) {
  const known = logged.get(keyOf(task));
  if (known && (known.ended !== "time-limit" || known.timeLimit >= timeLimit)) return known;
  const run = await measure(task);
  if (flags.log) appendFileSync(flags.log, `${JSON.stringify(run)}\n`);
  return run;
}

/** The table has optima for whole guards and the area. Walls and fractions need no more, so there it only caps the bound. */
function faultOf({ problem, isWhole, lowerBound, upperBound, covers, optimum }) {
  if (covers === false) return "the judge finds a dark spot";
  if (!problem.fading && lowerBound > optimum) return `the lower bound is above ${optimum}`;
  if (isWhole && problem.cover === "area" && upperBound < optimum) return `the upper bound is below ${optimum}`;
  return undefined;
}

function rates(solver, all) {
  const runs = all.filter((run) => !run.refused);
  const comparable = runs.filter((run) => run.isWhole && run.problem.cover === "area" && run.optimum);
  const mean = (some, value, digits) =>
    some.length > 0
      ? Number((some.reduce((sum, run) => sum + value(run), 0) / some.length).toFixed(digits))
      : undefined;
  return {
    solver,
    runs: runs.length,
    refused: all.length - runs.length,
    faults: runs.filter(faultOf).length,
    judged: runs.filter((run) => run.covers !== undefined).length,
    "proven %": mean(runs, (run) => 100 * (run.status === "optimal"), 1),
    "reached %": mean(comparable, (run) => 100 * (run.upperBound === run.optimum), 1),
    "guards/optimum": mean(comparable, (run) => run.upperBound / run.optimum, 3),
    "lower/upper": mean(runs, (run) => run.lowerBound / run.upperBound, 3),
    "mean CPU s": mean(runs, (run) => run.cpuSeconds, 2),
  };
}

const table = [];
for (const solver of solvers.split(",")) {
  const runs = [];
  for (const instance of instances) {
    const measured = await runOnce({ name: instance.name, solver, options: flags.options });
    const run = { ...measured, optimum: instance[measured.problem?.guards] };
    runs.push(run);
    const fault = run.refused ? undefined : faultOf(run);
    if (fault) process.exitCode = 1;
    if (fault || run.ended === "time-limit")
      console.error(`${solver} ${run.name} ${run.lowerBound}..${run.upperBound}: ${fault ?? "out of time"}`);
  }
  if (runs.length > 0 && runs.every((run) => run.refused)) console.error(`${solver}: ${runs[0].refused}`);
  table.push(rates(solver, runs));
}
console.table(table);
