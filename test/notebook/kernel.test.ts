import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { notebookOf } from "../../src/notebook/ipynb.js";
import { Kernel } from "../../src/notebook/node/kernel.js";
import { runNotebook } from "../../src/notebook/node/run-notebook.js";
import { codeCell } from "../support/cells.js";
import { textOf as text } from "./support.js";

// A folder with no node_modules above it: the kernel itself must provide agplab.
const cwd = mkdtempSync(join(tmpdir(), "agplab test 'kernel "));
let kernel: Kernel;

const printed = async (code) => text(await kernel.execute(code));

/** Interrupts the cell once it has printed something. */
function interrupted(code, interrupt = () => kernel.interrupt()) {
  let isSent = false;
  const onOutput = () => {
    if (!isSent) interrupt();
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

describe("a failed cell", () => {
  test("names its number and the true line, and none of our frames", async () => {
    await kernel.execute(`interface Shape {
        corners: number[][];
      }

      function build({ corners }: Shape) {
        return agp.polygon(corners);
      }`);
    const { status, outputs } = await kernel.execute(`// Types and empty lines are gone from the JavaScript.
      type Corner = number[];

      const corners: Corner[] = [[0, 0], [1, 1]];

      await null;

      build({ corners });`);
    expect(status).toBe("error");
    expect(outputs).toMatchObject([{ output_type: "error", ename: "InputError" }]);
    expect(outputs[0].traceback.slice(1)).toEqual([
      "    at cell 2, line 6, in build: return agp.polygon(corners);",
      "    at cell 3, line 8: build({ corners });",
    ]);
    expect(await printed("corners.length")).toBe("2\n");
  });

  test("says what does not compile, by agplab's types", async () => {
    const wrong = await printed('\nagp.generate("ortho", { vertices: "many" })');
    expect(wrong).toMatch(
      /^CompileError: Type 'string' is not assignable to type 'number'.\n +at cell \d+, line 2: agp/,
    );
  });

  test("is traced into an imported file, and may throw what is no error", async () => {
    writeFileSync(join(cwd, "mine.ts"), 'type A = 1;\n\nexport function boom(): A {\n  throw new RangeError("no");\n}');
    expect(await printed('import { boom } from "./mine"; boom();')).toMatch(
      /^RangeError: no\n +at mine.ts, line 4, in boom: throw new RangeError\("no"\);\n/,
    );
    expect(await printed("throw { code: 7 };")).toBe("Uncaught { code: 7 }");
  });
});

describe("an error that nothing catches", () => {
  test.each([
    ["a rejection", 'async function save() {\n  throw new Error("lost");\n}\nsave();\nconst after = 1;'],
    ["a timer", 'await new Promise(() => setTimeout(() => {\n  throw new Error("lost");\n}));'],
  ])("fails its cell: %s", async (_, code) => {
    const result = await kernel.execute(code);
    expect([result.status, text(result)]).toEqual([
      "error",
      expect.stringMatching(/^Error: lost\n +at cell \d+, line 2/),
    ]);
  });

  test("shows in a later cell, which goes on", async () => {
    await kernel.execute("let fail; void new Promise((_, reject) => { fail = reject; });");
    const result = await kernel.execute('fail(new Error("late")); await new Promise((go) => setTimeout(go)); 7');
    expect([result.status, text(result)]).toEqual(["ok", expect.stringMatching(/^Error: late\n.*7\n$/)]);
  });

  test("fails a notebook even after its last cell", async () => {
    const cell = codeCell('void setTimeout(() => Promise.reject(new Error("late")), 300);');
    const { isComplete, results } = await runNotebook(notebookOf([cell]), { cwd });
    expect([isComplete, text(results[0])]).toEqual([false, expect.stringMatching(/^Error: late\n +at cell 1, line 1/)]);
  });
});

test("a promise prints as it does in a file", async () => {
  expect(await printed("console.log([Promise.resolve(1)])")).toBe("[ Promise { 1 } ]\n");
});

test("a shorthand property finds an earlier cell's variable", async () => {
  await kernel.execute("const seed = 7;");
  expect(await printed("const own = 1; console.log({ own, more: { seed } });")).toContain("{ seed: 7 }");
});

test("tslab's module cells and displays work", async () => {
  await kernel.execute("/** @module shared */ export const six = 6;");
  expect(await printed('import { six } from "./shared"; import { display } from "tslab"; display.text("" + six)')).toBe(
    "6",
  );
});

test("a burst of output arrives whole", async () => {
  const lines = (await printed("for (let i = 0; i < 3000; i++) console.log(i);")).trim().split("\n");
  expect(lines).toEqual(Array.from({ length: 3000 }, (_, i) => `${i}`));
});

test("a figure is one output of several types, and a table's text stays text", async () => {
  const { outputs } = await kernel.execute('agp.show(agp.polygon([[0, 0], [4, 0], [0, 3]])); aq.table({ a: ["<b>"] })');
  const [figure, table] = outputs.map((output) => output.data);
  expect(Object.keys(figure)).toEqual(["application/vnd.plotly.v1+json", "text/html", "text/plain"]);
  expect(figure["text/html"].length).toBeLessThan(10_000);
  expect(table["text/html"]).toContain("&lt;b&gt;");
});

test("runs show as a short table", async () => {
  const table =
    await printed(`const [run] = await agp.experiment({ instances: agp.comb(2), warmUp: 0, onProgress() {} });
    new Array(50).fill(run)`);
  const lines = table.slice(table.indexOf("instance ")).split("\n");
  expect(lines[0].split(/ +/)).toEqual("instance solver seed outcome status lowerBound upperBound seconds".split(" "));
  expect(lines.slice(21)).toEqual([expect.stringContaining("The first 20 of 50 runs")]);
});

describe("Stop", () => {
  beforeAll(async () => {
    await kernel.execute(`const gallery = agp.generate("simple-simple", { vertices: 300, seed: 1 });
      const onProgress = () => { console.log("a round"); for (const end = Date.now() + 500; Date.now() < end; ); };
      const sleep = () => new Promise((resolve) => setTimeout(resolve, 5));`);
  });

  test("ends a solve with its best answer, which the cell can still show", async () => {
    const result = await interrupted(`const solution = await agp.solve(gallery, { onProgress });
      console.log(solution.ended, agp.darkRegions(gallery, solution.guards).length);`);
    expect(result.status).toBe("ok");
    expect(text(result)).toMatch(/interrupted 0\n$/);
  });

  test("ends a loop of solves, and keeps what it has collected", async () => {
    const result = await interrupted(`const found: agp.Solution[] = [];
      for (let seed = 1; seed <= 6; seed++) found.push(await agp.solve(gallery, { seed, onProgress }));`);
    expect(result.outputs.at(-1)).toMatchObject({ ename: "Interrupted" });
    const after = "console.log(found.map(({ ended }) => ended), (await agp.solve(agp.comb(2))).ended)";
    expect(await printed(after)).toBe("[ 'interrupted' ] finished\n");
  });

  test.each([
    ["computes", "for (;;) n++;"],
    ["computes after an await", "await sleep(); for (;;) n++;"],
    ["computes in a timer", "await new Promise(() => setTimeout(() => { for (;;) n++; }));"],
    ["prints", "await sleep(); for (;;) console.log(n++);"],
    ["never yields to the event loop", "for (;;) n += await 1;"],
    ["waits for files", 'import { stat } from "node:fs/promises"; for (; ; n++) await stat(".");'],
    ["waits in a function", "async function spin() { for (; ; n++) await sleep(); } await spin();"],
    ["waits for files in a function", "async function scan() { for (; ; n++) await stat('.'); } await scan();"],
    ["is left going in a function", "(async () => { for (; ; n++) await stat('.'); })(); await new Promise(() => {});"],
    ["chains promises", "const again = () => stat('.').then(() => { n++; return again(); }); await again();"],
    [
      "chains callbacks",
      'import * as fs from "node:fs"; await new Promise(function again() { n++; fs.stat(".", again); });',
    ],
    ["is an interval", "await new Promise(() => setInterval(() => n++, 1));"],
    ["is a recursion", "const fib = (k) => (n++, k < 2 ? k : fib(k - 1) + fib(k - 2)); fib(99);"],
    ["swallows every error", "for (;;) try { await stat('nowhere'); } catch { n++; } finally { n++; }"],
    ["is in a library", "/(a+)+$/.test('a'.repeat(99) + 'b');"],
    ["catches what ends its solves", "for (; ; n++) try { await agp.solve(agp.comb(1)); } catch {}"],
    ["only rejects promises", "for (; ; n++) await Promise.reject(n).catch(() => {});"],
  ])("ends an endless loop that %s, and keeps the variables", async (name, loop) => {
    const pressTwice = () => [kernel.interrupt(), kernel.interrupt()];
    const code = `let n = 0; console.log("begun"); ${loop}`;
    const result = await interrupted(code, name.startsWith("catches") ? pressTwice : undefined);
    expect(result.outputs.at(-1)).toMatchObject({ ename: "Interrupted" });
    const after = "const before = n; for (let i = 0; i < 9; i++) await sleep(); console.log(n - before, seed);";
    expect(await printed(after)).toBe("0 7\n");
  });

  test("keeps what a rerun had not reached, ends the cell's processes, and spares other cells' timers", async () => {
    await kernel.execute("const result = [1, 2]; let ticks = 0; const ticker = setInterval(() => ticks++, 1);");
    await interrupted(`import { spawn } from "node:child_process";
      const child = spawn(process.execPath, ["-e", "setInterval(() => {}, 99)"]);
      console.log("begun");
      const result: string = await new Promise(() => {});`);
    const after = `ticks = 0;
      while (ticks < 3 || !child.signalCode) await sleep();
      clearInterval(ticker);
      console.log(result.concat([3]), child.signalCode);`;
    expect(await printed(after)).toBe("[ 1, 2, 3 ] SIGTERM\n");
  });

  test("ends a strategy's endless loop at the second press, and the next solve is sound", async () => {
    const code = 'await agp.solve(agp.comb(3), { witnesses: () => { console.log("begun"); for (;;); } });';
    expect((await interrupted(code, () => [kernel.interrupt(), kernel.interrupt()])).status).toBe("error");
    const after = "console.log(agp.chwaPoints(gallery).length > 0, (await agp.solve(agp.comb(3))).status)";
    expect(await printed(after)).toBe("true optimal\n");
  });

  test.skipIf(process.platform === "win32")("also comes as a signal", async () => {
    const pid = Number(await printed("process.pid"));
    const result = await interrupted('await sleep(); console.log("begun"); for (;;);', () =>
      process.kill(pid, "SIGINT"),
    );
    expect(result.outputs.at(-1)).toMatchObject({ ename: "Interrupted" });
  });
});

test("a timeout stops a cell, and an exit ends the kernel", async () => {
  const late = await kernel.execute("await new Promise(() => {});", { timeout: 1 });
  expect([late.status, text(late)]).toEqual(["timeout", "Timeout: the cell was stopped at its limit of 1 s"]);
  expect(await printed("process.exit(3)")).toBe("The kernel ended with status 3.\n");
  expect((await kernel.execute("1")).status).toBe("died");
});
