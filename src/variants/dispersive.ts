// Dispersive guards keep as far apart as they can (Rieck and Scheffer, 2022). The search bisects the distances between
// vertices: a formula says that each witness is seen, and that no two guards are as close as the distance in question.
import { Sat } from "../discrete/index.js";
import { type PathBetween, type PathLength, type Point, shortestPaths } from "../geometry/index.js";
import type { Value } from "../problem/index.js";
import { type DefinedProblem, defineProblem, type SolverRun } from "../solvers/kit.js";

/** Variable i + 1 says that a guard stands at position i. */
const isSeen = (run: SolverRun, witness: Point): number[] => run.seers(witness).map((position) => position + 1);
const notBoth = ({ from, to }: PathBetween): number[] => [-(from + 1), -(to + 1)];

/** The pairs of positions, the closest first. Only as many are worked out as are asked for. */
class Pairs {
  private readonly known: PathBetween[] = [];
  private readonly rest: Iterator<PathBetween>;

  constructor(private readonly run: SolverRun) {
    this.rest = shortestPaths(run.gallery, run.model.positions ?? []);
  }

  /** Those that are at most so far apart. */
  within(distance: Value): PathBetween[] {
    const isWithin = (pair: PathBetween): boolean => pair.length.compare(distance) <= 0;
    this.findWhile(() => this.known.length === 0 || isWithin(this.known[this.known.length - 1]));
    return this.known.filter(isWithin);
  }

  /** A distance to beat next, from the value up to but not including the bound. Without a bound, the pairs double. */
  between(value: Value, bound: Value): PathLength {
    const reached = this.within(value).length;
    if (bound === Infinity) this.findWhile(() => this.known.length < 3 * reached);
    const open = this.known.filter(({ length }) => length.compare(value) >= 0 && length.compare(bound) < 0);
    return open[open.length >> 1].length;
  }

  private findWhile(isWanted: () => boolean): void {
    while (isWanted()) {
      this.run.check();
      const { done, value: pair } = this.rest.next();
      if (done) return;
      this.known.push(pair);
    }
  }
}

async function search(run: SolverRun): Promise<void> {
  const positions = run.model.positions ?? [];
  const pairs = new Pairs(run);
  const witnesses = await run.firstWitnesses();
  const mustBeSeen = witnesses.map((witness) => isSeen(run, witness));

  /** Offers some guards. If they leave anything dark, it takes witnesses there, and returns their clauses. */
  async function missed(holds: (variable: number) => boolean): Promise<number[][]> {
    const guards = positions.filter((_, position) => holds(position + 1));
    const fresh = run.witnessesIn(run.offerGuards(guards));
    const clauses = fresh.map((witness) => isSeen(run, witness));
    witnesses.push(...fresh);
    mustBeSeen.push(...clauses);
    await run.endRound(guards, witnesses);
    return clauses;
  }

  while (!run.isSolved) {
    const toBeat = run.value === undefined ? undefined : pairs.between(run.value, run.valueBound ?? Infinity);
    const sat = new Sat(run.limits);
    sat.variables(positions.length);
    for (const clause of mustBeSeen) sat.add(clause);
    for (const pair of toBeat ? pairs.within(toBeat) : []) sat.add(notBoth(pair));
    const { status } = await sat.solve({ missed });
    if (toBeat && status === "unsatisfiable") run.offerBound(toBeat, witnesses);
  }
}

/**
 * Vertex guards whose closest two are as far apart as can be, by the shortest path on the floor.
 * @example
 * new Model(comb(3), { problem: dispersive }).assess(comb(3).vertices).value; // 2
 */
export const dispersive: DefinedProblem = defineProblem("dispersive", {
  goal: "greatest",
  measure: "least distance",
  takes: ["witnesses", "update"],
  assess({ gallery, guards }) {
    const [closest] = shortestPaths(gallery, guards);
    return closest ? { value: closest.length, paths: [closest.points] } : { value: Infinity };
  },
  search,
  formula: (run, bound, witnesses) => [
    ...witnesses.map((witness) => isSeen(run, witness)),
    ...new Pairs(run).within(bound).map(notBoth),
  ],
});
