import type { Cover } from "../../discrete/set-cover/minimum-cover.js";
import type { Point } from "../../geometry/exact/point.js";
import { chwaPoints, singleVertex } from "../../strategies/initial-witnesses.js";
import { darkInteriorAndEdges } from "../../strategies/witness-updates.js";
import { takeNew } from "../../support/lists.js";
import { attemptWith } from "../attempt.js";
import { Darkness } from "../darkness.js";
import type { SolverRun } from "../run.js";
import { lightTable } from "./light-table.js";
import { rememberViews, SightTable, type ViewOf } from "./sight-table.js";

/** One solved AGP(G,W), and the witnesses that the update puts where its guards fail. */
interface Attempt extends Cover {
  readonly unseen: readonly Point[];
}

/** A list of points without repeats. */
class WitnessSet {
  readonly points: Point[] = [];
  private readonly places: Set<string> = new Set();

  /** Returns those that were new. */
  async add(run: SolverRun, points: readonly Point[]): Promise<Point[]> {
    const places = await run.each(points, String, 256);
    const fresh = takeNew([...points.keys()], this.places, (i) => places[i]).map((i) => points[i]);
    for (const point of fresh) this.points.push(point);
    return fresh;
  }
}

/** The Campinas loop (survey sections 3.2, 3.4, 3.8, 3.9 and 3.11). A round is one set cover. */
class Campinas {
  /** Whether the last round's guards left something dark. */
  isDark: boolean = false;
  private readonly viewOf: ViewOf;
  private readonly darkness: Darkness;

  constructor(private readonly run: SolverRun) {
    this.viewOf = rememberViews(run);
    this.darkness = new Darkness(run);
  }

  /** AGP(V,P). With all allowed guards as candidates, each round's bound holds. */
  async vertexGuards(first: readonly Point[]): Promise<void> {
    const table = await SightTable.of(this.run, this.viewOf, [...new Set(this.run.gallery.vertices)]);
    await this.coverAll(table, first, { columns: [], lowerBound: 1 }, true);
  }

  /** AGP(P,P): a lower bound from AGP(P,W), an upper bound from AGP(G,P) on the same candidates, and again. */
  async pointGuards(first: readonly Point[]): Promise<void> {
    const { run } = this;
    const witnesses = new WitnessSet();
    await witnesses.add(run, first);
    while (!run.isSolved) {
      const { lowerBound } = run;
      const table = await lightTable(run, this.viewOf, witnesses.points);
      const attempt = await this.round(table, { columns: [], lowerBound }, true);
      const fresh = await witnesses.add(run, attempt.unseen);
      if (fresh.length === 0) return;
      if (!run.settings.postponeUpperBound || run.lowerBound === lowerBound)
        await this.coverAll(table, fresh, attempt, false);
    }
  }

  /** AGP(G,P): adds witnesses until the guards cover, or cannot beat the best cover. */
  private async coverAll(table: SightTable, first: readonly Point[], start: Cover, proves: boolean): Promise<void> {
    const witnesses = new WitnessSet();
    let fresh = await witnesses.add(this.run, first);
    for (let last = start; fresh.length > 0 && last.columns.length < this.run.upperBound; ) {
      await table.add(fresh);
      const attempt = await this.round(table, last, proves);
      fresh = await witnesses.add(this.run, attempt.unseen);
      last = attempt;
    }
  }

  /** AGP(G,W), from an earlier cover of fewer witnesses. Its bound `proves` one for the gallery if G is complete. */
  private async round(table: SightTable, earlier: Cover, proves: boolean): Promise<Attempt> {
    const { run, darkness } = this;
    const cover = await run.minimumCover(table.matrix, { initial: earlier.columns, lowerBound: earlier.lowerBound });
    if (proves) run.best.offerBound(cover.lowerBound, table.witnesses);
    const guards = cover.columns.map((column) => table.candidates[column]);
    attemptWith(run, guards, this.viewOf);
    const dark = darkness.regions(run.attempt);
    this.isDark = dark.length > 0;
    if (!this.isDark) run.best.offerCover(guards);
    await run.endRound(guards, table.witnesses, table.candidates);
    const { update = darkInteriorAndEdges } = run.settings;
    const unseen = await run.each(run.isSolved ? [] : dark, (region) => darkness.witnessesIn([region], update));
    return { ...cover, unseen: unseen.flat() };
  }
}

export async function campinas(run: SolverRun): Promise<void> {
  run.best.offerBound(1, singleVertex(run.gallery));
  const given = await run.firstWitnesses(chwaPoints);
  const first = given.length > 0 ? given : singleVertex(run.gallery);
  const loop = new Campinas(run);
  await (run.model.positions ? loop.vertexGuards(first) : loop.pointGuards(first));
  if (run.isSolved) return;
  run.giveUp(
    loop.isDark ? "the update strategy put no new witness in the dark" : "the set cover method proves too little",
  );
}
