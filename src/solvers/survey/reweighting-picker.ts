import type { ConvexPiece } from "../../geometry/arrangement/convex-piece.js";
import { ringArea } from "../../geometry/exact/area.js";
import type { Point } from "../../geometry/exact/point.js";
import { interiorPoint } from "../../geometry/polygon/interior-point.js";
import type { PointIndex } from "../../geometry/visibility/point-index.js";
import type { View } from "../../geometry/visibility/view.js";
import type { Random } from "../../support/random.js";
import { COST, countWork } from "../../support/work.js";
import type { Darkness } from "../darkness.js";
import type { SolverRun } from "../run.js";
import type { Picker } from "./greedy-picker.js";

/** An index, with a chance in proportion to its weight. */
function draw(weights: readonly number[], random: Random): number {
  countWork(COST.drawnWeight * weights.length);
  let rest = random() * weights.reduce((sum, weight) => sum + weight, 0);
  for (let i = 0; i < weights.length; i++) {
    rest -= weights[i];
    if (rest < 0) return i;
  }
  // Only when the weights are all zero, or too large for doubles.
  return Math.floor(random() * weights.length);
}

/** Stony Brook's A13: draws candidates by weight, and doubles the weights of all who see a random unseen point. */
export class ReweightingPicker implements Picker {
  private readonly run: SolverRun;
  private readonly darkness: Darkness;
  private readonly index: PointIndex;
  /** 0 for a candidate that was drawn already. */
  private readonly weights: number[];

  constructor(run: SolverRun, darkness: Darkness, candidates: PointIndex) {
    this.run = run;
    this.darkness = darkness;
    this.index = candidates;
    this.weights = candidates.points.map(() => 1);
  }

  get candidates(): readonly Point[] {
    return this.index.points;
  }

  async next(): Promise<View | undefined> {
    const { run, darkness, index, weights } = this;
    const dark = run.time("coverage", () => darkness.coverage.darkPieces().filter(darkness.matters));
    if (dark.length === 0) return undefined;
    if (darkness.coverage.views.size > 0) for (const seer of index.seenBy(this.viewFromOne(dark))) weights[seer] *= 2;
    const drawn = draw(weights, run.random);
    weights[drawn] = 0;
    return run.view(index.points[drawn]);
  }

  private viewFromOne(dark: readonly ConvexPiece[]): View {
    const areas = dark.map(({ corners }) => ringArea(corners));
    return this.run.view(interiorPoint(dark[draw(areas, this.run.random)].corners));
  }
}
