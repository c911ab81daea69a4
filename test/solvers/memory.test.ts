import { afterEach, expect, test, vi } from "vitest";
import { loadHighs } from "../../src/discrete/set-cover/highs.js";
import { coverMatrix } from "../../src/discrete/set-cover/matrix.js";
import { minimumCover } from "../../src/discrete/set-cover/minimum-cover.js";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { Subdivision } from "../../src/geometry/arrangement/subdivision.js";
import { generate } from "../../src/io/instances/generate.js";
import { agpPW } from "../../src/solvers/discrete.js";
import { solve } from "../../src/solvers/solve.js";
import { covers, randomColumns } from "../discrete/set-cover/problems.js";
import { longTest } from "../support/sweep.js";

// HiGHS stays in this thread, where its memory can be limited.
vi.mock("../../src/discrete/set-cover/workers.js", () => ({ hasWorkers: () => false }));
afterEach(() => vi.restoreAllMocks());

const gallery = generate("simple-simple", { vertices: 60, seed: 1 });

function allowCrossings(most) {
  const { of } = Subdivision;
  vi.spyOn(Subdivision, "of").mockImplementation((mesh, views) => of(mesh, views, most));
}

/** Keeps WebAssembly's memory from growing, and fills all of it but for a little. */
async function fillHighs(spare) {
  const highs = await loadHighs();
  vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("the memory is at its limit");
  });
  const models = [];
  try {
    for (;;) models.push(highs.createModel());
  } catch {
    for (const model of models.slice(0, spare)) model.dispose();
  }
}

test.each(["c+bs-2013", "bs-2013", "torino-2011", "stony-brook-a1"])(
  "%s keeps a cover when its arrangement is too large, and says so",
  async (solver) => {
    allowCrossings(20);
    const solution = await solve(gallery, { solver });
    expect(solution).toMatchObject({
      status: "feasible",
      gaveUp: expect.stringMatching(/cross in more than 20 places/),
    });
    expect(darkRegions(gallery, solution.guards)).toEqual([]);
  },
);

test("so does AGP(P,W)", async () => {
  allowCrossings(20);
  expect(await agpPW(gallery, gallery.vertices)).toMatchObject({
    lowerBound: 1,
    gaveUp: expect.stringMatching(/cross/),
  });
});

test.each(
  [0, 1, 3, 8].flatMap((spare) => [
    { spare, method: "highs" },
    { spare, method: "dca" },
    { spare, demands: 1 },
  ]),
)("a set cover outlives HiGHS's memory: %j", async ({ spare, ...options }) => {
  const columns = randomColumns(1, 300, 3000, 30);
  await fillHighs(spare);
  const cover = await minimumCover(coverMatrix(columns, 300), { ...options, effort: 0.01 });
  expect(covers(columns, 300, cover.columns)).toBe(true);
  expect(cover.gaveUp).toBe("HiGHS ran out of memory");
});

test.each([
  { solver: "bs-2013" },
  { solver: "bs-2013", fractional: true },
  { solver: "fading-continuous" },
  { solver: "c+bs-2013", setCover: "highs" },
])("so does a solve with %j, and the next solve has a new HiGHS", async (options) => {
  await fillHighs(1);
  const solution = await solve(gallery, options);
  if (solution.status !== "optimal") expect(solution.gaveUp).toBe("HiGHS ran out of memory");
  expect(darkRegions(gallery, solution.guards)).toEqual([]);
  vi.restoreAllMocks();
  expect((await solve(gallery, { solver: "bs-2013" })).status).toBe("optimal");
});

longTest("a solution says whether its bound rests on HiGHS", async () => {
  const dense = generate("simple-simple", { vertices: 100, seed: 1 });
  expect(await solve(dense, { solver: "c+bs-2013", setCover: "highs" })).toMatchObject({ floatingPointBound: true });
  expect(await solve(dense, { solver: "c+bs-2013", setCover: "auto" })).not.toHaveProperty("floatingPointBound");
});
