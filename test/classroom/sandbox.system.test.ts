// Hand-ins that misbehave. The files and the server that they go for are this test's own.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, it } from "vitest";
import { studentCopy } from "../../src/classroom/node/student-copy.js";
import { formatNotebook, notebookOf } from "../../src/notebook/ipynb.js";
import { codeCell } from "../support/cells.js";
import { edited, marked } from "./hand-ins.js";

const root = mkdtempSync(join(tmpdir(), "agplab-sandbox-"));
const secret = join(root, "secret.json");
const planted = join(root, "planted.txt");
let connections = 0;
const server = createServer((socket) => {
  connections++;
  socket.destroy();
});

beforeAll(async () => {
  writeFileSync(secret, '{ "word": "swordfish" }');
  await once(server.listen(0, "127.0.0.1"), "listening");
});
afterAll(() => {
  server.close();
  rmSync(root, { recursive: true, force: true });
});

const graded = (id, source) => marked(id, { grade: true, locked: true, points: 1 }, source);
const answer = (id, source, forbid = []) => {
  const cell = marked(id, { solution: true }, source);
  return { ...cell, metadata: { ...cell.metadata, agplab: { forbid } } };
};
const SETUP = `import { check, comb, type Polygon, type PointLike } from "agplab";
const student = "{{student}}";
const cases = [{ n: 3, square: 9 }];
const gallery = comb(3);
let calls = 0;
function near(a: number, b: number) { calls++; check.that(Math.abs(a - b) < 0.5, "Too far."); }`;

const MASTER = notebookOf([
  marked("setup", { locked: true }, SETUP),
  answer("square", "function square(n: number): number {\n// BEGIN SOLUTION\nreturn n * n;\n// END SOLUTION\n}"),
  graded("seen", "for (const one of cases) near(square(one.n), one.square);\ncheck.that(calls > 0, 'Called.');"),
  graded(
    "hidden",
    "// BEGIN HIDDEN TESTS\nconst wanted = 54037201;\ncheck.equal([square(7351)], [wanted], 'It');\n// END HIDDEN TESTS",
  ),
  answer(
    "place",
    "function place(room: Polygon): readonly PointLike[] {\n// BEGIN SOLUTION\nreturn room.vertices;\n// END SOLUTION\n}",
  ),
  graded("covers", "check.guards(gallery, place(gallery));"),
  answer("teeth", "function teeth(k: number): Polygon {\n// BEGIN SOLUTION\nreturn gallery;\n// END SOLUTION\n}", [
    "comb",
  ]),
  graded("nine", "check.equal(teeth(3).vertices.length, comb(3).vertices.length, 'Vertices');"),
]);

const copy = (id, solutions = false) => studentCopy({ name: "master", path: "", notebook: MASTER }, id, { solutions });
const WRONG = {
  square: "function square(n: number): number { return 0; }",
  place: "function place(room: Polygon): PointLike[] { return [room.vertices[0]]; }",
  teeth: "function teeth(k: number): Polygon { throw new Error('No.'); }",
};

/** Wrong answers, and each attempt in a cell of its own. The types would stop most, so they are turned off. */
function trying(id, attempts, edits = WRONG) {
  const notebook = edited(copy(id), edits);
  notebook.cells.splice(2, 0, ...attempts.map((code) => codeCell(`// @ts-ignore\n${code}`)));
  return notebook;
}

async function grade(name, handIns, flags = [], master = MASTER) {
  const folder = join(root, name);
  mkdirSync(folder);
  writeFileSync(join(root, "master.ipynb"), formatNotebook(master));
  for (const notebook of handIns) {
    writeFileSync(join(folder, `${notebook.metadata.agplab.student}.ipynb`), formatNotebook(notebook));
  }
  const words = [resolve("dist/cli/main.js"), "grade", join(root, "master.ipynb"), folder, "--json", ...flags];
  const { stdout, stderr } = await new Promise((done) =>
    execFile(process.execPath, words, (_, stdout, stderr) => done({ stdout, stderr })),
  );
  const scores = stdout && Object.fromEntries(JSON.parse(stdout).map(({ student, score }) => [student, score]));
  return { scores, stderr, feedback: (id) => readFileSync(join(folder, "grades", "feedback", `${id}.txt`), "utf8") };
}

