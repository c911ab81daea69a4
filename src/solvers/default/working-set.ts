import { type CoverMatrix, coverMatrix } from "../../discrete/set-cover/matrix.js";
import { searchingCover } from "../../discrete/set-cover/search-cover.js";
import type { Avp } from "../../geometry/arrangement/avp.js";
import { TooDense } from "../../geometry/arrangement/crossings.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import type { View } from "../../geometry/visibility/view.js";
import { type Candidates, fixedCandidates } from "../../problem/candidates.js";
import { avpInteriorAndCorners } from "../../strategies/guard-placements.js";
import { offerOf } from "../../strategies/offer.js";
import { breathing } from "../../support/pauses.js";
import { Darkness } from "../darkness.js";
import type { SolverRun } from "../run.js";
import { WitnessPool } from "./witness-pool.js";

/** A set cover for moving some guards. Its first columns are those guards where they stand, and the rest are candidates. */
export interface Replanning {
  readonly fixed: readonly View[];
  readonly free: readonly View[];
  /** The witness of each row: the active ones that no fixed guard sees. */
  readonly witnesses: readonly number[];
  readonly avps: readonly Avp[];
  readonly matrix: CoverMatrix;
  /** The columns of the free guards. */
  readonly initial: number[];
}

/**
 * In most rounds a new guard takes the first position offered, unless another leaves nothing dark. Always taking the
 * least dark one would creep: it is the corner that moves just far enough to see the newest witness.
 */
const ROUNDS_PER_GREEDY_ROUND = 3;
const SEARCH_EFFORT = 0.3;
/**
 * The first arrangement is kept small, so that there soon is a bound. The witnesses with the smallest views prove nearly as
 * much as all, and their views cross far less often.
 */
const FIRST_CROSSINGS = { perVertex: 60, least: 60_000, most: 500_000 };

function mostCrossingsAtFirst({ vertices }: Polygon): number {
  const { perVertex, least, most } = FIRST_CROSSINGS;
  return Math.min(most, Math.max(least, perVertex * vertices.length));
}

/** The guards as they stand now, with the witnesses that they answer to. */
export class WorkingSet {
  readonly run: SolverRun;
  readonly pool: WitnessPool;
  readonly darkness: Darkness;
  /** The entries of all matrices so far: a measure of work that is the same on every machine. */
  work: number = 0;
  /** Those of the last replanning. */
  candidates: readonly Avp[] = [];
  /** Whether an arrangement had too many crossings, so that some witnesses had to wait. */
  wasTooDense: boolean = false;
  /** The complete candidates, if they are finitely many. */
  private readonly fixed: Candidates | undefined;
  private standing: readonly View[] = [];

  /** With `places`, guards stand only there. */
  constructor(run: SolverRun, places?: readonly Point[]) {
    const points = places ?? run.model.positions;
    this.run = run;
    this.fixed = points && fixedCandidates(run, points);
    this.pool = new WitnessPool(run);
    this.darkness = new Darkness(run);
  }

  get guards(): readonly View[] {
    return this.standing;
  }

  /** If the run is cut short, these guards are made into a cover. */
  moveTo(guards: readonly View[]): void {
    this.standing = guards;
    this.run.attempt = guards;
  }

  /** The set cover for moving some guards, with some witnesses left for later. */
  async replan(movable: ReadonlySet<View> = new Set(this.guards), later?: ReadonlySet<number>): Promise<Replanning> {
    const { run, pool } = this;
    const fixed = this.guards.filter((guard) => !movable.has(guard));
    const free = [...movable];
    // Lets the last arrangement go before the next is built.
    this.candidates = [];
    const { witnesses, avps } = await this.candidatesFor(
      pool.activeMissedBy(fixed).filter((witness) => !later?.has(witness)),
    );
    const matrix = run.time("matrix", () => {
      const rowOf = new Int32Array(pool.size).fill(-1);
      for (let row = 0; row < witnesses.length; row++) rowOf[witnesses[row]] = row;
      const rowsOf = (guard: View): number[] =>
        pool
          .seenBy(guard)
          .map((witness) => rowOf[witness])
          .filter((row) => row >= 0);
      return coverMatrix([...free.map(rowsOf), ...avps.map((avp) => avp.seenBy)], witnesses.length);
    });
    this.work += matrix.rows.length;
    this.candidates = avps;
    return { fixed, free, witnesses, avps, matrix, initial: [...free.keys()] };
  }

  /** A small cover for a replanning, by local search. It keeps the free guards wherever they do as well as others. */
  searchCover({ matrix, initial }: Replanning, target: number): Promise<number[]> {
    const { random, budget } = this.run;
    const search = searchingCover(matrix, { random, budget, initial, target, effort: SEARCH_EFFORT });
    return this.run.timeAsync("setCover", () => breathing(search, budget));
  }

  /** Replaces the free guards by some columns. */
  adopt({ fixed, free, avps, witnesses }: Replanning, columns: readonly number[]): void {
    const { coverage } = this.darkness;
    const guards = fixed.concat(columns.filter((column) => column < free.length).map((column) => free[column]));
    this.run.time("coverage", () => {
      coverage.replace(guards);
      for (const column of columns.filter((one) => one >= free.length)) {
        guards.push(this.place(avps[column - free.length], witnesses));
        coverage.add(guards[guards.length - 1]);
      }
    });
    this.moveTo(guards);
  }

  private async candidatesFor(wanted: readonly number[]): Promise<Pick<Replanning, "witnesses" | "avps">> {
    const { run, pool, fixed } = this;
    const mostCrossings = this.guards.length === 0 ? mostCrossingsAtFirst(run.gallery) : undefined;
    for (let witnesses = wanted; ; witnesses = pool.shedHalf(witnesses)) {
      const views = witnesses.map((witness) => pool.viewOf(witness));
      try {
        return { witnesses, avps: fixed ? fixed(views) : await run.avps("light", views, mostCrossings) };
      } catch (error) {
        if (!(error instanceof TooDense)) throw error;
        this.wasTooDense = true;
      }
    }
  }

  private place(avp: Avp, witnesses: readonly number[]): View {
    const { run, pool } = this;
    const { coverage } = this.darkness;
    const { placement = avpInteriorAndCorners } = run.settings;
    const doesItsJob = (guard: View): boolean => {
      const seen = new Set(pool.seenBy(guard));
      return avp.seenBy.every((row) => seen.has(witnesses[row]));
    };
    if (avp.kind === "vertex" || run.budget.expired) return run.view(avp.point);
    const { positions, isOwn } = offerOf(placement, avp);
    const views = positions
      .map((point) => run.view(point))
      .filter((view, i) => isOwn(positions[i]) || doesItsJob(view));
    if (views.length === 0) return run.view(avp.point);
    if (views.length === 1) return views[0];
    if (run.round % ROUNDS_PER_GREEDY_ROUND === 0) return coverage.brightest(views);
    return coverage.firstToLightAll(views) ?? views[0];
  }
}
