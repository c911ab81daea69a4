// Random TypeScript programs that print what they compute. Each statement uses only what has been declared above it, but
// for the bodies of functions, which may use anything.
import fc from "fast-check";

export const HELPERS = {
  "count.mts": `import { step } from "./step.mjs";
    export let live: number = await Promise.resolve(1);
    export function bump(by: number): number { return (live = (live + step(by)) % 97); }
    export default class Box { constructor(readonly held: number) {} }
    export * from "./step.mjs";`,
  "step.mts": `import { live } from "./count.mjs";
    export const step = (by: number): number => by + (live % 2);
    export { step as stride };`,
};

/** Globals that a program may declare as names of its own. */
const GLOBALS = ["escape", "performance", "crypto"];

class Writer {
  readonly statements: string[] = [];
  private readonly numbers = ["1"];
  private readonly mutables: string[] = [];
  private readonly functions = ["Math.abs"];
  private readonly classes: string[] = [];
  private readonly globals = [...GLOBALS];
  /** Statements that can run only at the end. */
  private readonly closing: string[] = [];
  private count = 0;

  constructor(private readonly below: (limit: number) => number) {}

  private pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  private name(list?: string[], other?: string[]): string {
    const name = this.pick(["v", "$", "__", "é", "value"]) + this.count++;
    list?.push(name);
    other?.push(name);
    return name;
  }

  private declared(keyword: string): string {
    return this.name(this.numbers, keyword === "const" ? undefined : this.mutables);
  }

  private number(depth = 2): string {
    if (depth === 0) return this.pick([String(this.below(9)), this.pick(this.numbers), this.pick(this.numbers)]);
    const inner = () => this.number(depth - 1);
    const [name, target] = [
      this.pick(this.numbers.slice(1).concat("NaN")),
      this.mutables.length && this.pick(this.mutables),
    ];
    return this.pick([
      () => `(${inner()} ${this.pick(["+", "-", "*"])} ${inner()}) % 101`,
      () => `${this.pick(this.functions)}(${inner()})`,
      () => `({ ${name} }).${name}`,
      () => `(typeof ${name}).length`,
      () => `((${name}: number) => ${name} + ${inner()})(${inner()})`,
      () => `\`\${${inner()}}\`.length`,
      () => `(${inner()} as number)!`,
      () =>
        target
          ? `(${this.pick([`${target}++`, `--${target}`, `${target} += ${inner()}`, `${target} ||= 3`])})`
          : inner(),
      () => (this.classes.length ? `new ${this.pick(this.classes)}(${inner()}).total` : inner()),
    ])();
  }

  private declaration(): string {
    const keyword = this.pick(["let", "const", "var"]);
    const [a, b] = [this.number(), this.number()];
    const fresh = () => this.declared(keyword);
    return this.pick([
      () => `${this.pick(["", "export "])}${keyword} ${fresh()}: number = ${a}, ${fresh()}: number = ${b};`,
      () => `${keyword} [${fresh()}, , ${fresh()} = ${b}] = [${a}, 0, undefined] as number[];`,
      () => `${keyword} { a: ${fresh()}, b: { c: [${fresh()}] } } = { a: +${a}, b: { c: [+${b}] } };`,
      (x = fresh(), y = fresh()) => `${keyword} { ${x}, ${y} = ${x} + 1 } = { ${x}: ${a} } as any;`,
      (rest = this.name()) => `${keyword} { a: ${fresh()}, ...${rest} } = { a: +${a}, b: ${b} }; log(${rest});`,
      (x = this.declared("let")) => `${this.pick(["let", "var"])} ${x}: number; log(${x}); ${x} = ${a};`,
      (x = this.declared("var")) => `if (${a} > 3) { var ${x}: number = ${b}; } log(${x}); ${x} ??= 0;`,
      (x = this.name(), y = this.declared("let")) => `enum ${x} { A = 2, B } let ${y}: number = ${x}.B; log(${x});`,
      (x = this.name()) => `namespace ${x} { export const n = ${a}; } ${this.later(`log(${x}.n);`)}`,
      (x = this.name()) => `interface ${x} { n: number } ${this.later(`log({ n: 1 } satisfies ${x});`)}`,
    ])();
  }

  private later(statement: string): string {
    this.closing.push(statement);
    return "";
  }

  private function(): string {
    const [a, b] = [this.number(), this.number()];
    const f = this.name(this.functions);
    const code = this.pick([
      () => `function ${f}(x: number): number { return x + ${a}; }`,
      () => `const ${f} = (x: number, y = ${b}): number => x + y + ${a};`,
      () => `let ${f} = function (this: any, x: number): number { log(this === undefined); return ${a}; };`,
      () => `let ${f}: (x: number) => number; ${f} = (x) => ${a};`,
      () => `const { ${f} = (x: number) => ${a} } = {} as any;`,
      () => `const ${f} = ((n: number) => (x: number): number => (n = (n + x + ${a}) % 53))(${b});`,
      () => `log(${f}(2)); function ${f}(x: number): number { return x > 0 && x < 4 ? ${f}(x - 1) + 1 : 0; }`,
    ])();
    return `${code} log(${f}.name, ${f}.length, ${f}(1));`;
  }

