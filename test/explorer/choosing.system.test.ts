import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { box, dxf, polyline } from "../io/formats/samples.js";
import { openFile, scratchFile } from "./browser.js";

const MAIN = resolve("dist/cli/main.js");
const NASTY = "<b>desk's,$(x)</b>";
const line = (layer, [x0, y0, x1, y1]) => `0 LINE 8 ${layer} 10 ${x0} 20 ${y0} 11 ${x1} 21 ${y1}`;
/** A hall with an entrance on the left, and a shut room on the right. */
const WALLS = [
  [0, 2, 0, 0],
  [0, 0, 12, 0],
  [12, 0, 12, 6],
  [12, 6, 0, 6],
  [0, 6, 0, 3],
  [8, 0, 8, 6],
];
const HOUSE = dxf({
  ENTITIES: [
    ...WALLS.map((wall) => line("walls", wall)),
    polyline(box(2, 4, 4, 5), `8 ${NASTY}`),
    line("notes", [1, 1, 11, 1]),
  ].join(" "),
});

async function choose(file, ...flags) {
  execFileSync(process.execPath, [MAIN, "explore", file, "-o", scratchFile("choose.html"), ...flags], {
    stdio: "ignore",
  });
  const page = await openFile(scratchFile("choose.html"));
  async function status() {
    await page.waitForSelector('#result[aria-busy="false"]');
    return page.textContent("#status");
  }
  await status();
  /** A place on the canvas, as shares of its width from its middle. */
  async function spot(right, up) {
    const { width, height } = await page.locator("#board").boundingBox();
    return { x: width * (0.5 + right), y: height / 2 - width * up };
  }
  const click = async (right, up) => page.locator("#board").click({ position: await spot(right, up) });
  const isFilled = async (right, up) =>
    page.evaluate(
      ({ x, y }) => document.querySelector("canvas").getContext("2d").getImageData(x, y, 1, 1).data[3] > 0,
      await spot(right, up),
    );
  return { page, status, click, isFilled };
}

test("layers are ticked, a click fills the floor, and the command repeats the choice", async () => {
  writeFileSync(scratchFile("my house.dxf"), HOUSE);
  const { page, status, click, isFilled } = await choose(scratchFile("my house.dxf"));
  const filled = async () => [await isFilled(-0.1, 0), await isFilled(0.3, 0)];
  // It opens on the first reading, whose flags are ticks and fields.
  expect([await status(), await filled()]).toEqual([expect.stringMatching(/^2 rooms/), [true, true]]);
  expect([await page.getByLabel("walls: walls").isChecked(), await page.getByLabel("Seal").inputValue()]).toEqual([
    true,
    "1.1",
  ]);
  await page.getByLabel("Seal").fill("");
  await page.getByLabel(`${NASTY}: obstacles`).click();
  await click(-0.1, -0.05);
  expect(await status()).toMatch(/gap of 1 at/);
  await page.getByLabel("Reading 1").click();
  await page.getByLabel("Wall width").fill("0.2");
  expect(await status()).toMatch(/^1 room, area 43\.\d/);
  expect(await filled()).toEqual([true, false]);

  const command = (await page.textContent("#command")).replace("agplab solve", '"$0" "$1" info --json');
  const { rooms, holes, area } = JSON.parse(
    execFileSync("sh", ["-c", command, process.execPath, MAIN], { stdio: "pipe" }),
  );
  expect([rooms, holes, await status()]).toEqual([
    1,
    1,
    expect.stringContaining(`area ${Number(area.toPrecision(6))},`),
  ]);

  await click(0.3, -0.05);
  await click(-0.1, -0.05);
  expect([await status(), await filled()]).toEqual([expect.stringMatching(/^1 room, area 22\.04,/), [false, true]]);
  await page.getByText("Keep every room").click();
  expect([await status(), await filled()]).toEqual([expect.stringMatching(/^2 rooms/), [true, true]]);
});

test("a robot's map comes with its picture, and keeps the flags that were given", async () => {
  const { page, status, isFilled } = await choose("test/fixtures/plans/map.yaml", "--choose", "--inside", "1,1");
  expect([await status(), await isFilled(0.2, 0.2)]).toEqual(["1 room, area 1, 4 vertices", true]);
  expect(await page.textContent("#command")).toBe("agplab solve test/fixtures/plans/map.yaml --inside 1,1");
});

test("the choice outlasts a reload, until one starts again", async () => {
  writeFileSync(scratchFile("house.dxf"), HOUSE);
  const { page, status, click } = await choose(scratchFile("house.dxf"), "--choose");
  const shown = async () => [await status(), await page.textContent("#command"), await page.inputValue("#seal")];
  const first = await shown();
  await page.getByLabel("walls: walls").check();
  await page.fill("#seal", "1.5");
  await click(0.3, 0.1);
  const chosen = await shown();
  expect(chosen[1]).toMatch(/--seal 1.5 .*--walls layer=walls --inside/);
  await page.reload();
  expect([await shown(), await page.getByLabel("walls: walls").isChecked()]).toEqual([chosen, true]);
  await page.getByText("Start again").click();
  expect(await shown()).toEqual(first);
  await page.reload();
  expect(await shown()).toEqual(first);

  const stored = readFileSync("test/fixtures/stored/chooser.json", "utf8");
  await page.evaluate((text) => sessionStorage.setItem(sessionStorage.key(0), text), stored);
  await page.reload();
  expect((await shown())[1]).toMatch(/--seal 1.5 --walls layer=walls --inside 10,4$/);
});

test("flags can be unticked, lengths are those of the command, and two fingers zoom", async () => {
  const flags = ["--choose", "--walls", "all", "--metres", "--wall-width", "1"];
  const { page, status, isFilled } = await choose("test/fixtures/plans/hall-mm.dxf", ...flags);
  expect(await status()).toMatch(/^1 room, area 64000000,/);
  await page.getByLabel("Wall width").fill("200cm");
  expect(await status()).toMatch(/^1 room, area 46000000,/);
  await page.getByLabel("Wall width").fill("");
  await page.getByLabel("--walls all").uncheck();
  expect(await status()).toMatch(/^1 room, area 84000000,/);
  expect(await page.textContent("#command")).toBe("agplab solve test/fixtures/plans/hall-mm.dxf --metres");

  expect(await isFilled(-0.35, 0)).toBe(true);
  const session = await page.context().newCDPSession(page);
  const { width, height } = await page.locator("#board").boundingBox();
  const fingers = (apart) => [-1, 1].map((side, id) => ({ id, x: width / 2 + side * apart, y: height / 2 }));
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(120) });
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(40) });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect.poll(() => isFilled(-0.35, 0)).toBe(false);
  expect(await isFilled(-0.05, 0)).toBe(true);
});
