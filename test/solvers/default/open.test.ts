import { availableParallelism } from "node:os";
import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { arrangement } from "../../../src/geometry/arrangement/arrangement.js";
import { darkRegions } from "../../../src/geometry/arrangement/dark-regions.js";
import { VISIBILITY_ALGORITHMS } from "../../../src/geometry/visibility/algorithms.js";
import { view } from "../../../src/geometry/visibility/triangular-expansion.js";
import { generate } from "../../../src/io/instances/generate.js";
import { Best } from "../../../src/solvers/best.js";
import { completeCover } from "../../../src/solvers/completion.js";
import { SpotFinder } from "../../../src/solvers/default/open/spot-finder.js";
import { middleOf } from "../../../src/solvers/default/open/spot-points.js";
import { TwoSidedSearch } from "../../../src/solvers/default/open/two-sided-search.js";
import { threadsFor } from "../../../src/solvers/default/threads.js";
import { SolverRun } from "../../../src/solvers/run.js";
import { solve } from "../../../src/solvers/solve.js";
import { verify } from "../../../src/solvers/verify.js";
import { seededRandom } from "../../../src/support/random.js";
import { caseGallery, caseOptima } from "../../support/cases.js";
import { longTest, sweep, sweepOver } from "../../support/sweep.js";
import { pillarRoom } from "./rooms.js";

/** The two-sided search alone, from a cover by vertices. */
async function narrowGap(gallery, settings, work) {
  const run = new SolverRun(gallery, settings, new AbortController().signal);
  run.best.offerCover(completeCover(run, [], run.budget));
  run.best.offerBound(1, [gallery.vertices[0]]);
  const twoSided = new TwoSidedSearch(run, [], []);
  await twoSided.narrowGap(work).finally(() => twoSided.close());
  return { ...run.solution("finished"), work: run.budget.work };
}

test("the best spot is as good as the best face of the arrangement, for weights of either sign", () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(1, -1), (seed, sign) => {
      const gallery = pillarRoom(3, seed);
      const random = seededRandom(seed);
      const views = gallery.vertices.filter(() => random() < 0.5).map((vertex) => view(gallery, vertex));
      const weights = views.map(() => sign * (1 + Math.floor(9 * random())));
      const weightOf = (seers) => [...seers].reduce((sum, i) => sum + weights[i], 0);
      const finder = new SpotFinder(gallery.mesh);
      finder.begin();
      for (const [i, one] of views.entries()) finder.add(one, weights[i]);
      const spot = finder.best(-1000, 1e6);
      const place = middleOf(gallery, spot);
      expect(spot.value).toBe(Math.max(...arrangement(gallery, views).faces.map((face) => weightOf(face.seenBy))));
      expect(weightOf([...views.keys()].filter((i) => views[i].contains(place)))).toBe(spot.value);
    }),
    { seed: 1, numRuns: sweep(20) },
  );
});

