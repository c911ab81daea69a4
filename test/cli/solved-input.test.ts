import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { loadSolved } from "../../src/cli/formats/solved-input.js";

const folder = mkdtempSync(join(tmpdir(), "agplab-solved-"));
afterAll(() => rmSync(folder, { recursive: true }));

/** The areas of the rooms with which a solution that has these flags is opened. */
function areas(name, input, flags = {}, more = {}) {
  const path = join(folder, "solution.json");
  writeFileSync(path, JSON.stringify({ guards: [["1", "1"]], input, ...more }));
  const quiet = vi.spyOn(console, "error").mockImplementation(() => {});
  try {
    return loadSolved(`test/fixtures/plans/${name}`, path, flags).plan.rooms.map((room) => Math.round(room.area));
  } finally {
    quiet.mockRestore();
  }
}

test("--room keeps a solution's other flags", () => {
  expect(areas("wide-door.dxf", { walls: ["all"], seal: 5.1 }, { room: 2 })).toEqual([36]);
});

test("a solution whose flags now raise a question gets the floor that it was made for", () => {
  expect(areas("wide-door.dxf", { walls: ["all"] })).toEqual([96]);
  expect(areas("near-miss.svg", { walls: ["all"] })).toEqual([36]);
});

test("so does a solution without flags, but not a mere list of guards", () => {
  const solved = { solver: "default" };
  expect(areas("near-miss.svg", undefined, {}, solved)).toEqual([36]);
  expect(areas("closet.svg", undefined, {}, solved)).toEqual([196]);
  expect(() => areas("closet.svg")).toThrow(/may be solid, or a room/);
});

test("--metres converts the plan only for a solution that is in metres", () => {
  expect(areas("hall-mm.dxf", { metres: true }, { metres: true })).toEqual([84]);
  expect(areas("hall-mm.dxf", undefined, { metres: true })).toEqual([84e6]);
});
