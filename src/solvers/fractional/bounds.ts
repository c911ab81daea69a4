import type { Point } from "../../geometry/exact/point.js";
import { Rational } from "../../geometry/exact/rational.js";
import type { SolverRun } from "../run.js";
import { roundedTowards, total } from "./weights.js";

export interface Weighted {
  readonly points: readonly Point[];
  readonly weights: readonly Rational[];
  readonly total: Rational;
}

export function weighted(points: readonly Point[], weights: readonly Rational[]): Weighted {
  const counts = (_: unknown, i: number): boolean => weights[i].sign() > 0;
  return { points: points.filter(counts), weights: weights.filter(counts), total: total(weights) };
}

/** The doubles that stand for exact bounds: the nearest if they meet, else rounded apart, so that they never seem to. */
export function reportedBounds(lower: Rational, upper: Rational): [number, number] {
  if (lower.equals(upper)) return [lower.toNumber(), upper.toNumber()];
  return [roundedTowards(-1, lower), roundedTowards(1, upper)];
}

/** The best weighted cover and the best weighted witnesses of a run, exactly. It keeps the run's answer up to date. */
export class WeightedBounds {
  cover: Weighted | undefined;
  dual: Weighted;

  constructor(private readonly run: SolverRun) {
    // Any one point needs a light of 1, and gets no more from a guard than its weight.
    this.dual = weighted([run.gallery.vertices[0]], [new Rational(1n)]);
    this.report();
  }

  /** The weights must cover. */
  offerCover(guards: readonly Point[], weights: readonly Rational[]): void {
    const cover = weighted(guards, weights);
    if (this.cover && cover.total.compare(this.cover.total) >= 0) return;
    this.cover = cover;
    this.report();
  }

  /** No allowed guard may get a load above 1 from these weights. */
  offerDual(witnesses: readonly Point[], weights: readonly Rational[]): void {
    const dual = weighted(witnesses, weights);
    if (dual.total.compare(this.dual.total) <= 0) return;
    this.dual = dual;
    this.report();
  }

  private report(): void {
    const { run, cover, dual } = this;
    const [lowerBound, upperBound] = cover
      ? reportedBounds(dual.total, cover.total)
      : [roundedTowards(-1, dual.total), run.upperBound];
    run.best.setBound(lowerBound, dual.points, { witnessWeights: dual.weights });
    if (!cover) return;
    const weights = cover.weights.map((weight) => roundedTowards(1, weight));
    run.best.setCover(upperBound, cover.points, { weights, exactWeights: cover.weights });
  }
}
