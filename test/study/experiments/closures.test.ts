import { Session } from "node:inspector";
import { createRequire } from "node:module";
import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { built } from "./support.js";

const agplab = built("index.js");
const { pack } = built("study/experiments/node/closures/pack.js");
const { unpack } = built("study/experiments/node/closures/unpack.js");
const { compile, Scope } = built("study/modules/index.js");
const { localsOfClasses } = built("study/modules/functions.js");
const require = createRequire(import.meta.url);

/** The value that some code returns. It is compiled here so that the test runner does not rewrite it. */
const made = (code: string) => runInThisContext(`(function (agplab, require) { ${code} })`)(agplab, require);
const copied = (value: unknown) => unpack(JSON.parse(JSON.stringify(pack(value))));
const keyOf = (code: string) => JSON.stringify(pack(made(code)));

/** The same, from a cell or a helper file. The code runs in a function, or at the top level. */
async function compiled(code: string, isTopLevel = false) {
  const scope = new Scope();
  Object.assign(scope.variable("agplab"), { const: agplab });
  Object.assign(scope.variable("require"), { const: require });
  const last = code.search(/return (\(|f$|\{ async)(?!.*return \(\))/s);
  const text = isTopLevel
    ? code.slice(0, last) + code.slice(last).replace("return", "var made =")
    : `var made = (() => { ${code} })()`;
  await compile({ name: "cell 1", text }, scope).instantiate({ localsOfClasses })();
  return scope.variable("made").value;
}

const SHARED_LOCALS = {
  "a shared counter": "let n = 0; const next = () => ++n, seen = () => n; return () => [next(), next(), seen()]",
  "two counters from one factory, of which each is used by another function": `
    const make = () => { let n = 0; return { next: () => ++n, seen: () => n } };
    const a = make(), b = make(), c = make(), twins = [0, 0].map((n) => () => ++n);
    return () => [a.next(), b.seen(), c.next(), c.next(), c.seen(), twins[0](), twins[1]()]`,
};

describe("a copied function does what the original does", () => {
  test.each(
    Object.entries({
      constants: "const a = 2, b = 7n, c = -0, d = NaN, e = undefined; return () => [a, b, c, d, e, { a }]",
      helpers:
        "const k = 3; const times = (x) => k * x; function twice(x) { return times(times(x)) } return () => twice(2)",
      "mutual recursion": "const even = (n) => !n || odd(n - 1), odd = (n) => !!n && even(n - 1); return () => even(9)",
      shadowing: "const x = 1; const f = () => x; { const x = 2; return () => [f(), x, ((x) => x)(3)] }",
      "two counters": "const make = (n) => () => ++n; const a = make(0), b = make(9); return () => [a(), b(), a()]",
      "named members of collections": `const all = [[1], new Map(), new Set(), new Date(1), /a/, new Uint8Array(2), Math.max.bind(0)];
      all.forEach((one, i) => { one.label = i }); return () => all.map((one) => one.label)`,
      "holes, hidden members and a search under way": `const a = [1, , 3], r = /./g, b = Buffer.from("ab"); r.exec("xyz");
      const o = Object.defineProperty({ k: 1 }, "h", { value: 2 }), list = [o];
      return () => [Object.keys(a), r.exec("xyz")[0], list[0].h, Object.keys(list[0]), b.toString()]`,
      "a gallery's axes": `const g = agplab.readGallery("SRID=4326;POLYGON ((8 50, 8.001 50, 8 50.001))", { onNote() {} });
      return () => [g.axes === "lon-lat" || missing]`,
      aliases: "const a = { n: 0, m: 5 }, b = [a]; return () => { a.n++; return [a.n, b[0]] }",
      cycles: "const a = { list: [] }; a.list.push(a); return () => a.list[0] === a",
      collections: `const m = new Map([[[1], new Set("ab")]]), t = new Float64Array([1, 2, 3]).subarray(1);
      const d = new Date(5), r = /a+/gi; return () => [m, t, d, r]`,
      methods:
        "const o = { k: 4, f(x) { return this.k * x }, get g() { return this.k++ } }; return () => [o.f(2), o.g, o.g]",
      "a bare method": "const k = 2; return { async *m() { yield k }, f() { return k } }.f",
      classes: `const exports = {}; let z = 1;
      exports.A = class { static count = z++; y = z; constructor(x) { this.x = x } kin() { return new exports.B(7) } };
      exports.B = class extends exports.A { sum() { return this.x + this.y + exports.A.count } };
      const b = new exports.B(3); return () => [b.sum(), b.kin().sum(), b instanceof exports.A]`,
      bound: "const f = function (a, b) { return this.k + a + b }.bind({ k: 1 }, 2); return () => f(3)",
      "built-ins": `const { max } = Math, { join } = require("node:path"), os = require("node:os");
      return () => [max(1, 2), join("a", "b"), os.EOL, typeof performance.now(), typeof nowhere]`,
      packages: `const ss = require("simple-statistics"), { median } = ss; return () => [ss.mean([1, 2]), median([1, 5, 6])]`,
      geometry: `const p = agplab.point("1/3", 2), g = agplab.generate("spike", { vertices: 30 }), r = agplab.rational("2/7");
      return () => [agplab.midpoint({ from: p, to: g.vertices[3] }).toString(), r.add(r).toString(), g instanceof agplab.Polygon]`,
      "optional members": "const o = { a: { b: 1 } }; return () => [o?.a?.b, o.c?.d, o.hasOwnProperty('a')]",
      "patterns and defaults, which are not run to learn what is captured": `let calls = 0; const k = 2;
      const f = ({ a: [b, ...c], ...d }, e = ++calls) => b * k + c.length + e; return () => f({ a: [1, 2] })`,
      "generators, and functions that wait": `const k = 2; function* g() { yield k } const h = async () => k;
      async function* i() { yield k } return () => [...g(), h() instanceof Promise, typeof i().next]`,
      "static methods": "const k = 2; class A { static f() { return k } } const { f } = A; return () => [f(), A.f()]",
      "members of functions": "const f = () => f.k; f.k = 8; return f",
    }),
  )("%s", async (_, code) => {
    for (const original of [made(code), await compiled(code), await compiled(code, true)]) {
      const copy = copied(original);
      expect([copy(), copy()]).toEqual([original(), original()]);
    }
  });

  test.each(Object.entries(SHARED_LOCALS))(
    "%s: from a cell, and as a copy of that; else it is refused",
    async (_, code) => {
      const original = await compiled(code);
      const [copy, second] = [copied(original), copied(copied(original))];
      const expected = [original(), original()];
      expect([copy(), copy()]).toEqual(expected);
      expect([second(), second()]).toEqual(expected);
      expect(() => pack(made(code))).toThrow(/two functions use a changing n/);
    },
  );

  test("with no inspector, if it was written in a cell", async () => {
    const connect = vi.spyOn(Session.prototype, "connect");
    const every = await compiled("const every = (k) => (list) => list.filter((_, i) => i % k === 0); return every");
    expect([2, 3].map((k) => copied(every(k))([0, 1, 2, 3]))).toEqual([
      [0, 2],
      [0, 3],
    ]);
    expect(connect).not.toHaveBeenCalled();
    connect.mockRestore();
  });

  test("with any captured data", () => {
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withNullPrototype: true,
    });
    fc.assert(
      fc.property(anything, (value) => void expect(copied(value)).toEqual(value)),
      { seed: 1 },
    );
  });
});

