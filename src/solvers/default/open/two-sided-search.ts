import type { Point } from "../../../geometry/exact/point.js";
import { workSoFar } from "../../../support/work.js";
import type { SolverRun } from "../../run.js";
import { hostLowerBound, type LowerBoundHost } from "./lower-bound-host.js";
import { fromPlain, type Turn, toPlain } from "./lower-bound-turns.js";
import { UpperBoundSearch } from "./upper-bound-search.js";

/** Each search does this much work in a turn, after which they tell each other what they know. */
const FIRST_TURN = 5e7;
const LONGEST_TURN = 1e9;
const TURN_GROWTH = 1.5;
/** The upper-bound search starts alone, for this much work a vertex, since the other needs its witnesses. */
const HEAD_START = 2e5;
/** A round is reported after this much work, if the cover has changed. */
const WORK_PER_ROUND = 1e8;
/** The bound gets so many of the heavy witnesses for each guard. More make its proofs slow, and no stronger. */
const HEAVY_PER_GUARD = 6;
/** After so many sets of witnesses in a row were solved, with guards that then led to no cover, the two-sided search is stuck. */
const MOST_STAGES_WITHOUT_GAIN = 6;

/**
 * Narrows the gap from both sides: `UpperBoundSearch` looks for smaller covers, and `LowerBoundSearch` for larger bounds. They take turns
 * of counted work, and hear from each other only between turns. So a turn's two halves may run one after the other or on two
 * threads, and the guards and witnesses come out the same.
 */
export class TwoSidedSearch {
  private readonly run: SolverRun;
  private readonly upper: UpperBoundSearch;
  private readonly lower: LowerBoundHost;
  private turnWork: number = FIRST_TURN;
  private hasStarted: boolean = false;
  /** The size of the cover that the upper-bound search knows of. */
  private upperBound: number = Number.POSITIVE_INFINITY;
  /** The bounds at the last report. Within a turn only the cover is looked at, since the other thread's pace is not known. */
  private reported: { lowerBound: number; upperBound: number } = { lowerBound: 0, upperBound: 0 };

  /** `earlier` are the witnesses of an earlier run's bound. */
  constructor(run: SolverRun, witnesses: readonly Point[], earlier: readonly Point[]) {
    const { gallery, model, random } = run;
    this.run = run;
    this.upper = new UpperBoundSearch(run, witnesses);
    this.lower = hostLowerBound(run, {
      rings: gallery.rings.map((ring) => ring.map((vertex) => vertex.exact())),
      cover: model.problem.cover,
      visibility: run.settings.visibility ?? "triangular-expansion",
      seed: Math.floor(random() * 2 ** 32),
      earlier: toPlain(gallery, earlier),
    });
  }

  /** Goes on from the run's cover with the upper-bound search alone. */
  async searchFromAbove(work: number): Promise<void> {
    const { run, upper } = this;
    if (run.isSolved) return;
    if (run.upperBound < this.upperBound) upper.goOnFrom(run.views(run.best.guards));
    await this.improveCover(work);
    this.upperBound = run.upperBound;
  }

  /** Goes on from the run's cover until the bounds meet, each search has done this much work, or it is stuck. */
  async narrowGap(work: number): Promise<void> {
    const { run, upper } = this;
    await this.searchFromAbove(this.hasStarted ? 0 : HEAD_START * run.gallery.vertices.length);
    this.hasStarted = true;
    let done = 0;
    let stagesWithoutGain = 0;
    while (done < work && stagesWithoutGain < MOST_STAGES_WITHOUT_GAIN && !run.isSolved) {
      const before = run.upperBound;
      const endOfTurn = this.lower.begin(this.nextTurn());
      await this.improveCover(this.turnWork);
      const witnessCover = (await endOfTurn())?.witnessCover;
      if (run.isSolved) return;
      const hasNews = run.lowerBound > this.reported.lowerBound || run.upperBound !== this.reported.upperBound;
      if (hasNews) await this.report(run.lowerBound);
      if (run.upperBound < before) stagesWithoutGain = 0;
      else if (witnessCover) stagesWithoutGain = witnessCover.areFewest ? stagesWithoutGain + 1 : 0;
      if (witnessCover && witnessCover.guards.length < run.upperBound)
        upper.goOnFrom(run.views(fromPlain(run.gallery, witnessCover.guards)));
      done += this.turnWork;
      this.turnWork = Math.min(LONGEST_TURN, TURN_GROWTH * this.turnWork);
    }
    this.upperBound = run.upperBound;
  }

  close(): void {
    this.lower.close();
  }

  private nextTurn(): Turn {
    const { gallery } = this.run;
    const { guards } = this.run.best;
    const heavy = this.upper.heaviest(HEAVY_PER_GUARD * guards.length);
    return { work: this.turnWork, cover: toPlain(gallery, guards), heavy: toPlain(gallery, heavy) };
  }

  private async improveCover(work: number): Promise<void> {
    const { run, upper } = this;
    let done = 0;
    let nextRound = WORK_PER_ROUND;
    while (done < work && !run.isSolved) {
      const before = workSoFar();
      upper.advance();
      done += workSoFar() - before;
      if (done >= nextRound) {
        nextRound += WORK_PER_ROUND;
        if (run.upperBound !== this.reported.upperBound) await this.report(this.reported.lowerBound);
      }
      await run.budget.breathe();
      if (!run.isSolved) run.budget.check();
    }
  }

  private async report(lowerBound: number): Promise<void> {
    const { run, upper } = this;
    this.reported = { lowerBound, upperBound: run.upperBound };
    await run.endRound(run.best.guards, upper.heaviest(HEAVY_PER_GUARD * run.best.guards.length), 0);
  }
}
