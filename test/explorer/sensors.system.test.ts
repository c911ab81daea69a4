import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { polygon } from "../../src/geometry/polygon/polygon.js";
import { readFloorPlan } from "../../src/io/formats/read-gallery.js";
import { CONDITION_NAMES } from "../../src/problem/conditions/index.js";
import { open, openFile, scratchFile, User } from "./browser.js";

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
  await user.reads("#verdict").toContain("1 guard sees 50.265% of the floor");
  await setLimit(user, "range", "");
  await setLimit(user, "fov", "60");
  await user.reads("#verdict").toContain("14.433%");

  const [x, y] = (await user.ruler())(5, 5);
  await user.page.mouse.move(x + 42, y);
  await user.page.mouse.down();
  await user.page.mouse.move(x + 60, y - 60, { steps: 3 });
  await user.page.mouse.up();
  await user.reads("#verdict").toContain("18.301%");
  await user.page.mouse.click(x, y);
  await user.keys(...Array(9).fill("["));
  await user.reads("#verdict").toContain("14.433%");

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

const DRAWING = `<svg>
  <path class="floor" d="M0 0H10V4H4V10H0z"/><path class="floor" d="M12 6H15L12 9z"/><rect class="pillar" x="6" y="1" width="1" height="1"/>
  <rect class="a" x="-1" y="-1" width="6" height="6"/><rect class="b" x="8" y="-1" width="3" height="6"/>
</svg>`;
const READING = "--outline class=floor --obstacles class=pillar";

function agplab(line) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [resolve("dist/cli/main.js"), ...line.split(" ")], {
    cwd: scratchFile(""),
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

const CASES = [
  "--guards vertex --cover walls",
  "--cover walls --incidence 70 --guards wall --share 0.8",
  "--existing old.json --fov 200",
  "--forbidden class=a --ignore class=b --share 0.9",
  "--targets class=a --range 3 --min-range 0.5 --share 0.9",
  "--positions corners.json --times 2",
  "--range 3 --most-guards 2",
];

test("the cases below have every condition", () => {
  const flagOf = (name) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)} `;
  const missing = CONDITION_NAMES.filter((name) => !CASES.some((flags) => flags.includes(flagOf(name))));
  expect(missing, "which come with --existing").toEqual(["existingHeadings"]);
});

test.each(CASES)("a solution for %s shows its share, outlasts a reload, and its download verifies", async (flags) => {
  writeFileSync(scratchFile("plan.svg"), DRAWING);
  writeFileSync(scratchFile("old.json"), '{ "guards": [[2, 2]], "headings": [45] }');
  writeFileSync(scratchFile("corners.json"), "[[0, 0], [10, 0], [10, 4], [4, 4], [0, 10], [12, 6], [15, 6]]");
  agplab(`solve plan.svg ${READING} ${flags} --work-limit 1e8 -o solved.json`);
  const solved = JSON.parse(readFileSync(scratchFile("solved.json"), "utf8"));
  const share = /[\d.]+% of the/.exec(agplab("verify plan.svg solved.json"))?.[0];
  agplab("explore plan.svg --solution solved.json -o page.html");
  const user = new User(await openFile(scratchFile("page.html")));
  await user.reads("#size").toBe("2 rooms, 13 vertices, 1 hole");
  await user.reads("#verdict").toMatch(share ?? /sees? (everything|all )/);
  await user.reads("#verdict").not.toMatch(/but|short/);

  // An edit, so that what comes back is the kept work, and not the page's own start.
  const verdict = await user.page.textContent("#verdict");
  await user.button("Remove all");
  await user.tab("Files");
  await user.page.setInputFiles("#open-guards", scratchFile("solved.json"));
  await user.reads("#verdict").toBe(verdict);
  await user.page.reload();
  await user.reads("#notice").toBe("Your work is as you left it.");
  await user.reads("#verdict").toBe(verdict);

  async function expectAccepted(format) {
    await user.tab("Files");
    await user.page.selectOption("#guards-format", format);
    writeFileSync(scratchFile(`saved.${format}`), (await user.download("The guards")).text);
    const { problem, input } = JSON.parse(agplab(`verify plan.svg saved.${format} --json`));
    expect({ problem, input }).toEqual({ problem: solved.problem, input: solved.input });
  }
  await expectAccepted("json");
  await user.tab("Solve");
  await user.page.getByText("Strategies and time limit").click();
  await user.page.fill("#time-limit", "0.5");
  await user.button("Solve");
  await user.reads("#round-name").toBe("The answer");
  await expectAccepted("json");
});

test("a GeoJSON of cones opens again, in the page and in verify", async () => {
  writeFileSync(scratchFile("plan.svg"), DRAWING);
  agplab(`solve plan.svg ${READING} --fov 100 --share 0.9 --forbidden class=b --work-limit 1e8 -o solved.json`);
  agplab("explore plan.svg --solution solved.json -o page.html");
  const user = new User(await openFile(scratchFile("page.html")));
  const before = await user.solution();
  await user.page.selectOption("#guards-format", "geojson");
  writeFileSync(scratchFile("cones.geojson"), (await user.download("The guards")).text);
  for (const floor of ["plan.svg", "cones.geojson"]) expect(agplab(`verify ${floor} cones.geojson`)).toMatch("100°");
  const verdict = await user.page.textContent("#verdict");
  await user.page.setInputFiles("#open-gallery", scratchFile("cones.geojson"));
  await user.reads("h1").toBe("cones.geojson");
  await user.reads("#verdict").toBe(verdict);
  await user.page.selectOption("#guards-format", "json");
  expect(JSON.stringify(await user.solution())).toBe(JSON.stringify({ ...before, input: undefined }));
});

test("a turned cone that misses the share says so, and a guard in the dark gains", async () => {
  const user = await open(SQUARE, { guards: [[0, 0]], headings: [45], problem: { fov: 90, minRange: 1, share: 0.99 } });
  await user.reads("#verdict").toMatch(/^1 guard sees 99.2\d+% of the floor$/);
  await user.page.locator("canvas").press("n");
  await user.keys("[");
  await user.reads("#verdict").toMatch(/94.\d+% of the floor · short of the 99% asked for$/);
  await user.button("Add one in the dark");
  await user.reads("#verdict").toMatch(/^2 guards see (9[5-9]|everything)/);
});

test("messages name fields, and no flag or NaN", async () => {
  const user = await open(SQUARE, { problem: { range: 2 } });
  await setLimit(user, "minRange", "3");
  await user.reads("#notice").toBe("Refused: “Least range” must be less than the range, but is 3");
  await user.page.locator("#limit-range").pressSequentially("e");
  await user.keys("Enter");
  await user.reads("#notice").toBe("Refused: “Range” needs a number");
  await user.tab("Files");
  await user.page.fill("#vertices", "");
  await user.button("Generate");
  await user.reads("#notice").toBe("Refused: “Vertices” needs a number");
  const buffer = Buffer.from("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))");
  await user.page.setInputFiles("#open-gallery", { name: "bow.wkt", mimeType: "text/plain", buffer });
  await user.reads("#notice").toMatch(/^Refused: bow.wkt: .*crosses/);
  await user.reads("#notice").not.toMatch("--");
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
