import { beforeAll, describe, expect, it, vi } from "vitest";
import { pointsOf, roleOf } from "../../src/classroom/nbgrader.js";
import { ASSIGNMENTS, loadMaster } from "../../src/classroom/node/master.js";
import { studentCopy } from "../../src/classroom/node/student-copy.js";
import { formatNotebook } from "../../src/notebook/ipynb.js";
import { edited, SLIPS } from "./hand-ins.js";
import { failedChecks } from "./in-process.js";

beforeAll(() => void vi.spyOn(console, "log").mockImplementation(() => {}));

describe.each(ASSIGNMENTS)("the assignment %s", (name) => {
  const master = loadMaster(name);
  const { cells } = master.notebook;

  it("is worth ten points, all of them from checks", () => {
    expect(cells.filter((cell) => roleOf(cell) === "check").reduce((sum, cell) => sum + pointsOf(cell), 0)).toBe(10);
  });

  it("gives away no solution and no hidden check", () => {
    const copy = studentCopy(master, "ada");
    const text = copy.cells.map((cell) => cell.source).join("\n");
    const secrets = cells.flatMap((cell) => [
      ...cell.source.matchAll(/BEGIN (?:SOLUTION|HIDDEN TESTS)\n(.*?)\n.{0,5}END /gs),
    ]);
    expect(secrets.length).toBeGreaterThan(6);
    for (const [, secret] of secrets) expect(text).not.toContain(secret.trim());
    expect(formatNotebook(copy)).not.toMatch(/BEGIN |END |\{\{student/);
  });
});

it("gives no point to answers that lie about themselves, or empty the lists that they are given", async () => {
  const lostBy = async (name, edits) => {
    const master = loadMaster(name);
    const handIn = edited(studentCopy(master, "ada", { solutions: true }), edits);
    return Object.keys(await failedChecks(master.notebook, handIn, "ada"));
  };
  const fisk = await lostBy("fisk", {
    "three-colour": `function threeColour(n) {
      let turn = 0;
      return new Proxy([], { get: (_, key) => (key === "length" ? n : turn++ % 3) });
    }`,
  });
  expect(fisk).toEqual(expect.arrayContaining(["colours-yours", "colours-any-order"]));
  const emptying = "function coverSets(_, candidates) { candidates.length = 0; return []; }";
  expect(await lostBy("set-cover", { "cover-sets": emptying })).toContain("sets-yours");
});

// The trials of strategy take too long for this file. The system tests run them.
describe.each(ASSIGNMENTS.filter((name) => name !== "strategy"))("the checks of %s", (name) => {
  const master = loadMaster(name);
  const { cells } = master.notebook;
  const solved = studentCopy(master, "ada", { solutions: true });
  const failed = async (handIn) => failedChecks(master.notebook, handIn, "ada");

  it("pass the model solution", async () => {
    expect(await failed(solved)).toEqual({});
  });

  it("all fail a blank copy", async () => {
    expect(Object.keys(await failed(studentCopy(master, "ada")))).toHaveLength(
      cells.filter((cell) => roleOf(cell) === "check").length,
    );
  });

  it("catch just the slips in a plausible wrong answer", async () => {
    expect(Object.keys(await failed(edited(solved, SLIPS[name].edits)))).toEqual(SLIPS[name].lost);
  });
});
