import fc from "fast-check";
import { expect, test } from "vitest";
import { generateInstances } from "../../../src/io/instances/instance.js";
import { inRacingOrder, search } from "../../../src/study/tuning/race.js";
import { Grid } from "../../../src/study/tuning/space.js";
import { seededRandom } from "../../../src/support/random.js";
import { sweep } from "../../support/sweep.js";

const upTo = (count) => [...Array(count).keys()];

/** A track whose runs cost what a function says, and which adds up the cost of those that it was asked for. */
function trackOf(count, costOf) {
  const paid = new Map();
  return {
    galleries: upTo(count).map(() => ({ class: "one" })),
    spent: () => [...paid.values()].reduce((a, b) => a + b),
    async costs(candidates, galleries, limit) {
      return candidates.map((candidate) =>
        upTo(galleries).reduce((product, gallery) => {
          const cost = Math.round(costOf(candidate, gallery, limit));
          paid.set(`${candidate} ${gallery}`, cost);
          return product * BigInt(cost);
        }, 1n),
      );
    },
  };
}

test("a planted best is found among noisy decoys, also outside the sample, for under a third of the grid's cost", async () => {
  const grid = new Grid({ a: upTo(5), b: upTo(5), c: upTo(5) }, {});
  const choice = fc.nat(4);
  const property = fc.asyncProperty(fc.tuple(choice, choice, choice), fc.nat(999), async (planted, seed) => {
    const costOf = (candidate, gallery) => {
      const wrong = candidate.filter((one, i) => one !== planted[i]).length;
      const luck = seededRandom(Number(`${seed}${candidate.join("")}${gallery}`))();
      return 1000 * (1 + (gallery % 5)) * 1.3 ** wrong * (1 + luck / 2);
    };
    const track = trackOf(32, costOf);
    const standings = await search(grid, 40, track);
    expect(standings[0]).toEqual({ candidate: planted, galleries: 32 });
    expect(new Set(standings.map(({ candidate }) => String(candidate))).size).toBe(standings.length);
    const whole = grid.all().flatMap((candidate) => upTo(32).map((gallery) => costOf(candidate, gallery)));
    expect(track.spent()).toBeLessThan(whole.reduce((a, b) => a + b) / 3);
  });
  await fc.assert(property, { seed: 1, numRuns: sweep(40) });
});

test("the baseline keeps its title on a tie", async () => {
  const standings = await search(
    new Grid({ a: upTo(9) }, {}),
    64,
    trackOf(8, () => 5),
  );
  expect(standings[0].candidate).toEqual([0]);
});

test("a candidate that only its cap made look good loses the final", async () => {
  const costOf = ([a], gallery, limit) => {
    if (a === 1 && gallery === 0) return limit === "capped" ? 400 : 1e9;
    return [100, 40, 70, 90, 95][a];
  };
  const standings = await search(new Grid({ a: upTo(5) }, {}), 64, trackOf(8, costOf));
  expect(standings[0].candidate).toEqual([2]);
});

test("the first galleries of a race are of all classes", () => {
  const galleries = inRacingOrder(generateInstances({ sizes: [20, 40], count: 2 }));
  expect(new Set(galleries.slice(0, 6).map((gallery) => gallery.class)).size).toBe(6);
  expect(new Set(galleries.map(({ name }) => name)).size).toBe(24);
});

test("a recipe's test galleries lie past all its training galleries", () => {
  const recipe = { classes: ["ortho"], sizes: [20] };
  expect(generateInstances({ ...recipe, count: 30, set: "training" }).at(-1).name).toBe("ortho-20-30");
  expect(generateInstances({ ...recipe, set: "test" })[0].name).toBe("ortho-20-100001");
  expect(() => generateInstances({ ...recipe, count: 100_001 })).toThrow("from 1 to 100000");
  expect(() => generateInstances({ ...recipe, set: "tests" })).toThrow("one of training, test");
});
