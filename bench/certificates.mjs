// Solves, certifies and checks galleries, all in this process:
//   npm run -s bench -- certificates WHAT... [FLAGS]
// WHAT is a folder with an optima.tsv, or a gallery's file.
//   --least N, --most N, --match REGEXP   choose among a folder's instances
//   --guards, --cover, --time-limit       as for agplab solve
//   --solutions FOLDER   keep the solutions there, and use those that are there already
//   --vipr COMMAND       `COMMAND FILE` must accept each VIPR file, and reject it with a bound that is one higher
//   --within SECONDS     also fail if certifying and checking a gallery take longer together
//   --strict           also fail if a certificate proves no optimum, or `verify` declines the solution
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { parseArgs } from "node:util";
import { loadFloorPlan, loadSolution } from "../dist/io/node/files.js";
import { certify } from "../dist/proof/certificate/certify.js";
import { checkCertificate } from "../dist/proof/certificate/check-result.js";
import { viprLines } from "../dist/proof/certificate/vipr.js";
import { solveFloorPlan } from "../dist/solvers/rooms/solve-plan.js";
import { verifyFloorPlan } from "../dist/solvers/rooms/verify-plan.js";
import { readOptima } from "./parts/optima.mjs";

const text = (value) => ({ type: "string", default: value });
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    least: text("0"),
    most: text("Infinity"),
    match: text(""),
    guards: text("point"),
    cover: text("area"),
    "time-limit": text("120"),
    solutions: text(""),
    vipr: text(""),
    within: text("Infinity"),
    strict: { type: "boolean" },
  },
});
const scratch = mkdtempSync(join(tmpdir(), "agplab-bench-"));

function instancesOf(what) {
  if (!statSync(what).isDirectory()) return [{ name: parse(what).name, file: what }];
  const isOutside = ({ size }) => size < flags.least || size > flags.most;
  return readOptima(what).filter((instance) => !isOutside(instance) && new RegExp(flags.match).test(instance.name));
}

async function solutionOf(name, plan) {
  const folder = flags.solutions || scratch;
  const file = join(folder, `${name}.${flags.guards}.${flags.cover}.json`);
  if (!flags.solutions || !existsSync(file)) {
    const options = { guards: flags.guards, cover: flags.cover, timeLimit: Number(flags["time-limit"]) };
    mkdirSync(folder, { recursive: true });
    writeFileSync(file, JSON.stringify(await solveFloorPlan(plan, options)));
  }
  return loadSolution(file);
}

function viprFaults(certificate) {
  const accepts = (lowerBound) => {
    const file = join(scratch, "proof.vipr");
    writeFileSync(file, `${viprLines({ ...certificate, lowerBound }).join("\n")}\n`);
    const { status, error } = spawnSync(flags.vipr, [file], { stdio: "ignore" });
    if (error) throw error;
    return status === 0;
  };
  if (!accepts(certificate.lowerBound)) return ["VIPR rejects the proof"];
  return accepts(certificate.lowerBound + 1) ? ["VIPR accepts an inflated bound"] : [];
}

async function measure({ name, file, optimum }) {
  const plan = loadFloorPlan(file);
  const solution = await solutionOf(name, plan);
  const start = performance.now();
  const certificate = await certify(plan, solution);
  const stored = JSON.stringify(certificate);
  const certified = performance.now();
  const { fault } = checkCertificate(stored);
  const seconds = { certify: (certified - start) / 1000, check: (performance.now() - certified) / 1000 };

  const faults = [fault ?? [], flags.vipr ? viprFaults(certificate) : []].flat();
  const known = flags.cover === "area" ? optimum?.[flags.guards] : undefined;
  if (certificate.lowerBound > known || certificate.guards.length < known) faults.push(`the optimum is ${known}`);
  if (flags.strict && certificate.lowerBound < certificate.guards.length) faults.push("not proven");
  if (flags.strict) faults.push(...(await verifyFloorPlan(plan, solution)).faults);
  if (seconds.certify + seconds.check > flags.within) faults.push(`it takes over ${flags.within} s`);
  const splits = certificate.parts.flatMap((part) => part.proof).filter((line) => line.rule === "split").length;
  const kilobytes = Math.ceil(stored.length / 1000);
  const witnesses = `${certificate.witnesses.length} of ${solution.witnesses.length} witnesses`;
  const times = `solve ${solution.seconds.toFixed(2)} s, certify ${seconds.certify.toFixed(2)} s, check ${seconds.check.toFixed(2)} s`;
  const bounds = `${certificate.lowerBound}..${certificate.guards.length}`;
  console.error(`${name}: ${bounds}, ${times}, ${kilobytes} kB, ${witnesses}, ${splits} splits`);
  return { solve: solution.seconds, ...seconds, kilobytes, faults };
}

const rows = new Map();
let failed = 0;
const instances = positionals.flatMap(instancesOf);
for (const instance of instances) {
  const result = await measure(instance).catch((error) => ({ faults: [error.message] }));
  if (result.faults.length > 0) {
    console.error(`${instance.name} FAILED: ${result.faults.join("; ")}`);
    failed++;
  } else {
    const row = instance.kind ? `${instance.kind} | ${instance.size}` : `${instance.name} | `;
    rows.set(row, [...(rows.get(row) ?? []), result]);
  }
}
rmSync(scratch, { recursive: true });

console.log("| gallery | vertices | most solve s | most certify s | most check s | most kB |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const [row, results] of rows) {
  const most = (key) => Math.max(...results.map((result) => result[key]));
  const times = ["solve", "certify", "check"].map((key) => most(key).toFixed(1));
  console.log(`| ${row} | ${times.join(" | ")} | ${most("kilobytes")} |`);
}
console.log(`\n${instances.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || instances.length === 0 ? 1 : 0;
