import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrangement } from "../../src/geometry/arrangement/arrangement.js";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { midpoint } from "../../src/geometry/exact/constructions.js";
import { point } from "../../src/geometry/exact/point.js";
import { rational } from "../../src/geometry/exact/rational.js";
import type { Polygon } from "../../src/geometry/polygon/polygon.js";
import { generate } from "../../src/io/instances/generate.js";
import { agpGP, agpGW, agpPW } from "../../src/solvers/discrete.js";
import { solve } from "../../src/solvers/solve.js";
import { verify } from "../../src/solvers/verify.js";
import { caseGallery, caseOptima } from "../support/cases.js";
import { galleryOf, galleryWithPoints, gridRings } from "../support/grid-galleries.js";
import { oracleSees } from "../support/oracle.js";
import { sweep } from "../support/sweep.js";

/** The fewest of these sets that together hold 0..count-1, by trying every choice. */
function fewestByEnumeration(sets: number[][], count: number) {
  const suffices = (left: number, missing: number[]): boolean =>
    missing.length === 0 ||
    (left > 0 &&
      sets.some(
        (set) =>
          set.includes(missing[0]) &&
          suffices(
            left - 1,
            missing.filter((i) => !set.includes(i)),
          ),
      ));
  for (let size = 0; ; size++) if (suffices(size, [...Array(count).keys()])) return size;
}

describe("the optimum", () => {
  test.each(caseOptima)("of $name is $point, and $vertex with vertex guards", async (known) => {
    const gallery = caseGallery(known.name);
    for (const guards of ["point", "vertex"] as const) {
      const solution = await solve(gallery, { guards });
      expect([solution.status, solution.upperBound]).toEqual(["optimal", known[guards]]);
      expect((await verify(gallery, solution)).faults).toEqual([]);
    }
  });

  test("is the same after an affine map, with reversed rings, and for another seed", async () => {
    const entry = fc.constantFrom("0", "1", "-1", "2/3", "-7/5", "1e-9", "1e12").map(rational);
    const maps = fc
      .tuple(entry, entry, entry, entry, entry)
      .filter(([a, b, c, d]) => !a.multiply(d).equals(b.multiply(c)));
    await fc.assert(
      fc.asyncProperty(
        gridRings(7),
        maps,
        fc.constantFrom("point", "vertex"),
        async (rings, [a, b, c, d, shift], guards) => {
          const mix = (p: typeof a, q: typeof a, [x, y]: number[]) =>
            p
              .multiply(rational(x))
              .add(q.multiply(rational(y)))
              .add(shift);
          const moved = galleryOf(rings.map((ring) => ring.map((p) => point(mix(a, b, p), mix(c, d, p))).reverse()));
          const [first, second] = [await solve(galleryOf(rings), { guards }), await solve(moved, { guards, seed: 2 })];
          expect([first.status, second.status, second.upperBound]).toEqual(["optimal", "optimal", first.upperBound]);
        },
      ),
      { seed: 1, numRuns: sweep(80) },
    );
  });

  test("with vertex guards is what enumeration finds for a point in every face", async () => {
    await fc.assert(
      fc.asyncProperty(gridRings(4), async (rings) => {
        const gallery = galleryOf(rings);
        const spots = arrangement(gallery, gallery.vertices).faces.map((face) => face.point);
        const sets = rings.flat().map((vertex) => [...spots.keys()].filter((i) => oracleSees(rings, vertex, spots[i])));
        expect((await solve(gallery, { guards: "vertex" })).upperBound).toBe(fewestByEnumeration(sets, spots.length));
      }),
      { seed: 1, numRuns: sweep(25) },
    );
  });

  test("for walls is proven on the walls, and is no more than for the area", async () => {
    await fc.assert(
      fc.asyncProperty(gridRings(7), async (rings) => {
        const gallery = galleryOf(rings);
        const walls = await solve(gallery, { cover: "walls", witnesses: "shadow-avps" });
        expect([walls.status, (await verify(gallery, walls)).faults]).toEqual(["optimal", []]);
        expect(walls.upperBound).toBeLessThanOrEqual((await solve(gallery)).upperBound);
      }),
      { seed: 1, numRuns: sweep(40) },
    );
  });
});

describe("the building blocks", () => {
  test("AGP(G,W) and AGP(P,W) match enumeration", async () => {
    await fc.assert(
      fc.asyncProperty(galleryWithPoints(8, 5), async ({ rings, points }) => {
        const gallery = galleryOf(rings);
        const fewestOf = (places: Parameters<typeof oracleSees>[1][]) =>
          fewestByEnumeration(
            places.map((place) => [...points.keys()].filter((i) => oracleSees(rings, place, points[i]))),
            points.length,
          );
        const everywhere = arrangement(gallery, points).faces.flatMap((face) => face.corners);
        const [anywhere, atVertices] = [await agpPW(gallery, points), await agpGW(gallery, gallery.vertices, points)];
        expect([anywhere.lowerBound, anywhere.guards.length]).toEqual(Array(2).fill(fewestOf(everywhere)));
        expect([atVertices.lowerBound, atVertices.guards.length]).toEqual(Array(2).fill(fewestOf(rings.flat())));
      }),
      { seed: 1, numRuns: sweep(40) },
    );
  });

  test("AGP(G,P) takes the fewest candidates, or names what none sees", async () => {
    const gallery = caseGallery("comb");
    const { guards, lowerBound } = await agpGP(gallery, gallery.edges.map(midpoint));
    expect([guards.length, lowerBound, darkRegions(gallery, guards)]).toEqual([5, 5, []]);
    await expect(agpGP(gallery, [[0, 0]])).rejects.toThrow("no candidate sees");
    await expect(agpGW(gallery, [[0, 0]], [[17, 9]])).rejects.toThrow("no candidate sees the witness (17, 9)");
  });
});

