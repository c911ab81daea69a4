import { type Arrangement, type Avp, arrangement } from "../geometry/arrangement/index.js";
import { defineProblem, type SolverRun } from "../solvers/kit.js";
import type { ColourFormula } from "./colour-formula.js";
import { type ColouringTask, fewerColours, fewestColours, positionsOf } from "./fewest-colours.js";

/** The fewest colours for vertex guards, where guards whose views share a face differ in colour. */
export const chromatic = defineProblem("chromatic", {
  goal: "least",
  measure: "colours",
  assess({ gallery, guards, colours }) {
    if (!colours) return { value: 0, faults: ["each guard needs a colour"] };
    const repeatsColour = ({ seenBy }: Avp): boolean =>
      new Set(seenBy.map((guard) => colours[guard])).size < seenBy.length;
    const clash = lightFaces(arrangement(gallery, guards)).find(repeatsColour);
    return { value: new Set(colours).size, faults: clash ? [`two guards of one colour see ${clash.point}`] : [] };
  },
  search: (run) => fewestColours(run, taskOf),
  formula: async (run, bound, witnesses) => fewerColours(run, await taskOf(run), bound, witnesses),
});

/** Views that share a face share a light one. Light edges and vertices are left out: there, views only touch. */
function lightFaces({ light }: Arrangement): Avp[] {
  return light.filter((avp) => avp.kind === "face");
}

/** Guards that see the shadow faces see all, and without conflicts each of them has a unique colour there. */
async function taskOf(run: SolverRun): Promise<ColouringTask> {
  const overlay = await run.arrangement(positionsOf(run));
  const cliquesOf = positionsOf(run).map((): Int32Array[] => []);
  for (const { seenBy } of lightFaces(overlay)) {
    for (const guard of seenBy) cliquesOf[guard].push(seenBy);
  }
  const conflicts = cliquesOf.map((cliques, guard) => {
    run.check();
    const others = new Set<number>();
    for (const clique of cliques) for (const other of clique) others.add(other);
    others.delete(guard);
    return [...others];
  });
  return { faces: overlay.shadow, conflicts, encoder: (formula) => encoder(formula, conflicts) };
}

function encoder(formula: ColourFormula, conflicts: readonly number[][]): (seers: readonly number[]) => void {
  const isGuard = new Map<number, number>();

  /** The variable which says that a guard stands here. It comes with the conflicts with all guards so far. */
  function guardAt(guard: number): number {
    const known = isGuard.get(guard);
    if (known) return known;
    const stands = formula.variable();
    const colours = formula.coloursOf(guard);
    formula.add([-stands, ...colours]);
    for (const colour of colours) formula.add([-colour, stands]);
    for (const other of conflicts[guard].filter((other) => isGuard.has(other))) {
      for (const [c, theirs] of formula.coloursOf(other).entries()) formula.add([-colours[c], -theirs]);
    }
    isGuard.set(guard, stands);
    return stands;
  }

  return (seers) => formula.add(seers.map(guardAt));
}
