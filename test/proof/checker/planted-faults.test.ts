// Each test breaks the solver so that it claims something false. The certificate is drafted by the same broken code.
import { afterEach, expect, test, vi } from "vitest";
import { Subproblem } from "../../../src/discrete/set-cover/branch-and-cut/subproblem.js";
import { Coverage } from "../../../src/geometry/arrangement/coverage.js";
import { PointIndex } from "../../../src/geometry/visibility/point-index.js";
import { generate } from "../../../src/io/instances/generate.js";
import { checkCertificate } from "../../../src/proof/certificate/check-result.js";
import { draftCertificate } from "../../../src/proof/certificate/draft.js";
import { solve } from "../../../src/solvers/solve.js";
import { verify } from "../../../src/solvers/verify.js";
import { Budget } from "../../../src/support/budget.js";
import { caseGallery } from "../../support/cases.js";
import { pillarHall } from "../certificate/galleries.js";

const planted = vi.hoisted(() => ({ noThinLight: false }));

vi.mock("../../../src/geometry/arrangement/touching.js", async (original) => {
  const real = await original();
  function* findTouches(...given) {
    const touches = yield* real.findTouches(...given);
    return planted.noThinLight ? { ...touches, features: [] } : touches;
  }
  return { ...real, findTouches };
});

afterEach(() => {
  planted.noThinLight = false;
  vi.restoreAllMocks();
});

const faultOf = async (gallery, claim) =>
  checkCertificate(await draftCertificate([gallery], claim, new Budget())).fault;

test.each(["kernel-is-a-point", "kernel-is-a-point-skewed", "kernel-is-a-segment"])(
  "without light edges and vertices, %s comes out as optimal 2, and verify agrees, but check does not",
  async (name) => {
    planted.noThinLight = true;
    const gallery = caseGallery(name);
    const solution = await solve(gallery);
    expect(solution).toMatchObject({ status: "optimal", upperBound: 2 });
    expect((await verify(gallery, solution)).valid).toBe(true);
    expect(await faultOf(gallery, solution)).toMatch(/^columns: a guard at /);
  },
);

test("a solver that overlooks dark regions is caught", async () => {
  const gallery = generate("ortho-ortho", { vertices: 60, seed: 1 });
  vi.spyOn(Coverage.prototype, "darkPieces").mockReturnValue([]);
  const solution = await solve(gallery, { solver: "c-2013.2", witnesses: (room) => room.vertices.slice(0, 9) });
  expect(solution.status).toBe("optimal");
  expect(await faultOf(gallery, solution)).toMatch(/^cover: no guard sees /);
});

/** One guard more than the optimum, with a bound to match. */
async function inflated(gallery, options) {
  const { guards, witnesses, problem } = await solve(gallery, options);
  return { guards: [...guards, guards[0]], witnesses, problem, lowerBound: guards.length + 1 };
}

test("vertices that overlook a witness are caught", async () => {
  const gallery = caseGallery("triangle");
  const claim = { ...(await inflated(gallery, { guards: "vertex" })), witnesses: gallery.vertices.slice(0, 2) };
  const { seenBy } = PointIndex.prototype;
  vi.spyOn(PointIndex.prototype, "seenBy").mockImplementation(function (view) {
    return seenBy.call(this, view).filter((witness) => this.points[witness] === view.origin);
  });
  expect(await faultOf(gallery, claim)).toMatch(/^columns: /);
});

test("a branch and cut that overrates its bound is caught", async () => {
  const gallery = pillarHall(4);
  const claim = await solve(gallery, { guards: "vertex" });
  const { optimize } = Subproblem.prototype;
  vi.spyOn(Subproblem.prototype, "optimize").mockImplementation(function* (...given) {
    const isSound = yield* optimize.call(this, ...given);
    this.bound += 1;
    return isSound;
  });
  expect(await faultOf(gallery, claim)).toMatch(/^bound: .* does not refute its case/);
});
