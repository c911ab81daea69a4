import fc from "fast-check";
import { expect, test } from "vitest";
import { CutProgram } from "../../../../src/discrete/set-cover/cuts/cut-program.js";
import { FractionalPoint } from "../../../../src/discrete/set-cover/cuts/separation.js";
import { Budget } from "../../../../src/support/budget.js";
import { seededRandom } from "../../../../src/support/random.js";
import { sweep } from "../../../support/sweep.js";

const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const cycle = (length: number) => range(length).map((i) => [i, (i + 1) % length]);

async function programOf(columns: number[][], rowCount: number) {
  const program = await CutProgram.create();
  program.addRows(range(rowCount).map(() => []));
  program.addColumns(columns);
  return program;
}

/** The LP's value once a separator finds nothing more. Each cut that it finds must be violated. */
async function withCuts(program: CutProgram, separate: (point: FractionalPoint) => (readonly number[])[]) {
  for (;;) {
    const { values, objective } = await program.solve(new Budget());
    const cuts = separate(new FractionalPoint(program.columnsOf, values));
    for (const cut of cuts) {
      const coefficient = (rows: number[]) => Math.ceil(rows.filter((row) => cut.includes(row)).length / 2);
      expect(cut.length % 2).toBe(1);
      expect(program.rowsOf.reduce((sum, rows, c) => sum + coefficient(rows) * values[c], 0)).toBeLessThan(
        (cut.length + 1) / 2,
      );
    }
    if (program.addSets(cuts) === 0) return objective;
  }
}

function bruteForce(columns: number[][], rowCount: number) {
  const sizes = range(2 ** columns.length)
    .map((mask) => columns.filter((_, c) => (mask >> c) & 1))
    .filter((chosen) => new Set(chosen.flat()).size === rowCount)
    .map((chosen) => chosen.length);
  return Math.min(...sizes);
}

test("a set-cover cut closes the triangle, and only an edge-cover cut the longer odd cycles", async () => {
  for (const length of [3, 5, 9]) {
    const program = await programOf(cycle(length), length);
    expect(await withCuts(program, () => [])).toBeCloseTo(length / 2);
    expect(await withCuts(program, (point) => point.setCoverCuts())).toBeCloseTo(length === 3 ? 2 : length / 2);
    expect(await withCuts(program, (point) => point.edgeCoverCuts(seededRandom(1)))).toBeCloseTo((length + 1) / 2);
    program.dispose();
  }
});

test("cuts never cut off the optimum, also when columns come after them", async () => {
  const columns = fc.array(fc.uniqueArray(fc.noBias(fc.nat(6)), { minLength: 2, maxLength: 5 }), { maxLength: 2 });
  const separate = (point: FractionalPoint) => [...point.setCoverCuts(), ...point.edgeCoverCuts(seededRandom(1))];
  await fc.assert(
    fc.asyncProperty(columns, columns, async (early, late) => {
      const first = [...cycle(7), ...early];
      const program = await programOf(first, 7);
      expect(await withCuts(program, separate)).toBeLessThan(bruteForce(first, 7) + 1e-6);
      program.addColumns(late);
      expect(await withCuts(program, separate)).toBeLessThan(bruteForce([...first, ...late], 7) + 1e-6);
      program.dispose();
    }),
    { seed: 1, numRuns: sweep(40) },
  );
});
