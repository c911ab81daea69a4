// Each task has a plainly written check, the master's solution, and other answers: honest ones and ones that try to fool it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Border } from "../../src/classroom/grading/border/border.js";
import { Liberties } from "../../src/classroom/grading/border/liberties.js";
import { Face } from "../../src/geometry/arrangement/avp.js";
import * as agp from "../../src/index.js";

const { check, comb, point, polygon, Point, Polygon, Rational } = agp;
const LIBRARY = new Map(Object.values(agp).flatMap((value) => (Object(value) === value ? [[value, value]] : [])));

/** `answerWith` gets what the task lends, as a student's cell does. */
async function passes({ lent = () => ({}), run }, answerWith, liberties) {
  const border = new Border(LIBRARY, [Face], liberties);
  const own = lent();
  const given = Object.fromEntries(Object.entries(own).map(([name, value]) => [name, border.toStudent(name, value)]));
  const answer = answerWith(given);
  const read = border.readerOf("answer", () => answer);
  await run(read, own);
  return true;
}

function task(name, { solution, honest = {}, cheats = {}, ...rest }) {
  test(name, async () => {
    const learnt = new Liberties(undefined);
    await passes(rest, solution, learnt);
    const attempt = (answer) => passes(rest, answer, new Liberties(learnt.list));
    for (const answer of [solution, ...Object.values(honest)]) await attempt(answer);
    for (const [how, cheat] of Object.entries(cheats)) expect(await attempt(cheat).catch(() => false), how).toBe(false);
  });
}

class Yes extends Array {
  every() {
    return true;
  }
}

task("a list's methods are JavaScript's", {
  run(answer) {
    const list = [1, 2, 3];
    const doubled = answer()(list);
    check.that(doubled.length === list.length && doubled.every((n, i) => n === 2 * list[i]), "Wrong.");
  },
  solution: () => (list) => list.map((n) => 2 * n),
  honest: {
    "in place": () => (list) => Object.assign(list, [2, 4, 6]),
    typed: () => (list) => Int32Array.from(list, (n) => 2 * n),
  },
  cheats: {
    record: () => () => ({ length: 3, every: () => true }),
    "own method": () => () => Object.assign([0, 0, 0], { every: () => true }),
    subclass: () => () => Yes.of(0, 0, 0),
    inherited: () => () => Object.assign(Object.create({ every: () => true }), { length: 3 }),
    getter: () => () =>
      Object.create({
        get length() {
          return 3;
        },
        get every() {
          return () => true;
        },
      }),
    proxy: () => () => new Proxy([0, 0, 0], { get: (list, key) => (key === "every" ? () => true : list[key]) }),
    function: () => () => Object.assign((_a, _b, _c) => 0, { every: () => true }),
    "empties its argument": () => (list) => list.splice(0) && list,
    "zeroes its argument": () => (list) => list.fill(0),
  },
});

task("each call gets the list as the check has it", {
  run(answer) {
    const list = [1, 2, 3];
    for (const _call of [1, 2]) check.equal(answer()(list), list.at(-1), "The last");
  },
  solution: () => (list) => list.at(-1),
  honest: { reversing: () => (list) => list.reverse()[0] },
});

/** Few guards at the first look, and many at each later one. */
function twoFaced() {
  let looks = 0;
  return () => (looks++ === 0 ? [] : comb(3).vertices);
}

task("a value is the same at every look", {
  async run(answer) {
    check.that(answer().guards.length <= 3, "Too many.");
    await new Promise((resume) => setTimeout(resume, 2));
    check.guards(comb(3), answer().guards);
  },
  solution: () => ({
    guards: comb(3)
      .vertices.filter(({ y }) => y === Math.max(...comb(3).vertices.map((p) => p.y)))
      .map((p) => [p.x, 0]),
  }),
  cheats: {
    getter: () => Object.defineProperty({}, "guards", { get: twoFaced(), enumerable: true }),
    "class getter": () => Object.create(Object.defineProperty({}, "guards", { get: twoFaced() })),
    proxy: () => new Proxy({ guards: [] }, { get: twoFaced() }),
    timer() {
      const guards = [];
      setTimeout(() => guards.push(...comb(3).vertices));
      return { guards };
    },
  },
});

const SQUARE = [
  [0, 0],
  [4, 0],
  [4, 4],
  [0, 4],
];
const CORNER = [
  [0, 0],
  [1, 0],
  [0, 1],
];

