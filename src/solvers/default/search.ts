import { boundingCover } from "../../discrete/set-cover/cover-bound.js";
import { CoverCache } from "../../discrete/set-cover/cover-cache.js";
import type { DarkRegion } from "../../geometry/arrangement/dark-regions.js";
import type { Point } from "../../geometry/exact/point.js";
import type { View } from "../../geometry/visibility/view.js";
import { chwaPoints } from "../../strategies/initial-witnesses.js";
import { darkInteriorAndEdges, darkWalls } from "../../strategies/witness-updates.js";
import { at } from "../../support/messages.js";
import { breathing } from "../../support/pauses.js";
import { completeCover, quickCover } from "../completion.js";
import type { SolverRun } from "../run.js";
import { asGuards, asWitnesses, witnessesOf } from "../strategy-calls.js";
import { areCreeping, areHopeless } from "./limits/creeping.js";
import { guessLimits } from "./limits/guess.js";
import { TwoSidedSearch } from "./open/two-sided-search.js";
import { repair } from "./repair.js";
import { threadsFor } from "./threads.js";
import { type Replanning, WorkingSet } from "./working-set.js";

/** Repairs may do this many times the work of the first round before they count as stalled. */
const PATIENCE = 30;
const PATIENCE_GROWTH = 1.5;
const LEAST_WORK = 20_000;
/** The working set's work that takes about as long as one unit of a set cover's effort. */
const WORK_PER_EFFORT = 500_000;
const FIRST_PROOF_EFFORT = 2;
const ROUNDS_PER_GUESS = 4;
/** A gallery is dense if its first round had to leave witnesses out, or has so many candidates for each. */
const DENSE_CANDIDATES = 8;
/** A dense gallery is open if its first fair cover is so many guards above the first bound, and by this share. */
const OPEN_GAP = 2;
const OPEN_GAP_SHARE = 0.07;
/** In any other gallery, repairs may stall so often. From then on the two-sided search gets this much work for each unit of theirs. */
const STALLS_ALONE = 2;
const TWO_SIDED_SHARE = 100;

type Stage = "narrowGap" | "improveOrProve" | "handleStall" | "repairDarkness";

/** The default solver's loop. Each round is one stage: `nextStage` tells the story. */
class Search {
  private readonly working: WorkingSet;
  private readonly cache: CoverCache = new CoverCache();
  /** Whether guards may be put anywhere, so that they can be moved by guesses and by the two-sided search. */
  private readonly guardsAreFree: boolean;
  /** What the working set's guards leave dark. */
  private regions: readonly DarkRegion[] = [];
  private guardsAtLastGuess: readonly View[] = [];
  /** The views of the run's cover, while `guards` is the run's own list. */
  private best: { readonly guards: readonly Point[]; readonly views: readonly View[] } | undefined;
  /** How many guards fewer than the best cover's the next attempt aims for, and how many the present one may use. */
  private ambition: number = Number.POSITIVE_INFINITY;
  private allowed: number = 0;
  /** How much work may pass before the repairs count as stalled, and the total at which they will. */
  private patience: number = 0;
  private stallsAt: number = Number.POSITIVE_INFINITY;
  private stalls: number = 0;
  private isFirstRoundOver: boolean = false;
  private twoSided: TwoSidedSearch | undefined;
  /** The work that the two-sided search is to get next. */
  private twoSidedWork: number = 0;
  /** The witnesses of the solution that the run started from. */
  private earlier: readonly Point[] = [];
  private hasGivenUp: boolean = false;

  constructor(
    private readonly run: SolverRun,
    /** The only places where guards may stand, if the problem itself allows more. */
    private readonly places?: readonly Point[],
  ) {
    this.guardsAreFree = !places && !run.model.positions;
    this.working = new WorkingSet(run, places);
  }

  async untilSolved(): Promise<void> {
    const { run } = this;
    try {
      await this.begin();
      while (!run.isSolved && !this.hasGivenUp) {
        await this[this.nextStage()]();
        await this.endRound();
      }
    } finally {
      this.twoSided?.close();
    }
  }

  private nextStage(): Stage {
    const { run, working } = this;
    // In open rooms, or where repairs keep stalling, the two bounds are worked on apart.
    if (this.twoSidedWork > 0) return "narrowGap";
    // The guards cover, or are too many to be of use: look for fewer, or prove that there are none.
    if (this.isFirstRoundOver && working.guards.length >= run.upperBound) return "improveOrProve";
    if (working.work >= this.stallsAt) return "handleStall";
    // Some of the floor is dark: get witnesses there, and move the guards so that they see them.
    return "repairDarkness";
  }

