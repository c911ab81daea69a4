import { rowConstraints } from "../../../discrete/set-cover/constraint.js";
import { FirstOrderMethod } from "../../../discrete/set-cover/first-order.js";
import { coverMatrix } from "../../../discrete/set-cover/matrix.js";
import type { Point } from "../../../geometry/exact/point.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { PointIndex } from "../../../geometry/visibility/point-index.js";
import type { View } from "../../../geometry/visibility/view.js";
import type { Model } from "../../../problem/model.js";
import type { Pausable } from "../../../support/pauses.js";
import { type Spot, SpotFinder } from "./spot-finder.js";
import { middleOf, wallPointOf } from "./spot-points.js";

/** A guard with a fraction of a light, or a witness with its price. */
export interface Weighted {
  readonly view: View;
  readonly weight: number;
}

interface Member extends Weighted {
  /** For how many rounds it has had no weight. */
  readonly idleRounds: number;
}

/** A weight below this counts as none. */
const NEGLIGIBLE = 0.003;
const MOST_IDLE_ROUNDS = 3;
/** A guard pays where the prices in sight add up to more than 1, and a witness is dim with a light of less. */
const PAYS_ABOVE = 1.02;
const DIM_BELOW = 0.97;
const TESTS_PER_TRIANGLE = 3000;
const TRIANGLES_PER_STEP = 64;

/**
 * The problem with fractional guards, solved roughly, to learn which witnesses a lower bound needs. As in the Braunschweig
 * method, each round solves a linear program, and adds guards where they would pay and witnesses where the light is dim. It
 * builds no arrangement, and proves nothing.
 */
export class ColumnGeneration {
  private readonly finder: SpotFinder;
  private guards: Member[] = [];
  private witnesses: Member[] = [];

  constructor(
    private readonly gallery: Polygon,
    private readonly model: Model,
    private readonly viewOf: (point: Point) => View,
  ) {
    this.finder = new SpotFinder(gallery.mesh);
  }

  /** Starts from a cover and some witnesses. Returns the witnesses that have at least a price of `leastPrice` in the end. */
  *solve(cover: readonly Point[], witnesses: readonly Point[], rounds: number, leastPrice: number): Pausable<Point[]> {
    this.guards = this.newcomers(cover, 1);
    this.witnesses = this.newcomers(witnesses, 0);
    for (let round = 1; ; round++) {
      yield* this.reweigh();
      if (round === rounds) break;
      const paying = yield* this.bestSpots(this.witnesses, 1, PAYS_ABOVE);
      const dim = yield* this.dimPoints(this.guards);
      const places = paying
        .slice(0, 50 + inUse(this.guards).length)
        .flatMap((spot) => middleOf(this.gallery, spot) ?? []);
      this.guards = this.guards.concat(this.newcomers(places, 0));
      this.witnesses = this.witnesses.concat(this.newcomers(dim.slice(0, 50 + inUse(this.witnesses).length / 2), 0));
    }
    return this.witnesses.filter(({ weight }) => weight >= leastPrice).map((witness) => witness.view.origin);
  }

  /** Points that must be seen and get too little light from some weighted guards: one for a triangle, the dimmest first. */
  *dimPoints(guards: readonly Weighted[]): Pausable<Point[]> {
    const { gallery, model } = this;
    const spots = yield* this.bestSpots(guards, -1, -DIM_BELOW);
    // A witness on a wall has the smaller view, and so says more.
    const points = spots.flatMap((spot) => wallPointOf(gallery, spot) ?? middleOf(gallery, spot) ?? []);
    return model.target.isWholeFloor ? points : points.filter((point) => model.target.holds(point));
  }

  private newcomers(points: readonly Point[], weight: number): Member[] {
    return points.map((point) => ({ view: this.viewOf(point), weight, idleRounds: 0 }));
  }

  private *reweigh(): Pausable {
    const { guards, witnesses } = this;
    const index = new PointIndex(
      this.gallery.mesh,
      witnesses.map((witness) => witness.view.origin),
    );
    const matrix = coverMatrix(
      guards.map((guard) => index.seenBy(guard.view)),
      witnesses.length,
    );
    const weights = Float64Array.from(guards, (guard) => guard.weight);
    const prices = Float64Array.from(witnesses, (witness) => witness.weight);
    yield* new FirstOrderMethod(rowConstraints(matrix), guards.length).improve({ weights, prices });
    this.guards = withWeights(guards, weights);
    this.witnesses = withWeights(witnesses, prices);
  }

  /** In each triangle, the spot where the weights times `sign` add up to most, if that is above `floor`. The best come first. */
  private *bestSpots(members: readonly Weighted[], sign: 1 | -1, floor: number): Pausable<Spot[]> {
    const { finder } = this;
    finder.begin();
    for (const member of inUse(members)) finder.add(member.view, sign * member.weight);
    const spots: Spot[] = [];
    for (let triangle = 0; triangle < this.gallery.mesh.triangleCount; triangle++) {
      const spot = finder.bestIn(triangle, floor, TESTS_PER_TRIANGLE);
      if (spot) spots.push(spot);
      if (triangle % TRIANGLES_PER_STEP === 0) yield 0;
    }
    return spots.sort((a, b) => b.value - a.value);
  }
}

function inUse(members: readonly Weighted[]): Weighted[] {
  return members.filter(({ weight }) => weight > NEGLIGIBLE);
}

/** The members with their new weights, but for those that have been idle too long. */
function withWeights(members: readonly Member[], weights: Float64Array): Member[] {
  return members
    .map(({ view, idleRounds }, i) => ({
      view,
      weight: weights[i],
      idleRounds: weights[i] > NEGLIGIBLE ? 0 : idleRounds + 1,
    }))
    .filter(({ idleRounds }) => idleRounds <= MOST_IDLE_ROUNDS);
}
