import { describe, expect, test } from "vitest";
import { openingOf } from "../../src/explorer/opening.js";
import {
  certify,
  comb,
  defineProblem,
  defineSolver,
  dispersive,
  formatDimacs,
  formatSolution,
  generate,
  pathLength,
  plotBounds,
  plotGallery,
  polygon,
  readGallery,
  readSolution,
  Sat,
  solve,
  solveFloorPlan,
  verify,
  verifyFloorPlan,
} from "../../src/index.js";

const gallery = generate("simple-simple", { vertices: 30, seed: 1 });
const coloured = await solve(gallery, { problem: "chromatic" });
const apart = await solve(gallery, { problem: "dispersive" });
const stored = (solution) => readSolution(JSON.stringify(solution));
const faultsOf = async (claim, options?) => (await verify(gallery, claim, options)).faults.join("; ");

const crowded = (search, more = {}) =>
  defineProblem("crowded", {
    goal: "greatest",
    measure: "guards",
    assess: ({ guards }) => ({ value: guards.length }),
    search,
    ...more,
  });
const offerAll = (run) => void run.offerGuards(run.gallery.vertices);

describe("verify", () => {
  test.each([coloured, apart])("confirms $problem.variant.name, also from its file", async (solution) => {
    expect(solution.status).toBe("optimal");
    expect(JSON.stringify(stored(solution))).toBe(JSON.stringify(solution));
    expect(await verify(gallery, stored(solution))).toMatchObject({
      valid: true,
      value: solution.value,
      notes: [expect.stringContaining("is confirmed")],
    });
  });

  test("rejects a wrong colour, and a missing one", async () => {
    // An optimal colouring has no two colours that could be one.
    const colours = coloured.colours.map((colour) => Math.max(colour, 1));
    expect(await faultsOf({ ...coloured, colours })).toMatch(/one colour/);
    expect(await faultsOf({ ...coloured, colours: undefined })).toMatch(/needs a colour/);
    expect(await faultsOf({ ...coloured, colours: coloured.colours.with(0, 0.5) })).toMatch(/whole number/);
  });

  test("rejects a dropped guard, a repeated one, and one that has left its vertex", async () => {
    const { problem, guards } = await solve(comb(3), { problem: "dispersive" });
    const faultsWith = async (others) => (await verify(comb(3), { problem, guards: others })).faults.join();
    expect(await faultsWith(guards.slice(1))).toMatch(/no guard sees/);
    expect(await faultsWith([...guards, guards[0]])).toMatch(/two guards at/);
    expect(await faultsWith([...guards, [0.5, 0.5]])).toMatch(/not a vertex/);
  });

  test("rejects an inflated value, wherever it is stated", async () => {
    const more = apart.value * (1 + 1e-12);
    expect(await faultsOf({ ...apart, value: more })).toMatch(/value is said to be/);
    expect(await faultsOf({ ...apart, lowerBound: more })).toMatch(/lower bound is said to be/);
    const fewer = coloured.value - 1;
    const better = { ...coloured, value: fewer, valueBound: fewer, lowerBound: fewer, upperBound: fewer };
    expect(await faultsOf(better)).toMatch(/value is said to be/);
  });

  test("tells lengths apart that doubles cannot", async () => {
    const corners = apart.exactValue.toJSON();
    const { exactX, exactY } = corners.at(-1);
    const exactValue = pathLength([...corners, [exactX.add("1e-40"), exactY]]);
    expect(await faultsOf({ ...apart, exactValue })).toMatch(/exact value/);
  });

  test("rejects a false bound", async () => {
    const { problem, witnesses } = apart;
    expect(await faultsOf({ problem, witnesses, guards: gallery.vertices, status: "optimal" })).toMatch(
      /can be satisfied/,
    );
    expect(await faultsOf({ ...apart, witnesses: [] })).toMatch(/can be satisfied/);
    expect(await faultsOf({ ...apart, status: "feasible" })).toMatch(/status is feasible/);
  });

  test("never checks for another problem than it is told", async () => {
    await expect(verify(gallery, apart, { problem: "chromatic" })).rejects.toThrow(/is for the problem dispersive/);
    await expect(verify(gallery, { ...apart, problem: undefined })).rejects.toThrow(/for which problem/);
    const problem = crowded(offerAll);
    const own = await solve(gallery, { problem });
    await expect(verify(gallery, stored(own))).rejects.toThrow(/needs the definition of the problem crowded/);
    expect(await faultsOf(stored(own), { problem })).toBe("");
  });
});

