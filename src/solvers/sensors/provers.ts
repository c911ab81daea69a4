import type { Point } from "../../geometry/exact/point.js";
import type { Model } from "../../problem/model.js";
import { pointIn } from "../../problem/patch.js";
import { shuffled } from "../../support/random.js";
import type { SolverRun } from "../run.js";
import { boundByTiles, coverProblemOf } from "./bounds/lower-bounds.js";
import { relaxedCoverOf } from "./bounds/relaxed-cover.js";
import { pointWitness, Tiling, type Witness } from "./bounds/witness.js";
import { inspect, largestGaps, witnessesIn } from "./inspection.js";
import type { LocalSearch } from "./local-search.js";
import { sensorFor } from "./placing.js";
import { powerOfTwo } from "./proposals.js";
import type { TrialGuards } from "./trial-guards.js";

/** Raises a run's lower bound, a round at a time. */
export interface Prover {
  readonly isDone: boolean;
  /** The search does this much work for each unit of the prover's, counting its next round as `ahead`. */
  readonly searchPerUnit: number;
  readonly ahead: number;
  readonly points: readonly Point[];
  readonly candidates: number;
  round(): Promise<void>;
}

const MOST_WITNESSES = 5000;
/** Rooms do not make each other harder, so each further one may have so many more. */
const WITNESSES_PER_ROOM = 10;
/** After so many rounds that raise no bound, more witnesses are taken to be of no use. */
const MOST_IDLE_ROUNDS = 40;
const MOST_EFFORT = 64;
/** Up to this many guards, the search takes over those of the relaxation. More would undo too much of its work. */
const FEW_GUARDS = 25;

/** For a cover of every point: guards the witnesses in the relaxation, and adds witnesses where those guards fail. */
export class WitnessProver implements Prover {
  readonly searchPerUnit: number = 1;
  readonly ahead: number = 0;
  candidates: number = 0;
  private readonly model: Model;
  private readonly known: Map<string, Point> = new Map();
  private readonly witnesses: Witness[] = [];
  private effort: number = 1;
  private idleRounds: number = 0;

  constructor(
    private readonly run: SolverRun,
    private readonly trial: TrialGuards,
    private readonly localSearch: LocalSearch,
    first: readonly Point[],
  ) {
    this.model = run.model;
    this.add(first);
  }

  get points(): Point[] {
    return [...this.known.values()];
  }

  get isDone(): boolean {
    const most = MOST_WITNESSES + WITNESSES_PER_ROOM * (this.model.rooms.length - 1);
    return this.idleRounds >= MOST_IDLE_ROUNDS || this.effort > MOST_EFFORT || this.known.size > most;
  }

  async round(): Promise<void> {
    const { run, model, witnesses, points } = this;
    const fresh = await run.each(points.slice(witnesses.length), (point) =>
      run.time("visibility", () => pointWitness(model, point)),
    );
    witnesses.push(...fresh);
    const relaxation = run.time("arrangement", () => relaxedCoverOf(model, witnesses, run.budget.check));
    const { matrix, options } = coverProblemOf(relaxation);
    this.candidates = relaxation.columns.length;
    const method = options.demands && run.settings.setCover !== "highs" ? "auto" : run.settings.setCover;
    const cover = await run.minimumCover(matrix, { ...options, method, effort: this.effort });
    this.idleRounds = cover.lowerBound > run.lowerBound ? 0 : this.idleRounds + 1;
    run.best.offerBound(Math.ceil(cover.lowerBound), points);
    if (run.isSolved) return;
    if (cover.columns.length >= run.upperBound) {
      this.effort *= 4;
      return;
    }
    const sensors = cover.columns.flatMap((c) => sensorFor(run, this.trial.proposals, relaxation.columns[c]) ?? []);
    const found = inspect(run, sensors, run.budget.check);
    if (found.gaps.length === 0) {
      run.best.adopt(found.sensors, found.share, 1);
      return;
    }
    const gaps = largestGaps(model, found, 3 + Math.ceil(run.upperBound / 2));
    const missed = gaps.flatMap((gap) => {
      const inside = witnessesIn(run, gap);
      return run.settings.update ? inside : shuffled(inside.slice(1), run.random).slice(0, 1);
    });
    this.add(missed);
    if (run.upperBound > FEW_GUARDS || sensors.length < run.upperBound - 1) return;
    this.localSearch.addWitnesses(missed);
    this.localSearch.restartFrom(sensors);
  }

