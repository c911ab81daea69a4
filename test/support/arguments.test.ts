import { expect, test, vi } from "vitest";
import * as setCover from "../../src/discrete/set-cover/index.js";
import * as arrangements from "../../src/geometry/arrangement/index.js";
import * as exact from "../../src/geometry/exact/index.js";
import * as polygons from "../../src/geometry/polygon/index.js";
import * as visibility from "../../src/geometry/visibility/index.js";
import * as instances from "../../src/io/instances/index.js";
import { agpGP, agpGW, agpPW, defineSolver, lighting, sightMatrix, solve } from "../../src/solvers/index.js";
import * as strategies from "../../src/strategies/index.js";
import { InputError } from "../../src/support/input-error.js";
import { ell } from "./ell.js";

vi.spyOn(console, "warn").mockImplementation(() => {});

const solvers = { agpGP, agpGW, agpPW, defineSolver, lighting, sightMatrix, solve };
const EXPORTS = {
  ...arrangements,
  ...exact,
  ...instances,
  ...polygons,
  ...setCover,
  ...strategies,
  ...visibility,
  ...solvers,
};
const WRONG = [
  undefined,
  null,
  7,
  "text",
  true,
  {},
  [],
  [null],
  [[null]],
  [{}],
  () => {},
  Promise.resolve(),
  ell,
  { guards: 7, signal: {}, onProgress: {}, initial: {} },
];

const [p, q] = ell.vertices;
const { vertices, edges, triangles } = ell;
const matrix = setCover.coverMatrix([[0]], 1);
const [avp] = arrangements.arrangement(ell, [p]).light;
const [dark] = arrangements.darkRegions(ell, []);

/** Right arguments for each function. One that is not listed takes a gallery. */
const RIGHT = {
  arrangement: [ell, vertices],
  darkRegions: [ell, vertices],
  isWitnessSet: [ell, vertices],
  cutPiece: [triangles[0], edges[0]],
  seenFrom: [ell, edges[0]],
  crossings: [edges[0], edges[1]],
  midpoint: [edges[0]],
  pointAlong: [p, q, 1],
  pathLength: [vertices],
  point: [1, 1],
  orientation: [p, q, p],
  samePoint: [p, q],
  rational: [1],
  generate: ["ortho", { vertices: 4 }],
  generateInstances: [{ sizes: [20] }],
  comb: [2],
  namedGallery: [instances.galleryNames[0]],
  namedGuards: [instances.galleryNames[0]],
  polygon: [vertices, []],
  coverMatrix: [[[0]], 1],
  minimumCover: [matrix, {}],
  fractionalCover: [matrix, {}],
  avpCorners: [avp],
  avpInterior: [avp],
  avpInteriorAndCorners: [avp],
  avpLateCorners: [avp],
  darkNearVertices: [dark, ell],
  darkInterior: [dark],
  darkWalls: [dark],
  darkInteriorAndEdges: [dark],
  view: [ell, p],
  sweptView: [ell, p],
  sees: [ell, p, q],
  shootRay: [ell, p, q],
  agpGP: [ell, vertices, {}],
  agpGW: [ell, vertices, vertices, {}],
  agpPW: [ell, vertices, {}],
  solve: [ell, {}],
  defineSolver: ["mine", () => {}],
  lighting: [ell, { guards: [p] }],
  sightMatrix: [ell, vertices, vertices],
};

const isFunction = ([name, value]) => typeof value === "function" && /^[a-z]/.test(name);

async function foreignErrors(call, right) {
  const found = [];
  await call(...right);
  for (const place of right.keys()) {
    for (const [k, wrong] of WRONG.entries()) {
      try {
        await call(...right.with(place, wrong));
      } catch (error) {
        if (!(error instanceof InputError)) found.push(`argument ${place}, wrong value ${k}: ${error}`);
      }
    }
  }
  return found;
}

test.each(Object.entries(EXPORTS).filter(isFunction))(
  "%s refuses wrong types with our own error",
  async (name, call) => {
    expect(await foreignErrors(call, RIGHT[name] ?? [ell])).toEqual([]);
  },
);

test("so do the methods of what they return", async () => {
  const half = exact.rational("1/2");
  const methods = [
    ...["add", "subtract", "multiply", "divide", "compare", "equals"].map((name) => [half, name, [half]]),
    [ell, "contains", [p]],
    [visibility.view(ell, p), "contains", [p]],
    [arrangements.seenFrom(ell, p), "meets", [p]],
    [{ make: (...given) => new exact.Rational(...given) }, "make", [1n, 2n]],
  ];
  for (const [owner, name, right] of methods)
    expect(await foreignErrors((...given) => owner[name](...given), right), name).toEqual([]);
});

test("and those of a solver's run", async () => {
  const right = {
    view: [p],
    arrangement: [[p]],
    sightMatrix: [[p], [p]],
    minimumCover: [matrix, {}],
    offerGuards: [[p]],
    offerBound: [1, [p]],
    giveUp: ["why"],
    time: ["matrix", () => {}],
  };
  const search = async (run) => {
    for (const [name, given] of Object.entries(right)) expect(await foreignErrors(run[name], given), name).toEqual([]);
  };
  await solve(ell, { solver: defineSolver("clumsy", search) });
});
