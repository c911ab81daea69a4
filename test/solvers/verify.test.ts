import { expect, test, vi } from "vitest";
import { TooDense } from "../../src/geometry/arrangement/crossings.js";
import { readFloorPlan } from "../../src/io/formats/read-gallery.js";
import { comb, namedGallery } from "../../src/io/instances/named.js";
import { verifyFloorPlan } from "../../src/solvers/rooms/verify-plan.js";
import { SolverRun } from "../../src/solvers/run.js";
import { solve } from "../../src/solvers/solve.js";
import { verify } from "../../src/solvers/verify.js";

const PLAN = readFloorPlan("MULTIPOLYGON (((0 0, 9 0, 0 9)), ((20 0, 24 0, 20 4)))");
const guards = [
  [1, 1],
  [21, 1],
];

test("a condition that is not known is refused, and so is a claim of the wrong form", async () => {
  const claim = { guards, problem: { guards: "point", cover: "area", height: 3 } };
  await expect(verify(PLAN.rooms[0], claim)).rejects.toThrow(/the condition "height"/);
  await expect(verifyFloorPlan(PLAN, claim)).rejects.toThrow(/the condition "height"/);
  await expect(verify(PLAN.rooms[0], { guards, weights: [1, 1], problem: { range: 3 } })).rejects.toThrow(
    /cannot be checked for range/,
  );
  await expect(verify(PLAN.rooms[0], guards)).rejects.toThrow(/expected a solution/);
  await expect(verify(PLAN.rooms[0], { guards, lowerBound: "2" })).rejects.toThrow(/must be a number/);
});

test("conditions among the options are honoured, and the verdict states its question", async () => {
  const gallery = namedGallery("point-beats-vertex");
  const solution = await solve(gallery);
  expect(await verify(gallery, solution)).toEqual({
    valid: true,
    faults: [],
    problem: { guards: "point", cover: "area" },
  });
  const asVertex = await verify(gallery, solution, { guards: "vertex" });
  expect(asVertex).toMatchObject({ faults: [expect.stringMatching(/is not a vertex/)], problem: { guards: "vertex" } });
  expect(await verifyFloorPlan(PLAN, { guards }, { guards: "vertex" })).toMatchObject({
    valid: false,
    problem: { guards: "vertex" },
  });
  expect(await verifyFloorPlan(PLAN, { guards }, { range: 5 })).toMatchObject({ valid: false, problem: { range: 5 } });
});

test("witnesses whose arrangement would not fit in memory leave the bound unconfirmed", async () => {
  const solution = await solve(comb(3));
  const arrangement = vi.spyOn(SolverRun.prototype, "avps").mockRejectedValue(new TooDense("too many crossings"));
  const { faults } = await verify(comb(3), solution);
  arrangement.mockRestore();
  expect(faults).toEqual(["the lower bound of 3 is not confirmed: too many crossings"]);
});
