// A bundle's solver, written as a cell, must be the same solver: it must have the same key.
import { expect, test } from "vitest";
import { solverCode } from "../../src/classroom/node/site/solver-code.js";
import { pack } from "../../src/study/experiments/node/closures/pack.js";
import { portable } from "../../src/study/experiments/node/closures/packed.js";
import { unpack } from "../../src/study/experiments/node/closures/unpack.js";
import { Loader } from "../../src/study/modules/index.js";
import { nodeHost } from "../../src/study/modules/node/host.js";

/** What a module declares as `mine`, packed. */
async function packed(code: string) {
  const url = new URL("./solver.ts", import.meta.url).href;
  const host = {
    ...nodeHost,
    find: (one) => (one === url ? url : nodeHost.find(one)),
    read: () => `${code}\nexport { mine };`,
  };
  return portable(pack((await new Loader(host, url).import(url)).mine));
}

const WRITTEN = {
  options: 'const mine = { guards: "vertex", range: 2.5 };',
  "one of ours": 'import { chwaPoints } from "agplab"; const mine = { witnesses: chwaPoints };',
  "helpers and data": `import { midpoint as middle } from "agplab"; import { mean } from "simple-statistics";
    const steps = [1, 3n, -0, { "a b": null }];
    const even = (n) => n === 0 || odd(n - 1), odd = (n) => n > 0 && even(n - 1);
    const mine = { witnesses: (p) => p.edges.filter((_, i) => even(i) && mean([steps[0]])).map(middle) };`,
  "a counter in a function": `import { solve } from "agplab"; let calls = 0;
    const mine = (gallery, options) => solve(gallery, { ...options, seed: calls++ });`,
  "a defined solver": 'import { defineSolver } from "agplab"; const mine = { solver: defineSolver("x", (run) => {}) };',
};

test.each(Object.entries(WRITTEN))("writes %s", async (_, code) => {
  const original = await packed(code);
  expect(await packed(solverCode(original, "mine", {}))).toEqual(original);
});

test.each(Object.entries(WRITTEN))("a copy of %s packs as the original does", async (_, code) => {
  const original = pack(unpack(await packed(code.replace(/import \{ mean.*;/, "const mean = Math.max;"))));
  expect(portable(pack(unpack(original)))).toEqual(portable(original));
});

test.each([
  ["two things with one name", "const of = (k) => () => k; const mine = { witnesses: of(1), update: of(2) };"],
  ["one thing with two names", "const a = [], b = a; const mine = () => a.push(b.length);"],
  ["a name of the notebook's", "const race = 1; const mine = () => race;"],
])("gives up on %s", async (_, code) => {
  expect(solverCode(await packed(code), "mine", { race: "" })).toBeUndefined();
});
