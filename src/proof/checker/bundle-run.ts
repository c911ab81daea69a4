// What one run of a bundle claims: its record, its solution and its certificate must all say the same.

import { type Folder, type Json, readFile, readKey } from "./bundle-folder.js";
import { beyondCertificates, checkProblem, conditionsOf, isSame, plannedOptions } from "./bundle-problem.js";
import { type Claims, inStep, inWords, provenClaims } from "./check.js";
import { LIMITS, Meter, reject } from "./limits.js";
import type { Point } from "./plane.js";
import { readChoice, readList, readObject, readPoints, shown } from "./read.js";

const ANSWERED = ["finished", "time-limit", "work-limit"];
const FAILED = ["hung", "error", "out-of-memory", "invalid"];

/** A run that failed has neither sentence. */
export interface Finding {
  readonly proven?: string;
  readonly unchecked?: string;
  /** The paths of its solution and its certificate. */
  readonly files: readonly string[];
}

/** A .pol file is a count and so many points, then the number of holes, if any, and each hole likewise. */
function readPol(text: string, meter: Meter): Point[][] {
  const words = text.trim().split(/\s+/, 3 * LIMITS.points);
  const rings: Point[][] = [];
  let holes = 0;
  for (let at = 0; at < words.length; ) {
    if (rings.length === 1) holes = Number(words[at++]);
    const count = Number(words[at++]);
    if (!Number.isInteger(count) || count < 3 || at + 2 * count > words.length) reject("the gallery's file is damaged");
    const pairs = Array.from({ length: count }, (_, i) => [words[at + 2 * i], words[at + 2 * i + 1]]);
    rings.push(readPoints(pairs, "vertex", meter));
    at += 2 * count;
  }
  if (rings.length !== holes + 1) reject("the gallery's file is damaged");
  return rings;
}

/** Rejects the first of the `expected` fields that `json` does not have. */
function compareFields(json: Json, what: string, expected: Json, source: string): void {
  for (const [name, value] of Object.entries(expected)) {
    if (isSame(json[name], value)) continue;
    reject(`${what} has ${name} ${shown(json[name])}, but ${source} has ${shown(value)}`);
  }
}

function problemOf(json: Json, what: string): Json {
  return { guards: "point", cover: "area", ...readObject(json.problem ?? {}, `the problem of ${what}`) };
}

function compareSummary(json: Json, what: string, { problem, guards, lowerBound }: Claims): void {
  const status = lowerBound === guards.length ? "optimal" : "feasible";
  const proven = { lowerBound, upperBound: guards.length, status, share: 1, shareBound: undefined };
  compareFields(problemOf(json, what), what, problem, "the certificate");
  compareFields({ share: 1, ...json }, what, proven, "the certificate");
}

function compareWithCertificate(run: Json, solution: Json, rings: readonly Point[][], claims: Claims): void {
  const meter = new Meter(LIMITS.steps);
  const text = (points: readonly Point[]): string => points.join(" ");
  if (rings.map(text).join(";") !== claims.polygon.map(text).join(";")) {
    reject("the certificate is for another polygon than the run");
  }
  if (text(readPoints(solution.guards, "guard", meter)) !== text(claims.guards)) {
    reject("the solution has other guards than the certificate");
  }
  const witnesses = new Set(readPoints(solution.witnesses ?? [], "witness", meter).map(String));
  if (claims.lowerBound > 1 && !claims.witnesses.every((witness) => witnesses.has(String(witness)))) {
    reject("the certificate has a witness that the solution lacks");
  }
  compareSummary(run, "the run", claims);
  compareSummary(solution, "the solution", claims);
}

function compareWithSolution(run: Json, solution: Json): void {
  const { status, lowerBound, upperBound, share, shareBound, value, valueBound } = solution;
  const problem = {
    ...problemOf(solution, "the solution"),
    ...(solution.weights !== undefined && { fractional: true }),
  };
  const stated = { ...run, problem: problemOf(run, "the run") };
  compareFields(
    stated,
    "the run",
    { problem, status, lowerBound, upperBound, share, shareBound, value, valueBound },
    "its solution",
  );
}

/** The first version of bundles has no certificate for a problem with any condition, even one that rules nothing out. */
export function checkRun(folder: Folder, run: Json, isFirstVersion: boolean): Finding {
  const keys = readObject(run.keys, "the run's keys");
  const configuration = readFile(folder, `store/configurations/${readKey(keys.configuration)}.json`);
  const rings = readPol(folder.read(`store/instances/${readKey(keys.instance)}.pol`), new Meter(LIMITS.steps));
  compareFields(run, "the run", { vertices: rings.flat().length, holes: rings.length - 1 }, "its gallery");
  compareFields(
    run,
    "the run",
    { timeLimit: configuration.timeLimit, workLimit: configuration.workLimit },
    "its solver",
  );
  readList(run.rounds, "the run's rounds");
  if (FAILED.includes(readChoice(run.outcome, "the run's outcome", [...ANSWERED, ...FAILED]))) {
    const nothing = { status: "none", problem: null, lowerBound: null, upperBound: null, solution: null };
    compareFields({ ...run, solution: keys.solution }, "the run", nothing, "one that failed");
    return { files: [] };
  }

  const solutionPath = `store/solutions/${readKey(keys.solution)}.json`;
  const solution = readFile(folder, solutionPath);
  const problem = problemOf(run, "the run");
  const options = plannedOptions(configuration);
  if (options) checkProblem(problem, options);
  const [condition] = conditionsOf(problem);
  const beyond = isFirstVersion && condition !== undefined ? shown(condition) : beyondCertificates(problem);
  if (beyond) {
    compareWithSolution(run, solution);
    return { unchecked: `it has ${beyond}`, files: [solutionPath] };
  }

  const certificatePath = `certificates/${readKey(keys.run)}.json`;
  const claims = inStep(certificatePath, () => provenClaims(folder.read(certificatePath)));
  compareWithCertificate(run, solution, rings, claims);
  compareWithSolution(run, solution);
  return { proven: inWords(claims), files: [solutionPath, certificatePath] };
}

export function runFileOf(run: Json, key: string): string {
  return FAILED.includes(run.outcome as string) ? `${key}.failed.json` : `${key}.json`;
}
