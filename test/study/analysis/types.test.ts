import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { scratch } from "../experiments/support.js";

const PROGRAM = `import * as agp from "agplab";
import * as aq from "arquero";
declare const runs: agp.Run[];

// Rows have types.
const speedups = agp.logAverageSpeedup(runs, { by: "class" });
const speedup: number | null = speedups.objects()[0].speedup;
const solver: string = speedups.filter((row) => row.low > 1).object(0).solver;
const { proven } = agp.optimalityRates(runs).object(0);
const work: (number | null)[] = agp.runTable(runs).objects().map((row) => row.work);
for (const row of agp.pairedTest(runs)) console.log(row.p, proven.toFixed());
// @ts-expect-error
const wrong: string = speedups.objects()[0].speedup;
// @ts-expect-error
agp.growthExponents(runs).object(0).exponent.toFixed();

// What programs did when they had none.
interface Mine { class: string; speedup: number }
const mine = speedups.objects() as Mine[];
const some = speedups.objects().find((row) => (row as Mine).speedup > 1) as Mine;
const renamed = speedups.select({ speedup: "gain" }).objects() as { gain: number }[];
const first = speedups.rollup({ most: "op.max(d.speedup)" }).object(0) as { most: number };
const spread = [...speedups] as Mine[];
let table = agp.runTable(runs);
table = table.filter((row) => row.n > 100);
table = agp.timeByPhase(table);
const all: ReturnType<typeof agp.surveyTable>[] = [table, speedups];
const theirs: aq.ColumnTable = speedups.join(aq.from([])).select(aq.not("low")).rollup({ count: aq.op.count() });
agp.optimalityRates(theirs.join(table));
[runs].map((some) => agp.optimalityRates(some));
const options: agp.ExperimentOptions = { instances: "x", solvers: { a: { witnesses: (p) => p.vertices } } };
agp.experiment(options);
agp.experiment({ instances: "x", solvers: { a: (g, o) => agp.solve(g, o), b: { witnesses: (p) => p.vertices } } });
`;

/** The errors of a strict tsc in a user's program, or in all the declarations that it reaches. */
function errorsOf(code: string, where: "program" | "declarations"): string[] {
  const folder = scratch();
  const root = join(import.meta.dirname, "../../..");
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/agplab"), "junction");
  symlinkSync(join(root, "node_modules/arquero"), join(folder, "node_modules/arquero"), "junction");
  writeFileSync(join(folder, "a.mts"), code);
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], skipDefaultLibCheck: true };
  const program = ts.createProgram([join(folder, "a.mts")], { ...options, skipLibCheck: where === "program" });
  return program.getSemanticDiagnostics().map(({ file, start, messageText }) => {
    const { line } = file.getLineAndCharacterOfPosition(start);
    return `${file.fileName}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
}

test("tables' rows are typed, and programs that cast them or mix in arquero's still compile", () => {
  expect(errorsOf(PROGRAM, "program")).toEqual([]);
});

test("agplab's declarations pass a strict tsc", () => {
  expect(errorsOf('export * from "agplab";', "declarations")).toEqual([]);
});
