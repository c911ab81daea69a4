import { expect, test } from "vitest";
import { arrangement } from "../../../src/geometry/arrangement/arrangement.js";
import { darkRegions } from "../../../src/geometry/arrangement/dark-regions.js";
import { type Point, point } from "../../../src/geometry/exact/point.js";
import { rational } from "../../../src/geometry/exact/rational.js";
import { view } from "../../../src/geometry/visibility/triangular-expansion.js";
import { comb, type GalleryName, namedGallery, namedGuards } from "../../../src/io/instances/named.js";
import type { Progress } from "../../../src/problem/solution.js";
import type { SolveOptions } from "../../../src/solvers/options.js";
import { solve } from "../../../src/solvers/solve.js";

const bounds = async (name: GalleryName, options: SolveOptions) => {
  const { lowerBound, upperBound } = await solve(namedGallery(name), { solver: "c+bs-2013", ...options });
  return [lowerBound, upperBound];
};
const darkOf = (name: GalleryName) => darkRegions(namedGallery(name), namedGuards(name));

test("three guards see the walls, and the interior needs four", async () => {
  expect(darkOf("walls-not-interior").map((region) => region.walls.length)).toEqual([0]);
  expect(await bounds("walls-not-interior", { cover: "walls" })).toEqual([3, 3]);
  expect(await bounds("walls-not-interior", { cover: "area" })).toEqual([4, 4]);
});

test("one point guard beats two vertex guards", async () => {
  expect([namedGuards("point-beats-vertex").length, darkOf("point-beats-vertex")]).toEqual([1, []]);
  expect(await bounds("point-beats-vertex", { guards: "vertex" })).toEqual([2, 2]);
});

test("two guards and a hole make the seven faces of the survey's figure", () => {
  const gallery = namedGallery("two-guards");
  const { faces, light, shadow } = arrangement(gallery, namedGuards("two-guards"));
  expect(faces.map((face) => face.seenBy.toSorted().join()).sort()).toEqual(["", "", "0", "0", "0,1", "1", "1"]);
  expect([gallery.holes.length, light.length, shadow.length]).toEqual([1, 1, 2]);
});

test("interior witnesses creep towards the ledge, where witnesses on edges finish", async () => {
  const gallery = namedGallery("creeping-shadow");
  const options = { solver: "c+bs-2013", witnesses: "convex-vertices" } as const;
  const stop = new AbortController();
  const shadows: number[] = [];
  const onProgress = ({ round, guards }: Progress) => {
    if (guards.length === 2) shadows.push(darkRegions(gallery, guards).reduce((sum, dark) => sum + dark.area, 0));
    if (round === 40) stop.abort();
  };
  const creeping = await solve(gallery, { ...options, update: "dark-interior", onProgress, signal: stop.signal });
  expect([creeping.rounds.length, creeping.lowerBound, creeping.rounds[39].upperBound]).toEqual([40, 2, 3]);
  expect(shadows.at(-1)).toBeLessThan(shadows[0] / 1e6);
  for (const update of ["dark-walls", "dark-interior-and-edges"] as const) {
    const { status, guards, rounds } = await solve(gallery, { ...options, update });
    expect([status, guards.map((guard) => guard.y).includes(8), rounds.length]).toEqual(["optimal", true, 2]);
  }
  expect(darkOf("creeping-shadow")).toEqual([]);
});

test("only one pair of guards covers the gallery with a single optimum", () => {
  const gallery = namedGallery("single-optimum");
  const [left, right] = namedGuards("single-optimum");
  const coveringPairs = (lefts: Point[], rights: Point[]) => {
    const [firsts, seconds] = [lefts, rights].map((points) => points.map((p) => view(gallery, p)));
    return firsts.flatMap((a) =>
      seconds.filter((b) => darkRegions(gallery, [a, b]).length === 0).map((b) => `${a.origin} ${b.origin}`),
    );
  };
  const nudged = ({ exactX, exactY }: Point) => {
    const steps = ["0", "1e-30", "-1e-30", "2e-30"].map(rational);
    return steps.flatMap((dx) => steps.map((dy) => point(exactX.add(dx), exactY.add(dy))));
  };
  // No point sees both wings' inner corners, so one guard stands in the view of each.
  const grid = Array.from({ length: 19 * 19 }, (_, i) => point((i % 19) - 9, Math.floor(i / 19) - 9));
  const [west, east] = [-6, 6].map((x) => grid.filter((p) => view(gallery, [x, 7]).contains(p)));
  expect(
    arrangement(gallery, [
      [-6, 7],
      [6, 7],
    ]).light.map((avp) => avp.seenBy.length),
  ).toEqual([1, 1]);
  expect(coveringPairs(west, east)).toEqual([`${left} ${right}`]);
  expect(coveringPairs(nudged(left), nudged(right))).toEqual([`${left} ${right}`]);
});

test.each([1, 2, 7])("a comb with %i teeth needs a guard for every three vertices", async (teeth) => {
  const gallery = comb(teeth);
  const { lowerBound } = await solve(gallery, { solver: "c+bs-2013" });
  const { upperBound } = await solve(gallery, { solver: "fisk" });
  expect([gallery.vertices.length, lowerBound, upperBound]).toEqual([3 * teeth, teeth, teeth]);
});

test("the named comb's guards cover it, and wrong names are refused", () => {
  expect([namedGuards("comb").length, darkOf("comb")]).toEqual([5, []]);
  expect(() => namedGallery("toString" as GalleryName)).toThrow("the names are walls-not-interior");
  expect(() => comb(0.5)).toThrow("whole number of teeth");
});
