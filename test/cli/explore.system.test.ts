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
