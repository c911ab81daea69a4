import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Kernel } from "../../src/notebook/kernel/kernel.js";

// A folder with no node_modules above it: the kernel itself must provide agplab.
const cwd = mkdtempSync(join(tmpdir(), "agplab test 'kernel "));
let kernel: Kernel;

const text = (result) => result.outputs.map((output) => output.text ?? output.data["text/plain"]).join("");

/** Interrupts the cell once it has printed something. */
function interrupted(code) {
  let isSent = false;
  const onOutput = () => {
    if (!isSent) kernel.interrupt();
    isSent = true;
  };
  return kernel.execute(code, { onOutput });
}

beforeAll(async () => {
  kernel = await Kernel.start({ cwd });
  const imported = await kernel.execute('import * as agp from "agplab"; import * as aq from "arquero";');
  expect(imported).toMatchObject({ status: "ok", outputs: [] });
});

afterAll(async () => {
  await kernel.close();
  rmSync(cwd, { recursive: true });
});

test("cells have agplab's types, and a failed cell does not spoil the next", async () => {
  const wrong = await kernel.execute('agp.generate("ortho", { vertices: "many" })');
  expect(wrong.status).toBe("error");
  expect(text(wrong)).toContain("'string' is not assignable to type 'number'");
  const bad = await kernel.execute("agp.polygon([[0, 0], [1, 1]])");
  expect(text(bad)).toMatch(/^InputError: [^\n]+\n$/);
  expect(text(await kernel.execute("6 * 7"))).toBe("42\n");
});

test("a shorthand property finds an earlier cell's variable", async () => {
  await kernel.execute("const seed = 7;");
  expect(text(await kernel.execute("const own = 1; console.log({ own, more: { seed } });"))).toContain("{ seed: 7 }");
  expect(text(await kernel.execute("console.log({ seed }, missing);"))).toMatch(/^1:23 - Cannot find name 'missing'/);
});

test("a burst of output arrives whole", async () => {
  const result = await kernel.execute("for (let i = 0; i < 3000; i++) console.log(i);");
  expect(text(result).trim().split("\n")).toEqual(Array.from({ length: 3000 }, (_, i) => `${i}`));
});

test("a figure is one output of several types, and a table's text stays text", async () => {
  const { outputs } = await kernel.execute('agp.show(agp.polygon([[0, 0], [4, 0], [0, 3]])); aq.table({ a: ["<b>"] })');
  const [figure, table] = outputs.map((output) => output.data);
  expect(Object.keys(figure)).toEqual(["application/vnd.plotly.v1+json", "text/html", "text/plain"]);
  expect(figure["text/html"].length).toBeLessThan(10_000);
  expect(table["text/html"]).toContain("&lt;b&gt;");
});

test("an interrupt ends a solve with its best answer, and the cell goes on", async () => {
  const result = await interrupted(`
    const gallery = agp.generate("simple-simple", { vertices: 1000, seed: 1 });
    const onProgress = () => { console.log("a round"); for (const end = Date.now() + 500; Date.now() < end; ); };
    const solution = await agp.solve(gallery, { onProgress });
    console.log(solution.ended, agp.darkRegions(gallery, solution.guards).length);`);
  expect(result.status).toBe("ok");
  expect(text(result)).toMatch(/interrupted 0\n$/);
});

test("an interrupt ends a cell that runs no solver", async () => {
  expect((await interrupted('console.log("looping"); for (;;);')).status).toBe("error");
  expect((await interrupted('console.log("waiting"); await new Promise(() => {});')).status).toBe("error");
});

test("a timeout interrupts a cell, and kills the kernel only if it must", async () => {
  await kernel.execute("const wait = () => new Promise((resolve) => setTimeout(resolve, 1));");
  const stuck = 'await wait(); console.log("stuck"); for (;;);';
  expect((await kernel.execute(stuck, { timeout: 1 })).status).toBe("timeout");
  expect(kernel.isAlive).toBe(false);
  expect((await kernel.execute("1")).status).toBe("died");
});
