import { expect, test } from "vitest";
import { avpInteriorAndCorners, generate, solve } from "../../src/index.js";
import { GUARD_PLACEMENTS, WITNESS_STRATEGIES, WITNESS_UPDATES } from "../../src/strategies/names.js";

const gallery = generate("ortho-ortho", { vertices: 24, seed: 2 });

async function courseOf(options) {
  const { work, guards, rounds } = await solve(gallery, { ...options, workLimit: 1e8 });
  return { work, guards: guards.join(), rounds: rounds.length };
}

const TABLES = { witnesses: WITNESS_STRATEGIES, update: WITNESS_UPDATES, placement: GUARD_PLACEMENTS };

test.each([{}, { solver: "c+bs-2013" }, { solver: "c+bs-2013", cover: "walls" }, { solver: "bs-2013" }])(
  "a user's function that calls a strategy of ours costs just what that one does: %o",
  async (options) => {
    for (const [option, table] of Object.entries(TABLES)) {
      for (const [name, ours] of Object.entries(table)) {
        const mine = (...given) => [...ours(...given)];
        const expected = await courseOf({ ...options, [option]: name });
        expect(await courseOf({ ...options, [option]: mine }), name).toEqual(expected);
      }
    }
  },
);

test("so does a placement that is written out, and naming the default one costs nothing", async () => {
  const solver = "c+bs-2013";
  expect(await courseOf({ solver, placement: (avp) => [avp.point] })).toEqual(await courseOf({ solver }));
  expect(await courseOf({ placement: avpInteriorAndCorners })).toEqual(await courseOf({}));
});

test("a point of another AVP is still checked", async () => {
  const seen = [];
  const placement = (avp) => {
    seen.push(avp.point);
    return [seen[0]];
  };
  const { status, upperBound } = await solve(gallery, { solver: "c+bs-2013", placement });
  expect([status, upperBound]).toEqual(["optimal", (await solve(gallery)).upperBound]);
});
