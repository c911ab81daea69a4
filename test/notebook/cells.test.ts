// One notebook for all, to save the seconds that it takes to read the types. Names may be declared again.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format } from "node:util";
import ts from "typescript";
import { afterAll, expect, test, vi } from "vitest";
import { runnerIn, writeFiles } from "./support.js";

const root = mkdtempSync(join(tmpdir(), "agplab cells #é "));
const folder = join(root, "notebook");
mkdirSync(folder);
const runner = runnerIn(folder);
afterAll(() => rmSync(root, { recursive: true }));

let printed: string[] = [];
for (const method of ["log", "warn"] as const) {
  vi.spyOn(console, method).mockImplementation((...values) => void printed.push(format(...values)));
}

/** A step writes files, or runs a cell that prints a text or fails, with a trace that matches. */
async function follow(steps) {
  for (const { write, run, prints, fails } of steps) {
    if (write) writeFiles(folder, write);
    if (write) continue;
    printed = [];
    const trace = (await runner.run("cell", run))?.traceback.join("\n");
    if (fails) expect(trace, run).toMatch(fails === true ? /./ : fails);
    else expect(trace, run).toBeUndefined();
    if (prints !== undefined) expect(printed.join("\n"), run).toEqual(prints);
  }
}

const packageOf = (version: string) => ({
  "node_modules/versioned/package.json": JSON.stringify({ name: "versioned", version, main: "main.js" }),
  "node_modules/versioned/main.js": `exports.version = "${version}";`,
  "node_modules/versioned/more/index.js": "module.exports = 5;",
});

