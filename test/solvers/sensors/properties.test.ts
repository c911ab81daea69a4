import fc from "fast-check";
import { expect, test } from "vitest";
import { coverMatrix } from "../../../src/discrete/set-cover/matrix.js";
import { minimumCover } from "../../../src/discrete/set-cover/minimum-cover.js";
import { point } from "../../../src/geometry/exact/point.js";
import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { readSolution } from "../../../src/io/formats/read-solution.js";
import { Model } from "../../../src/problem/model.js";
import { statedProblem } from "../../../src/problem/options.js";
import { pointIn } from "../../../src/problem/patch.js";
import { relaxedCoverOf } from "../../../src/solvers/sensors/bounds/relaxed-cover.js";
import { areasToLighten, TileWeights } from "../../../src/solvers/sensors/bounds/tile-weights.js";
import { pointWitness, Tiling } from "../../../src/solvers/sensors/bounds/witness.js";
import { solve } from "../../../src/solvers/solve.js";
import { verify } from "../../../src/solvers/verify.js";
import { InputError } from "../../../src/support/input-error.js";
import { atOnce } from "../../../src/support/pauses.js";
import { seededRandom, shuffled } from "../../../src/support/random.js";
import { isFullSweep, sweep } from "../../support/sweep.js";
import { guardsOf, Oracle } from "./oracle.js";

const ring = (text) => text.split(",").map((pair) => pair.trim().split(" ").map(Number));
const GALLERIES = [
  polygon(ring("0 0, 10 0, 10 4, 4 4, 4 10, 0 10")),
  polygon(ring("0 0, 10 0, 10 10, 0 10"), [ring("4 4, 7 4, 7 6, 4 6")]),
  polygon(ring("0 0, 10 0, 11 6, 8 9, 6 4, 3 9, -1 7")),
  polygon(ring("0 0, 10 0, 10 8, 8 8, 8 3, 6 3, 6 8, 4 8, 4 3, 2.5 3, 2.5 8, 0 8")),
];
const TABLE = [polygon(ring("0.5 0.5, 3.1 0.7, 2.2 2.6"))];
const WING = [polygon(ring("-2 -2, 12 -1, 6.3 7.7, -2 6"))];
const POSITIONS = [1, 3, 5, 7, 9].flatMap((x) => [1, 2.5, 5, 7, 9].map((y) => [x, y]));

const maybe = (...choices) => fc.constantFrom({}, ...choices.map(() => ({})), ...choices);
const problems = fc
  .tuple(
    fc.constantFrom(...GALLERIES),
    fc.constantFrom({}, { range: 4.5 }, { range: 6 }, { range: 8.3 }),
    maybe({ minRange: 0.7 }),
    maybe({ fov: 90 }, { fov: 130 }, { fov: 250 }),
    maybe({ cover: "walls" }, { cover: "walls", incidence: 70 }),
    maybe({ share: 0.9 }, { share: 0.99 }, { mostGuards: 2 }),
    maybe({ times: 2 }),
    maybe({ guards: "wall" }, { guards: "vertex" }, { positions: POSITIONS }),
    maybe({ existing: [[1, 3]], existingHeadings: [20] }),
    maybe({ ignore: TABLE, forbidden: TABLE }, { targets: WING }, { forbidden: TABLE }),
  )
  .map(([gallery, ...parts]) => {
    const options = Object.assign({}, ...parts);
    if (options.positions) options.positions = POSITIONS.filter((at) => gallery.contains(at));
    return { gallery, options };
  });

/** Stops by a count of rounds, so that the answer is the same on every machine. */
function solveBriefly(gallery, options) {
  const stop = new AbortController();
  const onProgress = ({ round }) => round >= 10 && stop.abort();
  return solve(gallery, { ...options, signal: stop.signal, onProgress });
}

/** The fewest guards on a grid that cover all of a solution's witnesses, or else all samples. */
async function bruteForce(oracle, samples) {
  const candidates = oracle.candidates(14);
  const columns = candidates.map((guard) => [...samples.keys()].filter((row) => oracle.covers(guard, samples[row])));
  if (new Set(columns.flat()).size < samples.length) return undefined;
  const { times = 1 } = oracle.problem;
  const cover = await minimumCover(coverMatrix(columns, samples.length), {
    effort: 0,
    ...(times > 1 && { demands: times, repeats: true }),
  });
  return cover.columns.map((column) => candidates[column]);
}

