import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { pointOfHomogeneous } from "../../../src/geometry/exact/point.js";
import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { formatPol } from "../../../src/io/formats/pol.js";
import { ConvexUnion } from "../../../src/io/instances/classes/convex-union.js";
import { cross } from "../../../src/io/instances/classes/lattice.js";
import { generate, instanceClasses } from "../../../src/io/instances/generate.js";
import { generateInstances } from "../../../src/io/instances/instance.js";
import { sweep } from "../../support/sweep.js";

test.each(instanceClasses)("%s has the size asked for and the traits of its class", (name) => {
  const step = name === "von-koch" ? 4 : name.startsWith("ortho") ? 2 : 1;
  const property = fc.property(fc.integer({ min: 16, max: 260 }), fc.integer(), (vertices, seed) => {
    // Making a polygon validates it.
    const gallery = generate(name, { vertices, seed });
    const n = gallery.vertices.length;
    expect(n).toBe(step * Math.ceil(vertices / step));
    expect(new Set(gallery.vertices.map(String)).size).toBe(n);
    expect(gallery.convexVertices.length + gallery.reflexVertices.length).toBe(n);
    const isOrthogonal = gallery.edges.every(({ from, to }) => from.x === to.x || from.y === to.y);
    expect(isOrthogonal).toBe(step > 1);
    if (name !== "spike") expect(gallery.holes).toHaveLength(/simple-|ortho-/.test(name) ? Math.floor(n / 10) : 0);
    if (name === "ortho") expect(new Set(gallery.vertices.map((p) => p.x)).size).toBe(n / 2);
  });
  fc.assert(property, { numRuns: sweep(15), seed: 1 });
});

// Papers cite instances by class, size and seed. A change here breaks their studies.
test.each([
  ["simple", "2b8717b50ae7f181"],
  ["ortho", "c787296cadce18c9"],
  ["von-koch", "22eacf4587d7da07"],
  ["simple-simple", "c62714d75a8b5589"],
  ["ortho-ortho", "e5a9c4613a16c64b"],
  ["spike", "982a87e302428575"],
])("%s is the same on every machine and in every release", (name, hash) => {
  const text = [20, 3000].map((vertices) => formatPol(generate(name as "simple", { vertices, seed: 7 }))).join("");
  expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toBe(hash);
});

test("no generator calls a function whose rounding differs between machines", () => {
  const folder = join(import.meta.dirname, "../../../src/io/instances/classes");
  const text = readdirSync(folder).map((file) => readFileSync(join(folder, file), "utf8"));
  const called = new Set(text.join().match(/Math\.\w+/g));
  for (const name of called) expect(name).toMatch(/\.(abs|ceil|floor|max|min|round|sign|sqrt)$/);
});

test("a point is in the union of convex pieces exactly when it is in one of them", () => {
  const spot = fc.record({ x: fc.integer({ min: -30, max: 30 }), y: fc.integer({ min: -30, max: 30 }) });
  const property = fc.property(fc.array(fc.tuple(spot, spot, spot), { minLength: 30, maxLength: 40 }), (triangles) => {
    const holds = (piece, p) => piece.every((a, i) => cross(a, piece[(i + 1) % 3], p) >= 0);
    const union = new ConvexUnion();
    const first = [
      { x: -20, y: -19 },
      { x: 21, y: -17 },
      { x: 1, y: 23 },
    ];
    const overlapping = triangles.filter(([a, b, c]) => cross(a, b, c) > 0 && holds(first, a));
    const pieces = [first, ...overlapping].filter((piece) => union.add(piece, Infinity));
    const [outline, ...holes] = union.rings().map((ring) => ring.map(pointOfHomogeneous));
    const gallery = polygon(outline, holes);
    expect(gallery.vertices).toHaveLength(union.vertices);
    const probes = Array.from({ length: 900 }, (_, i) => ({ x: 2 * (i % 30) - 30, y: 2 * Math.floor(i / 30) - 29 }));
    expect(probes.filter((p) => gallery.contains([p.x, p.y]))).toEqual(
      probes.filter((p) => pieces.some((piece) => holds(piece, p))),
    );
  });
  fc.assert(property, { numRuns: sweep(30), seed: 1 });
});

test("a recipe names its instances by class, size and seed", () => {
  const instances = generateInstances({ classes: ["spike"], sizes: [30], count: 2 });
  expect(instances.map(({ name }) => name)).toEqual(["spike-30-1", "spike-30-2"]);
  expect(formatPol(instances[1].gallery)).toBe(formatPol(generate("spike", { vertices: 30, seed: 2 })));
  expect(formatPol(instances[1].gallery)).not.toBe(formatPol(instances[0].gallery));
});

test.each([
  ["koch", { vertices: 20 }, "choose from simple, ortho"],
  ["spike", { vertices: 8 }, "from 16 to 100000"],
  ["simple", { vertices: 20.5 }, "whole number of vertices"],
  ["simple", undefined, "whole number of vertices"],
  ["simple", { vertices: 20, seed: 0.5 }, "seed"],
])("generate(%j, %j) is refused", (name, options, message) => {
  expect(() => generate(name as never, options as never)).toThrow(message);
});
