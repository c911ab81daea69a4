import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import fc from "fast-check";
import ts from "typescript";
import { expect, test, vi } from "vitest";
import { built, scratch } from "../study/experiments/support.js";
import { sweep } from "../support/sweep.js";
import { HELPERS, programs } from "./programs.js";
import { runnerIn, writeFiles } from "./support.js";

/** Node's own `import()`, which the test runner would rewrite here. */
const importByNode = built("study/modules/node/host.js").nodeHost.importPackage;
const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ESNext, moduleDetection: 3 };

async function logOf(run: () => Promise<unknown>): Promise<string[]> {
  const lines: string[] = [];
  vi.stubGlobal("log", (...values) => void lines.push(inspect(values, { depth: 4 })));
  await run();
  return lines;
}

/** Today's TypeScript compiles the program as one file, and Node runs it. */
function asOneModule(cells: string[], folder: string): Promise<unknown> {
  for (const [name, text] of Object.entries({ ...HELPERS, "whole.mts": cells.join("\n") })) {
    writeFiles(folder, { [name.replace(".mts", ".mjs")]: ts.transpileModule(text, { compilerOptions }).outputText });
  }
  return importByNode(pathToFileURL(join(folder, "whole.mjs")).href);
}

async function asCells(cells: string[], folder: string, types: boolean): Promise<void> {
  writeFiles(folder, HELPERS);
  const runner = runnerIn(folder, { types });
  for (const [i, cell] of cells.entries()) expect(await runner.run(`cell ${i}`, cell), cell).toBeUndefined();
}

test.each([
  ["unchecked", false, 30],
  ["with their types checked", true, 2],
])("random programs cut into cells print what Node prints for the whole module, %s", async (_, types, numRuns) => {
  for (const method of ["log", "warn"] as const) vi.spyOn(console, method).mockImplementation(() => {});
  const property = fc.asyncProperty(programs, async (cells) => {
    const expected = await logOf(() => asOneModule(cells, scratch()));
    expect(expected.length).toBeGreaterThan(2);
    expect(await logOf(() => asCells(cells, scratch(), types))).toEqual(expected);
  });
  await fc.assert(property, {
    seed: 1,
    numRuns: sweep(numRuns),
    endOnFailure: true,
  });
});
