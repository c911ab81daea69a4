import { expect, test } from "vitest";
import { arrangement } from "../../src/geometry/arrangement/arrangement.js";
import { darkRegions } from "../../src/geometry/arrangement/dark-regions.js";
import { midpoint } from "../../src/geometry/exact/constructions.js";
import { polygon } from "../../src/geometry/polygon/polygon.js";
import { generate } from "../../src/io/instances/generate.js";
import { solve } from "../../src/solvers/solve.js";
import { verify } from "../../src/solvers/verify.js";
import { WITNESS_STRATEGIES } from "../../src/strategies/names.js";
import { caseGallery, caseOptima } from "../support/cases.js";
import { open } from "./browser.js";

const ell = polygon([
  [0, 0],
  [20, 0],
  [20, 10],
  [10, 10],
  [10, 20],
  [0, 20],
]);

test("every strategy shows the witnesses and AVPs that the library finds", async () => {
  const gallery = generate("ortho-ortho", { vertices: 24 });
  const user = await open(gallery);
  await user.tab("Witnesses");
  for (const [name, strategy] of Object.entries(WITNESS_STRATEGIES)) {
    const witnesses = strategy(gallery);
    const { light, shadow, faces } = arrangement(gallery, witnesses);
    await user.page.selectOption("#strategy", name);
    await user.reads("#verdict").toMatch(new RegExp(`^${witnesses.length} witness`));
    await user.reads("#face-count").toBe(faces.length.toLocaleString("en"));
    await user.reads("#light-count").toBe(`${light.length}`);
    await user.reads("#shadow-count").toBe(`${shadow.length}`);
  }
});

test("light and shadow are painted where they lie, and a point tells which witnesses it sees", async () => {
  const user = await open(ell, { witnesses: "chwa-points" });
  const at = await user.ruler();
  await user.reads("#shadow-count").toBe("2");
  const [[, , blueInLight], [red, , blue]] = [await user.colourAt(at(5, 5)), await user.colourAt(at(15, 5))];
  expect([blueInLight < 100, blue > red]).toEqual([true, true]);
  await user.click(at(15, 5));
  await user.reads("#verdict").toBe("This point sees 1 of 2 witnesses");
  await user.click(at(5, 5));
  await user.reads("#verdict").toBe("This point sees 2 of 2 witnesses");
});

test("a strategy of one's own is shown and solved with, until the walls change", async () => {
  const user = await open(ell, { witnesses: (gallery) => gallery.edges.slice(0, 3).map(midpoint) });
  await user.reads("#verdict").toBe("3 witnesses");
  await user.tab("Solve");
  await user.button("Solve");
  await user.reads("#outcome").toMatch(/^Optimal: 1 guard,/);
  await user.page.locator("#round").press("Home");
  await user.reads("#witness-count").toBe("3");
  await user.tab("Walls");
  await user.page.locator("canvas").press("n");
  await user.keys("ArrowLeft");
  await user.reads("#verdict").not.toMatch(/optimal/);
  await user.tab("Witnesses");
  await user.reads("#verdict").toBe("2 witnesses");
});

test("a solve steps through the library's rounds, and its download verifies", async () => {
  const gallery = generate("simple-simple", { vertices: 60, seed: 2 });
  const rounds = [];
  const { upperBound } = await solve(gallery, { onProgress: (round) => rounds.push(round) });
  expect(rounds.length).toBeGreaterThan(2);
  const user = await open(gallery);
  await user.tab("Solve");
  await user.button("Solve");
  await user.reads("#verdict").toBe(`${upperBound} guards see everything · optimal`);
  for (const round of rounds.toReversed()) {
    await user.button("Previous round");
    await user.reads("#round-name").toBe(`Round ${round.round} of ${rounds.length}`);
    const shown = await user.page.locator("#rounds .key b").allTextContents();
    expect(shown.map(Number)).toEqual([round.upperBound, round.lowerBound, round.guards.length, round.witnesses]);
    expect(/everything/.test(await user.page.textContent("#verdict"))).toBe(
      darkRegions(gallery, round.guards).length === 0,
    );
  }
  await user.button("Play");
  await user.reads("#round-name").toBe("The answer");
  const solution = await user.solution();
  expect([solution.status, (await verify(gallery, solution)).faults]).toEqual(["optimal", []]);
  await user.tab("Guards");
  await user.page.locator("canvas").press("n");
  await user.keys("Delete");
  expect(Object.keys(await user.solution())).toEqual(["format", "guards"]);
});

test("an optimum among vertices is not called optimal for guards anywhere", async () => {
  const { name, vertex } = caseOptima.find((one) => one.vertex > one.point);
  const user = await open(caseGallery(name));
  await user.tab("Solve");
  await user.page.selectOption("#solve-guards", "vertex");
  await user.button("Solve");
  await user.reads("#outcome").toMatch(`Optimal: ${vertex} vertex guards`);
  await user.reads("#verdict").toBe(`${vertex} vertex guards see everything · optimal`);
  await user.page.selectOption("#solve-guards", "point");
  await user.reads("#verdict").toBe(`${vertex} guards see everything`);
});

test("every solver on offer covers a gallery inside the page", async () => {
  const gallery = generate("ortho", { vertices: 30 });
  const user = await open(gallery);
  await user.tab("Solve");
  await user.page.getByText("Strategies and time limit").click();
  await user.page.fill("#time-limit", "3");
  await user.page.selectOption("#solve-placement", "avp-corners");
  for (const solver of await user.page.locator("#solve-solver option").allTextContents()) {
    await user.tab("Solve");
    await user.page.selectOption("#solve-solver", solver);
    await user.button("Solve");
    await user.nextFrame();
    await user.reads("#round-name").toBe("The answer");
    await user.reads("#solve").toBe("Solve");
    const solution = await user.solution();
    const { faults } = await verify(gallery, { guards: solution.guards, problem: solution.problem });
    expect([solution.solver, faults]).toEqual([solver, []]);
  }
});

test("heavy work leaves the page alive, and a stopped solve still covers", async () => {
  const gallery = generate("von-koch", { vertices: 2000 });
  const user = await open(gallery, { witnesses: "shadow-avps" });
  await user.reads("#verdict").toBe("Choosing witnesses…");
  await user.button("Stop");
  await user.reads("#verdict").toBe("No witnesses");
  await user.tab("Solve");
  await user.button("Solve");
  await user.button("Stop");
  await user.reads("#outcome").toMatch(/^(Stopped with|Cut off)/);
  expect(darkRegions(gallery, (await user.solution()).guards)).toEqual([]);
});
