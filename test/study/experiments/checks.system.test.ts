import { beforeEach, expect, test, vi } from "vitest";
import type * as Agplab from "../../../src/index.js";
import { run } from "../analysis/runs.js";
import { built, scratch } from "./support.js";

const agplab: typeof Agplab = built("index.js");
const { experiment, galleryOf, generate, loadRuns, optimalityRates, readGallery, recordNumber, runTable, solve } =
  agplab;
const { heldAgainstEachOther } = built("study/experiments/checks/contradictions.js");

const quick = { instances: generate("ortho", { vertices: 40 }), warmUp: 0, workers: 1 };
const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
beforeEach(() => warn.mockClear());

/** A solver that changes the right guards, and calls the result optimal. */
const claiming =
  (change): Agplab.SolverFunction =>
  async (gallery, options) => {
    const solution = await solve(gallery, options);
    const guards = change(solution.guards, gallery);
    return { ...solution, guards, lowerBound: guards.length, upperBound: guards.length };
  };
const drops = claiming((guards) => guards.slice(1));
const adds = claiming((guards, gallery) => [...guards, gallery.vertices[0]]);

test("a solver that drops a guard, or adds one and calls it optimal, earns no proven run", async () => {
  const boasts = async (gallery, options) => ({ ...(await solve(gallery, options)), lowerBound: 1 });
  const options = {
    ...quick,
    solvers: { drops, adds, boasts, honest: claiming((guards) => guards) },
    store: scratch(),
  };
  const runs = await experiment(options);
  expect(runs.map((one) => one.outcome)).toEqual(["invalid", "invalid", "invalid", "finished"]);
  expect(runs[0].error).toContain("no guard sees");
  expect(runs[1].error).toContain("do not prove a lower bound");
  expect(runs[3].checked).toEqual(["cover", "bound"]);
  const rates = optimalityRates(runs);
  for (const rate of ["proven", "optimal", "within5"]) expect(rates.array(rate)).toEqual([0, 0, 0, 100]);
  expect(warn.mock.calls[0][0]).toMatch(/3 of 4 runs failed[\s\S]*"drops" on gallery-1, seed 1: invalid: no guard/);
  expect(await experiment(options)).toEqual(runs);
});

test("a defined solver is an entry or an option, and its bound is checked", async () => {
  const inflated = agplab.defineSolver("default", (search) => {
    search.offerGuards(search.gallery.vertices);
    search.offerBound(search.upperBound, search.gallery.vertices);
  });
  const idle = agplab.defineSolver("idle", () => {});
  const runs = await experiment({ ...quick, solvers: { inflated, idle: { solver: idle } } });
  expect(runs).toMatchObject([{ outcome: "invalid" }, { outcome: "finished", checked: ["cover", "bound"] }]);
});

test("with the check off a solver is believed, until its store's runs are held against each other", async () => {
  const options = { ...quick, solvers: { adds, ours: {} }, store: scratch() };
  const believed = await experiment({ ...options, check: false });
  expect(believed.map((one) => [one.status, one.checked])).toEqual(Array(2).fill(["optimal", undefined]));
  for (const runs of [loadRuns(options.store), await experiment(options)]) {
    expect(runs.map((one) => one.outcome)).toEqual(["invalid", "finished"]);
    expect(runs[0].error).toContain('but "ours" with seed 1 has a cover of');
  }
});

test("a bound that cannot be checked in time stands, and that is announced", async () => {
  const [slow] = await experiment({ ...quick, solvers: { mine: claiming((guards) => guards) }, checkLimit: 1e-9 });
  expect(slow).toMatchObject({ status: "optimal", checked: ["cover"] });
  expect(warn.mock.calls[0][0]).toContain("did not end in time");
});

test("our solvers pass the check on every kind of problem, and are not held against another problem's bounds", async () => {
  const solvers = {
    point: {},
    vertex: { guards: "vertex" },
    walls: { cover: "walls" },
    fractional: { solver: "bs-2013", fractional: true },
    fading: { solver: "fading-discrete", alpha: 1 },
  } as const;
  const runs = await experiment({ ...quick, instances: agplab.namedGallery("point-beats-vertex"), solvers });
  expect(runs.map((one) => one.error ?? one.checked)).toEqual(runs.map(() => ["cover"]));
  expect(runs[1].lowerBound).toBeGreaterThan(runs[0].upperBound);
  expect(new Set(runTable(runs).array("problem")).size).toBe(runs.length);
});

