import { expect, test } from "vitest";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { polygon } from "../../src/geometry/polygon/polygon.js";
import { caseGallery } from "../support/cases.js";
import { open, PHONE } from "./browser.js";

const ring = (text) => text.split(",").map((pair) => pair.trim().split(" "));
const ell = polygon(ring("0 0, 20 0, 20 10, 10 10, 10 20, 0 20"));
const court = polygon(ring("0 0, 30 0, 30 30, 0 30"), [ring("10 10, 10 20, 20 20, 20 10")]);

test("the dark follows a guard while it is dragged", async () => {
  const user = await open(ell);
  const at = await user.ruler();
  expect(await user.isDark(at(5, 5))).toBe(true);
  await user.click(at(20, 10));
  await user.reads("#verdict").toBe("1 guard sees 66.6% of the floor");
  expect([await user.isDark(at(3, 17)), await user.isDark(at(17, 3))]).toEqual([true, false]);
  await user.pull(at(20, 10), at(5, 5));
  await user.reads("#verdict").toBe("1 guard sees everything");
  await user.page.mouse.move(...at(8, 18));
  expect([await user.isDark(at(3, 17)), await user.isDark(at(17, 3))]).toEqual([false, true]);
  await user.page.mouse.up();
  await user.button("Undo");
  expect((await user.solution()).guards.join()).toBe("(20, 10)");
});

test("a guard that is pulled off the floor slides along the wall, and Escape puts it back", async () => {
  const user = await open(ell, { guards: [[5, 5]] });
  const at = await user.ruler();
  await user.pull(at(5, 5), at(15, 5));
  await user.keys("Escape");
  await user.page.mouse.up();
  await user.drag(at(5, 5), at(17, 12));
  await user.click(at(17, 17));
  const { guards } = await user.solution();
  expect(guards.map((guard) => [Math.round(guard.x), `${guard.exactY}`])).toEqual([[17, "10"]]);
});

test("a speck that no pixel shows is not called seen", async () => {
  const user = await open(ell, { guards: [[10, 5]] });
  await user.reads("#verdict").toBe("1 guard sees everything");
  await user.click((await user.ruler())(10, 5));
  await user.page.fill("#x", "10.0000000000000000000000000000001");
  await user.keys("Enter");
  await user.reads("#verdict").toBe("1 guard sees all but a speck of the floor");
  await user.page.fill("#x", "ten");
  await user.keys("Enter");
  await user.reads("#notice").toBe('Refused: x: "ten" is not a number');
  await user.page.fill("#x", "-1/3");
  await user.keys("Enter");
  await user.reads("#notice").toMatch(/must stand on the floor, and \(-1\/3, 5\)/);
});

test("vertices and holes are moved, added and removed with the mouse", async () => {
  const user = await open(court, {
    guards: [
      [30, 30],
      [5, 15],
      [15, 21],
    ],
  });
  await user.tab("Walls");
  const at = await user.ruler();
  await user.drag(at(30, 30), at(27, 28));
  await user.drag(at(15, 0), at(15, 3));
  await user.click(at(0, 12), at(0, 0));
  await user.button("Remove");
  await user.drag(at(15, 15), at(14, 17));
  await user.reads("#inspector-name").toBe("Hole 1 of 1");
  const { outline, holes } = await user.gallery();
  expect(outline.join()).toBe("(15, 3),(30, 0),(27, 28),(0, 30),(0, 12)");
  expect(holes.join()).toBe("(9, 12),(9, 22),(19, 22),(19, 12)");
  // The first guard went with its vertex, and the hole has swallowed the last.
  expect((await user.solution()).guards.join()).toBe("(27, 28),(5, 15)");
});

test("an invalid edit is refused with its reason, and changes nothing", async () => {
  const user = await open(court);
  await user.tab("Walls");
  const at = await user.ruler();
  await user.drag(at(0, 0), at(18, 15));
  await user.reads("#notice").toMatch(/^Refused: edge .* crosses edge .*hole 1|^Refused: edge .* of hole 1 crosses/);
  await user.drag(at(15, 15), at(28, 15));
  await user.reads("#notice").toMatch(/^Refused: .*crosses/);
  await user.button("Draw a hole");
  await user.click(at(15, 15));
  await user.reads("#notice").toBe("Refused: a hole must lie on the floor, and (15, 15) is not on it");
  await user.click(at(5, 15), at(25, 15));
  await user.reads("#notice").toMatch(/^Refused: this wall would cross/);
  await user.click(at(5, 18), at(5, 22));
  await user.button("Finish");
  await user.reads("#notice").toMatch(/^Refused: hole 2 has no area/);
  await user.button("Cancel");
  expect(await user.page.isDisabled("#undo")).toBe(true);
  expect(JSON.stringify(await user.gallery())).toBe(JSON.stringify(court));
});