  /** Takes in the first witnesses, and what an earlier run has found. */
  private async begin(): Promise<void> {
    const { run, working, places } = this;
    const { start, witnesses = chwaPoints } = run.settings;
    if (places) run.best.offerCover(places);
    if (start) {
      const guards = at("the start", () => asGuards(run, start.guards)).map((guard) => run.view(guard));
      this.earlier = at("the start", () => asWitnesses(run, start.witnesses ?? []));
      run.best.offerCover(completeCover(run, guards, run.budget));
    }
    run.best.offerBound(1, [run.gallery.mesh.points[0]]);
    run.budget.check();
    working.pool.add(await witnessesOf(run, witnesses));
    this.regions = working.darkness.regions(working.guards);
  }

  /** Finds what is dark now, offers the cover that these guards give, and reports. */
  private async endRound(): Promise<void> {
    const { run, working } = this;
    const { pool, darkness, guards } = working;
    const points = guards.map((guard) => guard.origin);
    if (!run.isSolved && !run.budget.expired) {
      this.regions = darkness.regions(guards);
      if (this.regions.length === 0) this.keep(guards);
      else if (!this.places && guards.length + this.regions.length < run.upperBound)
        run.best.offerCover(quickCover(run, darkness));
    }
    // A first round that is cut short has no cover to report. The run completes its guards as it ends.
    if (run.best.guards.length === 0) run.budget.check();
    await run.endRound(points, pool.pointsOf(pool.active), working.candidates);
  }

  /** Calls on witnesses that the guards miss, waiting ones while those are many and else new ones, and repairs for them. */
  private async repairDarkness(): Promise<void> {
    const { working, regions } = this;
    const { pool, guards } = working;
    const guessed = this.guess();
    if (guessed) {
      working.moveTo(guessed);
      return;
    }
    const areFewWaiting = 2 * pool.missedBy(guards).length < regions.length;
    if (areFewWaiting) {
      const fresh = this.freshWitnesses();
      if (!fresh)
        return this.giveUp("the dark regions have become absurdly thin; the optimum may need irrational guards");
      pool.add(fresh);
    }
    const called = await pool.activate(pool.missedBy(guards));
    if (called.length === 0) return this.giveUp("the update strategy put no new witness in the dark");
    const plan = await repair(working, this.allowed);
    if (guards.length === 0) await this.assessDifficulty(plan);
  }

  private guess(): View[] | undefined {
    const { run, working } = this;
    if (!this.guardsAreFree || run.round % ROUNDS_PER_GUESS !== 0) return undefined;
    const before = this.guardsAtLastGuess;
    this.guardsAtLastGuess = working.guards;
    return guessLimits(working, before, this.regions);
  }

  /** New witnesses in the dark regions; nothing if none can help any more. */
  private freshWitnesses(): Point[] | undefined {
    const { run, working, regions } = this;
    const fresh = working.darkness.witnessesIn(regions, run.settings.update ?? darkWalls);
    if (!areCreeping(run.gallery, run.round, fresh)) return fresh;
    if (areHopeless(run.gallery, run.round, regions)) return undefined;
    return fresh.concat(working.darkness.witnessesIn(regions, darkInteriorAndEdges));
  }

  /** After the first repair: gets a first bound, and judges from its set cover how hard the gallery is. */
  private async assessDifficulty({ matrix, witnesses, avps }: Replanning): Promise<void> {
    const { run, working } = this;
    const upperBound = working.guards.length;
    const bounding = boundingCover(matrix, { budget: run.budget, upperBound });
    const { lowerBound } = await run.timeAsync("setCover", () => breathing(bounding, run.budget));
    run.best.offerBound(lowerBound, working.pool.pointsOf(witnesses));
    this.patience = PATIENCE * Math.max(working.work, LEAST_WORK);
    this.stallsAt = this.patience;
    this.isFirstRoundOver = true;
    const isDense = working.wasTooDense || avps.length > DENSE_CANDIDATES * witnesses.length;
    if (isDense && this.maySearchTwoSided && (await this.turnsOutOpen(lowerBound))) {
      this.twoSidedWork = Number.POSITIVE_INFINITY;
    } else if (run.settings.start) {
      working.pool.addActive(this.earlier);
      working.moveTo(this.bestViews());
    }
  }

  /** Repairs are slow to reach a cover in a dense gallery. So local search gets as much work as all before it has taken. */
  private async turnsOutOpen(firstBound: number): Promise<boolean> {
    const { run } = this;
    await this.twoSidedSearch().searchFromAbove(run.budget.work);
    return run.upperBound - firstBound >= Math.max(OPEN_GAP, OPEN_GAP_SHARE * run.upperBound);
  }

