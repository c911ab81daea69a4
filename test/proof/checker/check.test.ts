import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { arrangement } from "../../../src/geometry/arrangement/arrangement.js";
import { comb } from "../../../src/io/instances/named.js";
import { certify } from "../../../src/proof/certificate/certify.js";
import { checkCertificate } from "../../../src/proof/certificate/check-result.js";
import { draftCertificate } from "../../../src/proof/certificate/draft.js";
import { provenClaims } from "../../../src/proof/checker/check.js";
import { checkFloor, locate } from "../../../src/proof/checker/floor.js";
import { LIMITS, Meter } from "../../../src/proof/checker/limits.js";
import { side } from "../../../src/proof/checker/plane.js";
import { viewsOf } from "../../../src/proof/checker/views.js";
import { agpGW, agpPW } from "../../../src/solvers/discrete.js";
import { solve } from "../../../src/solvers/solve.js";
import { verify } from "../../../src/solvers/verify.js";
import { Budget } from "../../../src/support/budget.js";
import { CELL, galleryOf, galleryWithPoints, gridPoints, gridRings } from "../../support/grid-galleries.js";
import { oracleSees } from "../../support/oracle.js";
import { sweep } from "../../support/sweep.js";
import { mutated, mutations } from "./mutations.js";

const problems = fc.record({ guards: fc.constantFrom("point", "vertex"), cover: fc.constantFrom("area", "walls") });
const draft = (gallery, claim) => draftCertificate([gallery], claim, new Budget());
const exact = ([x, y]) => [BigInt(x), BigInt(y), 1n];

