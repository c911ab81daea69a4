import { join } from "node:path";
import { expect, test } from "vitest";
import type * as Agplab from "../../../src/index.js";
import { built, scratch } from "../experiments/support.js";

const agplab: typeof Agplab = built("index.js");
const { bundle, comb, experiment, generateInstances, loadBundle, loadRuns, runTable, solve, sweep, tune, view } =
  agplab;

/** Each parameter that misses the planted value wastes views, how many being a matter of luck too. */
function decoy({ a, b }) {
  const misses = Number(a !== 3) + Number(b !== 2);
  const witnesses = (gallery) => {
    const luck = (7 * a + 3 * b + gallery.reflexVertices[0].x) % 5;
    for (let i = 0; i < 150 * misses + 25 * luck; i++) view(gallery, gallery.vertices[i % gallery.vertices.length]);
    return gallery.convexVertices;
  };
  return { solver: "c+bs-2013", witnesses };
}

const recipe = { classes: ["ortho"], sizes: [20], count: 24 } as const;
const planted = {
  space: { a: [0, 1, 2, 3, 4, 5], b: [0, 1, 2, 3, 4] },
  solver: decoy,
  training: recipe,
  test: { ...recipe, count: 6, set: "test" },
  workers: 1,
} as const;

const reportOf = ({ winner, work, race, speedup, gains }) => [
  winner,
  work,
  ...[race, speedup, gains].map((t) => t.objects()),
];

function counting() {
  const counts = { made: 0, reused: 0 };
  const onProgress = ({ state, done, reused }) => {
    if (state === "running") return;
    counts.made += done - reused;
    counts.reused += reused;
  };
  return { counts, onProgress };
}

let straight: Promise<Agplab.Tuning>;
const whole = counting();
const tuneStraight = () => {
  straight ??= tune({ ...planted, store: join(scratch(), "straight"), onProgress: whole.onProgress });
  return straight;
};

test("tune finds a planted best among decoys, with under a third of a full grid's work", async () => {
  const { winner, work, runs, speedup, gains } = await tuneStraight();
  expect(winner).toEqual({ a: 3, b: 2 });
  let gridWork = 0;
  for (const { parameters: _, ...options } of Object.values(sweep(planted.space, decoy)))
    for (const { gallery } of generateInstances(recipe)) gridWork += (await solve(gallery, options)).work;
  expect(work).toBeLessThan(gridWork / 3);

  const names = generateInstances(planted.test).map(({ name }) => name);
  expect(runs.map((run) => run.instance)).toEqual([...names, ...names]);
  const ratios = names.map((_, i) => runs[i].work / runs[i + names.length].work);
  expect(speedup.object(0).speedup).toBeCloseTo(ratios.reduce((a, b) => a * b) ** (1 / names.length));
  const rows = gains.objects().map((row) => [row.parameter, row.baseline, row.winner, row.alone > 1, row.low > 1]);
  expect(rows).toEqual([
    ["a", 0, 3, true, true],
    ["b", 0, 2, true, true],
  ]);
});

test("a stopped search resumes from its store, and reports the same with other workers", async () => {
  const expected = reportOf(await tuneStraight());
  const options = { ...planted, store: join(scratch(), "stopped"), workers: 2 };
  const [stop, first, second, third] = [new AbortController(), counting(), counting(), counting()];
  const stopInFirstHeat = (progress) => {
    first.onProgress(progress);
    if (progress.total > 100 && progress.done > 0) stop.abort();
  };
  await expect(tune({ ...options, signal: stop.signal, onProgress: stopInFirstHeat })).rejects.toThrow("was stopped");
  expect(first.counts.made).toBeGreaterThan(recipe.count);
  expect(reportOf(await tune({ ...options, onProgress: second.onProgress }))).toEqual(expected);
  expect(first.counts.made + second.counts.made).toBe(whole.counts.made);
  expect(reportOf(await tune({ ...options, onProgress: third.onProgress }))).toEqual(expected);
  expect(third.counts.made).toBe(0);
});

test("a hopeless candidate is capped at twice the baseline's work, and one that gives up at once does not win", async () => {
  const store = join(scratch(), "capped");
  const small = { ...recipe, count: 4 };
  const hopeless = { witnesses: "regular-grid", arithmetic: "rational", visibility: "rotational-sweep" };
  const choices = { plain: {}, hopeless, quitter: { workLimit: 1 }, b: {}, c: {}, d: {} };
  const solver = ({ kind }) => ({ solver: "c+bs-2013", ...kind });
  const { winner, gains } = await tune({ ...planted, space: { kind: choices }, solver, training: small, store });
  expect([winner, gains.numRows()]).toEqual([{ kind: "plain" }, 0]);
  const runs = loadRuns(store);
  const capped = runs.filter((run) => run.solver === "hopeless");
  const baselineWork = ({ instance }) => runs.find((run) => run.instance === instance && run.solver === "plain").work;
  expect(capped).toHaveLength(4);
  expect(capped.map((run) => [run.outcome, run.workLimit])).toEqual(
    capped.map((run) => ["work-limit", 2 * baselineWork(run)]),
  );
});

test("galleries that are in both sets are refused, under any name", async () => {
  await expect(tune({ ...planted, test: { ...recipe, count: 30 } })).rejects.toThrow(
    'the test gallery "ortho-20-1" is the training gallery "ortho-20-1"',
  );
  const copy = { ...generateInstances(recipe)[4], name: "copy" };
  await expect(tune({ ...planted, test: copy })).rejects.toThrow('"copy" is the training gallery "ortho-20-5"');
  await expect(tune({ ...planted, test: undefined })).rejects.toThrow("needs the option test");
  const tiny = { ...planted, space: { a: [0], b: [0] }, training: comb(3), workLimit: 1 };
  await expect(tune(tiny)).rejects.toThrow("raise workLimit");
});

test("parameters are stored and bundled with the runs, and renaming one makes no run again", async () => {
  const [store, folder] = [join(scratch(), "swept"), join(scratch(), "deposit")];
  const study = (name) => {
    const own = (gallery, options) => solve(gallery, options);
    const solvers = sweep({ [name]: ["vertex", "own"] }, (choices) =>
      choices[name] === "own" ? own : { guards: "vertex" },
    );
    return { instances: comb(3), solvers, store, warmUp: 0 };
  };
  const runs = await experiment(study("kind"));
  expect(runTable(loadRuns(store)).array("kind").toSorted()).toEqual(["own", "vertex"]);
  const renamed = await experiment(study("sort"));
  expect(renamed.map((run) => [run.date, run.parameters])).toEqual(runs.map((run) => [run.date, { sort: run.solver }]));
  await bundle(study("sort"), folder);
  expect(runTable(await experiment({ ...loadBundle(folder), store })).array("sort")).toEqual(["vertex", "own"]);
});
