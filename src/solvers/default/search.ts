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
import type { Run } from "../run.js";
import { Layout, type Replanning } from "./layout.js";
import { areCreeping, areHopeless } from "./limits/creeping.js";
import { guessLimits } from "./limits/guess.js";
import { Pincer } from "./open/pincer.js";
import { repair } from "./repair.js";

/** Repairs may do this many times the work of the first round before the search takes stock. */
const PATIENCE = 30;
const PATIENCE_GROWTH = 1.5;
const LEAST_WORK = 20_000;
/** The layout's work that takes about as long as one unit of a set cover's effort. */
const WORK_PER_EFFORT = 500_000;
const FIRST_PROOF_EFFORT = 2;
const ROUNDS_PER_GUESS = 4;
/** A gallery is open if its first round is too dense or has so many candidates for each witness, and leaves this gap. */
const OPEN_GAP = 2;
const OPEN_CANDIDATES = 8;
/** In any other gallery, repairs take stock so often alone. Then the pincer gets this much work for each unit of theirs. */
const STOCK_TAKINGS_ALONE = 2;
const PINCER_SHARE = 100;

type Phase = "closeIn" | "improveOrProve" | "takeStock" | "lightUp";

/** The default solver's loop. Each round is one phase: `nextPhase` tells the story. */
class Search {
  private readonly run: Run;
  private readonly layout: Layout;
  private readonly cache: CoverCache = new CoverCache();
  /** The only places where guards may stand, if the problem itself allows more. */
  private readonly places: readonly Point[] | undefined;
  /** Whether guards may be put anywhere, so that they can be moved by guesses and by the pincer. */
  private readonly guardsAreFree: boolean;
  /** What the layout's guards leave dark. */
  private regions: readonly DarkRegion[] = [];
  private guardsAtLastGuess: readonly View[] = [];
  /** The views of the run's cover, while `guards` is the run's own list. */
  private best: { readonly guards: readonly Point[]; readonly views: readonly View[] } | undefined;
  /** How many guards fewer than the best cover's the next attempt aims for, and how many the present one may use. */
  private ambition: number = Number.POSITIVE_INFINITY;
  private allowed: number = 0;
  /** How much work may pass before the search takes stock, and the total at which that is due. */
  private patience: number = 0;
  private stockDueAt: number = Number.POSITIVE_INFINITY;
  private stockTakings: number = 0;
  private pincer: Pincer | undefined;
  /** The work that the pincer is to get next. */
  private pincerWork: number = 0;
  /** The witnesses of the solution that the run started from. */
  private earlier: readonly Point[] = [];
  private hasGivenUp: boolean = false;

  constructor(run: Run, places?: readonly Point[]) {
    this.run = run;
    this.places = places;
    this.guardsAreFree = !places && !run.model.stations.points;
    this.layout = new Layout(run, places);
  }

  async untilSolved(): Promise<void> {
    const { run } = this;
    try {
      await this.begin();
      while (!run.isSolved && !this.hasGivenUp) {
        await this[this.nextPhase()]();
        await this.endRound();
      }
    } finally {
      this.pincer?.close();
    }
  }

  private nextPhase(): Phase {
    const { run, layout } = this;
    // In open rooms, or where repairs have dragged on, the two bounds are worked on apart.
    if (this.pincerWork > 0) return "closeIn";
    // The guards cover, or are too many to be of use: look for fewer, or prove that there are none.
    if (this.stockDueAt < Number.POSITIVE_INFINITY && layout.guards.length >= run.upperBound) return "improveOrProve";
    if (layout.work >= this.stockDueAt) return "takeStock";
    // Some of the floor is dark: get witnesses there, and move the guards so that they see them.
    return "lightUp";
  }

