import { bisector, compareDistance } from "../geometry/exact/circles.js";
import { Line } from "../geometry/exact/line.js";
import { inLowestTerms, type Point } from "../geometry/exact/point.js";
import { samePoint } from "../geometry/exact/predicates.js";
import { boxOf, squareGap } from "../geometry/polygon/doubles.js";
import { NONE } from "../geometry/visibility/view.js";
import { IntList } from "../support/int-list.js";
import { countWork } from "../support/work.js";
import type { Limit, Sensor } from "./conditions/limit.js";
import { beside, inBoth, lineAcross, type Overlap, type Patch, split } from "./patch.js";
import type { Site } from "./site.js";

/** With more sensors than this near a patch, it is halved first. That keeps the lists short in a large triangle. */
const CROWD = 10;
const WORK_PER_JUDGEMENT = 150;
const TASKS_BETWEEN_CHECKS = 256;

/** The part of a `Model` that decides what is covered. */
export interface CoverRules {
  readonly site: Site;
  readonly targetPatches: readonly (readonly Patch[])[];
  readonly range: number;
  readonly limits: readonly Limit[];
  readonly times: number;
  readonly existing: readonly Sensor[];
}

/** A patch that is not covered: all of it, or only what is out of range from `beyond`. */
export interface Gap {
  readonly patch: Patch;
  readonly beyond?: Point;
}

/** One sensor's look into one triangle. */
interface Look {
  readonly id: number;
  readonly at: Point;
  /** How a patch lies to all that the sensor covers if range is no object. Without it, the patch lies all in that. */
  readonly judge: ((patch: Patch) => Overlap) | undefined;
}

/** A patch that `need` more of the looks must cover. */
interface Task {
  readonly patch: Patch;
  readonly need: number;
  readonly looks: readonly Look[];
}

function looksOf(
  { site, range, limits, targetPatches }: CoverRules,
  sensors: readonly Sensor[],
  check?: () => void,
): Look[][] {
  const looks = site.triangles.map((): Look[] => []);
  const list = new IntList();
  sensors.forEach((sensor, id) => {
    check?.();
    const { at } = sensor;
    const homes = site.trianglesAt(at);
    const judges = limits.map((limit) => limit.judge(sensor, site.wallsAt(at, homes)));
    const { items: cones, length } = site.conesOf(at, homes, range, list);
    for (let i = 0; i < length; i += 3) {
      if (targetPatches[cones[i]].length === 0) continue;
      const right = cones[i + 1] === NONE ? undefined : new Line(at, site.points[cones[i + 1]]);
      const left = cones[i + 2] === NONE ? undefined : new Line(at, site.points[cones[i + 2]]);
      const judge = (patch: Patch): Overlap => {
        let overlap = right ? beside(patch, right, 1) : "all";
        if (left && overlap !== "none") overlap = inBoth(overlap, beside(patch, left, -1));
        for (const limit of judges) if (overlap !== "none") overlap = inBoth(overlap, limit(patch));
        return overlap;
      };
      looks[cones[i]].push({ id, at, judge });
    }
  });
  return looks;
}

/**
 * Finds what some sensors leave uncovered, by the true circle. A convex patch is in range of a sensor if its corners are.
 * Other patches are cut, along the straight edges of the sensors' views and along the bisectors between them, until one
 * sensor sees all of the patch and is nearest to all of it. What is out of range for that one is so for all.
 */
class GapFinder {
  private readonly gaps: Gap[];
  private readonly range: number;
  private readonly margin: number;
  private readonly count: number;
  private readonly bisectors: Map<number, Line | undefined> = new Map();
  private readonly tasks: Task[] = [];
  private settled: number = 0;

  constructor({ range, site }: CoverRules, count: number, gaps: Gap[]) {
    this.gaps = gaps;
    this.range = range;
    this.margin = site.diameter / 2 ** 16;
    this.count = count;
  }

  explore(first: Task, check?: () => void): void {
    this.tasks.push(first);
    for (let task = this.tasks.pop(); task; task = this.tasks.pop()) {
      if (this.settled++ % TASKS_BETWEEN_CHECKS === 0) check?.();
      this.settle(task);
    }
  }