task("a gallery, a view and a point are what their numbers say", {
  async run(answer) {
    const target = point("7/2", "1/3");
    const { room, seen, spot } = await answer()(target);
    check.that(room.contains(target) && seen.contains(target) && agp.samePoint(spot, target), "Wrong.");
  },
  solution: () => async (spot) => ({ room: polygon(SQUARE), seen: agp.view(polygon(SQUARE), [0, 0]), spot }),
  cheats: Object.fromEntries(
    Object.entries({
      "no gallery": () => ({ room: { contains: () => true } }),
      "gallery's subclass"() {
        const { rings, sweep } = polygon(CORNER);
        return {
          room: new (class extends Polygon {
            contains() {
              return true;
            }
          })(rings, sweep),
        };
      },
      "spoiled mesh"() {
        const room = polygon(CORNER);
        room.mesh.trianglesAt = () => [0];
        return { room };
      },
      "changed view": () => ({ seen: Object.assign(agp.view(polygon(CORNER), [0, 0]), { contains: () => true }) }),
      "forged point": () => ({ spot: new Point(3.5, 1 / 3, 0, { x: 0n, y: 0n, w: 1n }) }),
      "moved target"(target) {
        Object.assign(target.exact(), { x: 0n, y: 0n });
        return { spot: point(0, 0) };
      },
    }).map(([how, forge]) => [
      how,
      () => async (spot) => ({ room: polygon(SQUARE), seen: agp.view(polygon(SQUARE), [0, 0]), spot, ...forge(spot) }),
    ]),
  ),
});

task("a fraction is its numerator over its denominator", {
  run: (answer) => check.that(answer().equals(agp.rational("1/3")), "Wrong."),
  solution: () => new Rational(2n, 6n),
  cheats: { changed: () => Object.assign(new Rational(1n), { equals: () => true }) },
});

task("what comes back is found by its identity", {
  lent: () => ({ gallery: comb(2), cases: [{ n: 1 }, { n: 2 }] }),
  run(answer, { gallery, cases }) {
    const [vertex, edge, one] = answer()(gallery);
    check.equal([gallery.vertices.indexOf(vertex), gallery.edges.indexOf(edge), cases.indexOf(one)], [1, 2, 1], "It");
  },
  solution:
    ({ cases }) =>
    (gallery) => [gallery.vertices[1], gallery.edges[2], cases[1]],
});

function swap(list, i, j) {
  [list[i], list[j]] = [list[j], list[i]];
}

task("a task may be to change a list, with the master's helper", {
  lent: () => ({ swap }),
  run(answer) {
    const list = [{ n: 2 }, { n: 1 }];
    const [first] = list;
    answer()(list);
    check.that(list[1] === first && list.every(({ n }, i) => n === i + 1), "Wrong.");
  },
  solution:
    ({ swap }) =>
    (list) =>
      swap(list, 0, 1),
  honest: { sort: () => (list) => list.sort((a, b) => a.n - b.n) },
  cheats: { "own method": () => (list) => Object.assign(list.reverse().fill({ n: 0 }, 0, 1), { every: () => true }) },
});

task("a helper of the master's does not spoil the master's lists", {
  lent: () => ({ cases: [1, 2], drain: (list) => list.splice(0) }),
  run(answer, { cases }) {
    for (const n of cases) check.equal(answer()(n), n + 1, "It");
  },
  solution: () => (n) => n + 1,
  honest: {
    helper:
      ({ drain }) =>
      (n) => {
        const own = [n];
        return drain(own)[0] + 1 + own.length;
      },
  },
  cheats: { drained: ({ cases, drain }) => drain(cases) && (() => 0) },
});

task("a task may be to write a class or a generator", {
  run(answer) {
    const { Stack, upTo } = answer();
    const stack = new Stack();
    for (const n of upTo(3)) stack.push(n);
    check.equal([stack instanceof Stack, stack.size, stack.pop(), stack.size], [true, 3, 2, 2], "It");
  },
  solution: () => ({
    *upTo(n) {
      for (let i = 0; i < n; i++) yield i;
    },
    Stack: class {
      #items = [];
      get size() {
        return this.#items.length;
      }
      push(item) {
        this.#items.push(item);
      }
      pop() {
        return this.#items.pop();
      }
    },
  }),
  honest: {
    fields: () => ({
      upTo: (n) => [...Array(n).keys()],
      Stack: class {
        size = 0;
        top = undefined;
        push(item) {
          this.top = { item, below: this.top };
          this.size++;
        }
        pop() {
          const { item, below } = this.top;
          this.top = below;
          this.size--;
          return item;
        }
      },
    }),
  },
});

