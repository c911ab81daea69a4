import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import type * as Agplab from "../../../src/index.js";
import { longTest } from "../../support/sweep.js";
import { built, scratch } from "./support.js";

const agplab: typeof Agplab = built("index.js");
const { experiment, galleryOf, generate, loadRuns, midpoint, solutionOf, solve, verify } = agplab;

const instances = { classes: ["ortho" as const, "simple-simple" as const], sizes: [24] };
const one = generate("ortho", { vertices: 20 });
const quick = { warmUp: 0, workers: 1 };

test("runs come back in order, with what solve gives, and are never repeated", async () => {
  const options = {
    instances,
    solvers: { point: {}, vertex: { guards: "vertex" as const } },
    seeds: [3, 1],
    store: scratch(),
  };
  const runs = await experiment({ ...options, warmUp: 0.05, repeats: 2, workers: 2 });
  expect(runs.map((run) => `${run.instance} ${run.solver} ${run.seed}`).slice(0, 5)).toEqual([
    "ortho-24-1 point 3",
    "ortho-24-1 point 1",
    "ortho-24-1 vertex 3",
    "ortho-24-1 vertex 1",
    "simple-simple-24-1 point 3",
  ]);
  for (const run of runs) {
    const gallery = generate(run.class as "ortho", { vertices: 24 });
    const direct = await solve(gallery, { ...options.solvers[run.solver as "point"], seed: run.seed });
    expect(run).toMatchObject({
      outcome: "finished",
      status: "optimal",
      upperBound: direct.upperBound,
      holes: gallery.holes.length,
    });
    expect(solutionOf(run).guards.join()).toBe(direct.guards.join());
    expect(await verify(galleryOf(run), solutionOf(run))).toMatchObject({ valid: true });
    expect(run.rounds).toHaveLength(direct.rounds.length);
    expect(run.peakMemory).toBeGreaterThan(20);
    expect(run.environment.node).toBe(process.versions.node);
  }
  const onProgress = vi.fn();
  expect(await experiment({ ...options, onProgress })).toEqual(runs);
  expect(onProgress).toHaveBeenLastCalledWith(expect.objectContaining({ total: 8, done: 8, reused: 8, state: "done" }));
  expect(loadRuns(options.store)).toEqual(expect.arrayContaining(runs));
  const [renamed] = await experiment({ ...options, solvers: { other: { threads: 1, timeLimit: 60 } } });
  expect(renamed).toEqual({ ...runs[0], solver: "other" });
});

test("editing what a strategy captures reruns just its runs", async () => {
  let limit = 2;
  const mine = (gallery: Agplab.Polygon) => gallery.edges.filter((edge) => edge.length > limit).map(midpoint);
  const options = { instances: one, solvers: { plain: {}, mine: { witnesses: mine } }, store: scratch(), ...quick };
  const before = await experiment(options);
  expect(before[1].rounds[0].witnesses).toBe((await solve(one, { witnesses: mine })).rounds[0].witnesses);
  limit = 4;
  const after = await experiment(options);
  expect(after[0]).toEqual(before[0]);
  expect(after[1].outcome).toBe("finished");
  expect(after[1].keys.run).not.toBe(before[1].keys.run);
  expect(loadRuns(options.store).map((run) => run.solver.replace(/@\w{6}$/, "@"))).toEqual(["mine@", "mine@", "plain"]);
});

longTest("no run sees what an earlier run or the warm-up has done", async () => {
  let calls = 0;
  const counting: Agplab.SolverFunction = async (gallery, options) => {
    const globals = globalThis as { seen?: number };
    if (gallery.vertices.length === 20) globals.seen = (globals.seen ?? 0) + 1;
    return { ...(await solve(gallery, options)), lowerBound: ++calls + (globals.seen ?? 0) };
  };
  const runs = await experiment({
    instances: one,
    solvers: { counting },
    seeds: [1, 2],
    workers: 1,
    warmUp: 0.01,
    check: false,
  });
  expect(runs.map((run) => run.lowerBound)).toEqual([2, 2]);
});

