import { expect, test } from "vitest";
import { generate, readFloorPlan, readGallery, readSolution, solve, solveFloorPlan, verify } from "../../src/index.js";
import { checkProblem, plannedOptions } from "../../src/proof/checker/bundle-problem.js";
import { configurationOf, configurationText } from "../../src/study/experiments/node/configuration.js";

const saved = (solution) => readSolution(JSON.stringify(solution));
const bounds = ({ lowerBound, upperBound }) => [lowerBound, upperBound];
const RECT = readGallery("POLYGON ((0 0, 20 0, 20 10, 0 10))");

test("a classic solve without time keeps both bounds of its start", async () => {
  const gallery = generate("simple-simple", { vertices: 200, seed: 1 });
  const start = saved(await solve(gallery, { workLimit: 5e7 }));
  expect(start.lowerBound).toBeGreaterThan(10);
  const again = await solve(gallery, { start, timeLimit: 0 });
  expect(bounds(again)).toEqual(bounds(start));
  expect((await verify(gallery, again)).faults).toEqual([]);
});

test("so does each room of a plan", async () => {
  const rooms = [1, 2].map((seed) => generate("ortho", { vertices: 60, seed }));
  const ring = (room, shift) => `((${room.outline.map(({ x, y }) => `${x + shift} ${y}`)}))`;
  const plan = readFloorPlan(`MULTIPOLYGON (${rooms.map((room, i) => ring(room, 1000 * i))})`);
  const start = saved(await solveFloorPlan(plan));
  expect((await solveFloorPlan(plan, { start, workLimit: 0 })).rooms).toEqual(start.rooms);
});

test("a bound that does not hold on this floor is dropped", async () => {
  const start = saved(await solve(readGallery("POLYGON ((0 0, 20 0, 20 10, 0 10), (5 3, 15 3, 15 7, 5 7))")));
  expect(start.lowerBound).toBe(2);
  expect((await solve(RECT, { start, timeLimit: 0 })).lowerBound).toBe(1);
});

test("a start brings its problem, and options are laid over that", async () => {
  const start = saved(await solve(RECT, { range: 6, share: 0.9, guards: "wall", workLimit: 0 }));
  const problemWith = async (options) => (await solve(RECT, { start, workLimit: 0, ...options })).problem;
  expect(await problemWith({})).toEqual(start.problem);
  expect(await problemWith({ range: 7 })).toEqual({ ...start.problem, range: 7 });
  expect(await problemWith({ mostGuards: 1 })).toEqual({ guards: "wall", cover: "area", range: 6, mostGuards: 1 });
  expect(await problemWith({ start: { guards: start.guards } })).toEqual({ guards: "point", cover: "area" });
  await expect(problemWith({ start: { ...start, problem: { fading: { alpha: 2 } } } })).rejects.toThrow(/fading/);
  await expect(problemWith({ start: { ...start, problem: { height: 3 } } })).rejects.toThrow(/height/);
});

test("guards that only just cover their share are kept", async () => {
  const pillar = readGallery("POLYGON ((0 0, 8 0, 8 8, 0 8), (3 3, 5 3, 5 5, 3 5))");
  const start = readSolution(`{
    "problem": { "range": 5, "fov": 60, "share": 0.5, "times": 3 },
    "guards": [["3", "477/64"], ["5/1024", "8191/1024"], ["833/128", "405/128"], ["511/64", "511/64"],
      ["49/32", "319/128"], ["1/8", "0"], ["71/128", "359/128"], ["757/128", "97/128"], ["6", "11/8"]],
    "headings": [337.65, 305.06, 99.88, 219.84, 88.82, 30.73, 67.44, 165.03, 178.63] }`);
  expect(bounds(await solve(pillar, { start, workLimit: 0 }))).toEqual([7, 9]);
});

test("a bundle's checker finds the problem of a start among the options of its run", async () => {
  const start = saved(
    await solve(RECT, {
      range: 6,
      guards: "wall",
      ignore: [
        [
          [1, 1],
          [2, 1],
          [1, 2],
        ],
      ],
      share: 0.9,
      workLimit: 0,
    }),
  );
  const planned = plannedOptions(JSON.parse(configurationText(configurationOf({ start }))));
  const { problem } = JSON.parse(JSON.stringify(await solve(RECT, { start, workLimit: 0 })));
  expect(() => checkProblem(problem, planned)).not.toThrow();
  expect(() => checkProblem({ ...problem, range: 7 }, planned)).toThrow(/asks for 6/);
});
