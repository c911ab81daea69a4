import { type Arrangement, type Avp, arrangement } from "../geometry/arrangement/index.js";
import { type DefinedProblem, defineProblem, type SolverRun } from "../solvers/kit.js";
import type { ColourFormula } from "./colour-formula.js";
import { type ColouringTask, type Encoding, fewerColours, fewestColours, positionsOf } from "./fewest-colours.js";
import { Totalizer } from "./totalizer.js";

/** For each guard, those whose views share a face with its own. */
type Conflicts = readonly ReadonlySet<number>[];

/**
 * The fewest colours for vertex guards, where guards whose views share a face differ in colour.
 * @example
 * (await solve(comb(3), { problem: chromatic })).status; // "optimal"
 */
export const chromatic: DefinedProblem = defineProblem("chromatic", {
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
    return others;
  });
  const lists = conflicts.map((others) => [...others]);
  return { faces: overlay.shadow, conflicts: lists, encode: (formula) => encode(formula, conflicts) };
}

/**
 * Colours come last. Mostly k colours fail because every cover has k + 1 guards that all conflict, and SAT shows that far
 * sooner by counting the guards in cliques than by trying colours.
 */
function encode(formula: ColourFormula, conflicts: Conflicts): Encoding {
  const { colourCount, candidates } = formula;
  const standing: number[] = [];
  const counter = new Totalizer(formula, colourCount + 1, stands);

  /** The variable which says that a guard stands there. */
  function stands(guard: number): number {
    standing[guard] ??= formula.sat.variable();
    return standing[guard];
  }

  /** If these guards have a clique that is too large, it limits the guards in a maximal clique round that. */
  function addClique(guards: readonly number[]): boolean {
    for (const guard of guards) {
      const crowd = growClique([guard], guards, conflicts);
      if (crowd.length <= colourCount) continue;
      const clique = growClique(crowd.slice(0, colourCount + 1), [...candidates], conflicts).sort((a, b) => a - b);
      formula.add([-counter.count(clique)[colourCount]]);
      return true;
    }
    return false;
  }

  function addColours(guard: number): void {
    const colours = formula.coloursOf(guard);
    formula.add([-stands(guard), ...colours]);
    for (const colour of colours) formula.add([-colour, stands(guard)]);
    for (const other of [...conflicts[guard]].filter((other) => formula.hasColours(other))) {
      for (const [c, theirs] of formula.coloursOf(other).entries()) formula.add([-colours[c], -theirs]);
    }
  }

  return {
    addFace: (seers) => formula.add(seers.map(stands)),
    refine(holds, addMissedFaces) {
      const guards = [...candidates].filter((guard) => holds(stands(guard)));
      if (addClique(guards)) return;
      if (addMissedFaces(new Map(guards.map((guard, own) => [guard, own])))) return;
      for (const guard of guards) if (!formula.hasColours(guard)) addColours(guard);
    },
  };
}

/** In an open room a clique has hundreds of guards, and weighing them all would take cubic time. */
const MOST_CHOICES = 64;

/** Makes a clique maximal among some guards. Each time it takes the one that leaves the most to choose from. */
function growClique(start: readonly number[], among: readonly number[], conflicts: Conflicts): number[] {
  const clique = [...start];
  let open = among.filter((guard) => start.every((member) => conflicts[member].has(guard)));
  while (open.length > 0) {
    const tried = open.slice(0, MOST_CHOICES);
    const choices = tried.map((guard) => ({ guard, left: open.filter((other) => conflicts[guard].has(other)) }));
    const best = choices.reduce((a, b) => (b.left.length > a.left.length ? b : a));
    clique.push(best.guard);
    open = best.left;
  }
  return clique;
}
