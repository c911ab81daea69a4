import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Sat } from "../../../src/discrete/sat/index.js";
import { Budget, OutOfTime } from "../../../src/support/budget.js";
import { seededRandom } from "../../../src/support/random.js";
import { workSoFar } from "../../../src/support/work.js";
import { sweep } from "../../support/sweep.js";
import { clausesOf, refutes } from "./rup.js";

const VARIABLES = 9;
const literals = fc.tuple(fc.integer({ min: 1, max: VARIABLES }), fc.boolean()).map(([v, sign]) => (sign ? v : -v));
const formulas = fc.array(fc.array(literals, { minLength: 2, maxLength: 5 }), { maxLength: 40, size: "max" });

function countModels(clauses: number[][], variables = VARIABLES) {
  let count = 0;
  for (let bits = 0; bits < 2 ** variables; bits++) {
    const holds = (literal: number) => ((bits >> (Math.abs(literal) - 1)) & 1) === Number(literal > 0);
    if (clauses.every((clause) => clause.some(holds))) count++;
  }
  return count;
}

function solverOf(clauses: number[][], variables: number, options = {}) {
  const sat = new Sat({ proof: true, ...options });
  sat.variables(variables);
  for (const clause of clauses) sat.add(clause);
  return sat;
}

function pigeons(holes: number, options = {}) {
  const sat = new Sat(options);
  const sits = Array.from({ length: holes + 1 }, () => sat.variables(holes));
  for (const pigeon of sits) sat.add(pigeon);
  for (let hole = 0; hole < holes; hole++) sat.atMostOne(sits.map((pigeon) => pigeon[hole]));
  return sat;
}

describe("against brute force", () => {
  test("answers, cores and proofs are right as clauses and assumptions come in turns", async () => {
    const turns = fc.array(fc.tuple(formulas, fc.array(literals, { maxLength: 4 })), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(turns, async (steps) => {
      const sat = solverOf([], VARIABLES);
      const all: number[][] = [];
      for (const [clauses, assume] of steps) {
        for (const clause of clauses) sat.add(clause);
        all.push(...clauses);
        const asked = [...all, ...assume.map((literal) => [literal])];
        const { status, holds, core } = await sat.solve({ assume });
        expect(clausesOf(sat.toDimacs(assume))).toEqual(asked);
        expect(status).toBe(countModels(asked) > 0 ? "satisfiable" : "unsatisfiable");
        if (status === "satisfiable") {
          expect(asked.every((clause) => clause.some(holds))).toBe(true);
          continue;
        }
        expect(assume).toEqual(expect.arrayContaining([...core]));
        expect(countModels([...all, ...core.map((literal) => [literal])])).toBe(0);
        expect(refutes(sat.toDrat(), sat.toDimacs(assume))).toBe(true);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: sweep(3000) });
  });

  test("missed clauses that forbid each model count the models", async () => {
    const property = fc.asyncProperty(formulas, async (clauses) => {
      let count = 0;
      const missed = (holds: (literal: number) => boolean) => {
        count++;
        return [Array.from({ length: VARIABLES }, (_, i) => (holds(i + 1) ? -i - 1 : i + 1))];
      };
      expect((await solverOf(clauses, VARIABLES).solve({ missed })).status).toBe("unsatisfiable");
      expect(count).toBe(countModels(clauses));
    });
    await fc.assert(property, { seed: 2, numRuns: sweep(300) });
  });

  test.each([0, 1, 8, 9, 30])("atMostOne of %i allows each alone, and no pair", async (count) => {
    const sat = new Sat();
    const xs = sat.variables(count);
    sat.atMostOne(xs);
    expect((await sat.solve({ assume: xs.map((x) => -x) })).status).toBe("satisfiable");
    for (const x of xs) {
      for (const y of xs) expect((await sat.solve({ assume: [x, y] })).status === "satisfiable").toBe(x === y);
    }
  });
});

test("hard random formulas get a model or a proof, through reductions and slices of effort", async () => {
  const seen = new Set<string>();
  let deletions = 0;
  for (let seed = 0; seed < sweep(30); seed++) {
    const random = seededRandom(seed);
    const literal = () => (1 + Math.floor(140 * random())) * (random() < 0.5 ? 1 : -1);
    const clauses = Array.from({ length: seed % 2 ? 550 : 610 }, () => [literal(), literal(), literal()]);
    const sat = solverOf(clauses, 140);
    const assume = [literal()];
    let answer = await sat.solve({ assume, effort: 0 });
    while (answer.status === "unknown") answer = await sat.solve({ assume, effort: 5e6 });
    seen.add(answer.status);
    if (answer.status === "satisfiable") expect(clauses.every((clause) => clause.some(answer.holds))).toBe(true);
    else {
      expect(refutes(sat.toDrat(), sat.toDimacs(assume))).toBe(true);
      deletions += Number(sat.toDrat().includes("d "));
    }
  }
  expect(seen.size).toBe(2);
  expect(deletions).toBeGreaterThan(0);
}, 120_000);

test("the checker of proofs refuses a wrong one", async () => {
  const sat = pigeons(4, { proof: true });
  await sat.solve();
  expect(refutes(sat.toDrat(), sat.toDimacs())).toBe(true);
  expect(refutes("0\n", sat.toDimacs())).toBe(false);
  expect(refutes(sat.toDrat(), sat.toDimacs().replace("1 2 3 4 0", "1 -1 0"))).toBe(false);
});

test("two solves do the same work", async () => {
  const course = async () => {
    const start = workSoFar();
    const sat = pigeons(7);
    return [(await sat.solve()).status, sat.conflicts, workSoFar() - start];
  };
  expect(await course()).toEqual(await course());
});

test("a preferred value is taken where it is free", async () => {
  const sat = solverOf([[1, 2, 3]], 4);
  sat.prefer(2);
  sat.prefer(4);
  expect([1, 2, 3, 4].map((await sat.solve()).holds)).toEqual([false, true, false, true]);
});

test("an empty clause, or a unit and its negation, cannot hold", async () => {
  expect((await solverOf([[]], 0).solve()).status).toBe("unsatisfiable");
  expect((await solverOf([[1], [-1]], 1).solve()).status).toBe("unsatisfiable");
  expect((await new Sat().solve()).status).toBe("satisfiable");
});

test("limits and a signal end a solve, and a run's budget throws", async () => {
  expect((await pigeons(14).solve({ effort: 1e7 })).status).toBe("unknown");
  expect((await pigeons(14, { timeLimit: 0.01 }).solve()).status).toBe("unknown");
  expect((await pigeons(14, { signal: AbortSignal.timeout(10) }).solve()).status).toBe("unknown");
  await expect(pigeons(14, { budget: new Budget(Infinity, undefined, 1e7) }).solve()).rejects.toThrow(OutOfTime);
});

test("misuse is named", async () => {
  const sat = solverOf([[1, 2]], 2);
  for (const literal of [0, 3, 1.5, Number.NaN]) expect(() => sat.add([literal])).toThrow(/is not a literal/);
  expect(() => sat.add(1 as never)).toThrow(/list of literals/);
  await expect(sat.solve({ missed: () => [[1, 2]] })).rejects.toThrow(/never end/);
  expect(() => sat.toDrat()).toThrow(/no proof/);
  const solving = sat.solve({ assume: [-1, -2] });
  expect(() => sat.add([1])).toThrow(/still solving/);
  const { holds } = await solving;
  expect(() => holds(1)).toThrow(/no model/);
});
