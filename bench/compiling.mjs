// How much longer the first run of a new process is timed than the same run in a warm one: npm run -s bench -- compiling
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { logAverage, median } from "simple-statistics";
import { generate, solve } from "../dist/index.js";

// With --of CHECKOUT, the experiments are those of another built agplab.
const { values } = parseArgs({ options: { of: { type: "string", default: join(import.meta.dirname, "..") } } });
const { experiment } = await import(pathToFileURL(resolve(values.of, "dist/index.js")));

const CASES = [
  ["default", "simple", 2000],
  ["default", "simple-simple", 500],
  ["default", "ortho-ortho", 2000],
  ["c+bs-2013", "ortho-ortho", 200],
  ["bs-2013", "von-koch", 500],
  ["c-2013.1", "simple", 200],
];

async function timedInNewProcess(solver, name, size) {
  const store = mkdtempSync(join(tmpdir(), "agplab-bench-"));
  try {
    const instances = { classes: [name], sizes: [size] };
    const [run] = await experiment({ instances, solvers: { solver: { solver } }, store, onProgress: () => {} });
    return run.seconds;
  } finally {
    rmSync(store, { recursive: true, force: true });
  }
}

/** The median of the last three of ten solves. */
async function timedWarm(solver, name, size) {
  const times = [];
  while (times.length < 10) times.push((await solve(generate(name, { vertices: size }), { solver })).seconds);
  return median(times.slice(-3));
}

const ratios = [];
for (const one of CASES) {
  const timed = await timedInNewProcess(...one);
  const warm = await timedWarm(...one);
  ratios.push(timed / warm);
  console.error(one.join(" "), timed.toFixed(2), warm.toFixed(2));
}
console.log(JSON.stringify({ overWarm: logAverage(ratios), most: Math.max(...ratios) }));
