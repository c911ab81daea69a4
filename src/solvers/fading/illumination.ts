import { LinearProgram, type LinearSolution } from "../../discrete/set-cover/linear-program.js";
import type { Point } from "../../geometry/exact/point.js";
import { type Rational, rational } from "../../geometry/exact/rational.js";
import { PointIndex } from "../../geometry/visibility/point-index.js";
import type { View } from "../../geometry/visibility/view.js";
import { fixedCandidates } from "../../problem/candidates.js";
import { takeNew } from "../../support/lists.js";
import type { WeightedBounds } from "../fractional/bounds.js";
import { supportOf } from "../fractional/weights.js";
import type { SolverRun } from "../run.js";
import { findDarkest, type Light, lightsOf, type Method } from "./darkest.js";
import { type Falloff, SAFETY } from "./falloff.js";
import { peakAmong } from "./loads.js";

/** HiGHS needs coefficients of like size. Larger ones are cut down to this, which only asks a little more light. */
const LARGEST_COEFFICIENT = 1e6;
/** The search for dark points starts coarse, and gives up when it finds none at this share of the gap. */
const COARSEST_TOLERANCE = 0.05;
const FINEST_SHARE = 1 / 512;

/** What stays the same through a run. */
export interface Scene {
  readonly run: SolverRun;
  readonly falloff: Falloff;
  readonly bounds: WeightedBounds;
}

/** The lights' points and their weights times a factor, ready to be offered. */
export function scaled(lights: readonly Light[], factor: number): [Point[], Rational[]] {
  return [lights.map(({ view }) => view.origin), lights.map(({ weight }) => rational(weight * factor))];
}

function sumOf(lights: readonly Light[]): number {
  return lights.reduce((sum, { weight }) => sum + weight, 0);
}

/** Lights a gallery from fixed positions: solves the LP on the witnesses, adds the darkest points, and repeats. */
export class Illumination {
  /** The last LP's lights, and its witnesses with their duals. */
  lights: readonly Light[] = [];
  duals: readonly Light[] = [];
  readonly witnesses: View[] = [];
  /** A lower bound for these positions. */
  private lowerBound: number;
  private readonly scene: Scene;
  private readonly method: Method;
  private readonly positions: PointIndex;
  private readonly views: (View | undefined)[] = [];
  private readonly known: Set<string> = new Set();
  private readonly clipped: Set<number> = new Set();
  /** The weight that a value of 1 in the LP stands for. */
  private unit: number | undefined;

  constructor(scene: Scene, method: Method, positions: readonly Point[]) {
    this.scene = scene;
    this.method = method;
    this.lowerBound = scene.run.lowerBound;
    this.positions = new PointIndex(scene.run.gallery.mesh, positions);
  }

  /**
   * Goes on until the run's cover is within the gap of the best for these positions, and tells whether it got there.
   * The bound is only the run's own if `isBinding`: if no other positions are allowed.
   */
  async until(gap: number, first: readonly View[], isBinding: boolean): Promise<boolean> {
    const { run, falloff, bounds } = this.scene;
    const candidates = fixedCandidates(run, this.positions.points);
    const program = await LinearProgram.create();
    try {
      program.addColumns(this.positions.points.map(() => ({ indices: [] })));
      await this.addWitnesses(program, first);
      for (let tolerance = COARSEST_TOLERANCE; run.upperBound > this.lowerBound * (1 + gap); ) {
        const solution = await run.timeAsync("setCover", () => program.solve(run.budget));
        run.budget.check();
        if (solution.status !== "optimal") return false;
        this.read(solution);
        const shrink = 1 / (SAFETY * peakAmong(falloff, candidates, this.duals));
        if (Number.isFinite(shrink)) {
          this.lowerBound = Math.max(this.lowerBound, shrink * sumOf(this.duals));
          if (isBinding) bounds.offerDual(...scaled(this.duals, shrink));
        }
        const { floor, spots } = await findDarkest(run, falloff, this.method, this.lights, {
          enough: 1 - tolerance,
          tolerance,
        });
        if (floor > 0) bounds.offerCover(...scaled(this.lights, SAFETY / floor));
        const dark = spots.filter(({ light }) => light < 1 - tolerance / 2);
        const added = await this.addWitnesses(program, await run.viewsInTime(dark.map(({ point }) => point)));
        const points = this.witnesses.map(({ origin }) => origin);
        await run.endRound(
          this.lights.map(({ view }) => view.origin),
          points,
          this.positions.points,
        );
        if (added === 0 && tolerance <= gap * FINEST_SHARE) break;
        tolerance = added === 0 ? tolerance / 4 : Math.min(tolerance, Math.max(gap / 8, (1 - floor) / 16));
      }
      return run.upperBound <= this.lowerBound * (1 + gap);
    } finally {
      program.dispose();
    }
  }

  private read({ values, duals }: LinearSolution): void {
    const { run, falloff } = this.scene;
    const { unit = 1 } = this;
    const lit = supportOf(values);
    for (const column of lit) this.views[column] ??= run.view(this.positions.points[column]);
    this.lights = lightsOf(
      falloff,
      lit.map((column) => this.views[column] as View),
      lit.map((column) => values[column] * unit),
    );
    const rows = supportOf(duals).filter((row) => !this.clipped.has(row));
    this.duals = lightsOf(
      falloff,
      rows.map((row) => this.witnesses[row]),
      rows.map((row) => duals[row] * unit),
    );
  }

  /** Returns how many were new, and in the method's reach. */
  private async addWitnesses(program: LinearProgram, views: readonly View[]): Promise<number> {
    const { run } = this.scene;
    const { known, positions, method } = this;
    const fresh = takeNew(views, known, ({ origin }) => String(origin));
    const all = await run.timeAsync("matrix", () =>
      run.each(fresh, (view) => {
        const indices = positions.seenBy(view);
        const shares = indices.map((column) => method.share(positions.points[column], view.origin));
        return { view, indices, shares, best: shares.reduce((a, b) => Math.max(a, b), 0) };
      }),
    );
    const rows = all.filter(({ best }) => best > 0);
    this.unit ??= rows.reduce((most, { best }) => Math.max(most, 1 / best), 1);
    const { unit } = this;
    for (const { view, best } of rows) {
      if (best * unit > LARGEST_COEFFICIENT) this.clipped.add(this.witnesses.length);
      this.witnesses.push(view);
    }
    program.addRows(
      rows.map(({ indices, shares }) => ({
        indices,
        values: shares.map((share) => Math.min(LARGEST_COEFFICIENT, share * unit)),
      })),
    );
    return rows.length;
  }
}
