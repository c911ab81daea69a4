import type { Point } from "../../geometry/exact/point.js";
import type { Model } from "../../problem/model.js";
import { shuffled } from "../../support/random.js";
import type { SolverRun } from "../run.js";
import { coverProblemOf } from "./bounds/lower-bounds.js";
import { relaxedCoverOf } from "./bounds/relaxed-cover.js";
import { pointWitness, type Witness } from "./bounds/witness.js";
import { inspect, largestGaps, witnessesIn } from "./inspection.js";
import type { LocalSearch } from "./local-search.js";
import { sensorFor } from "./placing.js";
import type { TrialGuards } from "./trial-guards.js";

/** Raises a run's lower bound, a round at a time. */
export interface Prover {
  readonly isDone: boolean;
  /** The search does this much work for each unit of the prover's. */
  readonly searchPerUnit: number;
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
