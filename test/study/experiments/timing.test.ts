import fc from "fast-check";
import { expect, test } from "vitest";
import type * as Agplab from "../../../src/index.js";
import { blocksOf } from "../../../src/study/experiments/timing/blocks.js";
import { onceWarm } from "../../../src/study/experiments/timing/cold.js";
import { balancedOrder } from "../../../src/study/experiments/timing/order.js";
import { repeatUntilSteady } from "../../../src/study/experiments/timing/repeat.js";
import { Timings } from "../../../src/study/experiments/timing/timings.js";
import { longTest } from "../../support/sweep.js";
import { built, scratch } from "./support.js";

const { experiment, generate, solve }: typeof Agplab = built("index.js");

test("in each square of turns, each contestant has each place once", () => {
  const check = (length, square) => {
    const all = Array.from({ length }, (_, i) => i);
    const turns = all.map((turn) => balancedOrder(all, square * length + turn));
    for (const place of all) expect(turns.map((order) => order[place]).sort()).toEqual(all);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 9 }), fc.nat(50), check), { seed: 1 });
});

test("a block holds the rivals on one instance and seed, each opens as many, and the instances are mixed", () => {
  const names = [..."uvwxyz"];
  const tasks = names.flatMap((instance) =>
    [..."abc"].flatMap((solver) => [1, 2].map((seed) => ({ keys: { instance }, labels: { solver, seed } }))),
  );
  const blocks = blocksOf(tasks).map((block) => block.tasks);
  for (const block of blocks) expect(new Set(block.map((task) => task.keys.instance + task.labels.seed)).size).toBe(1);
  expect(
    blocks
      .map(([first]) => first.labels.solver)
      .sort()
      .join(""),
  ).toBe("aaaabbbbcccc");
  expect([...new Set(blocks.map(([first]) => first.keys.instance))]).not.toEqual(names);
});

/** Races made-up runs. Each is a function from the number of a timing to its seconds, or to more of its result. */
async function race(...courses) {
  const runs = courses.map((course) => {
    const next = (i) => ({ rounds: [], phases: null, ...(course(i).seconds ? course(i) : { seconds: course(i) }) });
    const timings = new Timings(next(0));
    return { timings, again: async () => next(timings.count) };
  });
  await repeatUntilSteady(runs, 0, 20);
  return runs.map(({ timings }) => timings.result);
}
const counts = (results) => results.map((result) => result.repeats.length);

test("short runs are repeated until they have warmed up, and rivals equally often", async () => {
  const results = await race(
    (i) => 0.01 + 0.03 * 0.5 ** i + (i % 2) / 1e4,
    () => 0.02,
  );
  expect(results[0].seconds).toBeCloseTo(0.01, 3);
  expect(results[0].repeats.length).toBeGreaterThan(8);
  expect(results[1].repeats).toEqual(results[0].repeats.map(() => 0.02));
});

test("steady runs stop early, long ones get no dearer, and a slow rival does not cut the others short", async () => {
  const restless = (seconds) => (i) => seconds * (1 + i / 10);
  expect(counts(await race(() => 0.01))).toEqual([4]);
  expect(counts(await race(restless(0.6), restless(1)))).toEqual([1, 1]);
  expect(counts(await race(restless(0.001), restless(1)))).toEqual([20, 3]);
});

test("waiting for a processor is no part of a repeated time, and a repeat that goes another way is dropped", async () => {
  const [busy] = await race((i) => ({ seconds: 0.01 + i / 100, waited: i / 100 }));
  for (const seconds of busy.repeats) expect(seconds).toBeCloseTo(0.01, 9);
  const [cached] = await race((i) => (i === 0 ? { seconds: 0.1, work: 9 } : { seconds: 0.001, work: 1 }));
  expect(cached).toMatchObject({ seconds: 0.1, repeats: [0.1] });
});

/** The result that stands for a made-up run, and how often it was made. Each is `[seconds, cpuSeconds, more]`. */
async function warmed(...makings) {
  let made = 0;
  const next = async () => {
    const [seconds, cpuSeconds, more] = makings[made++];
    return { result: { outcome: "finished", seconds, cpuSeconds, peakMemory: 100 + made, ...more } };
  };
  const { result } = await onceWarm(await next(), next);
  return { ...result, made };
}

test("a run during which V8 was compiling is made again until it is warm", async () => {
  expect(await warmed([3, 6], [2.2, 3.3], [2, 2.3])).toMatchObject({ seconds: 2, peakMemory: 101, made: 3 });
  // With no processor to spare, the compiler's turns show as waiting.
  expect(await warmed([5, 5, { waited: 2.5 }], [2, 2])).toMatchObject({ seconds: 2, made: 2 });
  const timeout = { outcome: "time-limit", work: 5 };
  expect(await warmed([3, 6, timeout], [2.9, 3, { work: 6 }])).toMatchObject({ outcome: "finished", work: 6 });
});

test("a warm or long run is made once, and a rerun that goes another way does not count", async () => {
  expect((await warmed([2, 2.3])).made).toBe(1);
  expect((await warmed([100, 200])).made).toBe(1);
  expect((await warmed([2, 4], [2, 4])).made).toBe(2);
  expect(await warmed([3, 6, { work: 9 }], [0.01, 0.01, { work: 1 }])).toMatchObject({ seconds: 3, work: 9 });
});

longTest(
  "the count of work is the same in every process, with any number of workers, and adds up over solves",
  async () => {
    const options = { solver: "c+bs-2013" };
    const twice: Agplab.SolverFunction = async (gallery) => (await solve(gallery, options)) && solve(gallery, options);
    const plan = {
      instances: { classes: ["ortho-ortho", "spike"], sizes: [40] },
      solvers: { once: options, twice, ours: {} },
    };
    const cold = await experiment({ ...plan, store: scratch(), workers: 1, warmUp: 0 });
    const warm = await experiment({ ...plan, store: scratch(), workers: 2, warmUp: 0.05, repeats: 3 });
    expect(warm.map((run) => run.work)).toEqual(cold.map((run) => run.work));
    const { work } = await solve(generate("ortho-ortho", { vertices: 40 }), options);
    expect(work).toBeGreaterThan(0);
    expect(cold[1].work - cold[0].work).toBe(work);
    expect(counts(cold)).toEqual(Array(6).fill(1));
    for (const run of warm) expect(run.repeats).toContain(run.seconds);
  },
);
