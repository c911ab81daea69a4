import { expect, test } from "vitest";
import { sees } from "../../../src/geometry/visibility/sees.js";
import { generate } from "../../../src/io/instances/generate.js";
import { namedGallery } from "../../../src/io/instances/named.js";
import { solve } from "../../../src/solvers/solve.js";
import { recordSolve } from "../../../src/study/analysis/rounds/recording.js";
import { compareRounds, plotRounds } from "../../../src/study/plots/gallery/rounds.js";

const fresh = () => generate("simple-simple", { vertices: 30, seed: 3 });
const timeless = (solution) =>
  JSON.stringify(solution, (key, value) => (/seconds|phases/.test(key) ? undefined : value));
const CREEPING = { solver: "c+bs-2013", witnesses: "convex-vertices", update: "dark-interior", workLimit: 2e7 };

test.each([
  {},
  { guards: "vertex" },
  { placement: "avp-corners", cover: "walls" },
  { solver: "c+bs-2013", witnesses: "convex-vertices" },
  { solver: "bs-2012" },
  { solver: "torino-2011" },
  { solver: "stony-brook-a1" },
  { solver: "stony-brook-a13" },
  { solver: "greedy" },
  { range: 3, fov: 120, workLimit: 5e7 },
])("a recording of %j has the solution and the work of a plain solve, and agrees with it", async (options) => {
  const gallery = fresh();
  const { solution, rounds } = await recordSolve(gallery, options);
  expect(timeless(solution)).toBe(timeless(await solve(fresh(), options)));
  const counts = rounds.map((one) => [
    one.lowerBound,
    one.upperBound,
    one.oldWitnesses.length + one.newWitnesses.length,
  ]);
  expect(counts).toEqual(solution.rounds.map((one) => [one.lowerBound, one.upperBound, one.witnesses]));
  const works = [...rounds.map(({ work }) => work), solution.work];
  expect(works).toEqual(works.toSorted((a, b) => a - b));
  if (options.fov) return expect(rounds.filter(({ dark }) => dark)).toEqual([]);
  expect(rounds.map(({ candidates }) => candidates.length)).toEqual(
    solution.rounds.map(({ candidates }) => candidates),
  );
  for (const { guards, dark } of rounds)
    expect(dark.filter(({ point }) => guards.some((guard) => sees(gallery, guard, point)))).toEqual([]);
});

test("guards are candidates, and new witnesses lie where the round before was dark", async () => {
  const gallery = fresh();
  const { rounds } = await recordSolve(gallery, {
    solver: "c+bs-2013",
    guards: "vertex",
    update: "dark-interior",
    witnesses: "single-vertex",
  });
  expect(rounds.length).toBeGreaterThan(2);
  for (const [i, { guards, candidates, newWitnesses }] of rounds.entries()) {
    expect(candidates.map(String)).toEqual(expect.arrayContaining(guards.map(String)));
    if (i > 0)
      expect(newWitnesses.map(String).sort()).toEqual(rounds[i - 1].dark.map(({ point }) => `${point}`).sort());
  }
});

test("the survey's creeping shadow is pointed out, and not once it is cured", async () => {
  const ledge = namedGallery("creeping-shadow");
  const recording = await recordSolve(ledge, CREEPING);
  expect(recording.creeping.map(({ point }) => [point.x, Math.round(point.y)])).toEqual([[0, 8]]);
  expect(plotRounds(recording).data.map(({ name }) => name)).toContain("creeping shadow");
  expect((await recordSolve(ledge, { ...CREEPING, update: "dark-interior-and-edges" })).creeping).toEqual([]);
});

test("each step of the slider shows its round of each solve, and names stay text", async () => {
  const solvers = { "<b>slow": { ...CREEPING, workLimit: undefined }, quick: { solver: "c+bs-2013" } };
  const { rounds } = await recordSolve(fresh(), solvers["<b>slow"]);
  const { data, layout } = await compareRounds(fresh(), solvers);
  const guards = data.findIndex(({ name }) => name === "guards");
  const shown = layout.sliders[0].steps.map(({ args: [{ x }, { annotations }, traces] }) => [
    annotations[0].text.split(":")[0],
    x[traces.indexOf(guards)],
  ]);
  const xs = (points) => points.map(({ x }) => expect.closeTo(x, 4));
  expect(shown).toEqual(rounds.map((one) => [`&lt;b&gt;slow, round ${one.round} of ${rounds.length}`, xs(one.guards)]));
  const still = await compareRounds(fresh(), solvers, { rounds: [1, 2, 99] });
  expect([still.layout.sliders, still.layout.annotations.length]).toEqual([undefined, 6]);
  await expect(compareRounds(fresh(), { mine: { sead: 1 } })).rejects.toThrow('mine: there is no option "sead"');
  expect(() => plotRounds(Promise.resolve())).toThrow("await");
});
