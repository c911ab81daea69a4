import { pointAlong } from "../../geometry/exact/constructions.js";
import { type Point, pointOfDoubles } from "../../geometry/exact/point.js";
import { Rational } from "../../geometry/exact/rational.js";
import { nearestShare, type Spot, squareGapToSegment } from "../../geometry/polygon/doubles.js";
import { NONE } from "../../geometry/visibility/view.js";
import { headingsAlong, isSlanted, RADIANS_PER_DEGREE, turnBetween } from "../../problem/conditions/angles.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import type { Model } from "../../problem/model.js";
import { atan2 } from "../../support/elementary.js";
import { IntList } from "../../support/int-list.js";
import type { Random } from "../../support/random.js";
import { countWork } from "../../support/work.js";
import type { UncoveredSample } from "./cover-counts.js";

const WORK_PER_PLACE = 30;
/** The chance that a cone on a slanted wall is turned to look along it. */
const ALONG_WALL = 0.3;

/** A sensor at an allowed place, with the triangles that hold it. */
export interface Proposal extends Sensor {
  readonly homes: readonly number[];
}

/** The largest power of two that is at most this. */
export const powerOfTwo = (most: number): number => 2 ** Math.floor(Math.log2(most));

/** Draws allowed sensors that are worth trying. Their coordinates are as short as the size of the step allows. */
export class Proposals {
  private readonly isFree: boolean;
  private readonly cones: IntList = new IntList();
  private sample: UncoveredSample = { x: 0, y: 0, triangle: 0 };

  constructor(
    private readonly model: Model,
    private readonly random: Random,
  ) {
    this.isFree = !model.positions && model.problem.guards === "point";
  }

  /** Makes this the sample that the next proposals try to cover. */
  aimAt(sample: UncoveredSample): void {
    const { site, range } = this.model;
    this.sample = sample;
    site.conesOf(pointOfDoubles(sample.x, sample.y), [sample.triangle], range, this.cones);
  }

  /** A sensor that is likely to cover the sample. */
  covering(): Proposal | undefined {
    const { random, sample, cones } = this;
    const { site, range, coneWidth } = this.model;
    const cone = 3 * Math.floor((random() ** 2 * cones.length) / 3);
    const triangle = cones.items[cone];
    const corner = (k: number): Point => site.points[site.corner[3 * triangle + k]];
    const ends = [1, 2]
      .map((k) => cones.items[cone + k])
      .map((end) => (end === NONE ? corner(Math.floor(3 * random())) : site.points[end]));
    const vertex = ends[Math.floor(2 * random())];
    let at: Point | undefined = vertex;
    const isVertexFit = this.isFree || this.model.problem.guards === "wall";
    if (!isVertexFit || random() > 0.3 || Math.hypot(vertex.x - sample.x, vertex.y - sample.y) > range) {
      const share = random();
      const dx = ends[0].x + share * (ends[1].x - ends[0].x) - sample.x;
      const dy = ends[0].y + share * (ends[1].y - ends[0].y) - sample.y;
      const depth = Math.hypot(corner(0).x + corner(1).x - 2 * sample.x, corner(0).y + corner(1).y - 2 * sample.y) / 2;
      const length = Math.hypot(dx, dy);
      const far = Math.min(range, Math.max(length, depth)) * Math.sqrt(random());
      at = this.allowedNear({ x: sample.x + (dx * far) / length, y: sample.y + (dy * far) / length }, far / 16, cones);
    }
    if (!at) return undefined;
    const towards = atan2(sample.y - at.y, sample.x - at.x) / RADIANS_PER_DEGREE;
    return this.maybeAlongWall(this.proposal(at, this.turned(towards, coneWidth / 2)));
  }

