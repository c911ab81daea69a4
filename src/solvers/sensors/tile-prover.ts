import { type Point, pointOfDoubles } from "../../geometry/exact/point.js";
import type { Model } from "../../problem/model.js";
import { inTime, mapped, type Pausable } from "../../support/pauses.js";
import type { Phase } from "../../support/stopwatch.js";
import type { SolverRun } from "../run.js";
import { middleOf } from "./bounds/cell.js";
import { dimSpots, type Lamp } from "./bounds/dim-spots.js";
import type { Area } from "./bounds/places.js";
import { TileProgram } from "./bounds/tile-program.js";
import { areasToLighten, slackOf, TileWeights } from "./bounds/tile-weights.js";
import { type Tile, Tiling } from "./bounds/witness.js";
import { powerOfTwo } from "./proposals.js";
import type { Prover } from "./provers.js";
import { Samples } from "./samples.js";

/** A gallery with few guards can afford the tiles of one with so many more. */
const EXTRA_GUARDS = 20;
const NEW_TILES_PER_GUARD = 3;
/** What all that may stay uncovered is worth at first, as a part of the guards. */
const FIRST_PRICE = 0.12;
/** A size of tiles is given up when so many rounds have not raised the bound by this factor. */
const PATIENCE = 5;
const LEAST_GAIN = 1.01;
/** The sides that are tried, as multiples of that of a guard's part of what may stay uncovered. */
const TILE_SCALES = [1, 0.5];
/** About so many places are looked at for new tiles, or more in a fine triangulation. */
const SAMPLE_COUNT = 30_000;

/** The work on tiles of one size. */
interface Stage {
  readonly tiling: Tiling;
  readonly program: TileProgram;
  /** Each round's bound, not rounded. */
  readonly bounds: number[];
}

/**
 * For a share: single points prove nothing, since they may stay uncovered. Weights on small tiles do. Each round solves a
 * linear program for the weights, and makes them a proof. The program then gets the guards that reached too much weight,
 * and tiles where its own guards give little light.
 */
export class TileProver implements Prover {
  readonly searchPerUnit: number = 3;
  readonly candidates: number = 0;
  points: readonly Point[] = [];
  private readonly model: Model;
  private stagesBegun: number = 0;
  private stage: Stage | undefined;
  private areas: readonly Area[] | undefined;
  private samples: Samples | undefined;

  /** `size` is that of all that must be covered. The first tiles lie at some of the points `first`. */
  constructor(
    private readonly run: SolverRun,
    private readonly size: number,
    private readonly first: readonly Point[],
  ) {
    this.model = run.model;
  }

  get isDone(): boolean {
    const { lowerBound, upperBound } = this.run;
    const isSizeBoundGood = this.stagesBegun === 0 && upperBound > 50 && lowerBound > 0.55 * upperBound;
    return isSizeBoundGood || (!this.stage && this.stagesBegun === TILE_SCALES.length);
  }

  async round(): Promise<void> {
    const { run, model } = this;
    this.areas ??= areasToLighten(model);
    this.stage ??= await this.timed("visibility", this.nextStage());
    const { tiling, program, bounds } = this.stage;
    await this.timed("setCover", program.solve());
    const weighted = new TileWeights(model, tiling.side, program.tiles, program.weights);
    await this.timed("arrangement", weighted.lighten(this.areas));
    bounds.push(this.offer(weighted, tiling.side));
    if (hasStalled(bounds)) this.stage = undefined;
    if (!this.stage || run.isSolved) return;
    const spots = await this.timed("coverage", this.dimSpotsOf(program));
    program.addTiles(await this.timed("visibility", this.newTiles(tiling, spots)));
    program.addGuards(weighted.overloads);
  }

  /** Gives the run what the weights prove, and returns that bound before it is rounded. */
  private offer(weighted: TileWeights, side: number): number {
    const price = Number(weighted.bestPrice().toPrecision(4));
    const bound = weighted.boundAt(price);
    this.points = weighted.tiles.map(({ point }) => point);
    const tiles = { side, price, weights: weighted.weights };
    if (Math.ceil(bound) > this.run.lowerBound) this.run.best.setBound(Math.ceil(bound), this.points, { tiles });
    return bound;
  }

  private *nextStage(): Pausable<Stage> {
    const { run, model } = this;
    const { site, range } = model;
    const tiling = new Tiling(model, this.sideFor(TILE_SCALES[this.stagesBegun++]));
    const program = new TileProgram(model, (FIRST_PRICE * run.upperBound) / slackOf(model));
    const ranked = yield* mapped(this.first, (point) => {
      const { length } = site.conesOf(point, site.trianglesAt(point), range);
      return { point, rank: length * run.random() };
    });
    const mostHiddenFirst = ranked.sort((a, b) => a.rank - b.rank).map(({ point }) => point);
    program.addTiles(yield* this.newTiles(tiling, mostHiddenFirst));
    return { tiling, program, bounds: [] };
  }

  /** Larger tiles are reached from too many places. Smaller ones each weigh little, so too many would be needed. */
  private sideFor(scale: number): number {
    const { site, range } = this.model;
    const length = this.lengthOf(slackOf(this.model) / (this.run.upperBound + EXTRA_GUARDS));
    return powerOfTwo(Math.max(1024 * site.margin, scale * Math.min(1.5 * length, range / 8)));
  }

  /** The side of a square, or the length of a wall, that has this size. */
  private lengthOf(size: number): number {
    return this.model.problem.cover === "walls" ? size : Math.sqrt(size);
  }

  private *newTiles(tiling: Tiling, points: readonly Point[]): Pausable<Tile[]> {
    const tiles: Tile[] = [];
    for (const point of points) {
      if (tiles.length >= NEW_TILES_PER_GUARD * (this.run.upperBound + EXTRA_GUARDS)) break;
      const tile = tiling.newTileAt(point);
      if (tile) tiles.push(tile);
      yield;
    }
    return tiles;
  }

  private dimSpotsOf(program: TileProgram): Pausable<Point[]> {
    const { model, run } = this;
    this.samples ??= new Samples(model, this.lengthOf(this.size / SAMPLE_COUNT), run.random);
    const lamps = program.guards.map(({ place: { cell, heading, triangles }, fraction }): Lamp => {
      const { x, y } = middleOf(cell);
      return { at: pointOfDoubles(x[0], y[0]), heading, triangles, fraction };
    });
    for (const sensor of model.existing)
      lamps.push({ ...sensor, triangles: model.site.trianglesAt(sensor.at), fraction: 1 });
    return dimSpots(model, this.samples, lamps, run.random);
  }

  private timed<Result>(phase: Phase, work: Pausable<Result>): Promise<Result> {
    return this.run.timeAsync(phase, () => inTime(work, this.run.budget));
  }
}

function hasStalled(bounds: readonly number[]): boolean {
  if (bounds.length <= PATIENCE) return false;
  return Math.max(...bounds.slice(-PATIENCE)) <= LEAST_GAIN * Math.max(0, ...bounds.slice(0, -PATIENCE));
}