test("the formula for a bound is unsatisfiable, and that for a worse one is not", async () => {
  async function statusOf(claim) {
    const [, header, ...lines] = (await formatDimacs(gallery, claim)).trim().split("\n");
    const sat = new Sat();
    sat.variables(Number(header.split(" ")[2]));
    for (const line of lines) sat.add(line.trim().split(" ").slice(0, -1).map(Number));
    return (await sat.solve()).status;
  }
  expect(await statusOf(stored(coloured))).toBe("unsatisfiable");
  expect(await statusOf({ ...coloured, valueBound: coloured.value + 1 })).toBe("satisfiable");
});

describe("a run", () => {
  test("keeps the greatest value, with its data and an infinite bound, through a file", async () => {
    const search = (run) => {
      run.offerGuards(run.gallery.vertices, { data: run.gallery.vertices.map((_, i) => ({ weight: i / 2 })) });
      run.offerGuards(run.gallery.reflexVertices);
    };
    const solution = await solve(comb(3), { problem: crowded(search) });
    const expected = { status: "feasible", value: 9, lowerBound: 9, valueBound: Infinity, upperBound: Infinity };
    expect(solution).toMatchObject(expected);
    expect(stored(solution)).toMatchObject({ ...expected, data: solution.data });
    expect(readSolution(formatSolution(comb(3), solution, { format: "geojson" })).data).toEqual(solution.data);
  });

  test("an infinite value is optimal", async () => {
    const room = polygon([
      [0, 0],
      [4, 0],
      [0, 3],
    ]);
    const solution = stored(await solve(room, { problem: "dispersive" }));
    expect(solution).toMatchObject({ status: "optimal", value: Infinity, valueBound: Infinity });
    expect((await verify(room, solution)).faults).toEqual([]);
  });

  test("another solver may take the problem", async () => {
    const solver = defineSolver("all", offerAll, { takes: ["problem"] });
    expect(await solve(comb(3), { problem: "dispersive", solver })).toMatchObject({ solver: "all", value: 2 });
  });

  test.each([
    [{ problem: crowded(() => {}) }, /has offered no acceptable guards/],
    [{ problem: crowded((run) => run.giveUp("there are none")) }, /gave up: there are none/],
    [{ problem: crowded((run) => offerAll(run) ?? run.offerBound(8)) }, /bound 8 .* is false: some guards reach 9/],
    [{ problem: crowded((run) => run.offerBound(8) ?? offerAll(run)) }, /bound 8 .* is false/],
    [{ problem: crowded(offerAll, { assess: () => ({ value: 1, faults: ["too many"] }) }) }, /not accept: too many/],
    [{ problem: crowded(offerAll, { assess: () => ({ value: Number.NaN }) }) }, /must be a number of at least 0/],
    [{ problem: crowded(offerAll, { assess: async () => ({ value: 1 }) }) }, /a promise/],
    [{ problem: crowded(offerAll), witnesses: "all-vertices" }, /problem crowded has no use for the option witnesses/],
    [{ problem: defineProblem("chromatic", crowded(offerAll)) }, /give yours another name/],
    [{ problem: "chromatik" }, /one of .*chromatic/],
    [{ problem: "chromatic", range: 3 }, /no use for the option range/],
    [{ problem: "chromatic", guards: "point" }, /is for vertex guards/],
    [{ problem: "chromatic", cover: "walls" }, /not for cover "walls"/],
    [{ problem: "chromatic", solver: "greedy" }, /no use for the option problem/],
    [{ start: apart }, /cannot go on from it/],
  ])("refuses %#", async (options, message) => {
    await expect(solve(comb(3), options)).rejects.toThrow(message);
  });

  test("longitude and latitude are measured in metres", async () => {
    const corners = comb(3).vertices.map(({ exactX, exactY }) => [
      exactX.divide(1e4).add(10),
      exactY.divide(1e4).add(60),
    ]);
    const room = polygon(corners).withAxes("lon-lat");
    await expect(solve(room, { problem: "dispersive" })).rejects.toThrow(/give no lengths/);
    for (const problem of ["dispersive", defineProblem("copy", dispersive)]) {
      const solution = await solveFloorPlan(room, { problem });
      // From the middle tooth's tip to a corner, where a unit is 5.58 m to the east and 11.14 m to the north.
      expect(solution.value).toBeCloseTo(Math.hypot(5.58, 7 * 11.14) + Math.hypot(4 * 5.58, 11.14), 0);
      expect(solution.paths[0].every((corner) => room.contains(corner))).toBe(true);
      expect((await verifyFloorPlan(room, solution)).faults).toEqual([]);
      expect((await verifyFloorPlan(room, stored(solution), { problem })).faults).toEqual([]);
      expect(await formatDimacs(room, solution)).toContain(`above ${solution.value}`);
    }
  });

  test("refuses several rooms", async () => {
    const rooms = [
      comb(2),
      polygon([
        [50, 0],
        [54, 0],
        [50, 3],
      ]),
    ];
    await expect(solveFloorPlan({ rooms }, { problem: "dispersive" })).rejects.toThrow(/for one room/);
  });
});