test("the checker is short, imports nothing, and has no use for floating point", () => {
  const textsOf = (isWanted) =>
    readdirSync("src/proof/checker")
      .filter(isWanted)
      .map((name) => readFileSync(`src/proof/checker/${name}`, "utf8"));
  const [ofBundles, ofCertificates] = [true, false].map((part) =>
    textsOf((name) => name.startsWith("bundle") === part),
  );
  expect(ofCertificates.join("").split("\n").length).toBeLessThan(900);
  expect(ofBundles.join("").split("\n").length).toBeLessThan(500);
  const texts = [...ofCertificates, ...ofBundles];
  expect(texts.join("").match(/from "(?!\.\/)[^"]*"|import\(|require\(|parseFloat|Math\.(?!min|max|ceil)/g)).toBeNull();
});

test("its views are those of brute force", async () => {
  const property = fc.asyncProperty(galleryWithPoints(3, 5), async ({ rings, points }) => {
    const gallery = galleryOf(rings);
    const { polygon, triangles } = await draft(gallery, { guards: [] });
    const meter = new Meter(LIMITS.steps);
    const floor = checkFloor(
      polygon.map((ring) => ring.map(exact)),
      triangles,
      meter,
    );
    const views = viewsOf(floor, locate(floor.triangles, points.map(exact), meter), meter);
    const targets = gridPoints(rings, CELL / 2).filter((target) => gallery.contains(target));
    for (const [i, { point, triangles: holders }] of locate(floor.triangles, targets.map(exact), meter).entries()) {
      const pieces = holders.flatMap(views).filter(({ cuts }) => cuts.every((line) => side(line, point) >= 0n));
      const found = points.map((_, viewer) => pieces.some((piece) => piece.viewer === viewer));
      expect(found).toEqual(points.map((from) => oracleSees(rings, from, targets[i])));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: sweep(40) });
});

test("it accepts the guards that the solvers' geometry finds to cover, and no others", async () => {
  const seen = new Set();
  const property = fc.asyncProperty(galleryWithPoints(6, 4), problems, async ({ rings, points }, { cover }) => {
    const gallery = galleryOf(rings);
    const claim = { guards: points, problem: { guards: "point", cover } };
    const { valid } = checkCertificate(await draft(gallery, claim));
    expect(valid).toBe((await verify(gallery, claim)).valid);
    seen.add(`${cover} ${valid}`);
  });
  await fc.assert(property, { seed: 2, numRuns: 150 });
  expect(seen.size).toBe(4);
});

test("it accepts the arrangement's light AVPs as columns, and misses each one that is left out", async () => {
  const kinds = new Set();
  const property = fc.asyncProperty(galleryWithPoints(10, 5), async ({ rings, points }) => {
    const gallery = galleryOf(rings);
    const base = await draft(gallery, { guards: gallery.vertices });
    const witnesses = points.map((point) => point.map(String));
    const faultWith = (columns) => {
      const proof = [{ rule: "refute", constraints: [0], weights: [1], unit: 1 }];
      return checkCertificate({ ...base, witnesses, parts: [{ witnesses: points.length, bound: 1, columns, proof }] })
        .fault;
    };
    const { light } = arrangement(gallery, points);
    const columns = light.map(({ seenBy }) => [...seenBy.toSorted()]);
    expect(faultWith(columns)).toBeUndefined();
    for (const [c, column] of columns.entries()) {
      const others = columns.filter((other) => !column.every((witness) => other.includes(witness)));
      expect(faultWith(others)).toMatch(/^columns: /);
      kinds.add(light[c].kind);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 80 });
  expect(kinds).toEqual(new Set(["face", "edge", "vertex"]));
});

test("no mutation crashes it, and whatever it accepts is true", async () => {
  const steps = new Set();
  const batches = fc.array(mutations, { minLength: 60, maxLength: 60 });
  const property = fc.asyncProperty(fc.noBias(gridRings(5)), problems, batches, async (rings, problem, batch) => {
    const original = await certify(galleryOf(rings), await solve(galleryOf(rings), problem));
    // The first is true but for its bound, which a mutation could only pass by a fault of the checker.
    const parts = original.parts.map((part, p) => ({ ...part, bound: part.bound + (p === 0 ? 1 : 0) }));
    const inflated = { ...original, parts, lowerBound: original.lowerBound + 1 };
    for (const [i, changes] of batch.entries()) {
      const certificate = mutated(i % 3 === 0 ? inflated : original, changes);
      const { valid, fault } = checkCertificate(JSON.stringify(certificate));
      steps.add(fault?.split(":")[0]);
      if (!valid) continue;
      const gallery = galleryOf(certificate.polygon);
      expect((await verify(gallery, { guards: certificate.guards, problem: certificate.problem })).faults).toEqual([]);
      const { witnesses, lowerBound } = certificate;
      const isVertex = certificate.problem.guards === "vertex";
      const fewest = await (isVertex ? agpGW(gallery, gallery.vertices, witnesses) : agpPW(gallery, witnesses));
      expect(fewest.guards.length).toBeGreaterThanOrEqual(lowerBound);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 40 });
  expect(steps).toEqual(new Set([undefined, "format", "polygon", "guards", "cover", "witnesses", "columns", "bound"]));
});

const points = (text) => text.split(", ").map((pair) => pair.split(" "));
const SQUARE = "0 0, 4 0, 4 4, 0 4";

test.each([
  ["a clockwise outline", ["0 0, 0 4, 4 0"], "0 2 1", "has not floor on its left"],
  ["a part without triangles", [SQUARE], "0 1 2", "has not floor on its left"],
  [
    "floor beyond the walls",
    ["0 0, 4 0, 4 4", "5 0, 9 0, 9 4", "0 5, 4 5, 4 9"],
    "0 1 2, 3 4 5, 6 7 8, 0 2 6",
    "left alone",
  ],
  ["crossing walls", ["0 0, 4 0, 0 4, 4 4"], "0 1 2, 2 1 3", "has not floor on its left"],
  ["rooms that overlap", [SQUARE, "1 1, 6 1, 1 6"], "0 1 2, 0 2 3, 4 5 6", "overlap"],
  ["a ring that is there twice", ["0 0, 4 0, 0 4", "0 0, 4 0, 0 4"], "0 1 2", "is repeated"],
  ["a hole that the triangles ignore", [SQUARE, "2 1, 3 2, 3 1"], "0 1 2, 0 2 3", "is not its corner"],
  ["a wall of no width", ["0 0, 4 0, 4 4", "0 0, 4 4, 0 4"], "0 1 2, 3 4 5", "left alone"],
  [
    "a ring that touches a wall where it has no vertex",
    ["0 0, 4 0, 0 4", "2 2, 6 2, 6 6"],
    "0 1 2, 3 4 5",
    "not its corner",
  ],
  ["a flat triangle", ["0 0, 1 0, 2 0"], "0 1 2", "does not turn anticlockwise"],
])("it rejects %s", (_, rings, triangles, message) => {
  const { fault } = checkCertificate({
    format: "agplab-certificate/1",
    problem: { guards: "point", cover: "area" },
    polygon: rings.map(points),
    triangles: points(triangles).map((corners) => corners.map(Number)),
    guards: rings.flatMap(points),
    witnesses: [],
    lowerBound: 0,
    parts: [],
  });
  expect(fault).toMatch(new RegExp(`^polygon: .*${message}`));
});

test("it refuses what it does not know, and what is past its limits", async () => {
  const good = await certify(comb(3), await solve(comb(3)));
  const refusals = [
    [undefined, "must be an object"],
    ["{", "is not JSON"],
    [`${"[".repeat(100_000)}${"]".repeat(100_000)}`, "must be an object"],
    ["[".repeat(LIMITS.structures + 1), "past the limit of 5000000 lists"],
    [{ ...good, format: "agplab-certificate/2" }, 'must be "agplab-certificate/1"'],
    [{ ...good, weights: [1, 1, 1] }, 'unknown key "weights"'],
    [{ ...good, problem: { ...good.problem, "range\u001b[2J": 1 } }, 'unknown key "range?[2J"'],
    [{ ...good, guards: [["1".repeat(LIMITS.digits + 1), "0"]] }, "past the limit of 2000 digits"],
    [{ ...good, guards: Array(LIMITS.points + 1).fill(["0", "0"]) }, "past the limit of 1000000"],
  ];
  for (const [certificate, message] of refusals) expect(checkCertificate(certificate).fault).toContain(message);
  expect(() => provenClaims(good, 50_000)).toThrow("more than the limit of 50000 steps");
});