test("runs with limited sensors are checked, and each problem is one of its own", async () => {
  const room = agplab.readGallery("POLYGON ((0 0, 8 0, 8 4, 0 4))");
  const corner = agplab.readGallery("POLYGON ((0 0, 2 0, 2 2, 0 2))");
  const short = async (gallery, options) => {
    const solution = await solve(gallery, { ...options, range: 3.5 });
    return { ...solution, problem: { ...solution.problem, range: 1 } };
  };
  const solvers = {
    all: {},
    near: { range: 3.5 },
    one: { range: 3.5, mostGuards: 1 },
    zone: { targets: [corner] },
    short,
  };
  const runs = await experiment({ ...quick, instances: room, solvers, workLimit: 2e8 });
  expect(runs.map((one) => one.checked ?? one.outcome)).toEqual([...Array(4).fill(["cover"]), "invalid"]);
  expect(runs[1].upperBound).toBeGreaterThan(runs[0].upperBound);
  expect(runTable(runs).object(2)).toMatchObject({ problem: "point area mostGuards1 range3.5", share: runs[2].share });
  expect(runs[2].share).toBeLessThan(1);
});

test("of two runs that contradict each other, the less credible is invalid, or else both", () => {
  const own = { options: { solver: "function mine" } };
  const outcomes = (high, low) =>
    heldAgainstEachOther([run("a", "high", 1, high), run("a", "low", 1, { lowerBound: 9, upperBound: 19, ...low })])
      .map((one) => one.outcome)
      .join(" ");
  expect(outcomes({}, { ...own, checked: ["cover"] })).toBe("invalid finished");
  expect(outcomes({}, own)).toBe("finished invalid");
  expect(outcomes(own, own)).toBe("invalid invalid");
  expect(outcomes({ problem: { range: 3 } }, { problem: { range: 4 } })).toBe("finished finished");
  expect(outcomes({ problem: { range: 3, fov: 9 } }, { problem: { fov: 9, range: 3 } })).toBe("invalid invalid");
  expect(outcomes({}, { share: 0.9, shareBound: 1 })).toBe("finished finished");
  const partial = { lowerBound: 0, share: 0.5 };
  expect(outcomes({ ...own, ...partial, shareBound: 0.6 }, { ...partial, share: 0.7 })).toBe("invalid finished");
});

test("a failure is announced with the line that threw", async () => {
  const witnesses = (gallery) => {
    const { holes } = gallery;
    return holes[7].slice(1);
  };
  const [failed] = await experiment({ ...quick, solvers: { mine: { witnesses } }, seeds: [1, 2] });
  expect(failed.stack).toMatch(/^ {4}at your code: return holes\[7\]\.slice\(1\);\n {4}at /);
  expect(failed.stack).not.toContain("perform.js");
  expect(warn.mock.calls[0][0]).toContain(`(and 1 more run): error: ${failed.error}\n${failed.stack}`);
});

test("a strategy's own numbers become columns, and a gallery keeps its axes", async () => {
  const witnesses = (gallery) => {
    recordNumber("inDegrees", Number(gallery.axes === "lon-lat"));
    recordNumber("seed", 7);
    return gallery.vertices;
  };
  const instances = readGallery("SRID=4326;POLYGON ((8 50, 8.001 50, 8 50.001))", { onNote: () => {} });
  const runs = await experiment({ ...quick, instances, solvers: { plain: {}, mine: { witnesses } } });
  expect(runTable(runs).select("inDegrees", "seed", "own_seed").objects()).toEqual([
    { inDegrees: null, seed: 1, own_seed: null },
    { inDegrees: 1, seed: 1, own_seed: 7 },
  ]);
  expect(galleryOf(runs[0]).axes).toBe("lon-lat");
  expect(() => recordNumber("a", "1" as never)).toThrow("finite number");
});