test("what is made for the fewest guards refuses a variant", async () => {
  await expect(certify(gallery, coloured)).rejects.toThrow(/cannot certify .* the problem chromatic/);
  await expect(certify(gallery, { ...apart, problem: undefined })).rejects.toThrow(/cannot certify/);
  expect(() => openingOf(gallery, { problem: stored(apart).problem })).toThrow(/the problem dispersive/);
});

describe("drawings", () => {
  test("each colour has its own symbol, and the closest pair has its path", () => {
    const traces = plotGallery(gallery, stored(coloured)).data.filter(({ name }) => name?.startsWith("colour"));
    expect(new Set(traces.map(({ marker }) => marker.symbol)).size).toBe(coloured.value);
    expect(traces.flatMap(({ x }) => x)).toHaveLength(coloured.guards.length);
    const path = plotGallery(gallery, stored(apart)).data.find(({ name }) => name?.includes("distance"));
    expect(path.x).toHaveLength(apart.paths[0].length + 1);
    expect(plotBounds(coloured).layout.yaxis.title.text).toBe("colours");
  });

  test("files keep the colours, or say that they cannot", async () => {
    const notes = [];
    const write = (format) => formatSolution(gallery, coloured, { format, onNote: (note) => notes.push(note) });
    const again = readSolution(write("geojson"));
    expect(await verify(gallery, again)).toMatchObject({ valid: true, value: coloured.value });
    const rows = write("csv").trim().split("\n");
    expect(rows.map((row) => row.split(",").at(-1))).toEqual(["colour", ...coloured.colours.map(String)]);
    expect(write("svg").match(/(?<=>)\d+(?=<\/text>)/g)).toEqual(coloured.colours.map(String));
    expect(write("tikz").match(/\\node/g)).toHaveLength(coloured.guards.length);
    write("sol");
    expect(notes).toContainEqual(expect.stringContaining(".sol cannot hold the guards' colours"));
  });

  test.each(["svg", "ipe", "dxf"])("the floor comes back from %s, without labels and paths", (format) => {
    for (const solution of [coloured, apart]) {
      const text = formatSolution(gallery, solution, { format, onNote() {} });
      expect(readGallery(text, { name: `a.${format}`, onNote() {} }).vertices).toHaveLength(30);
    }
  });
});