longTest(
  "a run that hangs, throws, exits or runs out of memory is recorded as that, and the study goes on",
  async () => {
    const solvers = {
      hangs: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
      throws: { timeLimit: 60, witnesses: () => JSON.parse("{") },
      exits: () => process.exit(3),
      nonsense: () => ({}),
      greedy: {
        timeLimit: 60,
        witnesses: () => {
          for (const kept = []; ; ) kept.push(new Uint8Array(2 ** 24).fill(1));
        },
      },
      late: {},
      fine: { timeLimit: 60 },
    } as never;
    const options = {
      instances: generate("simple", { vertices: 100 }),
      solvers,
      store: scratch(),
      memoryLimit: 250,
      timeLimit: 0,
      ...quick,
    };
    const runs = await experiment({ ...options, workers: 2 });
    expect(runs.map((run) => run.outcome)).toEqual([
      "hung",
      "error",
      "error",
      "error",
      "out-of-memory",
      "time-limit",
      "finished",
    ]);
    expect(runs[1]).toMatchObject({ status: "none", upperBound: null, error: expect.stringContaining("SyntaxError") });
    expect(runs[2].error).toContain("status 3");
    expect(runs[4].peakMemory).toBeGreaterThanOrEqual(250);
    expect(() => solutionOf(runs[0])).toThrow("hung");
    expect(await experiment(options)).toEqual(runs);
  },
);

longTest("a failure is tried again only on request, and no copy puts it over a success", async () => {
  const [store, failures] = [scratch(), scratch()];
  const moody: Agplab.SolverFunction = (gallery, options) =>
    solve(process.execArgv.join().endsWith("=777") ? gallery : (0 as never), options);
  const options = { instances: one, solvers: { moody }, store, ...quick };
  await experiment(options);
  cpSync(store, failures, { recursive: true });
  expect((await experiment({ ...options, memoryLimit: 777 }))[0].outcome).toBe("error");
  expect((await experiment({ ...options, memoryLimit: 777, retry: true }))[0].outcome).toBe("finished");
  await experiment({ instances: one, store: failures, ...quick });
  cpSync(failures, store, { recursive: true });
  expect(loadRuns(store).map((run) => `${run.solver} ${run.outcome}`)).toEqual(["default finished", "moody finished"]);
});

test("damaged files are made again, and a newer format is refused by name and left alone", async () => {
  const options = { instances: one, store: scratch(), ...quick };
  const [run] = await experiment(options);
  const file = join(options.store, "runs", `${run.keys.run}.json`);
  const text = readFileSync(file, "utf8");
  writeFileSync(file, text.slice(0, 99));
  writeFileSync(join(options.store, "instances", `${run.keys.instance}.pol`), "20 1/1");
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect(loadRuns(options.store)).toEqual([]);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining(run.keys.run));
  expect((await experiment(options))[0].upperBound).toBe(run.upperBound);
  const newer = text.replace("agplab-run/1", "agplab-run/2");
  writeFileSync(file, newer);
  await expect(experiment({ ...options, retry: true })).rejects.toThrow(`${file}: its format is agplab-run/2`);
  expect(() => loadRuns(options.store)).toThrow(file);
  expect(readFileSync(file, "utf8")).toBe(newer);
  rmSync(file);
  expect(readdirSync(join(options.store, "runs"))).toEqual([]);
});

test.each([
  [{ instances: [] }, "empty"],
  [{ instances: [7] }, "instance 1 must be"],
  [{ instances: [instances, instances] }, 'two instances have the name "ortho-24-1"'],
  [{ instances: { sizes: [20], seeds: 2 } }, 'no "seeds"'],
  [{ instances, seeds: [1, 1] }, "seeds must be"],
  [{ instances, timelimit: 1 }, 'no option "timelimit"'],
  [{ instances, timeLimit: Infinity }, "finite"],
  [{ instances, solvers: [{}] }, "label"],
  [{ instances, solvers: { a: { guards: "edge" } } }, 'the solver "a": the option guards'],
  [{ instances, solvers: { a: { seed: 2 } } }, "give seeds to the experiment"],
])("bad options are refused before anything runs: %j", async (options, message) => {
  await expect(experiment(options as never)).rejects.toThrow(message);
});