  private class(): string {
    const [a, b, base] = [this.number(), this.number(1), this.classes.length > 0 && this.pick([...this.classes, ""])];
    const name = this.name(this.classes);
    const body = base
      ? `extends ${base} { get total(): number { return super.sum() + ${a}; } }`
      : `{ static made = ${b}; #own = ${a}; constructor(public x: number) { ${name}.made++; }
          sum(): number { return this.x + this.#own; } get total(): number { return this.sum(); } }`;
    return `${this.pick([`class ${name} ${body}`, `const ${name}: any = class ${body};`])} log(${name}.name);`;
  }

  private assignment(): string {
    if (this.mutables.length === 0) return this.declaration();
    const [x, y, a] = [this.pick(this.mutables), this.pick(this.mutables), this.number()];
    return this.pick([
      `${x} = ${a};`,
      `[${x}, ${y}] = [${y}, ${x}];`,
      `({ ${x}, other: [${y} = 4] } = { ${x}: ${a}, other: [] as number[] });`,
      `for (${x} of [1, ${a}]) log(${y});`,
      `for (let i = 0; i < 2; i++) { let ${x}: number = i; log(${x}, ${y}); }`,
      `try { throw ${a}; } catch (${x}: any) { log(${x}); } finally { log(${x}); }`,
      `switch (+${a} % 2) { case 0: ${x}++; default: ${y}--; }`,
    ]);
  }

  private loop(): string {
    const [a, list] = [this.number(), this.name()];
    return this.pick([
      (i = this.name()) => `for (var ${i} = 0; ${i} < 3; ${i}++) log(${a}); ${this.later(`log(${i});`)}`,
      (k = this.name()) => `for (var ${k} in { p: 1, q: 2 }) log(${k}); ${this.later(`log(${k});`)}`,
      () => `const ${list}: any[] = []; for (let i = 0; i < 3; i++) ${list}.push(() => i + ${a});
        ${this.later(`log(${list}.map((f) => f()));`)}`,
      () =>
        `outer: for (const i of [1, 2]) { let j = 0; do { if (j++ > i) continue outer; log(${a}); } while (j < 9); }`,
      () => `function* ${list}() { yield ${a}; yield* [7]; } ${this.later(`log([...${list}()]);`)}`,
    ])();
  }

  private waiting(): string {
    const [a, f] = [this.number(), this.name()];
    return this.pick([
      () => `const ${this.declared("const")}: number = await (async () => ${a})();`,
      () => `async function* ${f}() { yield ${a}; } for await (const x of ${f}()) log(x);`,
      () => `try { await Promise.reject(${a}); } catch (error) { log(error); }`,
      () => `async function ${f}(n: number) { for (let i = 0; i < n; i++) log(n, await (i ? i : Promise.resolve(i))); }
        await Promise.all([${f}(3), Promise.resolve().then(() => log("a")).then(() => log("b")), ${f}(2)]);`,
    ])();
  }

  private import(): string {
    return this.pick([
      () => `import { live as ${this.name(this.numbers)}, bump as ${this.name(this.functions)} } from "./count.mjs";`,
      (all = this.name()) => {
        this.functions.push(`${all}.bump`, `${all}.stride`);
        return `import * as ${all} from "./count.mjs"; log(Object.keys(${all}), ${all}.live);`;
      },
      (Box = this.name()) => `import ${Box} from "./count.mjs"; ${this.later(`log(new ${Box}(5));`)}`,
      () => `log((await import("./count.mjs")).bump(${this.number()}));`,
      (f = this.name()) => `import { basename as ${f} } from "node:path"; ${this.later(`log(${f}("a/b"));`)}`,
    ])();
  }

  /** A function that uses a name which only a later statement declares. */
  private forward(): string {
    const [f, name] = [this.name(), this.pick([this.globals.pop(), undefined]) ?? this.name()];
    this.later(`const ${name} = ${this.number()};`);
    this.later(`log(${f}());`);
    return `const ${f} = (): unknown => ${name};`;
  }

  write(length: number): string[] {
    const kinds = [
      "declaration",
      "function",
      "class",
      "assignment",
      "assignment",
      "loop",
      "waiting",
      "import",
      "forward",
    ];
    for (let i = 0; i < length; i++) this.statements.push(this[this.pick(kinds)](), `log(${this.number()});`);
    return [...this.statements, ...this.closing, `log(${this.numbers.join(", ")});`];
  }
}

/** A program, as its cells. */
export const programs = fc.gen().map((draw) => {
  const below = (limit: number) => draw(fc.noBias, fc.nat(limit - 1));
  const cells = ["declare function log(...values: unknown[]): void;"];
  const oneCutIn = 1 + below(6);
  for (const statement of new Writer(below).write(2 + below(12))) {
    if (below(oneCutIn) === 0) cells.push(statement);
    else cells[cells.length - 1] += `\n${statement}`;
  }
  return cells;
});
