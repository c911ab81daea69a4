import { expect, test, vi } from "vitest";
import { experiment, generate, loadRuns, recordRun, solutionOf, solve, surveyRuns } from "../../../dist/index.js";

test("a stored run is recorded with its own strategies, seed and work", async () => {
  const warn = vi.spyOn(console, "warn");
  const every = 3;
  const solvers = {
    mine: { solver: "c+bs-2013", witnesses: (gallery) => gallery.vertices.filter((_, i) => i % every === 0) },
    wrapped: (gallery, options) => solve(gallery, { ...options, guards: "vertex" }),
    cut: { solver: "c+bs-2013", update: "dark-interior", witnesses: "single-vertex", workLimit: 1e7 },
  };
  const instances = generate("simple-simple", { vertices: 40, seed: 3 });
  const [{ store }] = await experiment({ instances, solvers, seeds: [7], warmUp: 0, repeats: 1 });
  for (const run of loadRuns(store)) {
    const { solution, rounds } = await recordRun(run);
    expect([rounds.length, solution.work, `${solution.guards}`]).toEqual([
      run.rounds.length,
      solutionOf(run).work,
      `${solutionOf(run).guards}`,
    ]);
  }
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});

test("so is a run of the study that agplab ships", async () => {
  const [run] = (await surveyRuns("default"))
    .filter(({ status }) => status === "optimal")
    .sort((a, b) => a.seconds - b.seconds);
  expect((await recordRun(run)).solution.upperBound).toBe(run.upperBound);
});