describe("a run", () => {
  const gallery = generate("ortho-ortho", { vertices: 100, seed: 1 });

  test("is the same for a seed, on one thread or two", async () => {
    const [first, second] = [await solve(gallery, { seed: 5 }), await solve(gallery, { seed: 5, threads: 2 })];
    expect(JSON.stringify([second.guards, second.witnesses])).toBe(JSON.stringify([first.guards, first.witnesses]));
  });

  test("that is stopped at any round still covers, with a true bound", async () => {
    const { upperBound: optimum, rounds } = await solve(gallery);
    const early = [await solve(gallery, { timeLimit: 0 })];
    for (const last of [1, 2, rounds.length - 1]) {
      const stop = new AbortController();
      const onProgress = ({ round }) => round === last && stop.abort();
      early.push(await solve(gallery, { onProgress, signal: stop.signal }));
    }
    expect(early.slice(0, 2).map((solution) => solution.ended)).toEqual(["time-limit", "interrupted"]);
    for (const solution of early) {
      expect(solution.lowerBound <= optimum && optimum <= solution.upperBound && solution.upperBound < 50).toBe(true);
      expect((await verify(gallery, solution)).faults).toEqual([]);
    }
  });

  test("that is stopped within its first round reports no round, since it has no cover yet", async () => {
    const stop = new AbortController();
    const reported = [];
    const placement = (avp) => {
      stop.abort();
      return [avp.point];
    };
    const solution = await solve(gallery, { placement, onProgress: (one) => reported.push(one), signal: stop.signal });
    expect([solution.ended, solution.rounds, reported]).toEqual(["interrupted", [], []]);
    expect(solution.lowerBound).toBeGreaterThan(1);
    expect((await verify(gallery, solution)).faults).toEqual([]);
  });

  test("takes strategies that are closures", async () => {
    const shortest = 5;
    const witnesses = (p: Polygon) => p.edges.filter((edge) => edge.length > shortest).map(midpoint);
    const mine = await solve(gallery, {
      witnesses,
      update: (dark) => [dark.point, ...dark.walls.map(midpoint)],
      placement: (avp) => [avp.point, ...avp.corners],
    });
    expect([mine.status, mine.upperBound]).toEqual(["optimal", (await solve(gallery)).upperBound]);
  });

  test("ends without a false claim when its strategies are useless", async () => {
    const { upperBound: optimum } = await solve(gallery);
    for (const options of [
      { witnesses: () => [], update: () => [] },
      { placement: () => [] },
      { placement: () => [gallery.vertices[0]] },
    ]) {
      const solution = await solve(gallery, options);
      expect(solution.lowerBound <= optimum && optimum <= solution.upperBound).toBe(true);
      expect([solution.ended, darkRegions(gallery, solution.guards)]).toEqual(["finished", []]);
    }
  });

  test("refuses what it cannot use, by name", async () => {
    await expect(solve(gallery, { timelimit: 1 } as never)).rejects.toThrow('no option "timelimit"');
    await expect(solve(gallery, { timeLimit: Number.NaN })).rejects.toThrow("timeLimit must be a number");
    await expect(solve(gallery, { timeLimit: "2" } as never)).rejects.toThrow(`but is the text "2"`);
    await expect(solve(gallery, { witnesses: () => [[-5, -5]] })).rejects.toThrow("witness (-5, -5) lies outside");
  });
});

describe("verify", () => {
  const gallery = caseGallery("comb");

  test("names a point that a missing guard leaves unseen", async () => {
    const guards = (await solve(gallery)).guards.slice(1);
    const { valid, unseen } = await verify(gallery, { guards });
    const rings = gallery.rings.map((ring) => ring.map(({ x, y }): [number, number] => [x, y]));
    expect([valid, guards.some((guard) => oracleSees(rings, guard, unseen ?? guard))]).toEqual([false, false]);
  });

  test("finds each false claim", async () => {
    const good = await solve(gallery);
    const faultsOf = async (change: object) => (await verify(gallery, { ...good, ...change })).faults.join();
    const six = { guards: [...good.guards, [0, 0]], upperBound: 6 };
    expect(await faultsOf({ ...six, lowerBound: 6 })).toMatch("5 guards see all the witnesses");
    expect(await faultsOf(six)).toMatch("the status is optimal");
    expect(await faultsOf({ upperBound: 4 })).toMatch("there are 5 guards");
    expect(await faultsOf({ witnesses: [] })).toMatch("do not prove");
    expect(await faultsOf({ witnesses: [[2, 5]] })).toMatch("not in the polygon");
    expect(await faultsOf({ guards: [[2, 5]] })).toMatch("outside the polygon");
    expect(await faultsOf({ guards: [[0.5, 0.5]], problem: { guards: "vertex", cover: "area" } })).toMatch(
      "not a vertex",
    );
    expect(await faultsOf({ witnesses: [[0.5, 0.5]], problem: { guards: "point", cover: "walls" } })).toMatch(
      "not on a wall",
    );
  });
});
