import { listArgument } from "../../support/arguments.js";
import type { Sign } from "./bigint.js";
import { EPSILON, SLACK } from "./filter.js";
import { type Point, type PointLike, point, pointOfDoubles, toPoint } from "./point.js";
import { type RationalLike, rational } from "./rational.js";
import { type Root, signOfSum, sumToNumber } from "./root-sum.js";

/** Covers the root of what two squares can lose to underflow. */
const ROOT_OF_UNDERFLOW = 2 ** -500;

/**
 * The exact length of a chain of segments: a sum of square roots. Make one with `pathLength`.
 * @example
 * const twoSteps: PathLength = pathLength([[0, 0], [1, 1], [2, 2]]);
 * twoSteps.compare(pathLength([[0, 0], [2, 2]])); // 0
 * twoSteps.compare("2.8284271247461901"); // -1
 */
export class PathLength {
  /** @internal Where the chain ends. */
  readonly end: Point;
  /** The chain without its last segment. Chains that start alike share it. */
  private readonly before: PathLength | undefined;
  private readonly estimate: number;
  /** Bounds the distance of the estimate from the truth. */
  private readonly error: number;

  /**
   * @internal A segment's estimate has under 3u of rounding, with u = EPSILON / 2, and the sum has u more. Each end is off
   * by at most √2 times its own error. Overflow gives an infinite error, which filters nothing.
   */
  constructor(end: Point, before?: PathLength) {
    this.end = end;
    this.before = before;
    this.estimate = 0;
    this.error = 0;
    if (!before) return;
    const dx = end.x - before.end.x;
    const dy = end.y - before.end.y;
    this.estimate = before.estimate + Math.sqrt(dx * dx + dy * dy);
    const ofEnds = 2 * (end.error + before.end.error);
    this.error = (before.error + ofEnds + 3 * EPSILON * this.estimate + ROOT_OF_UNDERFLOW) * SLACK;
  }

  /** -1, 0 or 1 as this is below, equal to or above another length, or a number. Exact. */
  compare(other: PathLength | RationalLike): Sign {
    if (!(other instanceof PathLength)) return this.compareWithNumber(other);
    const bound = (this.error + other.error) * SLACK;
    if (this.estimate - other.estimate > bound) return 1;
    if (other.estimate - this.estimate > bound) return -1;
    return signOfSum(this.roots(1n).concat(other.roots(-1n)));
  }

  /** A double that is off by less than one unit in its last place. */
  toNumber(): number {
    return sumToNumber(this.roots(1n));
  }

  toString(): string {
    return String(this.toNumber());
  }

  /** The corners of the chain, from which `pathLength` makes the same length again. */
  toJSON(): Point[] {
    return this.points;
  }

  /** @internal The corners of the chain, from its start. */
  get points(): Point[] {
    const points: Point[] = [];
    for (let chain: PathLength | undefined = this; chain; chain = chain.before) points.push(chain.end);
    return points.reverse();
  }

  /** @internal How Node and notebooks print a length. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  private compareWithNumber(number: RationalLike): Sign {
    if (number === Number.POSITIVE_INFINITY || number === Number.NEGATIVE_INFINITY) return number > 0 ? -1 : 1;
    if (rational(number).sign() < 0) return 1;
    return this.compare(pathLength([pointOfDoubles(0, 0), point(number, 0)]));
  }

  /** The lengths of the segments, each times the factor. */
  private roots(factor: bigint): Root[] {
    const corners = this.points.map((corner) => corner.exact());
    return corners.slice(1).map((to, i) => {
      const from = corners[i];
      const dx = to.x * from.w - from.x * to.w;
      const dy = to.y * from.w - from.y * to.w;
      return { numerator: factor, radicand: dx * dx + dy * dy, denominator: from.w * to.w };
    });
  }
}

/**
 * The exact length of the chain through some points, whether or not walls are in its way.
 * @example
 * pathLength([[0, 0], [3, 4], [3, 6]]).toNumber(); // 7
 */
export function pathLength(points: readonly PointLike[]): PathLength {
  const [start = pointOfDoubles(0, 0), ...rest] = listArgument("the path", "points", points).map(toPoint);
  return rest.reduce((chain, next) => new PathLength(next, chain), new PathLength(start));
}
