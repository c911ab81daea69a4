// Each forgery edits an honest bundle with care: files that are named by their hashes get their new names.

import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { WEIGHTED_SOLVERS } from "../../../src/proof/checker/bundle-problem.js";
import { SOLVERS } from "../../../src/solvers/registry.js";
import { hashOf, runKeyOf } from "../../../src/study/experiments/keys.js";
import { formatArchive } from "../../../src/study/experiments/node/store/archive.js";
import { checkBundle, report } from "../../../src/study/node/bundle/check-path.js";
import { sweep } from "../../support/sweep.js";
import { built, scratch } from "../experiments/support.js";
import { edit, read } from "./support.js";

const { bundle, comb, experiment, galleryOf, loadRuns, solutionOf, solve } = built("index.js");
const honest = fs.mkdtempSync(join(tmpdir(), "agplab-honest-"));
afterAll(() => fs.rmSync(honest, { recursive: true }));

beforeAll(async () => {
  const solvers = {
    point: {},
    own: (gallery, options) => solve(gallery, options),
    once: { times: 1 },
    twice: { times: 2 },
    weighted: { solver: "bs-2010" },
  };
  const study = { instances: [comb(2), comb(4)], solvers, warmUp: 0, workers: 1 };
  await experiment(study);
  await bundle(study, honest);
  fs.rmSync(join(honest, "vendor"), { recursive: true });
});

class Forgery {
  folder = scratch();

  constructor(version = 2) {
    fs.cpSync(honest, this.folder, { recursive: true });
    if (version === 2) return;
    const [plan] = JSON.parse(read(this.folder, "bundle.json")).plans;
    fs.writeFileSync(this.path("bundle.json"), JSON.stringify({ ...plan, format: "agplab-bundle/1" }));
    for (const name of ["gallery-1", "gallery-2"]) fs.rmSync(this.certificate(this.run("once", name)));
  }

  path = (name) => join(this.folder, name);
  record = (run) => this.path(`store/runs/${run.keys.run}.json`);
  certificate = (run) => this.path(`certificates/${run.keys.run}.json`);
  solution = (run) => this.path(`store/solutions/${run.keys.solution}.json`);
  plan = (change) => edit(this.path("bundle.json"), (json) => change(json.plans?.[0] ?? json));
  set = (run, fields) => edit(this.record(run), (json) => Object.assign(json, fields));

  /** On the comb that needs four guards, unless another is named. */
  run(solver, instance = "gallery-2") {
    return loadRuns(this.path("store")).find((run) => run.solver === solver && run.instance === instance);
  }

  /** Claims that two guards are optimal, without a certificate. */
  cut(run, { inSolution = {}, inProblem = {}, inRun = inProblem }) {
    const old = JSON.parse(read(this.solution(run)));
    const bounds = { lowerBound: 2, upperBound: 2 };
    const problem = { ...old.problem, ...inProblem };
    const text = JSON.stringify({ ...old, guards: old.guards.slice(0, 2), ...bounds, problem, ...inSolution });
    const keys = { ...run.keys, solution: hashOf(text) };
    fs.rmSync(this.solution(run));
    fs.rmSync(this.certificate(run));
    fs.writeFileSync(this.solution({ keys }), text);
    this.set(run, { ...bounds, keys, problem: { ...run.problem, ...inRun } });
  }

  remove(run) {
    for (const path of [this.record(run), this.certificate(run), this.solution(run)]) fs.rmSync(path, { force: true });
    this.plan((plan) => plan.runs.splice(plan.runs.indexOf(`${run.keys.run}.json`), 1));
  }

  /** Changes what a run's key is made of, and gives its files their new names. */
  rekey(run, fields) {
    const keys = { ...run.keys, run: runKeyOf({ ...run, ...fields }) };
    this.set(run, { ...fields, keys });
    for (const place of [this.record, this.certificate]) fs.renameSync(place(run), place({ keys }));
    this.plan((plan) => plan.runs.splice(plan.runs.indexOf(`${run.keys.run}.json`), 1, `${keys.run}.json`));
  }

