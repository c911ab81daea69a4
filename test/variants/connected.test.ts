// The manual's example, against brute force.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { comb, darkRegions, generate, solve, verify } from "../../src/index.js";
import { defaultExportOf } from "../../src/study/modules/node/default-export.js";
import { galleryOf, gridRings } from "../support/grid-galleries.js";
import { oracleSees } from "../support/oracle.js";
import { sweep } from "../support/sweep.js";
import { saveConnected } from "./manual-problem.js";

const folder = mkdtempSync(join(tmpdir(), "agplab-connected-"));
const problem = await defaultExportOf(saveConnected(folder)).finally(() => rmSync(folder, { recursive: true }));

function* subsets(count: number, size: number, from = 0): Generator<number[]> {
  if (size === 0) yield [];
  else for (let i = from; i < count; i++) for (const rest of subsets(count, size - 1, i + 1)) yield [i, ...rest];
}

function fewestConnected(rings): number {
  const gallery = galleryOf(rings);
  const places = [...new Map(rings.flat().map((place) => [`${place}`, place])).values()];
  const sees = places.map((a) => places.map((b) => oracleSees(rings, a, b)));
  const isConnected = (guards: number[]) => {
    const reached = new Set([guards[0]]);
    for (const a of reached) for (const b of guards) if (sees[a][b]) reached.add(b);
    return reached.size === guards.length;
  };
  const seesVertices = (guards: number[]) => places.every((_, vertex) => guards.some((guard) => sees[guard][vertex]));
  for (let size = 1; ; size++) {
    for (const guards of subsets(places.length, size)) {
      if (!isConnected(guards) || !seesVertices(guards)) continue;
      if (
        darkRegions(
          gallery,
          guards.map((guard) => places[guard]),
        ).length === 0
      )
        return size;
    }
  }
}

test("connected guards are as few as brute force finds", async () => {
  const tiny = gridRings(5).filter((rings) => rings.flat().length >= 12 && rings.flat().length <= 26);
  const property = fc.asyncProperty(tiny, async (rings) => {
    const gallery = galleryOf(rings);
    const solution = await solve(gallery, { problem });
    const fewest = fewestConnected(rings);
    expect(solution).toMatchObject({ status: "optimal", value: fewest, valueBound: fewest });
    expect((await verify(gallery, solution)).faults).toEqual([]);
  });
  await fc.assert(property, { seed: 26, numRuns: sweep(150) });
});

test("a smaller cover that falls apart is neither swapped in nor accepted", async () => {
  const gallery = generate("ortho", { vertices: 30, seed: 1 });
  const [fewest, connected] = [await solve(gallery, { guards: "vertex" }), await solve(gallery, { problem })];
  expect(connected.guards.length).toBeGreaterThan(fewest.guards.length);
  const { faults } = await verify(gallery, { guards: fewest.guards }, { problem });
  expect(faults).toEqual([expect.stringMatching(/groups that do not see each other/)]);
});

test("a stopped run keeps its own answer, and verify says what it could not confirm", async () => {
  expect(await solve(comb(3), { problem, workLimit: 0 })).toMatchObject({
    ended: "work-limit",
    value: 9,
    valueBound: 0,
  });
  const { valid, notes } = await verify(comb(3), await solve(comb(3), { problem }));
  expect({ valid, notes }).toEqual({ valid: true, notes: [expect.stringMatching(/not confirmed.*no formula/)] });
});