  /** Takes in the first witnesses, and what an earlier run has found. */
  private async begin(): Promise<void> {
    const { run, layout, places } = this;
    const { start, witnesses = chwaPoints } = run.settings;
    if (places) run.offerCover(places);
    if (start) {
      const guards = at("the start", () => run.asGuards(start.guards)).map((guard) => run.view(guard));
      this.earlier = at("the start", () => run.asWitnesses(start.witnesses ?? []));
      run.offerCover(completeCover(run, guards, run.budget));
    }
    run.offerBound(1, [run.gallery.mesh.points[0]]);
    run.budget.check();
    layout.pool.add(await run.firstWitnesses(witnesses));
    this.regions = layout.darkness.regions(layout.guards);
  }

  /** Finds what is dark now, offers the cover that these guards give, and reports. */
  private async endRound(): Promise<void> {
    const { run, layout } = this;
    const { pool, darkness, guards } = layout;
    const points = guards.map((guard) => guard.origin);
    if (!run.isSolved && !run.budget.expired) {
      this.regions = darkness.regions(guards);
      if (this.regions.length === 0) this.keep(guards);
      else if (!this.places && guards.length + this.regions.length < run.upperBound)
        run.offerCover(quickCover(run, darkness));
    }
    // A first round that is cut short has no cover to report. The run completes its guards as it ends.
    if (run.guards.length === 0) run.budget.check();
    await run.endRound(points, pool.pointsOf(pool.active), layout.candidateCount);
  }

  /** Calls on witnesses that the guards miss, waiting ones while those are many and else new ones, and repairs for them. */
  private async lightUp(): Promise<void> {
    const { layout, regions } = this;
    const { pool, guards } = layout;
    const guessed = this.guess();
    if (guessed) {
      layout.moveTo(guessed);
      return;
    }
    if (2 * pool.missedBy(guards).length < regions.length) {
      const fresh = this.freshWitnesses();
      if (!fresh)
        return this.giveUp("the dark regions have become absurdly thin; the optimum may need irrational guards");
      pool.add(fresh);
    }
    const called = await pool.activate(pool.missedBy(guards));
    if (called.length === 0) return this.giveUp("the update strategy put no new witness in the dark");
    const plan = await repair(layout, this.allowed);
    if (guards.length === 0) await this.sizeUp(plan);
  }

  private guess(): View[] | undefined {
    const { run, layout } = this;
    if (!this.guardsAreFree || run.round % ROUNDS_PER_GUESS !== 0) return undefined;
    const before = this.guardsAtLastGuess;
    this.guardsAtLastGuess = layout.guards;
    return guessLimits(layout, before, this.regions);
  }

  /** New witnesses in the dark regions; nothing if none can help any more. */
  private freshWitnesses(): Point[] | undefined {
    const { run, layout, regions } = this;
    const fresh = layout.darkness.witnessesIn(regions, run.settings.update ?? darkWalls);
    if (!areCreeping(run.gallery, run.round, fresh)) return fresh;
    if (areHopeless(run.gallery, run.round, regions)) return undefined;
    return fresh.concat(layout.darkness.witnessesIn(regions, darkInteriorAndEdges));
  }

  /** After the first repair: gets a first bound, and judges from its set cover how hard the gallery is. */
  private async sizeUp({ matrix, witnesses, avps }: Replanning): Promise<void> {
    const { run, layout } = this;
    const upperBound = layout.guards.length;
    const bounding = boundingCover(matrix, { budget: run.budget, upperBound });
    const { lowerBound } = await run.timeAsync("setCover", () => breathing(bounding, run.budget));
    run.offerBound(lowerBound, layout.pool.pointsOf(witnesses));
    this.patience = PATIENCE * Math.max(layout.work, LEAST_WORK);
    this.stockDueAt = this.patience;
    const isDense = layout.wasTooDense || avps.length > OPEN_CANDIDATES * witnesses.length;
    const isOpen = isDense && upperBound - lowerBound >= OPEN_GAP;
    if (isOpen && this.mayCloseIn) {
      this.pincerWork = Number.POSITIVE_INFINITY;
    } else if (run.settings.start) {
      layout.pool.addActive(this.earlier);
      layout.moveTo(this.bestViews());
    }
  }

  /** The pincer has a set cover method of its own, so it stays out of a run that asks for another. */
  private get mayCloseIn(): boolean {
    return this.guardsAreFree && (this.run.settings.setCover ?? "auto") === "auto";
  }

