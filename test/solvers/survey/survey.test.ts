import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { METHODS } from "../../../src/discrete/set-cover/methods.js";
import { darkRegions } from "../../../src/geometry/arrangement/dark-regions.js";
import type { Polygon } from "../../../src/geometry/polygon/polygon.js";
import { generate } from "../../../src/io/instances/generate.js";
import { comb, namedGallery } from "../../../src/io/instances/named.js";
import type { SolveOptions } from "../../../src/solvers/options.js";
import { solve } from "../../../src/solvers/solve.js";
import { SURVEY_SOLVERS } from "../../../src/solvers/survey/presets.js";
import { verify } from "../../../src/solvers/verify.js";
import { WITNESS_STRATEGIES } from "../../../src/strategies/names.js";
import { isWitnessable } from "../../../src/strategies/witnessability.js";
import { InputError } from "../../../src/support/input-error.js";
import { caseGallery, caseOptima } from "../../support/cases.js";
import { galleryOf, gridRings } from "../../support/grid-galleries.js";
import { sweep } from "../../support/sweep.js";

const NAMES = Object.keys(SURVEY_SOLVERS);
const isExact = (solver: string) => solver.startsWith("c");
const fits = (solver: string, gallery: Polygon) => solver !== "fisk" || gallery.holes.length === 0;
const small = generate("simple", { vertices: 24, seed: 2 });

async function verified(gallery: Polygon, options: SolveOptions) {
  const solution = await solve(gallery, options);
  expect((await verify(gallery, solution)).faults).toEqual([]);
  return solution;
}

describe.each(NAMES)("%s", (solver) => {
  test("brackets the optimum of the degenerate cases", async () => {
    for (const known of caseOptima) {
      const gallery = caseGallery(known.name);
      if (!fits(solver, gallery) || (known.name === "pillar-grid" && isExact(solver))) continue;
      const { problem, lowerBound, upperBound } = await verified(gallery, { solver });
      const optimum = known[problem.guards];
      expect(lowerBound, known.name).toBeLessThanOrEqual(optimum);
      if (problem.cover === "area") expect(upperBound, known.name).toBeGreaterThanOrEqual(optimum);
      if (isExact(solver)) expect([known.name, lowerBound, upperBound]).toEqual([known.name, optimum, optimum]);
    }
  });

  test("covers and proves its bound on galleries with touching rings and straight angles", async () => {
    await fc.assert(
      fc.asyncProperty(gridRings(5), fc.constantFrom("area", "walls"), async (rings, cover) => {
        const gallery = galleryOf(rings);
        if (fits(solver, gallery))
          await verified(gallery, { solver, cover, workLimit: 2e9, ...SURVEY_SOLVERS[solver].only });
      }),
      { seed: 1, numRuns: sweep(12) },
    );
  });

  test("returns a cover with no time at all", async () => {
    const { ended } = await verified(small, { solver, timeLimit: 0 });
    expect(ended).toBe("time-limit");
  });

  test("gives the same guards in both arithmetics, as ordinary points, and covers under both visibilities", async () => {
    const answers = [];
    for (const arithmetic of ["lazy", "rational"] as const) {
      for (const visibility of ["triangular-expansion", "rotational-sweep"] as const)
        answers.push(await verified(small, { solver, arithmetic, visibility }));
    }
    expect(answers.flatMap(({ guards, witnesses }) => guards.concat(witnesses)).every((p) => p.error < 1)).toBe(true);
    expect(new Set(answers.map(({ lowerBound, upperBound }) => `${lowerBound} ${upperBound}`)).size).toBe(1);
  });
});