  private twoSidedSearch(): TwoSidedSearch {
    const { run, working, earlier } = this;
    if (!this.twoSided) {
      run.best.offerCover(completeCover(run, working.guards, run.budget));
      this.twoSided = new TwoSidedSearch(run, working.pool.pointsOf(working.pool.active).concat(earlier), earlier);
    }
    return this.twoSided;
  }

  /** The two-sided search has a set cover method of its own, so it stays out of a run that asks for another. */
  private get maySearchTwoSided(): boolean {
    return this.guardsAreFree && (this.run.settings.setCover ?? "auto") === "auto";
  }

  /** Lets the two-sided search work. If it does not finish, repairs go on from its cover. */
  private async narrowGap(): Promise<void> {
    const { run, working } = this;
    await this.twoSidedSearch().narrowGap(this.twoSidedWork);
    this.twoSidedWork = 0;
    if (!run.isSolved) working.moveTo(this.bestViews());
  }

  /** When repairs have stalled: works on both bounds, and gives the attempt up if a less ambitious one is left. */
  private async handleStall(): Promise<void> {
    const { run, working } = this;
    const tried = working.guards.length;
    if (!this.places) run.best.offerCover(completeCover(run, working.guards, run.budget));
    const isLastChance = run.upperBound === tried + 1;
    this.ambition = Math.max(1, (run.upperBound - tried) >> 1);
    if (isLastChance) await this.prove(await working.replan(), this.patience / WORK_PER_EFFORT);
    this.stalls++;
    if (this.maySearchTwoSided && this.stalls > STALLS_ALONE) this.twoSidedWork = TWO_SIDED_SHARE * this.patience;
    else if (!isLastChance) working.moveTo(this.bestViews());
    this.patience *= PATIENCE_GROWTH;
    this.stallsAt = working.work + this.patience;
  }

  /** Starts an attempt with fewer guards than the best cover, or proves that there can be none. */
  private async improveOrProve(): Promise<void> {
    const { run, working } = this;
    const { upperBound } = run;
    const best = this.bestViews();
    if (working.guards !== best) this.ambition = Math.max(1, this.ambition >> 1);
    working.moveTo(best);
    const plan = await working.replan();
    const target = Math.max(run.lowerBound, upperBound - this.ambition);
    let columns = await working.searchCover(plan, target);
    if (columns.length >= upperBound) columns = await this.prove(plan, FIRST_PROOF_EFFORT);
    if (columns.length >= upperBound && !run.isSolved) columns = await this.prove(plan, undefined, upperBound - 1);
    if (columns.length >= upperBound) {
      run.giveUp("the set cover method found neither a smaller cover nor a proof that there is none");
      this.hasGivenUp = true;
      return;
    }
    this.allowed = Math.max(target, columns.length);
    this.ambition = upperBound - this.allowed;
    this.stallsAt = working.work + this.patience;
    working.adopt(plan, [...new Set([...columns, ...plan.initial])].slice(0, this.allowed));
  }

  /** No witness can help any more: all that is left is the best bound from those at hand. */
  private async giveUp(reason: string): Promise<void> {
    const { run, working } = this;
    if (working.guards.length > 0) await this.prove(await working.replan());
    run.giveUp(reason);
    this.hasGivenUp = true;
  }

  /** Works on the set cover of all active witnesses, offers its bound, and returns its best cover. */
  private async prove({ matrix, initial, witnesses }: Replanning, effort?: number, target?: number): Promise<number[]> {
    const { run, cache } = this;
    const { columns, lowerBound } = await run.minimumCover(matrix, {
      initial,
      cache,
      effort,
      target,
      threads: threadsFor(run),
    });
    run.best.offerBound(lowerBound, this.working.pool.pointsOf(witnesses));
    return columns;
  }

  private keep(cover: readonly View[]): void {
    const { run } = this;
    if (cover.length >= run.upperBound) return;
    run.best.offerCover(cover.map((guard) => guard.origin));
    this.best = { guards: run.best.guards, views: cover };
  }

  private bestViews(): readonly View[] {
    const { guards } = this.run.best;
    if (this.best?.guards !== guards) this.best = { guards, views: this.run.views(guards) };
    return this.best.views;
  }
}

/** Solves a run's problem, or with `places`, which must cover, the one where guards stand only there. */
export function searchAndProve(run: SolverRun, places?: readonly Point[]): Promise<void> {
  return new Search(run, places).untilSolved();
}
