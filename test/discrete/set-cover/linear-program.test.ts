import { expect, onTestFinished, test } from "vitest";
import { LinearProgram, roundBoundUp } from "../../../src/discrete/set-cover/linear-program.js";
import { coverMatrix } from "../../../src/discrete/set-cover/matrix.js";
import { Budget } from "../../../src/support/budget.js";
import { randomColumns } from "./problems.js";

async function programOf(columns, rowCount) {
  const program = await LinearProgram.create(columns && coverMatrix(columns, rowCount));
  onTestFinished(() => program.dispose());
  return program;
}

const pentagon = [0, 1, 2, 3, 4].map((i) => [i, (i + 1) % 5]);

test("an odd cycle takes halves, until a cut or integrality forbids them", async () => {
  const program = await programOf(pentagon, 5);
  const { status, objective, values, duals } = await program.solve();
  expect([status, objective]).toEqual(["optimal", 2.5]);
  expect([...values, ...duals]).toEqual(Array(10).fill(0.5));
  const whole = program.solveInteger();
  expect([whole.objective, roundBoundUp(whole.bound)]).toEqual([3, 3]);
  expect((await program.solve()).objective).toBe(2.5);
  program.addRows([{ indices: [0, 1, 2, 3, 4], atLeast: 3 }]);
  expect((await program.solve()).objective).toBeCloseTo(3);
});

test("grows from nothing, with real coefficients, costs and limits", async () => {
  const program = await programOf();
  expect((await program.solve()).status).toBe("optimal");
  program.addRows([{ indices: [], atLeast: 2 }]);
  expect((await program.solve()).status).toBe("infeasible");
  program.addColumns([{ indices: [0], values: [0.5], atMost: 1 }]);
  expect((await program.solve()).status).toBe("infeasible");
  expect(program.solveInteger().bound).toBe(Infinity);
  program.addColumns([{ indices: [0], values: [0.25], cost: 2 }]);
  const { objective, values, duals } = await program.solve();
  expect([objective, ...values, ...duals]).toEqual([13, 1, 6, 8]);
  program.setCosts([9, 1]);
  expect((await program.solve()).objective).toBe(8);
});

test("stops with the budget and at the node limit, with a true bound", async () => {
  const program = await programOf(randomColumns(1, 20, 40, 4), 20);
  expect((await program.solve(new Budget(0))).status).toBe("stopped");
  const early = [program.solveInteger({ budget: new Budget(0) }), program.solveInteger({ nodeLimit: 1 })];
  const { objective } = program.solveInteger();
  for (const { bound } of early) expect(roundBoundUp(bound)).toBeLessThanOrEqual(objective);
});
