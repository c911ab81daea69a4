import fc from "fast-check";
import { expect, test } from "vitest";
import { ColourSearch } from "../../../src/discrete/colouring/index.js";
import { sweep } from "../../support/sweep.js";

const ITEMS = 6;
const families = fc.array(fc.uniqueArray(fc.nat(ITEMS - 1), { minLength: 1, maxLength: 4 }), { maxLength: 12 });

function serves(colours: number[], set: number[], isProper: boolean) {
  const seen = set.map((item) => colours[item]).filter((colour) => colour >= 0);
  const isUnique = (colour: number) => seen.indexOf(colour) === seen.lastIndexOf(colour);
  return seen.some(isUnique) && (!isProper || seen.every(isUnique));
}

test("it finds a colouring just where brute force does, and names the sets that others miss", async () => {
  const property = fc.asyncProperty(
    families,
    fc.integer({ min: 1, max: 2 }),
    fc.boolean(),
    async (sets, count, isProper) => {
      const all = Array.from({ length: (count + 1) ** ITEMS }, (_, code) =>
        Array.from(code.toString(count + 1).padStart(ITEMS, "0"), (digit) => Number(digit) - 1),
      );
      const isGood = (colours: number[]) => sets.every((set) => serves(colours, set, isProper));
      const conflicts = Array.from({ length: ITEMS }, (_, item) =>
        [...new Set(sets.filter((set) => set.includes(item)).flat())].filter((other) => other !== item),
      );
      const search = new ColourSearch(ITEMS, sets, isProper ? { conflicts } : {});
      const found = await search.find(count, 3e6);
      expect(found !== undefined && isGood(found)).toBe(all.some(isGood));
      expect(found === undefined || isGood(found)).toBe(true);
      for (const colours of all.filter((_, i) => i % 37 === 0)) {
        const missed = [...sets.keys()].filter((set) => !serves(colours, sets[set], false));
        expect(missed).toEqual(expect.arrayContaining(search.missedBy(colours)));
        expect(search.missedBy(colours).length > 0).toBe(missed.length > 0);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: sweep(400) });
});

test("bad sets are named", () => {
  expect(() => new ColourSearch(2, [[0], [2]])).toThrow("2 in set 1 is none of the 2 items");
  expect(() => new ColourSearch(2, [[1, 1]])).toThrow("1 in set 0 is there twice");
  expect(() => new ColourSearch(2, [], { conflicts: [[1]] })).toThrow(/1 lists of conflicts/);
});