  /** A sensor up to a step away from another, more likely towards the sample. */
  nudged({ at, heading, homes }: Proposal, step: number): Proposal | undefined {
    const { random, sample } = this;
    const { site, range, coneWidth, hasHeadings } = this.model;
    const apart = Math.hypot(sample.x - at.x, sample.y - at.y);
    const newHeading = this.turned(heading, Math.min(coneWidth, step / apart / RADIANS_PER_DEGREE));
    if (hasHeadings && random() < 0.3) return this.maybeAlongWall({ at, heading: newHeading, homes });
    const pull = apart > 0 ? (0.3 * random()) / apart : 0;
    const x = at.x + step * (2 * random() - 1 + pull * (sample.x - at.x));
    const y = at.y + step * (2 * random() - 1 + pull * (sample.y - at.y));
    const near = this.allowedNear(
      { x, y },
      step / 4,
      this.isFree ? this.cones : site.conesOf(at, homes, Math.min(range, 3 * step)),
    );
    return near && this.maybeAlongWall(this.proposal(near, newHeading));
  }

  /** An allowed sensor at or near a spot, to within `precision` if guards may stand anywhere. */
  near(spot: Spot, precision: number, heading: number): Proposal | undefined {
    const everywhere = new IntList();
    if (!this.isFree) for (const { triangle } of this.model.site.triangles) everywhere.pushThree(triangle, NONE, NONE);
    const at = this.allowedNear(spot, precision, everywhere);
    return at && this.proposal(at, this.turned(heading, 0));
  }

  /** Nothing if no guard may stand there, by the walls and the zones. */
  proposal(at: Point, heading: number): Proposal | undefined {
    const homes = this.model.site.trianglesAt(at);
    return homes.length > 0 && !this.model.isForbidden(at) ? { at, heading, homes } : undefined;
  }

  /** Now and then it turns a sensor on a slanted wall until the nearer edge of its cone runs along that. */
  private maybeAlongWall(proposal: Proposal | undefined): Proposal | undefined {
    const { site, coneWidth, hasHeadings } = this.model;
    if (!proposal || !hasHeadings) return proposal;
    const walls = site.wallsAt(proposal.at, proposal.homes).filter(isSlanted);
    if (walls.length === 0 || this.random() >= ALONG_WALL) return proposal;
    const turnTo = (heading: number): number => turnBetween(heading, proposal.heading);
    const [nearest] = walls.flatMap((wall) => headingsAlong(wall, coneWidth)).sort((a, b) => turnTo(a) - turnTo(b));
    return { ...proposal, heading: (nearest + 360) % 360 };
  }

  /** Now and then it puts an edge of the cone at a multiple of 45°, where it is exact and can run along a wall. */
  private turned(heading: number, most: number): number {
    const { random } = this;
    const { coneWidth, hasHeadings } = this.model;
    if (!hasHeadings) return 0;
    const free = heading + most * (2 * random() - 1);
    const edge = random() < 0.5 ? coneWidth / 2 : -coneWidth / 2;
    const isSnapped = most > 0 && random() < 0.15;
    const chosen = isSnapped ? 45 * Math.round((free + edge) / 45) - edge : free;
    return Number((((chosen % 360) + 360) % 360).toFixed(isSnapped || most < 0.1 ? 7 : 2));
  }

  /** If the places are restricted, it is the nearest in the triangles of some cones. */
  private allowedNear({ x, y }: Spot, precision: number, cones: IntList): Point | undefined {
    const grid = powerOfTwo(Math.max(precision, this.model.site.margin));
    if (!Number.isFinite(x + y + grid)) return undefined;
    if (this.isFree) return pointOfDoubles(Math.round(x / grid) * grid, Math.round(y / grid) * grid);
    let best: readonly Point[] = [];
    let least = Number.POSITIVE_INFINITY;
    for (let i = 0; i < cones.length; i += 3) {
      const places = this.model.guardPatches[cones.items[i]];
      countWork(WORK_PER_PLACE * places.length);
      for (const { corners } of places) {
        const [from, to = from] = corners;
        const square = squareGapToSegment(from.x, from.y, to.x, to.y, x, y);
        if (square >= least) continue;
        least = square;
        best = corners;
      }
    }
    if (best.length < 2) return best[0];
    const [from, to] = best;
    const parts = Math.max(2, powerOfTwo((2 * Math.hypot(to.x - from.x, to.y - from.y)) / grid));
    const part = Math.round(parts * nearestShare(from.x, from.y, to.x, to.y, x, y));
    if (part === 0 || part === parts) return part === 0 ? from : to;
    return pointAlong(from, to, new Rational(BigInt(part), BigInt(parts)));
  }
}
