import { join } from "node:path";
import { expect, test } from "vitest";
import { writeFiles } from "../../notebook/support.js";
import { built, scratch, start } from "./support.js";

const { loadExperiment, loadRuns } = built("index.js");

const FILES = {
  "lib/most.ts": "export const MOST: number = 3;",
  "plan.ts": `import { type ExperimentOptions, midpoint, type Polygon } from "agplab";
    import { MOST } from "./lib/most";
    const witnesses = (gallery: Polygon) => gallery.edges.slice(0, MOST).map(midpoint);
    export default {
      instances: { classes: ["ortho"], sizes: [20] },
      solvers: { mine: { solver: "c+bs-2013", witnesses } },
      seeds: [MOST], warmUp: 0,
    } satisfies ExperimentOptions;`,
};

test("agplab run takes a plan in TypeScript, in a folder without packages", async () => {
  const folder = scratch();
  writeFiles(folder, FILES);
  expect(await start(["run", join(folder, "plan.ts")]).ended).toMatchObject({ status: 0 });
  expect(loadRuns(join(folder, "plan.runs"))[0].rounds[0].witnesses).toBe(3);
});

test("a plan is read with its helpers as they are now, and a fault is named by its line", async () => {
  const folder = scratch();
  const load = (files) => {
    writeFiles(folder, files);
    return loadExperiment(join(folder, "plan.ts"));
  };
  expect((await load(FILES)).seeds).toEqual([3]);
  expect((await load({ "lib/most.ts": "export const MOST = 5;" })).seeds).toEqual([5]);
  await expect(load({ "lib/most.ts": "\nexport const MOST = ;" })).rejects.toThrow(
    /Expression expected.\n.*most.ts, line 2/,
  );
  await expect(load({ "lib/most.ts": "type A = 1;\n\nexport const MOST = nothing;" })).rejects.toThrow(
    /plan.ts: ReferenceError: nothing is not defined\n.*most.ts, line 3/,
  );
});