test("what is claimed is covered, no bound exceeds a cover by brute force, and verify agrees", async () => {
  const seen = { solved: 0, bruteForced: 0, rejected: 0 };
  const property = fc.asyncProperty(problems, async ({ gallery, options }) => {
    const oracle = new Oracle(gallery, statedProblem([gallery], options));
    const solution = await solveBriefly(gallery, options).catch((error) => error);
    if (solution instanceof InputError) {
      expect(solution.message).toMatch(/(out of reach|no cover was found).*A share of/);
      return;
    }
    if (solution instanceof Error) throw solution;
    seen.solved++;
    const samples = oracle.samples(70);
    const missed = oracle.missed(guardsOf(solution), samples);
    const { share = 1 } = solution;
    if (share === 1) expect(missed).toEqual([]);
    else expect(Math.abs(1 - missed.length / samples.length - share)).toBeLessThan(0.012);
    if (options.mostGuards === undefined) expect(share).toBeGreaterThanOrEqual(options.share ?? 1);
    expect((await verify(gallery, readSolution(JSON.stringify(solution)))).faults).toEqual([]);

    const found = await bruteForce(oracle, oracle.samples(22));
    if (found && options.mostGuards === undefined) {
      // The grid's guards may miss slivers between the samples. Only a true cover limits the bound.
      const rival = {
        problem: solution.problem,
        guards: found.map(({ at }) => at),
        headings: found.map(({ heading }) => heading),
      };
      const isCover = (await verify(gallery, rival)).valid;
      if (isCover) expect(solution.lowerBound).toBeLessThanOrEqual(found.length);
      if (isCover) seen.bruteForced++;
    }

    const { problem, guards, headings } = solution;
    const dropped = { problem, share, guards: guards.slice(1), headings: headings?.slice(1) };
    const turned = headings && { problem, share, guards, headings: headings.with(0, (headings[0] ?? 0) + 180) };
    for (const damaged of guards.length > 0 ? [dropped, turned || dropped] : []) {
      const lost = oracle.missed(guardsOf(damaged), samples).length - missed.length;
      if (lost <= (share === 1 ? 0 : 0.012 * samples.length)) continue;
      expect((await verify(gallery, damaged)).valid).toBe(false);
      seen.rejected++;
    }
  });
  await fc.assert(property, { seed: 13, numRuns: sweep(20), endOnFailure: true });
  if (isFullSweep) expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
});

test("whatever a guard on a grid covers of some points or tiles, a column of the relaxation has too", () => {
  const property = fc.property(problems, fc.boolean(), ({ gallery, options }, hasTiles) => {
    const problem = statedProblem([gallery], options);
    const model = new Model(gallery, problem);
    const oracle = new Oracle(gallery, problem);
    const all = oracle.samples(40);
    const tiling = new Tiling(model, 0.5);
    const isOn = ({ corners: [a, b] }, [x, y]) => Math.abs((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) < 1e-9;
    const rows = model.targetPatches.flat().map((patch) => {
      const at = pointIn(patch);
      const normal = problem.cover === "walls" ? all.find((sample) => isOn(patch, sample.at))?.normal : undefined;
      if (!hasTiles) return { witness: pointWitness(model, at), samples: [{ at: [at.x, at.y], normal }] };
      const isInTile = ([x, y]) =>
        Math.floor(2 * x) === Math.floor(2 * at.x) && Math.floor(2 * y) === Math.floor(2 * at.y);
      return { witness: tiling.witnessOf(tiling.partsAt(at)), samples: all.filter((sample) => isInTile(sample.at)) };
    });
    const kept = rows.filter(({ witness }) => witness);
    const { columns } = relaxedCoverOf(
      model,
      kept.map(({ witness }) => witness),
      () => {},
    );
    for (const guard of oracle.candidates(12)) {
      const covered = [...kept.keys()].filter((row) =>
        kept[row].samples.some((sample) => oracle.covers(guard, sample)),
      );
      const isListed =
        covered.length === 0 || columns.some((column) => covered.every((row) => column.rows.includes(row)));
      expect(isListed, `${point(...guard.at)} looking at ${guard.heading}`).toBe(true);
    }
  });
  fc.assert(property, { seed: 13, numRuns: sweep(40), endOnFailure: true });
});

test("once weights are lightened, no guard on a grid reaches tiles that weigh more than 1", () => {
  let heaviest = 0;
  const property = fc.property(problems, fc.nat(), ({ gallery, options }, seed) => {
    const problem = statedProblem([gallery], options);
    const model = new Model(gallery, problem);
    const oracle = new Oracle(gallery, problem);
    const random = seededRandom(seed);
    const all = oracle.samples(40);
    const tiling = new Tiling(model, 0.5);
    const tiles = shuffled(all, random)
      .slice(0, 30)
      .flatMap(({ at }) => tiling.newTileAt(point(...at)) ?? []);
    const weighted = new TileWeights(
      model,
      0.5,
      tiles,
      tiles.map(() => random()),
    );
    atOnce(weighted.lighten(areasToLighten(model)));
    const samples = weighted.tiles.map(({ point: { x, y } }) =>
      all.filter(({ at }) => Math.abs(at[0] - x) < 0.25 && Math.abs(at[1] - y) < 0.25),
    );
    for (const guard of oracle.candidates(12)) {
      const reached = weighted.weights.filter((_, row) => samples[row].some((sample) => oracle.covers(guard, sample)));
      const load = reached.reduce((sum, weight) => sum + weight, 0);
      expect(load, `${point(...guard.at)} looking at ${guard.heading}`).toBeLessThanOrEqual(1);
      heaviest = Math.max(heaviest, load);
    }
    const again = new TileWeights(model, 0.5, weighted.tiles, weighted.weights);
    atOnce(again.lighten(areasToLighten(model)));
    expect(again.overloads).toEqual([]);
  });
  fc.assert(property, { seed: 13, numRuns: sweep(60), endOnFailure: true });
  expect(heaviest).toBeGreaterThan(0.9);
});
