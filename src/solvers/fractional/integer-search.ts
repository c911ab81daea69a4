import { FractionalPoint } from "../../discrete/set-cover/cuts/separation.js";
import { coverMatrix } from "../../discrete/set-cover/matrix.js";
import type { SolverRun } from "../run.js";
import { Dimness } from "./dimness.js";
import { Discretization, origins } from "./discretization.js";
import { Pricing } from "./pricing.js";

/** A dual phase turns to cuts this many times, and then lets the primal phase try its new candidates. */
const CUT_ROUNDS = 5;

/** Whole guards: ILPs for the upper bound, and the LP with cuts for the lower. */
class IntegerSearch {
  private readonly run: SolverRun;
  private columns: number[] = [];

  constructor(private readonly sets: Discretization) {
    this.run = sets.run;
  }

  async untilSolved(): Promise<void> {
    const { run, sets } = this;
    for (let size = -1; size < sets.size && !run.isSolved; ) {
      size = sets.size;
      await this.primalPhase();
      await this.dualPhase();
    }
  }

  /** Solves AGP(G,W) and adds witnesses, until the guards cover, or until G is seen to hold no better cover. */
  private async primalPhase(): Promise<void> {
    const { run, sets } = this;
    for (let isOpen = true; isOpen; ) {
      const matrix = coverMatrix(sets.program.rowsOf, sets.witnesses.views.length);
      this.columns = (await run.minimumCover(matrix, { initial: this.columns })).columns;
      run.attempt = this.columns.map((column) => sets.guards.views[column]);
      isOpen = this.columns.length < run.upperBound;
      if (isOpen) {
        const regions = sets.darkness.regions(run.attempt);
        if (regions.length === 0) run.best.offerCover(origins(run.attempt));
        isOpen = await sets.separatePrimal(
          regions.map((place) => ({ place, amount: 1, seenBy: [] })),
          run.attempt,
        );
      }
      await sets.endRound(run.attempt);
    }
  }

  /** Solves the LP and adds candidates until it is optimal for all guards; then cuts, and witnesses where it is dim. */
  private async dualPhase(): Promise<void> {
    const { run, sets } = this;
    for (let turns = 0; turns < CUT_ROUNDS && !run.isSolved; ) {
      const { values, duals } = await sets.solve();
      const pricing = await Pricing.of(sets, duals);
      // The cuts hold for any guards that see their witnesses, so these witnesses alone prove the bound.
      run.best.offerBound(-Number(pricing.feasibleDual().bound.negate().floor()), origins(pricing.witnesses));
      if (!run.isSolved) {
        const hasNewCandidates = await sets.separateDual(pricing.violations());
        if (!hasNewCandidates) turns = (await this.tighten(values)) ? turns + 1 : CUT_ROUNDS;
      }
      await sets.endRound(run.attempt);
    }
  }

  /** Adds cuts, or else witnesses where the LP's solution is dim. Tells whether it found any. */
  private async tighten(values: Float64Array): Promise<boolean> {
    const hasNewCuts = this.addCuts(values);
    if (hasNewCuts) return true;
    const dimness = await Dimness.of(this.sets, values);
    return this.sets.separatePrimal(dimness.violations(), dimness.guards);
  }

  private addCuts(values: Float64Array): boolean {
    const { run } = this;
    const { program } = this.sets;
    const { cuts = "all" } = run.settings;
    if (cuts === "none") return false;
    return run.time("setCover", () => {
      const point = new FractionalPoint(program.columnsOf, values);
      const setCover = cuts === "edge-cover" ? [] : point.setCoverCuts();
      const edgeCover = cuts === "set-cover" ? [] : point.edgeCoverCuts(run.random);
      return program.addSets(setCover.concat(edgeCover)) > 0;
    });
  }
}

export function searchInteger(run: SolverRun): Promise<void> {
  run.best.offerBound(1, [run.gallery.vertices[0]]);
  return Discretization.use(run, (sets) => new IntegerSearch(sets).untilSolved());
}
