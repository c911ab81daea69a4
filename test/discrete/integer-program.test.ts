import fc from "fast-check";
import { expect, test } from "vitest";
import { IntegerProgram, type LinearConstraint } from "../../src/discrete/index.js";
import { Budget } from "../../src/support/budget.js";
import { seededRandom } from "../../src/support/random.js";
import { sweep } from "../support/sweep.js";

const small = fc.integer({ min: -3, max: 3 });
const programs = fc
  .array(fc.record({ atMost: fc.nat(2), cost: small }), { minLength: 1, maxLength: 5 })
  .chain((variables) => {
    const constraint = fc
      .tuple(fc.array(fc.tuple(fc.nat(variables.length - 1), small), { maxLength: 4 }), small, fc.nat(2))
      .map(([terms, limit, sides]) => ({
        variables: terms.map(([variable]) => variable),
        coefficients: terms.map(([, coefficient]) => coefficient),
        atLeast: sides === 0 ? undefined : limit - 1,
        atMost: sides === 1 ? undefined : limit + 1,
      }));
    return fc.tuple(fc.constant(variables), fc.array(constraint, { maxLength: 4 }), fc.nat(4));
  });

function meets(
  { variables, coefficients, atLeast = -Infinity, atMost = Infinity }: LinearConstraint,
  values: number[],
) {
  const sum = Array.from(variables).reduce((total, v, k) => total + values[v] * (coefficients?.[k] ?? 1), 0);
  return atLeast <= sum && sum <= atMost;
}

test("the optimum is that of brute force, whichever constraints come only when they are missed", async () => {
  await fc.assert(
    fc.asyncProperty(programs, async ([variables, constraints, early]) => {
      const all = variables.reduce<number[][]>(
        (lists, { atMost }) => lists.flatMap((list) => Array.from({ length: atMost + 1 }, (_, n) => [...list, n])),
        [[]],
      );
      const feasible = all.filter((values) => constraints.every((one) => meets(one, values)));
      const least = Math.min(...feasible.map((values) => values.reduce((sum, n, v) => sum + n * variables[v].cost, 0)));
      const program = new IntegerProgram();
      for (const variable of variables) program.variable(variable);
      for (const constraint of constraints.slice(0, early)) program.add(constraint);
      const result = await program.solve({ missed: (values) => constraints.filter((one) => !meets(one, values)) });
      const status = feasible.length > 0 ? "optimal" : "infeasible";
      expect(result).toMatchObject({ status, cost: least, lowerBound: least });
      if (result.values) expect(feasible).toContainEqual(result.values);
    }),
    { seed: 1, numRuns: sweep(500) },
  );
});

/** A market split problem, which branch and bound cannot finish. */
function hardProgram() {
  const random = seededRandom(1);
  const program = new IntegerProgram();
  const variables = Array.from({ length: 50 }, () => program.variable({ cost: 1 }));
  for (let row = 0; row < 6; row++) {
    const coefficients = variables.map(() => Math.floor(100 * random()));
    const half = coefficients.reduce((a, b) => a + b) >> 1;
    program.add({ variables, coefficients, atLeast: half, atMost: half });
  }
  return program;
}

test("a work limit ends the search at the same point each time, and so does an abort at once", async () => {
  const limited = async () => {
    const budget = new Budget(Infinity, undefined, 1e8);
    return { ...(await hardProgram().solve({ budget })), work: budget.work };
  };
  const first = await limited();
  expect(first.status).toBe("stopped");
  expect(first.lowerBound).toBeGreaterThan(0);
  expect(first.work).toBeLessThan(1.2e8);
  expect(await limited()).toEqual(first);
  expect(await hardProgram().solve({ signal: AbortSignal.abort() })).toEqual({
    status: "stopped",
    cost: Infinity,
    lowerBound: 0,
  });
});

test("a faulty constraint is refused with its cause", async () => {
  const program = new IntegerProgram();
  program.variable();
  expect(() => program.add({ variables: [1], atLeast: 1 })).toThrow("there is no variable 1");
  expect(() => program.add({ variables: [0] })).toThrow("needs atLeast or atMost");
  expect(() => program.add({ variables: [0], coefficients: [0.5], atMost: 1 })).toThrow("whole numbers");
  expect(() => program.add({ variables: [0], coefficients: [1, 2], atMost: 1 })).toThrow("2 coefficients");
  await expect(program.solve({ missed: () => [{ variables: [0], atMost: 1 }] })).rejects.toThrow("never end");
});
