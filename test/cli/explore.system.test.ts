import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "agplab-"));
afterAll(() => rmSync(folder, { recursive: true }));

const ROOMS = "MULTIPOLYGON (((0 0, 1 0, 0 1)), ((5 0, 9 0, 5 0.1, 5 0)), ((20 0, 29 0, 20 9)))";
writeFileSync(join(folder, "rooms.wkt"), ROOMS);
writeFileSync(join(folder, "guards.json"), '{ "guards": [["0", "0"], ["61/3", "1"], ["99", "1"]] }');

const explore = (...words) =>
  spawnSync(process.execPath, [resolve("dist/cli/main.js"), "explore", ...words], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 24,
  });

test("explore writes all rooms with their guards, exactly, and says what it left out", () => {
  const { status, stderr } = explore(
    "rooms.wkt",
    "--solution",
    "guards.json",
    "--title",
    "</script>",
    "--out",
    "a.html",
  );
  const page = readFileSync(join(folder, "a.html"), "utf8");
  const { title, rooms, guards } = JSON.parse(/id="opening">(.*?)<\/script>/.exec(page)[1]);
  expect([status, title, rooms.length, rooms[0].rings.join()]).toEqual([0, "</script>", 3, "20,0,29,0,20,9"]);
  expect(guards.join(" ")).toBe("0,0 61/3,1");
  expect(stderr).toMatch(/not on this floor: 1/);
});

test("explore opens a drawing that makes no floor, to choose one", () => {
  const { status, stdout, stderr } = explore(resolve("test/fixtures/plans/both-roles.geojson"), "--out", "-");
  expect([status, stdout.includes('id="board"'), stderr]).toEqual([
    0,
    true,
    expect.stringContaining("choose its floor"),
  ]);
});

test("explore writes nothing over its input, and nothing for a bad one", () => {
  expect(explore("rooms.wkt", "--out", "rooms.wkt").status).toBe(2);
  expect(readFileSync(join(folder, "rooms.wkt"), "utf8")).toBe(ROOMS);
  expect(explore("missing.pol", "--out", "b.html").status).toBe(2);
  expect(existsSync(join(folder, "b.html"))).toBe(false);
});

test("guards that carry a drawing's flags verify against the drawing, and against its floor in any format", () => {
  const agplab = (...words) =>
    spawnSync(process.execPath, [resolve("dist/cli/main.js"), ...words], { cwd: folder, encoding: "utf8" });
  const svg = '<svg><rect id="hall" width="9" height="4"/><rect class="wall" x="5" y="1" width="1" height="2"/></svg>';
  writeFileSync(join(folder, "hall.svg"), svg);
  writeFileSync(join(folder, "fort.pol"), "3 0 0 4 0 0 3");
  for (const [drawing, ending, ...flags] of [
    ["hall.svg", "pol", "--outline", "id=hall", "--obstacles", "class=wall"],
    // These flags make a floor of the converted file too, but another one.
    ["fort.pol", "json", "--margin", "2", "--obstacles", "all"],
  ]) {
    expect(agplab("solve", drawing, ...flags, "-o", "solved.json").status).toBe(0);
    expect(agplab("convert", drawing, `floor.${ending}`, ...flags).status).toBe(0);
    expect(agplab("verify", drawing, "solved.json")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("says"),
    });
    expect(agplab("verify", `floor.${ending}`, "solved.json")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("as it is"),
    });
  }
});
