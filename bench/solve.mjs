// Solves galleries, each in a fresh process, and holds the answers against known optima:
//   npm run -s bench -- solve WHAT... [FLAGS]
// WHAT is a folder with an optima.tsv, a .pol file, or CLASS:VERTICES:SEED for a generated gallery.
//   --least N, --most N, --match REGEXP   choose among a folder's instances
//   --guards, --time-limit, --threads     as for agplab solve
//   --verify           recheck each solution
//   --judge COMMAND    have `COMMAND check FILE SOLUTION` recheck each solution
//   --strict           also fail if a run is not proven optimal
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { median } from "simple-statistics";
import { formatPol } from "../dist/io/formats/pol.js";
import { generate } from "../dist/io/instances/generate.js";
import { solveAlone } from "./parts/fresh-process.mjs";
import { readOptima } from "./parts/optima.mjs";

const texts = {
  least: "0",
  most: "Infinity",
  match: "",
  guards: "point",
  "time-limit": "1200",
  threads: "1",
  judge: "",
};
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...Object.fromEntries(Object.entries(texts).map(([name, value]) => [name, { type: "string", default: value }])),
    verify: { type: "boolean" },
    strict: { type: "boolean" },
  },
});
const options = { guards: flags.guards, timeLimit: Number(flags["time-limit"]), threads: Number(flags.threads) };
const scratch = mkdtempSync(join(tmpdir(), "agplab-bench-"));

function instancesOf(what) {
  if (what.endsWith(".pol")) return [{ name: basename(what, ".pol"), file: what, kind: basename(what, ".pol") }];
  const [, kind, size, seed] = /^([a-z-]+):(\d+):(\d+)$/.exec(what) ?? [];
  if (kind) {
    const file = join(scratch, `${kind}-${size}-${seed}.pol`);
    writeFileSync(file, formatPol(generate(kind, { vertices: Number(size), seed: Number(seed) })));
    return [{ name: what, file, kind, size }];
  }
  const isWanted = ({ name, size }) => size >= flags.least && size <= flags.most && new RegExp(flags.match).test(name);
  return readOptima(what).filter(isWanted);
}

async function solveAndCheck({ file, optimum }) {
  const run = await solveAlone({ file, options, verifies: flags.verify });
  const known = optimum?.[flags.guards];
  if (run.lowerBound > known || run.upperBound < known) run.faults.push(`the optimum is ${known}`);
  if (flags.strict && run.status !== "optimal") run.faults.push("not proven");
  if (flags.judge) {
    writeFileSync(join(scratch, "solution.json"), JSON.stringify(run));
    const { status, stdout } = spawnSync(flags.judge, ["check", file, join(scratch, "solution.json")]);
    if (status !== 0) run.faults.push(`the judge says ${stdout}`);
  }
  return run;
}

const cells = new Map();
for (const instance of positionals.flatMap(instancesOf)) {
  const run = await solveAndCheck(instance);
  const { lowerBound, upperBound, seconds, megabytes, faults } = run;
  console.error(
    `${instance.name}: ${lowerBound}..${upperBound}, ${seconds.toFixed(2)} s, ${megabytes} MB ${faults.join("; ")}`,
  );
  const cell = `${instance.kind} | ${instance.size ?? ""}`;
  cells.set(cell, [...(cells.get(cell) ?? []), run]);
}
rmSync(scratch, { recursive: true });

console.log("| class | vertices | proven | median s | most s | most MB |\n| --- | --- | --- | --- | --- | --- |");
for (const [cell, runs] of cells) {
  const times = runs.map((run) => run.seconds);
  const proven = runs.filter((run) => run.status === "optimal").length;
  const most = Math.max(...runs.map((run) => run.megabytes));
  console.log(
    `| ${cell} | ${proven} of ${runs.length} | ${median(times).toFixed(2)} | ${Math.max(...times).toFixed(2)} | ${most} |`,
  );
}
const all = [...cells.values()].flat();
const failed = all.filter((run) => run.faults.length > 0).length;
console.log(`\n${all.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || all.length === 0 ? 1 : 0;
