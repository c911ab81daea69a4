import { expect, test } from "vitest";
import { generate, solve } from "../../src/index.js";
import { Kernel } from "../../src/notebook/node/kernel.js";
import { scratch } from "../study/experiments/support.js";
import { textOf } from "./support.js";

test("bounds and tables change in place, and the explorer shows once", async () => {
  const kernel = await Kernel.start({ cwd: scratch() });
  try {
    const seen = new Set<string>();
    const solved = await kernel.execute(
      `import { comb, experiment, explore, generate, liveBounds, liveTable, solve } from "agplab";
      void (await solve(generate("simple-simple", { vertices: 40, seed: 1 }), { solver: "c+bs-2013", onProgress: liveBounds() }));`,
      { onOutput: (outputs) => seen.add(textOf({ outputs })) },
    );
    const { rounds, upperBound } = await solve(generate("simple-simple", { vertices: 40, seed: 1 }), {
      solver: "c+bs-2013",
    });
    expect(textOf(solved)).toMatch(
      new RegExp(`^Round ${rounds.length}, .* at least ${upperBound}, at most ${upperBound}$`),
    );
    expect([...seen].some((text) => text.startsWith("Round 1,"))).toBe(true);

    const raced = await kernel.execute(
      "void (await experiment({ instances: comb(2), seeds: [1, 2], onProgress: liveTable(), warmUp: 0, repeats: 1, workers: 1 }));",
    );
    expect(textOf(raced)).toMatch(/2\/2 runs.*proven.*\ndefault +2 +100/s);

    for (const [code, count] of [
      ["explore(comb(2))", 1],
      ['explore(comb(2), { out: "page.html" })', 0],
    ]) {
      expect((await kernel.execute(code)).outputs).toHaveLength(count);
    }
  } finally {
    await kernel.close();
  }
});