describe("Campinas", () => {
  test("shadow AVPs need one round for vertex guards, where a single vertex needs more", async () => {
    for (const kind of ["ortho", "simple", "simple-simple"] as const) {
      const gallery = generate(kind, { vertices: 40, seed: 1 });
      const options = { solver: "c-2009", arithmetic: "lazy" } as const;
      const shadow = await solve(gallery, { ...options, witnesses: "shadow-avps" });
      const single = await solve(gallery, { ...options, witnesses: "single-vertex" });
      expect([shadow.status, shadow.rounds.length, shadow.upperBound]).toEqual(["optimal", 1, single.lowerBound]);
      expect(single.rounds.length).toBeGreaterThan(1);
    }
  });

  test("a witnessable gallery needs one round", async () => {
    const galleries = fc.sample(gridRings(4), { seed: 1, numRuns: 60 }).map(galleryOf).filter(isWitnessable);
    const solutions = [];
    for (const gallery of galleries) solutions.push(await solve(gallery, { solver: "c+bs-2013" }));
    expect(new Set(solutions.map(({ status, rounds }) => `${status} ${rounds.length}`))).toEqual(
      new Set(["optimal 1"]),
    );
    expect(Math.max(...solutions.map((solution) => solution.upperBound))).toBeGreaterThan(1);
  });

  const variants = [
    ...Object.keys(WITNESS_STRATEGIES).map((witnesses) => ({ witnesses })),
    ...Object.keys(METHODS).map((setCover) => ({ setCover })),
    { matrixFrom: "guards" },
    { postponeUpperBound: false },
    { placement: "avp-corners" },
    { placement: () => [] },
    { placement: () => [small.vertices[0]] },
    { witnesses: () => [] },
  ] as SolveOptions[];

  test.each(variants)("finds the default solver's optimum with %o", async (options) => {
    const { lowerBound, upperBound } = await verified(small, { solver: "c+bs-2013", ...options });
    const { upperBound: optimum } = await solve(small);
    expect([lowerBound, upperBound]).toEqual([optimum, optimum]);
  });

  test("an update that gives nothing new ends the run with a cover", async () => {
    const options = { witnesses: "single-vertex", update: () => [small.vertices[0]] } as const;
    for (const solver of ["c-2009", "c+bs-2013"])
      expect(await verified(small, { solver, ...options })).toMatchObject({ status: "feasible", ended: "finished" });
  });
});

describe("the heuristics", () => {
  test.each(["simple", "ortho", "von-koch"] as const)(
    "Fisk uses at most a third of a %s gallery's vertices",
    async (kind) => {
      const gallery = generate(kind, { vertices: 100, seed: 1 });
      const { upperBound } = await verified(gallery, { solver: "fisk", guards: "vertex" });
      expect(upperBound).toBeLessThanOrEqual(gallery.vertices.length / 3);
    },
  );

  test("every choice of candidates and score covers, with no guard to spare", async () => {
    const answers = new Set<string>();
    for (const solver of ["stony-brook-a1", "stony-brook-a2"]) {
      for (const candidates of ["vertices", "edge-extensions", "visibility-extensions"] as const) {
        for (const score of ["candidates", "area", "wall-length"] as const) {
          const { guards } = await verified(small, { solver, candidates, score });
          expect(guards.every((_, i) => darkRegions(small, guards.toSpliced(i, 1)).length > 0)).toBe(true);
          answers.add(guards.join());
        }
      }
    }
    expect(answers.size).toBeGreaterThan(6);
  });

  test("edge extensions find the point that beats the vertices, and A2 adds candidates as it goes", async () => {
    const gallery = namedGallery("point-beats-vertex");
    expect((await solve(gallery, { solver: "stony-brook-a1" })).upperBound).toBe(1);
    expect((await solve(gallery, { solver: "greedy" })).upperBound).toBe(2);
    const growth = async (solver: string) =>
      new Set((await solve(small, { solver })).rounds.map((r) => r.candidates)).size;
    expect([await growth("stony-brook-a1"), (await growth("stony-brook-a2")) > 1]).toEqual([1, true]);
  });

  test("A13 follows its seed, and independent witnesses prove a comb", async () => {
    const guardsFor = async (seed: number) => (await solve(small, { solver: "stony-brook-a13", seed })).guards.join();
    expect(await guardsFor(1)).toBe(await guardsFor(1));
    expect(await guardsFor(1)).not.toBe(await guardsFor(2));
    expect((await solve(comb(6), { solver: "stony-brook-a13" })).lowerBound).toBe(6);
  });
});

test.each<[SolveOptions, string]>([
  [{ solver: "c-2009", guards: "point" }, 'only for guards "vertex"'],
  [{ solver: "torino-2008", cover: "area" }, 'only for cover "walls"'],
  [{ solver: "stony-brook-a1", guards: "vertex" }, 'only for guards "point"'],
  [{ solver: "stony-brook-a13", score: "area" }, "no use for the option score"],
  [{ solver: "fisk", setCover: "highs" }, "no use for the option setCover"],
  [{ solver: "fisk" }, "without holes"],
  [{ patience: 3 }, "no use for the option patience"],
  [{ solver: "c+bs-2013", guards: "vertex", placement: "avp-corners" }, "only for point guards"],
  [{ solver: "c+bs-2013", placement: () => [[99, 99]] }, "(99, 99) lies outside"],
])("%o is refused", async (options, message) => {
  const answer = solve(namedGallery("two-guards"), options);
  await expect(answer).rejects.toThrow(InputError);
  await expect(answer).rejects.toThrow(message);
});