  archive(record) {
    fs.mkdirSync(this.path("store/archives"));
    fs.writeFileSync(this.path("store/archives/0.jsonl.gz"), formatArchive([record]));
  }
}

const FORGERIES: [string, string, (forgery: Forgery) => void][] = [
  [
    "a made-up run in an archive",
    "store/archives",
    (f) => f.archive({ ...f.run("point"), instance: "new", keys: { ...f.run("point").keys, run: "ab" } }),
  ],
  [
    "a run with another gallery, and that one's solution and certificate",
    "its name and its key",
    (f) => {
      const [run, other] = [f.run("point"), f.run("point", "gallery-1")];
      fs.rmSync(f.solution(run));
      fs.cpSync(f.certificate(other), f.certificate(run));
      f.set(run, { ...other, instance: run.instance, n: run.n, keys: { ...other.keys, run: run.keys.run } });
    },
  ],
  [
    "two galleries' names swapped",
    "other labels",
    (f) => {
      const [run, other] = [f.run("point"), f.run("point", "gallery-1")];
      f.set(run, { instance: other.instance, n: other.n });
      f.set(other, { instance: run.instance, n: run.n });
    },
  ],
  ["a run under its rival's label", "other labels", (f) => f.set(f.run("point"), { solver: "own" })],
  ["a run in another class", "other labels", (f) => f.set(f.run("point"), { class: "spike" })],
  ["a run of another size", "has vertices 5", (f) => f.set(f.run("point"), { vertices: 5 })],
  ["a run with another seed", "its name and its key", (f) => f.set(f.run("point"), { seed: 2 })],
  ["a run with other inputs", "its name and its key", (f) => f.set(f.run("point"), { inputs: { "file:a": "1" } })],
  [
    "a solver that is split in two by its inputs",
    "inputs of one solver's runs differ",
    (f) => {
      for (const name of ["gallery-1", "gallery-2"]) f.rekey(f.run("point", name), { inputs: { "file:a": name } });
    },
  ],
  ["a run with another limit", "has timeLimit 9", (f) => f.set(f.run("point"), { timeLimit: 9 })],
  ["a run that a reader would leave out", "the format", (f) => f.set(f.run("point"), { format: undefined })],
  ["an optimum that is said to have hung", "its name and its key", (f) => f.set(f.run("point"), { outcome: "hung" })],
  ["an optimum that covers a share", "has shareBound", (f) => f.set(f.run("point"), { shareBound: 0.5 })],
  ...["point", "own"].flatMap((solver) =>
    [{ headings: [] }, { witnessWeights: [] }, { weights: [1, 1] }].map((inSolution) => [
      `${JSON.stringify(inSolution)} in place of the certificate of ${solver}`,
      "cannot read",
      (f) => f.cut(f.run(solver), { inSolution }),
    ]),
  ),
  [
    "a condition in the solution alone",
    "cannot read",
    (f) => f.cut(f.run("own"), { inProblem: { range: 99 }, inRun: {} }),
  ],
  ["a condition in the record alone", "but its solution", (f) => f.cut(f.run("own"), { inRun: { range: 99 } })],
  ["a condition that was not asked", "does not ask", (f) => f.cut(f.run("point"), { inProblem: { range: 99 } })],
  ["guards on walls, unasked", "asks for", (f) => f.cut(f.run("point"), { inProblem: { guards: "wall" } })],
  [
    "weights that were not asked",
    "does not ask",
    (f) => f.cut(f.run("point"), { inSolution: { weights: [1, 1] }, inRun: { fractional: true } }),
  ],
  ["an unchecked run that departs from its solution", "its solution", (f) => f.set(f.run("twice"), { upperBound: 1 })],
  ["a run removed with its entry", 'run of "point" on "gallery-2", seed 1 is missing', (f) => f.remove(f.run("point"))],
  [
    "a run that is listed but not planned",
    "is not a run of the plan",
    (f) => f.plan((plan) => plan.instances.splice(1)),
  ],
  [
    "a seed that is planned but not run",
    "seed 2 is missing",
    (f) => f.plan((plan) => Object.assign(plan.settings, { seeds: [1, 2] })),
  ],
  [
    "another solver under the same key",
    "does not match its name",
    (f) =>
      edit(f.path(`store/configurations/${f.run("own").keys.configuration}.json`), (json) => json.solver.nodes.pop()),
  ],
];

