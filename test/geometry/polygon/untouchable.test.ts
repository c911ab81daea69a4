import { expect, test } from "vitest";
import { arrangement } from "../../../src/geometry/arrangement/arrangement.js";
import { darkRegions } from "../../../src/geometry/arrangement/dark-regions.js";
import { view } from "../../../src/geometry/visibility/triangular-expansion.js";
import { generate } from "../../../src/io/instances/generate.js";
import { comb } from "../../../src/io/instances/named.js";
import { solve } from "../../../src/solvers/solve.js";

const fresh = () => generate("simple-simple", { vertices: 40, seed: 1 });
const LISTS = ["vertices", "rings", "outline", "holes", "edges", "triangles", "convexVertices", "reflexVertices"];
const stateOf = (gallery) =>
  JSON.stringify([LISTS.map((name) => gallery[name]), gallery.area, gallery.axes, gallery.vertices.map((p) => p.x)]);

/** Spoils a value and all lists in it, as far as it lets itself be spoilt. */
function spoil(value) {
  if (typeof value !== "object" || value === null) return;
  if (!Array.isArray(value)) {
    for (const key of ["x", "y", "from", "fromAngle", "length"]) if (key in value) Reflect.set(value, key, 7);
    return;
  }
  value.forEach(spoil);
  Reflect.set(value, 0, value.at(-1));
  Reflect.set(value, "length", 1);
}

test("a strategy may sort the vertices that it is handed", async () => {
  const leftmost = (vertices) => vertices.sort((a, b) => a.x - b.x).slice(0, 5);
  const inPlace = await solve(fresh(), { witnesses: (p) => leftmost(p.vertices), workLimit: 1e10 });
  const onCopy = await solve(fresh(), { witnesses: (p) => leftmost([...p.vertices]) });
  expect([inPlace.status, inPlace.guards.join()]).toEqual(["optimal", onCopy.guards.join()]);
});

test.each([
  ["small", fresh],
  ["large", () => comb(3400)],
])("nothing that a %s gallery hands out can change it", (_, make) => {
  const gallery = make();
  const before = stateOf(gallery);
  const [corner] = gallery.vertices;
  const seen = view(gallery, corner);
  const { area } = seen;
  for (const name of LISTS) spoil(gallery[name]);
  for (const name of [...LISTS, "axes"]) expect(Reflect.set(gallery, name, [])).toBe(false);
  spoil([
    gallery.toJSON(),
    seen.boundary,
    arrangement(gallery, [corner]).faces[0].rings,
    darkRegions(gallery, [corner])[0].pieces,
  ]);
  expect(stateOf(gallery)).toBe(before);
  expect([seen.area, view(gallery, corner).area]).toEqual([area, area]);
});

test.each(["default", "c+bs-2013", "bs-2013"])(
  "strategies and listeners that spoil all they get do not harm %s",
  async (solver) => {
    const solveWith = (harm) =>
      solve(fresh(), {
        solver,
        witnesses(p) {
          harm(LISTS.map((name) => p[name]));
          return p.convexVertices;
        },
        update(dark, p, { guards }) {
          harm([dark.pieces, p.vertices, guards]);
          return [dark.point, ...dark.walls.map((wall) => wall.point)];
        },
        placement(avp) {
          harm([avp.rings, avp.corners]);
          return [avp.point, ...avp.corners];
        },
        onProgress: ({ guards, witnessPoints }) => harm([guards, witnessPoints]),
      });
    const [harmed, plain] = [await solveWith(spoil), await solveWith(() => {})];
    expect([harmed.status, harmed.guards.join(), harmed.witnesses.join()]).toEqual([
      "optimal",
      plain.guards.join(),
      plain.witnesses.join(),
    ]);
  },
);