describe("the key", () => {
  const cell = ({ limit = 5, other = 1, test = ">" }) => `
    const exports = { settings: { limit: ${limit}, other: ${other} }, unrelated: Promise.resolve(${other}) };
    exports.isLong = (e) => e.length ${test} exports.settings.limit;
    return (p) => p.edges.filter(exports.isLong).map(agplab.midpoint);`;

  test("changes with a captured value and with a helper's text, and with nothing else", () => {
    expect(keyOf(cell({ other: 2 }))).toBe(keyOf(cell({})));
    expect(keyOf(cell({ limit: 6 }))).not.toBe(keyOf(cell({})));
    expect(keyOf(cell({ test: ">=" }))).not.toBe(keyOf(cell({})));
  });

  test("names an export of ours by its name alone, wherever its file is", () => {
    expect(pack(agplab.recordNumber).nodes[0]).toMatchObject({ module: "agplab", path: ["recordNumber"] });
  });

  test("is the same from a script and from a cell, wherever that stands", async () => {
    const key = (value) => JSON.stringify(built("study/experiments/node/closures/packed.js").portable(pack(value)));
    expect(key(await compiled(`\n\n${cell({})}`, true))).toBe(key(made(cell({}))));
  });

  test("has no path of this machine", () => {
    const { configurationOf, configurationText } = built("study/experiments/node/configuration.js");
    const text = configurationText(configurationOf({ witnesses: made(cell({})) }));
    expect(text).toContain('"module":"agplab"');
    expect(text).not.toContain(process.cwd());
  });
});

test.each([
  ["const job = { wait: Promise.resolve() }; return () => job.wait", /job > wait .*Promise/],
  ["const cache = new WeakMap(), f = () => cache; return () => f()", /f > cache .*WeakMap/],
  ["class A { #x = 1; x() { return this.#x } } const a = new A(); return () => a.x()", /private fields/],
  ["const s = Symbol(); return () => s", /symbol/],
  ["const it = [1].values(); return () => it.next()", /Iterator/],
  ["return () => this.k", /`this`/],
  ["const a = new Uint8Array(4), b = a.subarray(1); return () => a[1] + b[0]", /shares its memory/],
  ["const p = new Proxy({}, { get: (_, name) => name === 'k' ? 1 : undefined }); return () => p.k", /proxy/],
  ["class Day extends Date {} const d = new Day(1); return () => d", /Date/],
])("what cannot be copied is refused by name: %s", async (code, message) => {
  for (const value of [made(code), await compiled(code)]) expect(() => pack(value)).toThrow(message);
});