describe.each([1, 2])("in a bundle of version %i", (version) => {
  test.each(FORGERIES)("%s fails", (_, fault, forge) => {
    const forgery = new Forgery(version);
    forge(forgery);
    expect(checkBundle(forgery.folder).fault).toContain(fault);
  });

  test("only the problems that no certificate can state go unchecked", () => {
    const result = checkBundle(new Forgery(version).folder);
    const solvers = new Set(result.unchecked.map((line) => line.split('"')[1]));
    expect([...solvers]).toEqual(version === 1 ? ["once", "twice", "weighted"] : ["twice", "weighted"]);
    expect(report(result)).toMatch(/NOT CHECKED: .*"fractional"\nvalid in part: \d of 10/);
  });
});

test("a rival cannot be taken out of the tables by another version", () => {
  const forgery = new Forgery();
  const run = forgery.run("point");
  forgery.rekey(run, { environment: { ...run.environment, build: "0" } });
  expect(checkBundle(forgery.folder).fault).toContain("versions of agplab");
});

test("a condition that rules nothing out does not stand for a certificate", () => {
  const forgery = new Forgery();
  forgery.cut(forgery.run("own"), { inProblem: { times: 1, ignore: [] } });
  expect(checkBundle(forgery.folder).fault).toContain("cannot read");
});

test("whatever is done to a field of a record, the check fails or loadRuns gives the same claims", () => {
  const forgery = new Forgery();
  const claimsOf = (run) => {
    const { solver, instance, seed, status, lowerBound, upperBound, n, vertices, timeLimit } = run;
    const problem = { guards: "point", cover: "area", ...run.problem };
    const files = [galleryOf(run).vertices.join(), solutionOf(run).guards.join()];
    return [solver, instance, seed, status, lowerBound, upperBound, run.class, n, vertices, timeLimit, problem, files];
  };
  const runs = loadRuns(forgery.path("store"));
  const claims = runs.map(claimsOf);
  const records = runs.map((run) => JSON.parse(read(forgery.record(run))));
  const warn = vi.spyOn(console, "warn");
  const record = fc.constantFrom(...records);
  const field = fc.constantFrom(...Object.keys(records[0]), "share", "shareBound", "axes", "workLimit");
  const junk = fc.constantFrom(undefined, null, 0, 3, "", "none", "invalid", "feasible", [], {});
  const property = fc.property(record, field, record, junk, fc.boolean(), (run, name, donor, value, isJunk) => {
    forgery.set(run, { [name]: isJunk ? value : donor[name] });
    if (checkBundle(forgery.folder).valid) expect(loadRuns(forgery.path("store")).map(claimsOf)).toEqual(claims);
    fs.writeFileSync(forgery.record(run), JSON.stringify(run));
  });
  fc.assert(property, { seed: 1, numRuns: sweep(150) });
  expect(warn).not.toHaveBeenCalled();
});

test("the checker knows which of our solvers give weights", async () => {
  const weighted = [];
  for (const solver of Object.keys(SOLVERS)) {
    if ((await solve(comb(1), { solver, timeLimit: 0 })).weights) weighted.push(solver);
  }
  expect(weighted).toEqual(WEIGHTED_SOLVERS);
});
