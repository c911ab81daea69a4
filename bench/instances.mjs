// Holds the generators against AGPLib: npm run -s bench -- instances FOLDER [COUNT] [SIZES...]
// The folder's optima come from its optima.tsv where it has one, and are solved otherwise.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { mean } from "simple-statistics";
import { experiment, instanceClasses, loadInstances } from "../dist/index.js";

const [folder, count = "3", ...given] = process.argv.slice(2);
if (!folder) throw new Error("name a folder of AGPLib's files");
const sizes = given.length > 0 ? given.map(Number) : [200, 1000];

const table = join(folder, "optima.tsv");
const rows = existsSync(table) ? readFileSync(table, "utf8").split("\n") : [];
const known = new Map(rows.map((row) => row.split("\t")).map(([name, optimum]) => [name, Number(optimum)]));
const theirs = loadInstances(folder).filter(({ n }) => sizes.includes(n));
const solved = (instances) => experiment({ instances, timeLimit: 60, warmUp: 0, workers: 1 });

const open = theirs.filter(({ name }) => !known.get(name));
for (const run of open.length > 0 ? await solved(open) : []) known.set(run.instance, run.upperBound);
const ours = await solved({ sizes, count: Number(count) });

console.log("class\tn\tAGPLib\tours\tratio\tproven");
for (const name of instanceClasses) {
  for (const size of sizes) {
    const isHere = (item) => item.class === name && item.n === size;
    const [files, runs] = [theirs.filter(isHere), ours.filter(isHere)];
    if (files.length === 0) continue;
    const [a, b] = [mean(files.map((file) => known.get(file.name))), mean(runs.map((run) => run.upperBound))];
    const proven = `${runs.filter((run) => run.status === "optimal").length}/${runs.length}`;
    console.log([name, size, a.toFixed(1), b.toFixed(1), (b / a).toFixed(2), proven].join("\t"));
  }
}
