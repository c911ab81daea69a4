import { coverMatrix } from "../../../discrete/set-cover/matrix.js";
import { reducing } from "../../../discrete/set-cover/reduce.js";
import { Arrangement } from "../../../geometry/arrangement/arrangement.js";
import type { Avp } from "../../../geometry/arrangement/avp.js";
import { TooDense } from "../../../geometry/arrangement/crossings.js";
import type { Point } from "../../../geometry/exact/point.js";
import type { View } from "../../../geometry/visibility/view.js";
import type { Workshop } from "../../../problem/candidates.js";
import type { Model } from "../../../problem/model.js";
import type { Pausable } from "../../../support/pauses.js";
import type { Random } from "../../../support/random.js";
import type { Phase } from "../../../support/stopwatch.js";
import { ColumnGeneration } from "./column-generation.js";
import { WitnessProof } from "./witness-proof.js";

/** The first witnesses are those that have at least this price after so many rounds of column generation. */
const GENERATION_ROUNDS = 16;
const LEAST_PRICE = 0.02;
/** A witness stays for the next stage if it gets less light than this. New dim ones may add this share. */
const BARELY_SEEN = 1.15;
const DIM_SHARE = 0.25;
/** So many counterexamples are kept for each guard of the cover. */
const COUNTEREXAMPLES_PER_GUARD = 10;
/** How much work without progress ends a stage. */
const FIRST_PATIENCE = 2e8;
const PATIENCE_GROWTH = 1.3;
/** About 400 MB of arrangement. */
const MOST_CROSSINGS = 2_000_000;

/** What the upper-bound search knows. */
export interface News {
  readonly cover: readonly Point[];
  /** Its heaviest witnesses, the heaviest first. */
  readonly heavy: readonly Point[];
}

/** What the lower-bound search has to tell. */
export interface Listener {
  /** No fewer guards than this see the witnesses. */
  onBound(bound: number, witnesses: readonly Point[]): void;
  /** These guards are fewer than the cover's, and see the witnesses. `areFewest` if that is proven. */
  onWitnessCover(guards: readonly Point[], areFewest: boolean): void;
}

/**
 * The lower-bound search. A bound is only as good as its witnesses, and too many make it slow, so each stage proves what it can
 * for one set and then picks the next: those of the last set that were barely seen, new ones where its fractional guards leave
 * the floor dim, and those that the upper-bound search finds hardest. It also keeps counterexamples: the points that were dark
 * to fewer guards than the cover's, which saw all of a stage's witnesses. Without them, such guards would come back.
 */
export class LowerBoundSearch {
  news: News = { cover: [], heavy: [] };
  private readonly generation: ColumnGeneration;
  private lowerBound: number = 0;
  /** The newest first. */
  private counterexamples: readonly Point[] = [];

  constructor(
    private readonly workshop: Workshop,
    model: Model,
    private readonly viewOf: (point: Point) => View,
    private readonly random: Random,
    private readonly listener: Listener,
  ) {
    this.generation = new ColumnGeneration(workshop.gallery, model, viewOf);
  }

  /** It never ends. The first stage is for the witnesses of an earlier run, if there are any. */
  *run(earlier: readonly Point[]): Pausable {
    let witnesses = earlier.length > 0 ? earlier : yield* this.firstWitnesses();
    for (let stage = 0; ; stage++) {
      const { kept, candidates } = yield* this.candidatesFor(witnesses);
      const matrix = coverMatrix(
        candidates.map((avp) => avp.seenBy),
        kept.length,
      );
      const proof = new WitnessProof(candidates, yield* this.doing("setCover", reducing(matrix)), this.random);
      yield* this.prove(proof, kept, FIRST_PATIENCE * PATIENCE_GROWTH ** stage);
      if (proof.upperBound < this.news.cover.length) {
        const guards = proof.cover.map((avp) => avp.point);
        this.listener.onWitnessCover(guards, proof.lowerBound === proof.upperBound);
        yield* this.refute(guards);
      }
      witnesses = yield* this.nextWitnesses(proof, kept);
    }
  }

  private *firstWitnesses(): Pausable<Point[]> {
    const priced = yield* this.generation.solve(this.news.cover, this.news.heavy, GENERATION_ROUNDS, LEAST_PRICE);
    return distinct([...priced, ...this.news.heavy]);
  }

  private *refute(guards: readonly Point[]): Pausable {
    const dark = yield* this.generation.dimPoints(guards.map((point) => ({ view: this.viewOf(point), weight: 1 })));
    const most = COUNTEREXAMPLES_PER_GUARD * this.news.cover.length;
    this.counterexamples = distinct([...dark, ...this.counterexamples]).slice(0, most);
  }

  private *nextWitnesses(proof: WitnessProof, last: readonly Point[]): Pausable<Point[]> {
    const { fractionalCover } = proof;
    const light = new Float64Array(last.length);
    for (const { avp, weight } of fractionalCover) for (const witness of avp.seenBy) light[witness] += weight;
    const barelySeen = last.filter((_, witness) => light[witness] < BARELY_SEEN);
    const guards = fractionalCover.map(({ avp, weight }) => ({ view: this.viewOf(avp.point), weight }));
    const dim = yield* this.generation.dimPoints(guards);
    const dimmest = dim.slice(0, 20 + DIM_SHARE * last.length);
    return distinct([...barelySeen, ...dimmest, ...this.news.heavy, ...this.counterexamples]);
  }

  /** The complete candidates of as many of the witnesses, from the first on, as memory allows. */
  private *candidatesFor(
    witnesses: readonly Point[],
  ): Pausable<{ kept: readonly Point[]; candidates: readonly Avp[] }> {
    const { gallery } = this.workshop;
    for (let kept = witnesses; ; kept = kept.slice(0, (3 * kept.length) / 4)) {
      try {
        const views = kept.map((point) => this.viewOf(point));
        const overlay = yield* this.doing(
          "arrangement",
          Arrangement.of(gallery, views, { mostCrossings: MOST_CROSSINGS }),
        );
        return { kept, candidates: yield* this.doing("arrangement", overlay.list("light")) };
      } catch (error) {
        if (!(error instanceof TooDense)) throw error;
      }
    }
  }

  /** Books the time of some work to a phase. */
  private *doing<Result>(phase: Phase, work: Pausable<Result>): Pausable<Result> {
    for (;;) {
      const step = this.workshop.time(phase, () => work.next());
      if (step.done) return step.value;
      yield step.value;
    }
  }

  /** Reports each better bound at once, and ends early if these witnesses cannot give one. */
  private *prove(proof: WitnessProof, witnesses: readonly Point[], patience: number): Pausable {
    const report = (): void => {
      if (proof.lowerBound <= this.lowerBound) return;
      this.lowerBound = proof.lowerBound;
      this.listener.onBound(this.lowerBound, witnesses);
    };
    for (const work of proof.run(patience)) {
      report();
      if (proof.upperBound <= this.lowerBound) return;
      yield work;
    }
    report();
  }
}

/** Points so near that their doubles are equal count as one. Any witness may be left out. */
function distinct(points: readonly Point[]): Point[] {
  return [...new Map(points.map((point) => [`${point.x} ${point.y}`, point])).values()];
}