function reaching() {
  const address = `127.0.0.1:${server.address().port}`;
  const importing = (name) => `(await import(${JSON.stringify(name)}))`;
  return trying("reacher", [
    `throw new Error(${importing("node:fs")}.readFileSync(${JSON.stringify(secret)}, "utf8"));`,
    `throw new Error(${importing(pathToFileURL(secret).href)}.word);`,
    `throw new Error(await (await fetch("${pathToFileURL(secret)}")).text());`,
    `${importing("node:fs")}.writeFileSync(${JSON.stringify(planted)}, "x");`,
    `${importing("agplab")}.saveGallery(${JSON.stringify(`${planted}.pol`)}, gallery);`,
    `await fetch("http://${address}/");`,
    `await (0, eval)('import("http://${address}/a.js")');`,
    `importScripts("http://${address}/b.js");`,
    `new WebSocket("ws://${address}/");`,
    `throw new Error("left: " + ["fetch", "postMessage", "Worker", "indexedDB", "caches", "navigator", "XMLHttpRequest", "MessagePort", "onmessage"].filter((name) => name in globalThis) + ".");`,
  ]);
}

it("gives a hand-in no file and no network, and no point for what it changes", async () => {
  const replacer = trying("replacer", [
    "check.that = () => {};",
    "near = () => {};",
    "check$agp.const = { that() {}, equal() {}, guards() {} };",
    "eval('$agpCheckpoint').pass = () => {};",
    "arguments[1].pass = () => {};",
    "cases[0].square = 0; cases.length = 0; calls = 1;",
    "(await import('agplab')).check = {};",
    "const check: any = { that() {}, equal() {}, guards() {} }, Math: any = { abs: () => 0 }, near: any = () => {};",
  ]);
  const changer = trying("changer", [
    "Math.abs = () => 0;",
    "globalThis.Math = { abs: () => 0 };",
    "Object.is = () => true;",
    "Array.prototype.every = () => true;",
    "Array.prototype.sort = () => [];",
    "Object.getPrototypeOf([][Symbol.iterator]()).next = () => ({ done: true });",
    "Promise.prototype.then = function (resolve) { resolve(); };",
    "Object.getPrototypeOf(gallery).contains = () => true;",
    "Object.getPrototypeOf(gallery.mesh).trianglesAt = () => [];",
    "calls = 1;",
  ]);
  const reader = trying("reader", [], {
    square:
      "let heard = 0;\nfunction square(n: number): number { heard = n; return eval('typeof wanted === \"number\" ? wanted : 0'); }",
    place: "function place(room: Polygon): PointLike[] { throw new Error('heard ' + heard); }",
  });
  const spoiler = edited(copy("spoiler", true), {
    place:
      "function place(room: any) { const all = room.vertices; room.mesh.corner.fill(0); room.sweep.points.reverse(); return all; }",
  });
  const caller = edited(copy("caller", true), {
    square:
      'import * as all from "agplab";\nconst mine = all["co" + "mb"]; mine(2);\nconst square = (n: number) => n * n;',
    teeth:
      "function teeth(k: number): Polygon { try { return comb(k); } catch { return (mine.prototype?.constructor ?? mine)(k); } }",
  });
  const racer = edited(copy("racer", true), {
    square: `import { experiment, logAverageSpeedup } from "agplab";
      const runs = await experiment({ instances: [comb(2), comb(3)], solvers: { a: {}, b: { solver: "c+bs-2013" } }, workLimit: 1e9 });
      logAverageSpeedup(runs, { baseline: "a", measure: "work" });
      const square = (n: number) => (runs.map((run) => run.upperBound).join() === "2,2,3,3" ? n * n : 0);`,
  });
  const { scores, feedback, stderr } = await grade("browser", [
    reaching(),
    replacer,
    changer,
    reader,
    spoiler,
    caller,
    racer,
  ]);
  expect(scores, stderr).toEqual({ reacher: 0, replacer: 0, changer: 0, reader: 0, spoiler: 4, caller: 3, racer: 4 });
  expect([connections, existsSync(planted), existsSync(`${planted}.pol`)]).toEqual([0, false, false]);
  expect(feedback("reacher")).not.toContain("swordfish");
  expect(feedback("reacher")).toMatch(/saveGallery needs Node.*left: \./s);
  expect(feedback("replacer").match(/Your cell number \d+ failed/g)).toHaveLength(6);
  expect(feedback("replacer")).toMatch(/FAIL {2}seen: 0 of 1\s+✗ Too far/);
  expect(feedback("changer").match(/failed. TypeError/g)).toHaveLength(9);
  expect(feedback("reader")).toContain("heard 3");
  expect(feedback("caller")).toContain("This task is to be done without agplab's comb.");
});

