import { type Avp, arrangement } from "../geometry/arrangement/index.js";
import { type DefinedProblem, defineProblem, type SolverRun } from "../solvers/kit.js";
import type { ColourFormula } from "./colour-formula.js";
import { type ColouringTask, type Encoding, fewerColours, fewestColours, positionsOf } from "./fewest-colours.js";
import { Totalizer } from "./totalizer.js";

/**
 * The fewest colours for vertex guards, where each face is seen by a guard whose colour no other seer of it has.
 * @example
 * (await solve(comb(3), { problem: conflictFree })).status; // "optimal"
 */
export const conflictFree: DefinedProblem = defineProblem("conflict-free", {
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
  return { faces, witnessGrowth: 0.1, encode };
}

function encode(formula: ColourFormula): Encoding {
  const counters = Array.from(
    { length: formula.colourCount },
    (_, c) => new Totalizer(formula, 2, (guard) => formula.coloursOf(guard)[c]),
  );
  return {
    addFace(seers) {
      const isUnique = formula.variables(formula.colourCount);
      formula.add(isUnique);
      for (const [c, counter] of counters.entries()) {
        const [some, several] = counter.count(seers);
        formula.add([-isUnique[c], some]);
        if (several) formula.add([-isUnique[c], -several]);
      }
    },
    refine: (holds, addMissedFaces) => addMissedFaces(formula.coloursIn(holds)),
  };
}