const MORE = {
  "a failed cell leaves the values and the types that it had not reached": [
    { run: "let first = [1], second = [2]; function third() { return [3]; } class Fourth { n = 4; } var fifth = [5];" },
    {
      run: `const first = "new", second: string = JSON.parse("{");
        function third() { return 0; } class Fourth {} var fifth = 0; const sixth = 6;`,
      fails: /^SyntaxError/,
    },
    {
      run: "second = second.concat(third(), new Fourth().n, fifth); first.toUpperCase() + second",
      prints: "NEW2,3,4,5",
    },
    { run: "sixth", fails: /Cannot find name 'sixth'/ },
  ],
  "a cell that does not compile changes nothing": [
    { run: "function steady() { return 1; }" },
    { run: 'function steady() { return 2; } const wrong: number = "";', fails: /^CompileError: Type 'string'/ },
    { run: 'function steady() { return 3; } import "./nowhere";', fails: /Cannot find module/ },
    { run: "steady()", prints: "1" },
  ],
  "a name keeps its old value until its new declaration is reached": [
    { run: "const data = [1, 2, 3]; const odd = () => data.filter((x) => x % 2);" },
    { run: "const data: number[] = odd(); console.log(data);", prints: "[ 1, 3 ]" },
    { run: "const early = () => late; early(); const late = 1;", fails: /Cannot access 'late' before initialization/ },
  ],
  "a constant and an import cannot be assigned": [
    { run: 'const fixed = 1; import { EOL } from "node:os";' },
    { run: "// @ts-ignore\nfixed = 2;", fails: /^TypeError: Assignment to constant variable.\n +at cell, line 2/ },
    { run: "// @ts-ignore\nEOL = '';", fails: /^TypeError: Assignment to constant/ },
  ],
  "an enum that is declared again loses its old members": [
    { run: "enum Side { Left, Right }" },
    { run: "enum Side { Up }" },
    { run: "console.log(Object.keys(Side));", prints: "[ '0', 'Up' ]" },
  ],
  "a function may use a name that a later cell declares": [
    {
      run: "const isEven = (n) => n === 0 || isOdd(n - 1);",
      prints: expect.stringMatching(/^Warning.*'isOdd'.*\n +at cell/),
    },
    { run: "isEven(2)", fails: /^ReferenceError: isOdd is not defined\n +at cell, line 1, in isEven/ },
    { run: "const isOdd = (n) => n > 0 && isEven(n - 1); isEven(4)", prints: "true" },
  ],
  "types that have no name of their own reach the next cell": [
    {
      run: 'import { table } from "arquero"; const rows = table({ a: [1] }), Hidden = class { private p = 1; q = 2; };',
    },
    { run: "rows.numRows().toUpperCase()", fails: /'toUpperCase' does not exist on type 'number'/ },
    { run: "new Hidden().q", prints: "2" },
  ],
  "a function's text is as it was written, so arquero can read it": [
    { run: 'import { op } from "arquero"; rows.derive({ b: (d) => op.abs(Math.max(d.a, 2)) }).get("b")', prints: "2" },
    { run: "console.log(String((x: number) => rows.get(x as any)));", prints: "(x) => rows.get(x)" },
  ],
  "messages and traces have the names and lines as they were written": [
    { run: "const nothing: any = 1; nothing();", fails: /^TypeError: nothing is not a function/ },
    {
      run: "console.log(\n  1,\n  [1].map((x) =>\n    JSON.parse('{')),\n);",
      fails: /line 4: JSON.*\n.*line 3: \[1\]/,
    },
  ],
  "what only later versions of TypeScript allow is not held against a cell": [
    {
      run: "#!/usr/bin/env node\nconst none = (): undefined => {}; type Pair = [first: 1, 2]; type Same<T> = NoInfer<T>;",
    },
    { run: "class Size { get n(): number { return 1; } set n(text: string) {} }" },
  ],
  "every kind of export may be pasted": [
    { run: 'export default function () {}\nconst a = 1; export { a }; export * from "node:os"; export type T = 2;' },
    { run: "export default class Named { static b: T = 2; }" },
    { run: "export default { a };" },
    {
      run: "console.log(a, Named.b, this, typeof require, typeof import.meta.dirname);",
      prints: "1 2 undefined undefined string",
    },
  ],
  "JSON, with and without attributes": [
    {
      write: {
        "limits.json": '{ "most": 3 }',
        "most.ts": 'import l from "./limits.json" with { type: "json" };\nexport default l.most;',
      },
    },
    {
      run: 'import limits from "./limits.json" with { type: "json" };\nimport most from "./most"; limits.most + most',
      prints: "6",
    },
    { write: { "limits.json": '{ "most": 40 }' } },
    {
      run: 'import { most as again } from "./limits.json"; console.log(again, limits.most, most);',
      prints: "40 40 40",
    },
    { run: "limits.least", fails: /'least' does not exist/ },
  ],
  "a file runs once until it is edited, and what does not import it stays": [
    {
      write: {
        "loud.ts": 'console.log("loud"); export let n = 1;',
        "other.ts": 'console.log("other"); export const o = {};',
      },
    },
    { run: 'import { n } from "./loud"; import { o } from "./other";', prints: "loud\nother" },
    {
      run: 'import * as loud from "./loud.js"; await import("./other");',
      prints: expect.not.stringMatching(/loud|other/),
    },
    { write: { "loud.ts": 'console.log("LOUD"); export let n = 2;' } },
    { run: "n", prints: "1" },
    { run: 'import "./other"; import "./loud"; console.log(n, loud.n);', prints: "LOUD\n2 2" },
  ],
  "a file that failed is tried again, and a broken one stops only its importers": [
    { write: { "moody.ts": "export const m = 1;\nif (!globalThis.isCalm) throw new Error('not now');" } },
    { run: 'import { m } from "./moody";', fails: /not now\n +at moody.ts, line 2/ },
    { run: "globalThis.isCalm = true;" },
    { run: 'import { m } from "./moody"; m', prints: "1" },
    { write: { "moody.ts": "\nexport const m: string = 2;" } },
    { run: "m", prints: "1" },
    { run: 'import { m } from "./moody";', fails: /^CompileError: Type 'number'.*\n +at moody.ts, line 2/ },
    { write: { "moody.ts": "\n\nexport const m = ;" } },
    { run: 'import { m } from "./moody";', fails: /^CompileError: Expression expected.\n +at moody.ts, line 3/ },
  ],
  "JavaScript helpers, without semicolons and as CommonJS, which can have agplab too": [
    {
      write: {
        "../up/bare.mjs": `import { comb } from "agplab"\nlet u\nconst f = () => {}\nf()\nu = comb\nu(2)
          export default function () { return u }`,
        "old.cjs": 'module.exports = { comb: require("agplab").comb, k: require("./k").k };',
        "k.js": "exports.k = 1;",
      },
    },
    {
      run: 'import { comb } from "agplab"; import bare from "../up/bare.mjs"; bare() === comb && bare.name',
      prints: "default",
    },
    { run: 'import old from "./old.cjs"; console.log(old.comb === comb, old.k);', prints: "true 1" },
    { write: { "k.js": "exports.k = 2;" } },
    { run: 'import { k } from "./old.cjs"; k', prints: "2" },
    { run: 'import { none } from "../up/bare.mjs"; none', fails: /no exported member 'none'/ },
  ],
  "a package is found once it is installed, and a new version is not passed off as loaded": [
    { run: 'import { version } from "versioned";', fails: /npm install versioned/ },
    { write: packageOf("1.0.0") },
    { run: 'import { version } from "versioned"; import five from "versioned/more"; version + five', prints: "1.0.05" },
    { write: packageOf("2.0.0") },
    { run: 'import { version } from "versioned";', fails: /2.0.0 is installed, but 1.0.0 is loaded.*restart/ },
  ],
  "the types know what this Node has, and no more": [
    {
      run: 'import { styleText } from "node:util"; new Float64Array(1).with(0, 2)[0] + "".toWellFormed()',
      prints: "2",
    },
    { run: "[1].toSorted().toUpperCase()", fails: /does not exist on type 'number\[\]'/ },
    {
      run: "Object.groupBy([1], String)[1].length",
      ...("groupBy" in Object ? { prints: "1" } : { fails: /^CompileError/ }),
    },
    {
      run: "[1].values().toArray().length",
      ...("Iterator" in globalThis ? { prints: "1" } : { fails: /^CompileError/ }),
    },
    // These stand for what a newer Node adds.
    {
      run: 'import os from "node:os"; for (const holder of [os, Math, Map.prototype, globalThis]) holder["newer"] = 1;',
    },
    { run: "os.newer + Math.newer + new Map().newer + newer", prints: "4" },
    { run: 'for (const holder of [os, Math, Map.prototype, globalThis]) delete holder["newer"];' },
    { run: "Math.newer", fails: /^CompileError/ },
  ],
};

test.each(Object.entries(JSON.parse(readFileSync("test/fixtures/cells.json", "utf8"))))("%s", (_, steps) =>
  follow(steps),
);

test.each(Object.entries(MORE))("%s", (_, steps) => follow(steps));

test("a tagged template may hold any backslash, and a plain one may not", () =>
  follow([
    { run: "console.log(String.raw`\\usepackage{x} \\xi \\u`)", prints: "\\usepackage{x} \\xi \\u" },
    { run: `const tex = String.raw\`\\u{zz} \${1} \\xi\`;` },
    { run: "console.log(tex)", prints: "\\u{zz} 1 \\xi" },
    { run: `String.raw\`\${\`\\xi\`}\``, fails: /Hexadecimal digit/ },
  ]));

test.each([
  "{ using file: any = null; }",
  "await using file = null;",
  'import defer * as lazy from "node:os";',
  'import { "EOL" as end } from "node:os";',
])("syntax that is too new for the checker is named as that: %s", async (run) => {
  expect(ts.createSourceFile("today.ts", run, ts.ScriptTarget.Latest).parseDiagnostics).toEqual([]);
  await follow([{ run: `\n${run}`, fails: /TypeScript 5.0, which is too old for .*\n +at cell, line 2/ }]);
});