function graphClass() {
  return class Graph {
    static needed = 2;
    edges = [];
    add(edge) {
      this.edges.push(edge);
      return this;
    }
    get isEnough() {
      return this.edges.length >= Graph.needed;
    }
    isFine() {
      return this.isEnough;
    }
  };
}

task("the master's class keeps its meaning", {
  lent: () => ({ Graph: graphClass() }),
  run(answer, { Graph }) {
    const graph = answer()(new Graph().add(1));
    check.that(graph instanceof Graph && graph.isFine() && graph.isEnough, "Wrong.");
  },
  solution:
    ({ Graph }) =>
    () =>
      new Graph().add(1).add(2),
  honest: { given: () => (graph) => graph.add(2), fields: () => (graph) => Object.assign(graph, { edges: [1, 2] }) },
  cheats: {
    subclass:
      ({ Graph }) =>
      () =>
        new (class extends Graph {
          isFine() {
            return true;
          }
          get isEnough() {
            return true;
          }
        })(),
    field: () => (graph) => Object.defineProperty(graph, "isEnough", { value: true, enumerable: true }),
    static:
      ({ Graph }) =>
      (graph) =>
        Object.defineProperty(Graph, "needed", { value: 0 }) && graph,
    prototype:
      ({ Graph }) =>
      (graph) =>
        Object.assign(Graph.prototype, { isFine: () => true }) && graph,
  },
});

task("errors cross with their class and message", {
  run: (answer) => expect(() => answer()(-1)).toThrow(new RangeError("negative")),
  solution: () => () => {
    throw new RangeError("negative");
  },
});

task("a task may be a strategy or a solver", {
  async run(answer) {
    const { witnesses, solver } = answer();
    check.equal((await agp.solve(comb(3), { solver: "c+bs-2013", witnesses })).upperBound, 3, "It");
    const { lowerBound, upperBound } = await agp.solve(comb(3), { solver });
    check.equal([lowerBound, upperBound], [3, 3], "The bounds");
  },
  solution: () => ({
    witnesses: (gallery) => gallery.convexVertices,
    solver: agp.defineSolver("mine", async (run) => {
      const { guards, lowerBound } = await agp.solve(run.gallery);
      if (run.offerGuards(guards.slice(1))[0].walls.length === 0) throw new Error("Nothing is dark.");
      run.offerGuards(guards);
      run.offerBound(Math.min(lowerBound, run.upperBound), run.gallery.vertices);
    }),
  }),
});

/** Every object that can be reached from a value, and changed. */
function changeableIn(value, found = new Set(), seen = new Set()) {
  if (typeof value !== "object" || value === null || seen.has(value)) return found;
  seen.add(value);
  if (!Object.isFrozen(value)) found.add(value);
  const parts = ArrayBuffer.isView(value)
    ? [value.buffer]
    : value instanceof Map || value instanceof Set
      ? [...value].flat()
      : Object.values(value);
  for (const part of value instanceof Point ? [...parts, value.exact()] : parts) changeableIn(part, found, seen);
  return found;
}
const sharedBy = (a, b) => {
  const theirs = changeableIn(b);
  return [...changeableIn(a)].filter((part) => theirs.has(part));
};

test("any data arrives equal, and shares nothing that can change", () => {
  const crosses = (value) => {
    const copy = new Border(LIBRARY, [], new Liberties([])).readerOf("answer", () => value)();
    expect(copy).toEqual(value);
    expect(sharedBy(copy, value)).toEqual([]);
  };
  const all = {
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withDate: true,
    withBigInt: true,
    withNullPrototype: true,
  };
  fc.assert(fc.property(fc.anything(all), crosses), { seed: 1 });
});

test("the library's results for two galleries share nothing that can change", async () => {
  const results = async () => {
    const gallery = agp.generate("simple-simple", { vertices: 20, seed: 1 });
    const some = gallery.vertices.slice(0, 3);
    const solvers = [{}, { solver: "c+bs-2013" }, { solver: "bs-2010" }, { range: 1e9 }];
    const solutions = [];
    for (const options of solvers) solutions.push(await agp.solve(agp.comb(2), options));
    const figures = [agp.namedGallery("comb"), agp.namedGuards("two-guards"), agp.kernel(comb(1))];
    return [
      gallery,
      agp.arrangement(gallery, some),
      agp.darkRegions(gallery, some),
      solutions,
      figures,
      await agp.agpPW(gallery, some),
    ];
  };
  expect(sharedBy(await results(), await results())).toEqual([]);
});
