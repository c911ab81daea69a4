import { type Avp, arrangement } from "../geometry/arrangement/index.js";
import { defineProblem, type SolverRun } from "../solvers/kit.js";
import type { ColourFormula } from "./colour-formula.js";
import { type ColouringTask, fewerColours, fewestColours, positionsOf } from "./fewest-colours.js";

/** The fewest colours for vertex guards, where each face is seen by a guard whose colour no other seer of it has. */
export const conflictFree = defineProblem("conflict-free", {
  goal: "least",
  measure: "colours",
  assess({ gallery, guards, colours }) {
    if (!colours) return { value: 0, faults: ["each guard needs a colour"] };
    const lacksUnique = ({ seenBy }: Avp): boolean => {
      const seen = Array.from(seenBy, (guard) => colours[guard]);
      return seen.every((colour) => seen.indexOf(colour) !== seen.lastIndexOf(colour));
    };
    const bad = arrangement(gallery, guards).faces.find(lacksUnique);
    return {
      value: new Set(colours).size,
      faults: bad ? [`no guard that sees ${bad.point} has a unique colour there`] : [],
    };
  },
  search: (run) => fewestColours(run, taskOf),
  formula: async (run, bound, witnesses) => fewerColours(run, await taskOf(run), bound, witnesses),
});

/** One more seer can spoil a face or mend it, so no face stands for another. */
async function taskOf(run: SolverRun): Promise<ColouringTask> {
  const { faces } = await run.arrangement(positionsOf(run));
  return { faces, encoder };
}

/** For each colour, a variable which says that at least one guard of a set has it, and one for at least two. */
interface Tally {
  readonly one: readonly number[];
  /** Empty for a set of one guard. */
  readonly two: readonly number[];
}

function encoder(formula: ColourFormula): (seers: readonly number[]) => void {
  const tallies = new Map<string, Tally>();

  /** A totalizer on sorted guards. They are split at the highest bit in which they differ, so that faces share their parts. */
  function tallyOf(guards: readonly number[]): Tally {
    if (guards.length === 1) return { one: formula.coloursOf(guards[0]), two: [] };
    const key = guards.join();
    const known = tallies.get(key);
    if (known) return known;
    const bit = 1 << (31 - Math.clz32(guards[0] ^ guards[guards.length - 1]));
    const left = tallyOf(guards.filter((guard) => !(guard & bit)));
    const right = tallyOf(guards.filter((guard) => guard & bit));
    const one = formula.variables();
    const two = formula.variables();
    for (let c = 0; c < formula.colourCount; c++) {
      formula.add([-one[c], left.one[c], right.one[c]]);
      formula.add([-left.one[c], -right.one[c], two[c]]);
      for (const part of [left, right]) {
        formula.add([-part.one[c], one[c]]);
        if (part.two.length > 0) formula.add([-part.two[c], two[c]]);
      }
    }
    tallies.set(key, { one, two });
    return { one, two };
  }

  return (seers) => {
    const { one, two } = tallyOf(seers);
    const isUnique = formula.variables();
    formula.add(isUnique);
    for (const [c, some] of one.entries()) formula.add([-isUnique[c], some]);
    for (const [c, several] of two.entries()) formula.add([-isUnique[c], -several]);
  };
}
