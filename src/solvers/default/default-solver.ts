import type { Avp } from "../../arrangement/avp.js";
import { toPoint } from "../../exact/point.js";
import { CoverCache } from "../../set-cover/cover-cache.js";
import { minimumCover } from "../../set-cover/minimum-cover.js";
import { searchCover } from "../../set-cover/search-cover.js";
import { avpInteriorAndCorners } from "../../strategies/guard-placements.js";
import { chwaPoints } from "../../strategies/initial-witnesses.js";
import { darkWalls } from "../../strategies/witness-updates.js";
import type { View } from "../../visibility/view.js";
import { allowedCandidates, type Candidates } from "../candidates.js";
import { Darkness } from "../darkness.js";
import type { Run, Solver } from "../run.js";
import { type CoverProblem, coverProblem } from "./cover-problem.js";
import { guardsNear } from "./neighbourhood.js";
import { WitnessPool } from "./witness-pool.js";

const MISSED_SHARE = 0.5;
const ALLOWANCE = 6;
const FREE_PIECES = 12;
const STEPS = 2;
const EFFORT = 1;
const GREEDY_EVERY = 3;

class Search {
  private readonly run: Run;
  private readonly candidates: Candidates;
  private readonly pool: WitnessPool;
  private readonly darkness: Darkness;
  private readonly cache: CoverCache = new CoverCache();
  private guards: readonly View[] = [];
  private columnCount: number = 0;

  constructor(run: Run, candidates: Candidates) {
    this.run = run;
    this.candidates = candidates;
    this.pool = new WitnessPool(run);
    this.darkness = new Darkness(run);
  }

  async untilSolved(): Promise<void> {
    const { run, pool, darkness } = this;
    const { witnesses = chwaPoints, update = darkWalls } = run.settings;
    run.offerBound(1, [run.gallery.vertices[0]]);
    run.budget.check();
    pool.add(run.asWitnesses(witnesses(run.gallery)));
    while (!run.isSolved) {
      const regions = darkness.regions(this.guards);
      if (regions.length === 0) {
        run.offerCover(this.guards.map((guard) => guard.origin));
        if (!run.isSolved) await this.prove();
      } else {
        let missed = pool.missedBy(this.guards);
        if (missed.length === 0 || (this.guards.length > 0 && missed.length < regions.length * MISSED_SHARE)) {
          pool.add(darkness.witnessesIn(regions, update));
          missed = pool.missedBy(this.guards);
        }
        if (missed.length === 0) return;
        this.repair(this.activate(missed));
      }
      await run.endRound(
        this.guards.map((guard) => guard.origin),
        pool.pointsOf(pool.active),
        this.columnCount,
      );
    }
  }

  private activate(missed: readonly number[]): View[] {
    const { pool } = this;
    const views = missed.map((witness) => pool.viewOf(witness));
    const order = [...missed.keys()].sort((a, b) => views[a].pieces.length - views[b].pieces.length);
    let allowance = ALLOWANCE * Math.max(this.run.gallery.vertices.length, 500) * 3;
    const chosen: View[] = [];
    for (const i of order) {
      if (allowance < 0) break;
      allowance -= Math.max(0, views[i].pieces.length - 3 * FREE_PIECES);
      pool.active.add(missed[i]);
      chosen.push(views[i]);
    }
    return chosen;
  }

  private repair(missed: readonly View[]): void {
    const { run, pool } = this;
    const free = guardsNear(missed, this.guards, STEPS);
    const fixed = this.guards.filter((guard) => !free.has(guard));
    const witnesses = pool.missedBy(fixed).filter((witness) => pool.active.has(witness));
    const problem = coverProblem(run, pool, this.candidates, witnesses, [...free]);
    const { random, budget } = run;
    const columns = run.time("setCover", () =>
      searchCover(problem.matrix, {
        random,
        budget,
        initial: problem.initial,
        target: free.size,
        effort: EFFORT,
      }),
    );
    this.adopt(problem, columns, fixed);
  }

  private async prove(): Promise<void> {
    const { run, pool, cache } = this;
    const problem = coverProblem(run, pool, this.candidates, [...pool.active], this.guards);
    const { random, budget } = run;
    const { matrix, initial } = problem;
    const { columns, lowerBound } = await run.timeAsync("setCover", () =>
      minimumCover(matrix, {
        random,
        budget,
        initial,
        cache,
        lowerBound: run.lowerBound,
        threads: run.settings.threads,
      }),
    );
    run.offerBound(lowerBound, pool.pointsOf(problem.witnesses));
    if (columns.length < this.guards.length) this.adopt(problem, columns, []);
  }

  private adopt(problem: CoverProblem, columns: readonly number[], fixed: readonly View[]): void {
    const { guards, avps } = problem;
    const { coverage } = this.darkness;
    const placed = fixed.concat(columns.filter((column) => column < guards.length).map((column) => guards[column]));
    this.run.time("coverage", () => {
      coverage.replace(placed);
      for (const column of columns) {
        if (column < guards.length) continue;
        const views = this.positionsIn(avps[column - guards.length], problem.witnesses);
        const guard =
          views.length === 1
            ? views[0]
            : this.run.round % GREEDY_EVERY === 0
              ? coverage.brightest(views)
              : views[Math.max(0, coverage.darknessLeftBy(views).indexOf(0))];
        coverage.add(guard);
        placed.push(guard);
      }
    });
    this.guards = this.run.attempt = placed;
    this.columnCount = avps.length;
  }

  private positionsIn(avp: Avp, witnesses: readonly number[]): View[] {
    const { placement = avpInteriorAndCorners } = this.run.settings;
    const offered = placement(avp).map((point) => this.run.view(toPoint(point)));
    if (placement === avpInteriorAndCorners) return offered;
    const fitting = offered.filter((guard) => {
      const seen = new Set(this.pool.seenBy(guard));
      return avp.seenBy.every((row) => seen.has(witnesses[row]));
    });
    return fitting.length > 0 ? fitting : [this.run.view(avp.point)];
  }
}

export function searchAndProve(run: Run, candidates: Candidates): Promise<void> {
  return new Search(run, candidates).untilSolved();
}

export const defaultSolver: Solver = { preset: {}, search: (run) => searchAndProve(run, allowedCandidates(run)) };