test("a gallery with a hole is drawn from nothing", async () => {
  const user = await open(caseGallery("comb-huge"));
  await user.tab("Walls");
  await user.button("Draw a new gallery");
  const at = await user.ruler();
  await user.click(at(2, 2), at(28, 2), at(28, 22), at(2, 22), at(2, 2));
  await user.reads("#size").toBe("4 vertices");
  await user.button("Draw a hole");
  await user.click(at(10, 10), at(20, 10), at(15, 16));
  await user.keys("f");
  await user.reads("#size").toBe("7 vertices, 1 hole");
  expect((await user.gallery()).area).toBe(26 * 20 - 30);
});

test("the keyboard alone places, moves and removes guards, and edits walls", async () => {
  const user = await open(ell);
  const times = (count, key) => Array(count).fill(key);
  for (let i = 0; i < 9 && !(await user.page.locator("canvas:focus").count()); i++) await user.keys("Tab");
  await user.keys("Enter");
  await user.reads("#verdict").toBe("1 guard sees everything");
  await user.keys(...times(4, "ArrowRight"));
  await user.reads("#verdict").toBe("1 guard sees 66.6% of the floor");
  await user.keys("ArrowUp");
  await user.reads("#notice").toMatch(/must stand on the floor, and \(12, 21\/2\)/);
  await user.keys("Escape", ...times(6, "ArrowLeft"), "Enter");
  await user.reads("#verdict").toBe("2 guards see everything");
  await user.keys("Delete", "Control+z", "Control+Shift+z");
  await user.reads("#verdict").toBe("1 guard sees 66.6% of the floor");
  await user.keys("Tab", "ArrowRight", "Shift+Tab", "n", "n", "ArrowRight", "n", "Delete");
  await user.reads("#size").toBe("5 vertices");
  expect((await user.gallery()).outline.join()).toBe("(0, 0),(41/2, 0),(10, 10),(10, 20),(0, 20)");
});

test("on a phone, fingers place, drag and pinch, and nothing sticks out", async () => {
  const user = await open(ell, { title: "A long title ".repeat(9) }, PHONE);
  const at = await user.ruler();
  await user.page.touchscreen.tap(...at(18, 8));
  await user.reads("#verdict").toMatch(/^1 guard sees \d/);
  await user.swipe([at(18, 8), at(4, 4)]);
  await user.reads("#verdict").toBe("1 guard sees everything");
  await user.swipe([at(8, 10), at(6, 10)], [at(12, 10), at(14, 10)]);
  const closer = await user.ruler();
  expect((closer(1, 0)[0] - closer(0, 0)[0]) / (at(1, 0)[0] - at(0, 0)[0])).toBeCloseTo(2, 1);
  await user.reads("#verdict").toBe("1 guard sees everything");
  for (const name of ["Guards", "Walls", "Witnesses", "Solve", "Files"]) {
    await user.page.getByRole("tab", { name }).tap();
    const spill = await user.page.$$eval("html, #panel", (parts) => parts.map((e) => e.scrollWidth - e.clientWidth));
    expect(spill).toEqual([0, 0]);
  }
});

test("huge, tiny and far-off coordinates behave as plain ones do", async () => {
  const shares = [];
  for (const gallery of ["comb", "comb-huge", "comb-tiny", "comb-far-from-origin"].map(caseGallery)) {
    const user = await open(gallery);
    await user.click(await user.within(0.5, 0.5));
    await user.drag(await user.within(0.5, 0.5), await user.within(0.5, 0.77));
    await user.reads("#verdict").toMatch(/^1 guard sees \d/);
    const { guards } = await user.solution();
    expect(guards.map((guard) => gallery.contains(guard))).toEqual([true]);
    expect(JSON.stringify(await user.gallery())).toBe(JSON.stringify(gallery));
    shares.push(Number(/([\d.]+)%/.exec(await user.page.textContent("#verdict"))[1]));
  }
  for (const share of shares) expect(share).toBeCloseTo(44, -1);
});

test("a floor that is thinner than doubles can tell is judged exactly", async () => {
  const gallery = caseGallery("comb-flattened");
  const user = await open(gallery);
  await user.click(await user.within(0.5, 0.5));
  await user.reads("#verdict").toBe("1 guard sees only a part of the floor");
  expect(darkRegions(gallery, (await user.solution()).guards)).not.toEqual([]);
});