  private add(points: readonly Point[]): void {
    for (const point of points) if (!this.known.has(`${point}`)) this.known.set(`${point}`, point);
  }
}

/** One tile for each guard is together about this many times what may stay uncovered. Each round scales their side. */
const TILES_PER_SLACK = 16;
const TILE_SCALES = [1, 2, 0.5];
/** What all that may stay uncovered is worth, as a part of the guards. */
const PRICES = [0.1, 0.25, 0.05, 0.5];
const WORK_PER_TILE = 0.8e6;

/** For a share: single points prove nothing, since they may stay uncovered. Small tiles in nooks do. */
export class TileProver implements Prover {
  readonly searchPerUnit: number = 3;
  readonly candidates: number = 0;
  points: readonly Point[] = [];
  private readonly run: SolverRun;
  private readonly model: Model;
  private readonly size: number;
  private readonly slack: number;
  private readonly first: readonly Point[];
  private rounds: number = 0;

  constructor(run: SolverRun, trial: TrialGuards, first: readonly Point[]) {
    this.run = run;
    this.model = run.model;
    this.size = trial.size;
    this.slack = (1 - run.model.goal) * trial.size;
    this.first = first;
  }

  /** Where the bound by size is good, tiles would not beat it. */
  get isDone(): boolean {
    const { lowerBound, upperBound } = this.run;
    return (
      this.rounds === TILE_SCALES.length || (this.rounds === 0 && upperBound > 50 && lowerBound > 0.55 * upperBound)
    );
  }

  get ahead(): number {
    return WORK_PER_TILE * this.count;
  }

  async round(): Promise<void> {
    const { run, model } = this;
    const tiling = new Tiling(model, this.sideFor(TILE_SCALES[this.rounds++]));
    const { side } = tiling;
    this.points = this.pointsIn(tiling);
    const boundAt = boundByTiles(run, this.points, side);
    for (const part of PRICES) {
      const price = Number(((part * run.upperBound) / this.slack).toPrecision(3));
      const bound = await boundAt(price);
      if (bound > run.lowerBound) run.best.setBound(bound, this.points, { tiles: { side, price } });
      run.budget.check();
    }
  }

  /** Tiles are never larger than they must be to pave the whole target. */
  private sideFor(scale: number): number {
    const { problem, site, range } = this.model;
    const size = Math.min((TILES_PER_SLACK * this.slack) / this.run.upperBound, (2 * this.size) / this.count);
    const length = problem.cover === "walls" ? size : Math.sqrt(size);
    return powerOfTwo(Math.max(1024 * site.margin, scale * Math.min(length, range / 2)));
  }

  /** All squares if they are few, and else some at the first witnesses and in patches, mostly those that see little. */
  private pointsIn(tiling: Tiling): Point[] {
    const { run, model, count } = this;
    const all = count < 600 ? tiling.everySquare(40 * count) : undefined;
    if (all && all.length <= 8 * count) return all;
    const others = shuffled(model.targetPatches.flat(), run.random).slice(0, count).map(pointIn);
    const { site, range } = model;
    const ranked = tiling.distinct([...others, ...this.first]).map((point) => {
      const { length } = site.conesOf(point, site.trianglesAt(point), range);
      return { point, rank: length * run.random() };
    });
    return ranked
      .sort((a, b) => a.rank - b.rank)
      .slice(0, count)
      .map(({ point }) => point);
  }

  private get count(): number {
    return Math.min(2000, 200 + 6 * this.run.upperBound);
  }
}
