import { resolve } from "node:path";
import type { Command } from "commander";
import { checkKind, checkOutput, writeWhole } from "../../io/node/files.js";
import { certify } from "../../proof/certificate/certify.js";
import { Unproven } from "../../proof/certificate/draft.js";
import { viprLines } from "../../proof/certificate/vipr.js";
import { terminalProgress } from "../../study/experiments/progress-display.js";
import { checkPath, report } from "../../study/node/bundle/check-path.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { stoppableByCtrlC } from "../ctrl-c.js";
import { parseNumber } from "../flags.js";
import { addInputFlags, FILE_HELP } from "../formats/input.js";
import { loadSolved } from "../formats/solved-input.js";

interface Flags {
  readonly out: string;
  readonly vipr?: string;
  readonly store?: string;
  readonly workers?: number;
  readonly notebook?: string[];
  readonly timeLimit?: number;
}

/** A claim that is not proven ends the command with status 1, and not with that of bad input. */
async function proving(work: () => Promise<void>): Promise<void> {
  try {
    await stoppableByCtrlC(work);
  } catch (error) {
    if (!(error instanceof Unproven)) throw error;
    console.error(`agplab: ${error.message}`);
    process.exitCode = 1;
  }
}

async function certifyFile(file: string, solutionFile: string, flags: Flags): Promise<void> {
  const { out, vipr, timeLimit } = flags;
  if (vipr !== undefined && resolve(vipr) === resolve(out)) throw new InputError("--out and --vipr name the same file");
  for (const path of vipr === undefined ? [out] : [out, vipr]) checkOutput(path, [file, solutionFile]);
  checkKind(out, { name: "a certificate", holds: (text) => text.includes('"agplab-certificate/') });
  if (vipr !== undefined) checkKind(vipr, { name: "a proof for VIPR", holds: (text) => /^VER /m.test(text) });
  const { plan, solution } = loadSolved(file, solutionFile, flags);
  const certificate = await certify(plan, solution, { timeLimit });
  const { guards, lowerBound, witnesses } = certificate;
  writeWhole(out, `${JSON.stringify(certificate)}\n`);
  const bound = `a lower bound of ${lowerBound} from ${counted(witnesses.length, "witness", "witnesses")}`;
  console.log(
    `Wrote ${out}, and checked it: ${counted(guards.length, "guard")}, and ${lowerBound > 0 ? bound : "no lower bound"}.`,
  );
  if (vipr === undefined) return;
  // Together the lines may be longer than a string can be.
  writeWhole(vipr, Buffer.concat(viprLines(certificate).map((line) => Buffer.from(`${line}\n`))));
  console.log(`Wrote ${vipr}.`);
}

function check(path: string, flags: { json?: boolean }): void {
  const result = checkPath(path);
  console.log(flags.json ? JSON.stringify({ format: "agplab-check/1", ...result }) : report(result));
  process.exitCode = result.valid ? 0 : 1;
}

async function bundlePlans(plans: string[], { out, store, notebook, timeLimit }: Flags): Promise<void> {
  const { bundle } = await import("../../study/node/bundle/bundle.js");
  const onProgress = (done: number, total: number): void => {
    if (process.stderr.isTTY) process.stderr.write(`\rcertifying: ${done} of ${total}${done === total ? "\n" : ""}`);
  };
  const { runs, certificates, uncertified } = await bundle(plans, out, { store, notebook, timeLimit, onProgress });
  console.log(`Wrote ${out}: ${counted(runs, "run")}, ${counted(certificates, "certificate")}.`);
  if (uncertified > 0) console.log(`No certificate can state the problem of ${counted(uncertified, "run")}.`);
}

async function replicateBundle(folder: string, { workers, store }: Flags): Promise<void> {
  const { replicate, replicationReport } = await import("../../study/node/bundle/replicate.js");
  const result = await replicate(folder, { workers, store, onProgress: terminalProgress() });
  console.log(replicationReport(result));
  process.exitCode = result.valid ? 0 : 1;
}

export function addCertificateCommands(program: Command): void {
  const certifyCommand = program
    .command("certify")
    .description("turn a solution into a proof that needs no search; the exit status is 1 if a claim is false")
    .argument("<file>", FILE_HELP)
    .argument("<solution>", "a solution's JSON, or AGSol's .sol")
    .requiredOption("-o, --out <file>", "the certificate")
    .option("--vipr <file>", "also write the proof of the set cover's bound in the VIPR format")
    .option("--time-limit <seconds>", "for proving the lower bound (default: 1200)", parseNumber);
  addInputFlags(certifyCommand).action((file, solution, flags) => proving(() => certifyFile(file, solution, flags)));

  program
    .command("check")
    .description("check a certificate or a bundle, with none of the solvers' code; the exit status is 1 if it fails")
    .argument("<path>", "a certificate's JSON, or a bundle's folder")
    .option("--json", "print the result as JSON")
    .action(check);

  program
    .command("bundle")
    .description("make a folder to deposit with a paper: a study's plans, runs, certificates, software and checker")
    .argument("<plan...>", "JSON files or modules, whose runs have been made")
    .requiredOption("-o, --out <folder>", "a new or empty folder, or an earlier bundle")
    .option("--notebook <file...>", "deposit these too, with the files and packages that they import")
    .option("--store <folder>", "where the runs are kept (default: the plan's)")
    .option("--time-limit <seconds>", "for each certificate (default: 1200)", parseNumber)
    .action((plans, flags) => proving(() => bundlePlans(plans, flags)));

  program
    .command("replicate")
    .description("make a bundle's runs again, and compare work, rounds and bounds; the exit status is 1 if one differs")
    .argument("<bundle>", "a bundle's folder. Its solvers are code, and are run")
    .option("--workers <number>", "runs at once (default: one for each core)", parseNumber)
    .option("--store <folder>", "keep the new runs here, to resume after Ctrl-C")
    .action((folder, flags) => stoppableByCtrlC(() => replicateBundle(folder, flags)));
}