describe("the two-sided search", () => {
  test("puts its guards where the placement says", async () => {
    const gallery = pillarRoom(4, 1);
    const offered = new Set();
    const placement = (avp) => {
      for (const corner of avp.corners) offered.add(corner);
      return avp.corners;
    };
    const found = await narrowGap(gallery, { placement }, 2e8);
    expect(found.guards.some((guard) => offered.has(guard))).toBe(true);
    expect((await verify(gallery, found)).faults).toEqual([]);
  });

  test("computes the views of both sides by the algorithm that is asked for", async () => {
    const sweeps = vi.spyOn(VISIBILITY_ALGORITHMS, "rotational-sweep");
    onTestFinished(() => sweeps.mockRestore());
    const gallery = pillarRoom(4, 1);
    await narrowGap(gallery, { visibility: "rotational-sweep", threads: 1 }, 2e8);
    // The lower-bound search has a copy of the gallery.
    expect(new Set(sweeps.mock.calls.map(([room]) => room)).size).toBe(2);
  });

  // It moves guards into faces, and steers by doubles. These cases need the exact search that follows it.
  const isSinglePoint = ({ name }) => name.startsWith("kernel-is-a-point");
  const others = caseOptima.filter((known) => !isSinglePoint(known) && known.name !== "comb-far-from-origin");

  test.each(others)("finds and proves the optimum of $name", async ({ name, point }) => {
    const gallery = caseGallery(name);
    const found = await narrowGap(gallery, { threads: 1 }, 2e9);
    expect([found.lowerBound, found.upperBound]).toEqual([point, point]);
    expect((await verify(gallery, found)).faults).toEqual([]);
  });

  test.each(caseOptima.filter(isSinglePoint))(
    "gives way on $name, with at most one guard too many",
    async ({ name, point }) => {
      const gallery = caseGallery(name);
      const found = await narrowGap(gallery, {}, Number.POSITIVE_INFINITY);
      expect(found.lowerBound).toBe(point);
      expect(found.upperBound).toBeLessThanOrEqual(point + 1);
      expect((await verify(gallery, found)).faults).toEqual([]);
    },
  );

  test("finds the optimum where doubles cannot tell the vertices apart, and claims no false bound", async () => {
    const gallery = caseGallery("comb-far-from-origin");
    const found = await narrowGap(gallery, {}, 1);
    expect([found.upperBound, (await verify(gallery, found)).faults]).toEqual([5, []]);
  });

  test.each(["area", "walls"])("proves the optimum for the %s that the Campinas method finds", async (cover) => {
    for (const seed of sweepOver([1, 2])) {
      const gallery = generate("simple-simple", { vertices: 100, seed });
      const found = await narrowGap(gallery, { cover }, 2e9);
      expect(found.status).toBe("optimal");
      expect(found.upperBound).toBe((await solve(gallery, { solver: "c+bs-2013", cover })).upperBound);
      expect((await verify(gallery, found)).faults).toEqual([]);
    }
  });

  test("takes over in an open room", async () => {
    const stop = new AbortController();
    const spy = vi.spyOn(TwoSidedSearch.prototype, "narrowGap").mockImplementation(async () => stop.abort());
    const { ended, rounds } = await solve(pillarRoom(7, 1), { signal: stop.signal });
    spy.mockRestore();
    expect([ended, rounds.length]).toEqual(["interrupted", 1]);
  });

  test("gives an open room a fair cover and a real bound in the first round", async () => {
    const gallery = pillarRoom(7, 1);
    const { rounds, upperBound } = await solve(gallery, { workLimit: 6e8 });
    expect(rounds[0].upperBound).toBeLessThanOrEqual(1.25 * upperBound);
    expect(rounds[0].lowerBound).toBeGreaterThanOrEqual(0.5 * upperBound);
  });

  longTest("gives the same answer, rounds and work on one thread and on two", async () => {
    const gallery = generate("simple-simple", { vertices: 300, seed: 1 });
    const one = await narrowGap(gallery, { threads: 1 }, Number.POSITIVE_INFINITY);
    const two = await narrowGap(gallery, { threads: 2 }, Number.POSITIVE_INFINITY);
    expect([one.status, (await verify(gallery, one)).faults]).toEqual(["optimal", []]);
    expect(JSON.stringify([two.guards, two.witnesses])).toBe(JSON.stringify([one.guards, one.witnesses]));
    const course = ({ rounds, work }) => [work, rounds.map(({ seconds, ...round }) => round)];
    expect(course(two)).toEqual(course(one));
  });
});

test("a solve takes every core, unless it is told a number or has a work limit", () => {
  const threadsWith = (settings) => threadsFor(new SolverRun(pillarRoom(2, 1), settings, new AbortController().signal));
  expect([{}, { threads: 3 }, { workLimit: 1e9 }].map(threadsWith)).toEqual([availableParallelism(), 3, 1]);
});

test("every round's upper bound is the size of a real cover", async () => {
  const gallery = generate("ortho-ortho", { vertices: 200, seed: 1 });
  const offered = vi.spyOn(Best.prototype, "offerCover");
  const { rounds, status, upperBound } = await solve(gallery);
  const covers = offered.mock.calls.map(([guards]) => guards);
  offered.mockRestore();
  expect(covers.flatMap((guards) => darkRegions(gallery, guards))).toEqual([]);
  expect(covers.map((guards) => guards.length)).toEqual(
    expect.arrayContaining(rounds.map((round) => round.upperBound)),
  );
  expect(status).toBe("optimal");
  expect(rounds[0].upperBound).toBeLessThan(1.5 * upperBound);
});

describe("a run from a saved solution", () => {
  const gallery = generate("ortho-ortho", { vertices: 200, seed: 2 });

  test("has its cover at once, and proves its bound again in fewer rounds", async () => {
    const saved = JSON.parse(JSON.stringify(await solve(gallery)));
    const again = await solve(gallery, { start: saved });
    expect([again.status, again.rounds[0].upperBound]).toEqual(["optimal", saved.upperBound]);
    expect(again.rounds.length).toBeLessThan(Math.min(3, saved.rounds.length));
  });

  test("believes neither its cover nor its bound", async () => {
    const good = await solve(gallery);
    const starts = [
      { ...good, guards: good.guards.slice(3) },
      { guards: gallery.vertices, witnesses: [], lowerBound: 200 },
    ];
    for (const start of starts) {
      const found = await solve(gallery, { start });
      expect([found.status, found.upperBound, darkRegions(gallery, found.guards)]).toEqual([
        "optimal",
        good.upperBound,
        [],
      ]);
    }
  });

  test("refuses one that is for another gallery or problem", async () => {
    await expect(solve(gallery, { start: { guards: [[-9, -9]] } })).rejects.toThrow(
      "the start: the guard (-9, -9) lies",
    );
    const inside = { guards: [darkRegions(gallery, [])[0].point] };
    await expect(solve(gallery, { guards: "vertex", start: inside })).rejects.toThrow("is not a vertex");
  });
});
