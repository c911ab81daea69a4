// How closely the count of work follows processor time:
//   npm run -s bench -- work [FOLDER] [--solvers A,B] [--most N] [--time-limit SECONDS]
// Each solver is warmed up, and then runs on generated galleries of every class, or on FOLDER's NAME-SIZE-2.pol files.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { geometricMean, quantile, sampleCorrelation } from "simple-statistics";
import { generate, InputError, instanceClasses, loadGallery, solve } from "../dist/index.js";
import { SOLVERS } from "../dist/solvers/registry.js";

const text = (value) => ({ type: "string", default: value });
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { solvers: text(Object.keys(SOLVERS).join()), most: text("200"), "time-limit": text("2") },
});
const [folder] = positionals;
const timeLimit = Number(flags["time-limit"]);
const WARM_UP_SECONDS = 2;
const LEAST_SECONDS = 0.1;

function galleries() {
  const fits = (size) => size <= Number(flags.most);
  if (folder) {
    const files = readdirSync(folder).filter((name) => fits(Number(/-(\d+)-2\.pol$/.exec(name)?.[1])));
    return files.map((name) => () => loadGallery(join(folder, name)));
  }
  const sizes = [30, 80, 200, 500, 1000].filter(fits);
  return instanceClasses.flatMap((name) => sizes.map((vertices) => () => generate(name, { vertices, seed: 11 })));
}

/** The processor seconds and the work of one solve, or nothing if the solver refuses the gallery. */
async function measure(solver, gallery) {
  const start = process.cpuUsage();
  try {
    const { work } = await solve(gallery, { solver, timeLimit, threads: 1 });
    const { user, system } = process.cpuUsage(start);
    return { seconds: (user + system) / 1e6, work };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The quickest of as many solves as fill `seconds`. */
async function quickest(solver, make, seconds) {
  let best;
  for (let spent = 0; spent < seconds; ) {
    const run = await measure(solver, make());
    if (!run) return undefined;
    if (!best || run.seconds < best.seconds) best = run;
    spent += run.seconds;
  }
  return best;
}

function summary(solver, runs) {
  const rates = runs.map(({ seconds, work }) => (1e9 * seconds) / work);
  const rate = geometricMean(rates);
  const logsOf = (name) => runs.map((run) => Math.log(run[name]));
  const rounded = (value, digits = 2) => Number(value.toFixed(digits));
  return {
    solver,
    runs: runs.length,
    "ns a unit": rounded(rate),
    "90% within a factor of": rounded(
      Math.exp(
        quantile(
          rates.map((one) => Math.abs(Math.log(one / rate))),
          0.9,
        ),
      ),
    ),
    "correlation of logs": rounded(sampleCorrelation(logsOf("work"), logsOf("seconds")), 3),
  };
}

const table = [];
const all = [];
for (const solver of flags.solvers.split(",")) {
  await quickest(solver, () => generate("simple", { vertices: 60 }), WARM_UP_SECONDS);
  const runs = [];
  for (const make of galleries()) runs.push(await quickest(solver, make, LEAST_SECONDS));
  const done = runs.filter(Boolean);
  table.push(summary(solver, done));
  all.push(...done);
}
console.table([...table, summary("all", all)]);