  /** Lets the pincer work. If it does not finish, repairs go on from its cover. */
  private async closeIn(): Promise<void> {
    const { run, layout } = this;
    const { pool } = layout;
    if (!this.pincer) {
      run.offerCover(completeCover(run, layout.guards, run.budget));
      this.pincer = new Pincer(run, pool.pointsOf(pool.active).concat(this.earlier), this.earlier);
    }
    await this.pincer.closeIn(this.pincerWork);
    this.pincerWork = 0;
    if (!run.isSolved) layout.moveTo(this.bestViews());
  }

  /** When repairs drag on: works on both bounds, and gives the attempt up if a less ambitious one is left. */
  private async takeStock(): Promise<void> {
    const { run, layout } = this;
    const tried = layout.guards.length;
    if (!this.places) run.offerCover(completeCover(run, layout.guards, run.budget));
    const isLastChance = run.upperBound === tried + 1;
    this.ambition = Math.max(1, (run.upperBound - tried) >> 1);
    if (isLastChance) await this.prove(await layout.replan(), this.patience / WORK_PER_EFFORT);
    this.stockTakings++;
    if (this.mayCloseIn && this.stockTakings > STOCK_TAKINGS_ALONE) this.pincerWork = PINCER_SHARE * this.patience;
    else if (!isLastChance) layout.moveTo(this.bestViews());
    this.patience *= PATIENCE_GROWTH;
    this.stockDueAt = layout.work + this.patience;
  }

  /** Starts an attempt with fewer guards than the best cover, or proves that there can be none. */
  private async improveOrProve(): Promise<void> {
    const { run, layout } = this;
    const { upperBound } = run;
    const best = this.bestViews();
    if (layout.guards !== best) this.ambition = Math.max(1, this.ambition >> 1);
    layout.moveTo(best);
    const plan = await layout.replan();
    const target = Math.max(run.lowerBound, upperBound - this.ambition);
    let columns = await layout.searchCover(plan, target);
    if (columns.length >= upperBound) columns = await this.prove(plan, FIRST_PROOF_EFFORT);
    if (columns.length >= upperBound && !run.isSolved) columns = await this.prove(plan, undefined, upperBound - 1);
    if (columns.length >= upperBound) {
      run.giveUp("the set cover method found neither a smaller cover nor a proof that there is none");
      this.hasGivenUp = true;
      return;
    }
    this.allowed = Math.max(target, columns.length);
    this.ambition = upperBound - this.allowed;
    this.stockDueAt = layout.work + this.patience;
    layout.adopt(plan, [...new Set([...columns, ...plan.initial])].slice(0, this.allowed));
  }

  /** No witness can help any more: all that is left is the best bound from those at hand. */
  private async giveUp(reason: string): Promise<void> {
    const { run, layout } = this;
    if (layout.guards.length > 0) await this.prove(await layout.replan());
    run.giveUp(reason);
    this.hasGivenUp = true;
  }

  /** Works on the set cover of all active witnesses, offers its bound, and returns its best cover. */
  private async prove({ matrix, initial, witnesses }: Replanning, effort?: number, target?: number): Promise<number[]> {
    const { run, cache } = this;
    const { columns, lowerBound } = await run.minimumCover(matrix, { initial, cache, effort, target });
    run.offerBound(lowerBound, this.layout.pool.pointsOf(witnesses));
    return columns;
  }

  private keep(cover: readonly View[]): void {
    const { run } = this;
    if (cover.length >= run.upperBound) return;
    run.offerCover(cover.map((guard) => guard.origin));
    this.best = { guards: run.guards, views: cover };
  }

  private bestViews(): readonly View[] {
    const { guards } = this.run;
    if (this.best?.guards !== guards) this.best = { guards, views: this.run.views(guards) };
    return this.best.views;
  }
}

/** Solves a run's problem, or with `places`, which must cover, the one where guards stand only there. */
export function searchAndProve(run: Run, places?: readonly Point[]): Promise<void> {
  return new Search(run, places).untilSolved();
}
