import type { LinearSolution } from "../../discrete/set-cover/linear-program.js";
import { Rational } from "../../geometry/exact/rational.js";
import type { View } from "../../geometry/visibility/view.js";
import { inTime } from "../../support/pauses.js";
import { completeCover } from "../completion.js";
import { lastBudget } from "../endings.js";
import type { SolverRun } from "../run.js";
import { WeightedBounds } from "./bounds.js";
import { Dimness } from "./dimness.js";
import { Discretization, origins } from "./discretization.js";
import { exactVertex } from "./exact-vertex.js";
import { Pricing } from "./pricing.js";
import { supportOf } from "./weights.js";

/** Each list cut down to the kept numbers, which are renamed to their positions. */
function restricted(lists: readonly (readonly number[])[], kept: readonly number[]): number[][] {
  const positions = new Map(kept.map((number, position) => [number, position]));
  return lists.map((list) => list.flatMap((number) => positions.get(number) ?? []));
}

/** Cutting planes and column generation on the LP, until neither separation finds anything. */
class FractionalSearch {
  /** The guards of the last LP. */
  lit: readonly View[] = [];

  constructor(private readonly bounds: WeightedBounds) {}

  async untilSolved(sets: Discretization): Promise<void> {
    const { run } = sets;
    const { schedule = "alternate", gap = 0 } = run.settings;
    const primal = (lp: LinearSolution): Promise<boolean> => this.separatePrimal(sets, lp);
    const dual = (lp: LinearSolution): Promise<boolean> => this.separateDual(sets, lp);
    let [first, second] = schedule === "dual-first" ? [dual, primal] : [primal, dual];
    for (let size = -1; size < sets.size && run.upperBound > run.lowerBound * (1 + gap); ) {
      size = sets.size;
      const lp = await sets.solve();
      this.lit = supportOf(lp.values).map((column) => sets.guards.views[column]);
      const found = await first(lp);
      if (!found || schedule === "both") await second(lp);
      if (!found && schedule === "alternate") [first, second] = [second, first];
      await sets.endRound(this.lit);
    }
  }

  private async separatePrimal(sets: Discretization, { values }: LinearSolution): Promise<boolean> {
    const dimness = await Dimness.of(sets, values);
    const violations = dimness.violations();
    const exact =
      violations.length === 0
        ? await inTime(
            exactVertex(dimness.values, restricted(sets.program.columnsOf, dimness.columns)),
            sets.run.budget,
          )
        : undefined;
    const weights = dimness.cover(exact);
    if (weights) this.bounds.offerCover(origins(dimness.guards), weights);
    return sets.separatePrimal(violations, dimness.guards);
  }

  private async separateDual(sets: Discretization, { duals }: LinearSolution): Promise<boolean> {
    const pricing = await Pricing.of(sets, duals);
    const violations = pricing.violations();
    const exact =
      violations.length === 0
        ? await inTime(
            exactVertex(pricing.values, restricted(sets.program.rowsOf, pricing.sets.flat())),
            sets.run.budget,
          )
        : undefined;
    this.bounds.offerDual(origins(pricing.witnesses), pricing.feasibleDual(exact).weights);
    return sets.separateDual(violations);
  }
}

/** Fractional guards. A run that ends early also tries whole guards, since its last LP may leave points wholly dark. */
export async function searchFractional(run: SolverRun): Promise<void> {
  const bounds = new WeightedBounds(run);
  const search = new FractionalSearch(bounds);
  try {
    await Discretization.use(run, (sets) => search.untilSolved(sets));
  } finally {
    if (run.upperBound > Math.ceil(run.lowerBound)) {
      const guards = completeCover(run, search.lit, lastBudget(run));
      bounds.offerCover(
        guards,
        guards.map(() => new Rational(1n)),
      );
    }
  }
}
