import { CutProgram } from "../../discrete/set-cover/cuts/cut-program.js";
import type { LinearSolution } from "../../discrete/set-cover/linear-program.js";
import type { Avp } from "../../geometry/arrangement/avp.js";
import type { DarkRegion } from "../../geometry/arrangement/dark-regions.js";
import type { Point } from "../../geometry/exact/point.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import type { View } from "../../geometry/visibility/view.js";
import { avpInterior, avpInteriorAndCorners } from "../../strategies/guard-placements.js";
import { allVertices } from "../../strategies/initial-witnesses.js";
import { darkInterior, darkWalls } from "../../strategies/witness-updates.js";
import { takeNew } from "../../support/lists.js";
import { inRanges, inTime } from "../../support/pauses.js";
import { Darkness } from "../darkness.js";
import { type Places, placesOf } from "../places.js";
import type { SolverRun } from "../run.js";
import { asGuards, lending, witnessesOf } from "../strategy-calls.js";
import { contextOf } from "../strategy-context.js";
import { choosePlaces, type Violation } from "./separators.js";

/** The LP gets its rows and columns so many at a time, with a look at the clock in between. */
const LINES_A_BATCH = 1000;

export function origins(views: readonly View[]): Point[] {
  return views.map((view) => view.origin);
}

/** Distinct points with their views. */
class Viewpoints {
  readonly views: View[] = [];
  readonly index: PointIndex;
  private readonly known: Set<string> = new Set();

  constructor(private readonly run: SolverRun) {
    this.index = new PointIndex(run.gallery.mesh);
  }

  /** Adds the points that are new, and returns for each the numbers of the others' points that it sees. */
  async add(points: readonly Point[], others: Viewpoints): Promise<number[][]> {
    const { run } = this;
    const places = await run.each(points, String, 256);
    const fresh = takeNew([...points.keys()], this.known, (i) => places[i]).map((i) => points[i]);
    return run.each(
      fresh,
      (point) => {
        const view = run.view(point);
        this.views.push(view);
        this.index.add(point);
        return others.index.seenBy(view);
      },
      4,
    );
  }
}

/** The guard candidates G and the witnesses W, which only grow, and the LP on them. Some candidate sees each witness. */
export class Discretization {
  readonly guards: Viewpoints;
  readonly witnesses: Viewpoints;
  /** Lists every place that may be worth a new candidate. */
  readonly candidates: Places;
  readonly darkness: Darkness;

  private constructor(
    readonly run: SolverRun,
    readonly program: CutProgram,
  ) {
    this.guards = new Viewpoints(run);
    this.witnesses = new Viewpoints(run);
    this.candidates = placesOf(run);
    this.darkness = new Darkness(run);
  }

  /** Does some work on the run's initial sets, and frees the LP after it. */
  static async use(run: SolverRun, work: (sets: Discretization) => Promise<void>): Promise<void> {
    const { gallery, settings } = run;
    const { initialGuards = allVertices, witnesses = allVertices } = settings;
    run.budget.check();
    const sets = new Discretization(run, await CutProgram.create());
    try {
      await sets.addGuards(
        asGuards(
          run,
          lending(run, () => initialGuards(run.gallery, contextOf(run))),
        ),
      );
      await sets.addWitnesses([gallery.vertices[0]].concat(await witnessesOf(run, witnesses)));
      await work(sets);
    } finally {
      sets.program.dispose();
    }
  }

  /** Grows with each new candidate, witness and cut. */
  get size(): number {
    return this.guards.views.length + this.program.sets.length;
  }

  solve(): Promise<LinearSolution> {
    return this.run.timeAsync("setCover", () => this.program.solve(this.run.budget));
  }

  /** Puts witnesses where light is missing, as the primal separator says. Tells whether any is new. */
  async separatePrimal(violations: readonly Violation<DarkRegion>[], guards: readonly View[]): Promise<boolean> {
    const { primalSeparator = "avp-edges", update = primalSeparator === "avp-edges" ? darkWalls : darkInterior } =
      this.run.settings;
    const context = contextOf(this.run, guards);
    const pointsIn = (region: DarkRegion): Point[] =>
      this.darkness.witnessesIn([region], (dark, gallery) => update(dark, gallery, context));
    return this.addWitnesses((await this.run.each(choosePlaces(primalSeparator, violations), pointsIn)).flat());
  }

  /** Puts candidates where the load is too high, as the dual separator says. Tells whether any is new. */
  async separateDual(violations: readonly Violation<Avp>[]): Promise<boolean> {
    const { run } = this;
    const { settings, model } = run;
    const {
      dualSeparator = "avp-edges",
      placement = dualSeparator === "avp-edges" ? avpInteriorAndCorners : avpInterior,
    } = settings;
    const place = model.positions ? avpInterior : placement;
    const offered = await run.each(choosePlaces(dualSeparator, violations), (avp) => asGuards(run, place(avp)));
    return this.addGuards(offered.flat());
  }

  addGuards(points: readonly Point[]): Promise<boolean> {
    return this.run.timeAsync("matrix", async () => {
      const columns = await this.guards.add(points, this.witnesses);
      await this.inBatches(columns, (batch) => this.program.addColumns(batch));
      return columns.length > 0;
    });
  }

  endRound(guards: readonly View[]): Promise<void> {
    return this.run.endRound(origins(guards), [...this.witnesses.index.points], origins(this.guards.views));
  }

  private inBatches(lines: readonly number[][], add: (batch: number[][]) => void): Promise<void> {
    return inTime(
      inRanges(lines.length, LINES_A_BATCH, (first, end) => add(lines.slice(first, end))),
      this.run.budget,
    );
  }

  private async addWitnesses(points: readonly Point[]): Promise<boolean> {
    const { mesh } = this.run.gallery;
    const { program, witnesses } = this;
    const first = witnesses.views.length;
    await this.run.timeAsync("matrix", async () =>
      this.inBatches(await witnesses.add(points, this.guards), (batch) => program.addRows(batch)),
    );
    for (let row = first; row < witnesses.views.length; row++) {
      if (program.columnsOf[row].length > 0) continue;
      const [triangle] = mesh.trianglesAt(witnesses.views[row].origin);
      await this.addGuards([mesh.points[mesh.corner[3 * triangle]]]);
    }
    return witnesses.views.length > first;
  }
}
