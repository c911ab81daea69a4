import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readFloorPlan } from "../../../src/io/formats/read-gallery.js";
import { generate } from "../../../src/io/instances/generate.js";
import { comb, namedGallery } from "../../../src/io/instances/named.js";
import { loadFloorPlan, loadGallery, loadSolution } from "../../../src/io/node/files.js";
import { certify } from "../../../src/proof/certificate/certify.js";
import { checkCertificate } from "../../../src/proof/certificate/check-result.js";
import { solveFloorPlan } from "../../../src/solvers/rooms/solve-plan.js";
import { solve } from "../../../src/solvers/solve.js";
import { InputError } from "../../../src/support/input-error.js";
import { caseGallery, caseOptima } from "../../support/cases.js";

const STORED = "test/fixtures/stored";

test.each(caseOptima)("$name is certified at its known optima", async ({ name, ...optimum }) => {
  const gallery = caseGallery(name);
  for (const guards of ["point", "vertex"]) {
    const area = await certify(gallery, await solve(gallery, { guards }));
    expect([area.lowerBound, area.guards.length]).toEqual([optimum[guards], optimum[guards]]);
    const walls = await certify(gallery, await solve(gallery, { guards, cover: "walls" }));
    expect(walls.problem).toEqual({ guards, cover: "walls" });
    expect(checkCertificate(walls).proven[0]).toContain("no fewer do");
  }
});

test("a certificate for the walls, or for vertex guards, proves nothing about the other problem", async () => {
  const alcoves = namedGallery("walls-not-interior");
  const walls = await certify(alcoves, await solve(alcoves, { cover: "walls" }));
  const asArea = { ...walls, problem: { guards: "point", cover: "area" } };
  expect(checkCertificate(asArea).fault).toMatch(/^cover: no guard sees/);
  const spikes = namedGallery("point-beats-vertex");
  const vertex = await certify(spikes, await solve(spikes, { guards: "vertex" }));
  expect(checkCertificate({ ...vertex, problem: asArea.problem }).fault).toMatch(/^columns: a guard at/);
});

test.each(["greedy", "stony-brook-a1", "torino-2011", "c-2013.2", "bs-2013"])(
  "the bounds of %s are certified, whether they meet or not",
  async (solver) => {
    const gallery = generate("simple-simple", { vertices: 24, seed: 2 });
    const solution = await solve(gallery, { solver });
    const { lowerBound, guards } = await certify(gallery, solution);
    expect([lowerBound, guards.length]).toEqual([solution.lowerBound, solution.upperBound]);
  },
);

test("the rooms of a plan add up, even one that lies in another's hole", async () => {
  const plan = readFloorPlan("MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9), (2 2, 7 2, 7 7, 2 7)), ((4 4, 5 4, 5 5)))");
  const certificate = await certify(plan, await solveFloorPlan(plan));
  expect([certificate.lowerBound, certificate.guards.length, certificate.polygon.length]).toEqual([3, 3, 3]);
  await expect(
    certify(plan, {
      guards: [
        [0, 0],
        [9, 9],
      ],
    }),
  ).rejects.toThrow(/cover: no guard sees \(14\/3, 13\/3\)/);
});

test("the first release's solutions are certified, and guards alone claim no bound", async () => {
  const room = loadGallery(`${STORED}/room.pol`);
  expect((await certify(room, loadSolution(`${STORED}/solution.json`))).lowerBound).toBe(2);
  expect(await certify(room, loadSolution(`${STORED}/solution.sol`))).toMatchObject({ lowerBound: 0, parts: [] });
  const solution = loadSolution(`${STORED}/floor-plan.json`);
  const flat = loadFloorPlan(`${STORED}/flat.svg`, { ...solution.input, onNote: () => {} });
  expect((await certify(flat, solution)).lowerBound).toBe(solution.lowerBound);
});

test("the stored sample of the format is still accepted", () => {
  expect(checkCertificate(readFileSync(`${STORED}/certificate.json`, "utf8")).proven).toEqual([
    "6 vertex guards cover the area of this polygon with 68 vertices, and no fewer do",
  ]);
});

test("false claims and other problems are refused by name", async () => {
  const gallery = comb(3);
  const solution = await solve(gallery);
  const { guards, witnesses, problem } = solution;
  const refusals = [
    [{ guards: [...guards, guards[0]], witnesses, lowerBound: 4 }, "3 guards can see all the witnesses"],
    [{ guards: guards.slice(1) }, "no guard sees"],
    [{ guards: [...guards, [-5, -5]] }, "(-5, -5) lies outside"],
    [{ ...solution, lowerBound: 2 }, "the status is optimal"],
    [{ ...solution, weights: [1, 1, 1] }, 'with "weights"'],
    [{ ...solution, problem: { ...problem, range: 4 } }, 'with "range"'],
    [{ ...solution, problem: { ...problem, guards: "wall" } }, "guards on the walls"],
    [loadSolution(`${STORED}/fading.json`), 'with "fading"'],
    [{ ...solution, witnesses: 3 }, "a list of points"],
    [undefined, "a gallery and then a solution"],
  ];
  for (const [claim, message] of refusals) {
    const error = await certify(gallery, claim).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
  }
  await expect(certify(gallery, solution, { timeLimit: 0 })).rejects.toThrow("stopped before the lower bound of 3");
});