  private settle({ patch, need: needed, looks: given }: Task): void {
    const box = boxOf(patch.corners);
    const x = (box.left + box.right) / 2;
    const y = (box.bottom + box.top) / 2;
    const looks: Look[] = [];
    let need = needed;
    let nearest: { look: Look; overlap: Overlap; square: number } | undefined;
    countWork(WORK_PER_JUDGEMENT * (given.length + 4));
    for (const old of given) {
      if (squareGap(box, old.at.x, old.at.y) > (this.range + this.margin) ** 2) continue;
      const overlap = old.judge?.(patch) ?? "all";
      if (overlap === "none") continue;
      if (overlap === "all" && this.isInRange(patch, old.at)) {
        need--;
        if (need === 0) return;
        continue;
      }
      const look = overlap === "all" && old.judge ? { id: old.id, at: old.at, judge: undefined } : old;
      const square = (look.at.x - x) ** 2 + (look.at.y - y) ** 2;
      if (!nearest || square < nearest.square) nearest = { look, overlap, square };
      looks.push(look);
    }
    const task = { patch, need, looks };
    const across = looks.length > CROWD ? lineAcross(patch, 2 * this.range) : undefined;
    if (!nearest || looks.length < need) this.gaps.push({ patch });
    else if (across) this.cut(task, across);
    else if (nearest.overlap instanceof Line) this.cut(task, nearest.overlap);
    else this.settleByNearest(task, nearest.look);
  }

  /** `first` sees all of the patch, and is the nearest to its middle. */
  private settleByNearest({ patch, need, looks }: Task, first: Look): void {
    const rivals: Look[] = [];
    let line: Line | undefined;
    for (const other of looks) {
      const between = other === first ? undefined : this.bisectorOf(first, other);
      const overlap = between ? beside(patch, between, first.id < other.id ? 1 : -1) : "all";
      if (overlap === "all") continue;
      if (overlap !== "none") line ??= overlap;
      else {
        // The middle of the box need not lie in the patch, so another may be nearer to all of that.
        const own = other.judge?.(patch);
        if (own instanceof Line) this.cut({ patch, need, looks }, own);
        else this.settleByNearest({ patch, need, looks }, other);
        return;
      }
      rivals.push(other);
    }
    if (line) this.cut({ patch, need, looks: need === 1 ? [first, ...rivals] : looks }, line);
    else if (need === 1) this.gaps.push({ patch, beyond: first.at });
    // Wherever any other covers a point, the nearest does so too.
    else this.tasks.push({ patch, need: need - 1, looks: looks.filter((look) => look !== first) });
  }

  private isInRange({ corners }: Patch, at: Point): boolean {
    const { range } = this;
    return range === Number.POSITIVE_INFINITY || corners.every((corner) => compareDistance(at, corner, range) <= 0);
  }

  /** It has the sensor with the lower number on its left. Two at one point have none. */
  private bisectorOf(one: Look, other: Look): Line | undefined {
    if (one.id > other.id) return this.bisectorOf(other, one);
    const key = one.id * this.count + other.id;
    if (!this.bisectors.has(key))
      this.bisectors.set(key, samePoint(one.at, other.at) ? undefined : bisector(one.at, other.at));
    return this.bisectors.get(key);
  }

  private cut({ patch, need, looks }: Task, line: Line): void {
    for (const part of split(patch, line)) this.tasks.push({ patch: part, need, looks });
  }
}

/**
 * What these guards and the existing ones do not certainly cover. If there is no gap, they cover every point that they must.
 * `check` is called now and then, and may throw. The gaps that were found until then are in `gaps`.
 */
export function gapsOf(model: CoverRules, guards: readonly Sensor[], check?: () => void, gaps: Gap[] = []): Gap[] {
  // As a file gives them back, so that the share is the same to the last digit after saving.
  const sensors = [...model.existing, ...guards].map(({ at, heading }) => ({ at: inLowestTerms(at), heading }));
  const looks = looksOf(model, sensors, check);
  const finder = new GapFinder(model, sensors.length, gaps);
  model.targetPatches.forEach((patches, triangle) => {
    for (const patch of patches) finder.explore({ patch, need: model.times, looks: looks[triangle] }, check);
  });
  return gaps;
}