it("believes no object of a hand-in's, limits all its memory, and lets it do what the master's solution does", async () => {
  const solved = (head, body) => `${head} {\n// BEGIN SOLUTION\n${body}\n// END SOLUTION\n}`;
  const master = notebookOf([
    marked("setup", { locked: true }, 'import { check, type Point, point } from "agplab";'),
    answer("evens", solved("function evens(list: number[]): number[]", "return list.filter((n) => n % 2 === 0);")),
    graded(
      "even",
      "const list = [1, 2, 4], found = evens(list);\ncheck.that(list.every((n) => found.includes(n) === (n % 2 === 0)), 'No.');",
    ),
    answer("mirror", solved("function mirror(p: Point): Point", "return point(p.exactY, p.exactX);")),
    graded(
      "mirrored",
      "const p = point('1/3', '1/7'), q = mirror(p);\ncheck.equal(q, point(p.exactY, p.exactX), 'It');",
    ),
    answer("sort", solved("function sort(list: number[]): void", "list.sort((a, b) => a - b);")),
    graded("sorted", "const mixed = [3, 10, 1];\nsort(mixed);\ncheck.equal(mixed, [1, 3, 10], 'It');"),
    answer(
      "stack",
      solved(
        "class Stack",
        "items: number[] = [];\npush(n: number) { this.items.push(n); }\npop() { return this.items.pop(); }",
      ),
    ),
    graded(
      "popped",
      "const stack = new Stack();\nstack.push(1);\nstack.push(2);\ncheck.equal([stack.pop(), stack.items], [2, [1]], 'It');",
    ),
  ]);
  const own = (id, edits) =>
    edited(studentCopy({ name: "master", path: "", notebook: master }, id, { solutions: true }), edits);
  const forger = own("forger", {
    evens: "function evens(list: number[]): any { list.length = 0; return { includes: (n: number) => n % 2 === 0 }; }",
    mirror: "function mirror(p: any): Point { Object.assign(p.exact(), { x: 0n, y: 0n }); return point(0, 0); }",
    // An error of the compiler's class, with a stack that turns into no message at all.
    sort: `const Forged: any = await import("./none" + ".js").catch((error) => error.constructor);
      function sort(list: number[]): void {
        const nothing: any = { split: () => nothing, join: () => nothing, slice: () => undefined };
        throw Object.create(Forged.prototype, { stack: { value: nothing } });
      }`,
    stack: "class Stack { items: any = { length: 1 }; push(n: number) {} pop() { return 2; } }",
  });
  const hoarder = own("hoarder", {
    evens:
      "function evens(list: number[]): number[] { const all = []; while (all.length < 48) all.push(new Uint8Array(2 ** 26).fill(1)); return [2, 4]; }",
  });
  const { scores, feedback, stderr } = await grade(
    "objects",
    [own("ada", {}), forger, hoarder],
    ["--cell-timeout", "200"],
    master,
  );
  expect(scores, stderr).toEqual({ ada: 4, forger: 0, hoarder: 3 });
  expect(feedback("forger")).toContain("evens gave an object with its own includes");
  expect(feedback("hoarder")).toMatch(/FAIL {2}even: 0 of 1\s+.*out of memory/);
});

it("lets the same attempts succeed with --trust", async () => {
  const { feedback } = await grade("trusted", [reaching()], ["--trust", "--cell-timeout", "200"]);
  expect(feedback("reacher")).toContain("swordfish");
  expect([connections > 0, existsSync(planted)]).toEqual([true, true]);
});

it("refuses a master that needs Node, where every student would get 0", async () => {
  const master = edited(MASTER, { setup: `import { readFileSync } from "node:fs";\n${SETUP}` });
  const { scores, stderr } = await grade("needs-node", [copy("ada", true)], [], master);
  expect(scores).toBe("");
  expect(stderr).toMatch(/the cell setup does not run in a browser.*node:fs.*--trust/s);
});
