import { expect, test } from "vitest";
import { polygon } from "../../src/geometry/polygon/polygon.js";
import { readFloorPlan } from "../../src/io/formats/read-gallery.js";
import { solveFloorPlan } from "../../src/solvers/rooms/solve-plan.js";
import { verifyFloorPlan } from "../../src/solvers/rooms/verify-plan.js";
import { open } from "./browser.js";

const SQUARE = polygon([
  [0, 0],
  [10, 0],
  [10, 10],
  [0, 10],
]);

async function setLimit(user, name, value) {
  await user.page.fill(`#limit-${name}`, value);
  await user.page.press(`#limit-${name}`, "Enter");
}

test("a range shows its share, a cone turns by its handle and by keys, and the solver takes both", async () => {
  const user = await open(SQUARE, { guards: [[5, 5]] });
  await user.page.click("#limits summary");
  await setLimit(user, "range", "4");
  await user.reads("#verdict").toContain("1 guard sees 50.2%");
  await setLimit(user, "range", "");
  await setLimit(user, "fov", "60");
  await user.reads("#verdict").toContain("14.4%");

  const [x, y] = (await user.ruler())(5, 5);
  await user.page.mouse.move(x + 42, y);
  await user.page.mouse.down();
  await user.page.mouse.move(x + 60, y - 60, { steps: 3 });
  await user.page.mouse.up();
  await user.reads("#verdict").toContain("18.3%");
  await user.page.mouse.click(x, y);
  await user.keys(...Array(9).fill("["));
  await user.reads("#verdict").toContain("14.4%");

  await setLimit(user, "fov", "400");
  await user.reads("#notice").toContain("Refused");
  await setLimit(user, "fov", "90");
  await setLimit(user, "range", "11");
  await user.tab("Solve");
  await user.button("Solve");
  await user.reads("#outcome").toContain("Optimal: 2 guards");
  await user.reads("#verdict").toContain("2 guards see everything");
  expect(await user.page.inputValue("#limit-fov")).toBe("90");
});

const PLAN = readFloorPlan("MULTIPOLYGON (((0 0, 10 0, 10 4, 4 4, 4 10, 0 10)), ((12 6, 15 6, 12 9)))");
const box = (left, bottom, right, top) =>
  readFloorPlan(`POLYGON ((${left} ${bottom}, ${right} ${bottom}, ${right} ${top}, ${left} ${top}))`).rooms;

test.each([
  {},
  { guards: "vertex", cover: "walls" },
  { cover: "walls", incidence: 70, guards: "wall" },
  { existing: [[2, 2]], existingHeadings: [45], fov: 200 },
  { forbidden: box(-1, -1, 5, 5), ignore: box(8, -1, 11, 5), targets: box(0, 0, 14, 9) },
  { positions: (room) => room.convexVertices, times: 2 },
  { range: 3, minRange: 0.5, share: 0.9 },
  { range: 3, mostGuards: 2 },
])("the page keeps all rooms and the whole problem %j", async (options) => {
  const { guards, headings, problem, share = 1 } = await solveFloorPlan(PLAN, { ...options, workLimit: 2e8 });
  const user = await open(PLAN, { guards, headings, problem });
  await user.reads("#size").toBe("2 rooms, 9 vertices");
  await user.reads("#verdict").toMatch(share === 1 ? /(everything|all walls)$/ : `${Math.floor(1000 * share) / 10}`);
  const expectKept = async () => {
    const saved = await user.solution();
    const verdict = await verifyFloorPlan(PLAN, saved);
    expect([verdict.faults, JSON.stringify(verdict.problem)]).toEqual([[], JSON.stringify(problem)]);
  };
  await expectKept();
  await user.tab("Solve");
  await user.page.getByText("Strategies and time limit").click();
  await user.page.fill("#time-limit", "1");
  await user.button("Solve");
  await user.reads("#round-name").toBe("The answer");
  await expectKept();
});

test("a guard where none may stand is named, and each room's walls can be edited", async () => {
  const user = await open(PLAN, { guards: [[2, 2]], problem: { forbidden: box(1, 1, 3, 3) } });
  await user.reads("#verdict").toContain("but the guard (2, 2) stands in a forbidden zone");
  await user.reads("#marks").toBe("No guards");
  await user.tab("Walls");
  await user.page.fill("#room", "2");
  await user.page.press("#room", "Enter");
  await user.click((await user.ruler())(13.5, 6));
  await user.reads("#size").toBe("2 rooms, 10 vertices");
  const { rooms } = readFloorPlan((await user.download("The polygon")).text);
  expect(rooms.map((room) => room.vertices.length)).toEqual([6, 4]);
});
