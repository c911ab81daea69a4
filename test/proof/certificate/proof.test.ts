import fc from "fast-check";
import { expect, test } from "vitest";
import { coverMatrix } from "../../../src/discrete/set-cover/matrix.js";
import { minimumCover } from "../../../src/discrete/set-cover/minimum-cover.js";
import { Prover, proveTogether } from "../../../src/proof/certificate/prover.js";
import { viprLines } from "../../../src/proof/certificate/vipr.js";
import { writePart } from "../../../src/proof/certificate/write-part.js";
import { checkBound } from "../../../src/proof/checker/bound.js";
import { LIMITS, Meter, Rejection } from "../../../src/proof/checker/limits.js";
import { Budget } from "../../../src/support/budget.js";
import { randomColumns } from "../../discrete/set-cover/problems.js";
import { sweep } from "../../support/sweep.js";
import { mutated, mutations } from "../checker/mutations.js";
import { viprBound } from "./vipr-reader.js";

function isAccepted(part) {
  try {
    checkBound([part], part.bound, new Meter(LIMITS.steps));
    return true;
  } catch (error) {
    if (error instanceof Rejection) return false;
    throw error;
  }
}

async function provenPart(seed) {
  const [rows, count, size] = [
    [45, 50, 9],
    [30, 90, 6],
    [70, 35, 12],
  ][seed % 3];
  const matrix = coverMatrix(randomColumns(seed, rows, count, size), rows);
  const { lowerBound: optimum } = await minimumCover(matrix, { method: "highs" });
  const prover = new Prover({ witnesses: Array(rows).fill(null), matrix }, []);
  await proveTogether([prover], optimum, new Budget());
  expect(prover.known.lowerBound).toBe(optimum);
  return writePart(prover.block, optimum, prover.argument).part;
}

const parts = [];
for (let seed = 1; seed <= 6; seed++) parts.push(await provenPart(seed));

test("the branch and cut's argument proves HiGHS's optimum and no more, by all four rules", () => {
  for (const part of parts) {
    expect(isAccepted(part)).toBe(true);
    expect(isAccepted({ ...part, bound: part.bound + 1 })).toBe(false);
  }
  const rules = parts.flatMap(({ proof }) => proof.map(({ rule }) => rule));
  expect(new Set(rules)).toEqual(new Set(["cut", "split", "ban", "refute"]));
});

test("no change to a proof makes it prove one more than the optimum", () => {
  const property = fc.property(fc.constantFrom(...parts), mutations, (part, changes) => {
    const proof = mutated(part.proof, changes);
    return !Array.isArray(proof) || !isAccepted({ ...part, bound: part.bound + 1, proof });
  });
  fc.assert(property, { seed: 1, numRuns: sweep(300) });
});

test("each case of a split must be refuted, with nothing that holds only in the other", () => {
  // One column holds the only witness, so a bound of 2 is false.
  const claim = { witnesses: 1, columns: [[0], []], bound: 2 };
  const refute = (constraints, unit) => ({ rule: "refute", constraints, weights: constraints.map(() => 1), unit });
  const firstCase = [{ rule: "split", columns: [1] }, refute([0, 1], 1)];
  expect(isAccepted({ ...claim, proof: firstCase })).toBe(false);
  expect(isAccepted({ ...claim, proof: [...firstCase, refute([0, 1], 1)] })).toBe(false);
  const banFirst = { rule: "ban", constraints: [1], weights: [1], unit: 1 };
  expect(isAccepted({ ...claim, proof: [firstCase[0], banFirst, refute([0], 0), refute([0], 0)] })).toBe(false);
  // 2^64 would wrap round to a load of 0.
  const wrapping = { rule: "refute", constraints: Array(4096).fill(0), weights: Array(4096).fill(2 ** 52), unit: 0 };
  expect(isAccepted({ ...claim, proof: [wrapping] })).toBe(false);
});

test("every derivation in the VIPR file follows, and the last is the bound of all parts", () => {
  const some = parts.slice(0, 3);
  const lowerBound = some.reduce((sum, part) => sum + part.bound, 0);
  const witnesses = some.flatMap((part) => Array(part.witnesses).fill(null));
  const text = viprLines({ parts: some, witnesses, lowerBound }).join("\n");
  expect(text).toContain(" uns ");
  expect(text).toContain(`RTP range ${lowerBound} inf`);
  expect(viprBound(text)).toBe(lowerBound);
});
