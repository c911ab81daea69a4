import type { Mesh } from "../../../geometry/polygon/mesh.js";
import { NONE, type View } from "../../../geometry/visibility/view.js";
import { IntList } from "../../../support/int-list.js";
import { countWork } from "../../../support/work.js";

/*
 * Where is the sum of some weighted views greatest? With witnesses' views, that is the best place for a guard. With guards'
 * views and negative weights, it is the darkest place. An arrangement would tell, but it builds every face. This builds only
 * the faces that might win: a triangle is cut along the sides of the views' cones, and a part is left as soon as all the
 * weight that still reaches it is too little.
 *
 * It works in doubles, and decides nothing. A spot is only a suggestion, and what is seen from there is then found exactly.
 */

/** A convex part of one triangle, all of which the same views hold. */
export interface Spot {
  readonly triangle: number;
  readonly value: number;
  /** x and y of each corner in turn, anticlockwise. */
  readonly corners: Float64Array;
}

/** A corner this near to a line, as a share of the triangle's size, counts as on it. */
const ON_THE_LINE = 1e-9;
const DEEPEST = 96;
/** Each cut adds a corner at most. This is the room for one part's coordinates. */
const PART_SIZE = 2 * (DEEPEST + 4);
/** The sides of a cone that still cross a part are bits, kept below the cone's number. */
const RIGHT = 1;
const LEFT = 2;

const WORK_PER_CONE = 5;
const WORK_PER_TEST = 30;

export class SpotFinder {
  private readonly views: View[] = [];
  private readonly weights: number[] = [];
  /** The cones that were added, as (view, offset in its cones, the previous one in the same triangle). */
  private readonly entries: IntList = new IntList();
  /** By triangle: its latest entry, the positive weight that reaches it, and the search that it is part of. */
  private readonly latest: Int32Array;
  private readonly reach: Float64Array;
  private readonly partOf: Int32Array;
  private search: number = 0;
  /** The triangles of this search. */
  readonly triangles: number[] = [];
  /** No spot has a greater value than this. */
  ceiling: number = 0;

  /** For the triangle in hand, by cone: its weight, and (a, b, c) for each side, with ax + by + c ≥ 0 inside. */
  private weight: Float64Array = new Float64Array(0);
  private sides: Float64Array = new Float64Array(0);
  /** The part at each depth of the cutting, and the cones that cross it. */
  private readonly parts: Float64Array = new Float64Array((DEEPEST + 1) * PART_SIZE);
  private crossing: Int32Array = new Int32Array(0);
  private tolerance: number = 0;
  private testsLeft: number = 0;
  private bestValue: number = 0;
  private readonly bestPart: Float64Array = new Float64Array(PART_SIZE);
  private bestLength: number = 0;

  constructor(private readonly mesh: Mesh) {
    this.latest = new Int32Array(mesh.triangleCount);
    this.reach = new Float64Array(mesh.triangleCount);
    this.partOf = new Int32Array(mesh.triangleCount);
  }

  /** Forgets all views. The new search is in the triangles that `within` looks into, or else everywhere. */
  begin(within?: View): void {
    this.search++;
    this.views.length = 0;
    this.weights.length = 0;
    this.entries.length = 0;
    this.triangles.length = 0;
    this.ceiling = 0;
    if (within) for (let cone = 0; cone < within.cones.length; cone += 3) this.include(within.cones[cone]);
    else for (let triangle = 0; triangle < this.mesh.triangleCount; triangle++) this.include(triangle);
    countWork(WORK_PER_CONE * this.triangles.length);
  }

  /** Returns whether the view looks into any triangle of the search. */
  add(view: View, weight: number): boolean {
    const { entries, latest, reach, partOf, search } = this;
    const { cones } = view;
    const number = this.views.length;
    const before = entries.length;
    const gain = Math.max(0, weight);
    let { ceiling } = this;
    for (let cone = 0; cone < cones.length; cone += 3) {
      const triangle = cones[cone];
      if (partOf[triangle] !== search) continue;
      const previous = latest[triangle];
      // A view may have several cones in a triangle, but no point lies in two.
      if (previous < before) reach[triangle] += gain;
      if (reach[triangle] > ceiling) ceiling = reach[triangle];
      latest[triangle] = entries.length;
      entries.pushThree(number, cone, previous);
    }
    this.ceiling = ceiling;
    this.views.push(view);
    this.weights.push(weight);
    countWork(WORK_PER_CONE * (cones.length / 3 + (entries.length - before) / 3));
    return entries.length > before;
  }

  /** The best spot of the search, if its value is above `floor`. `effort` limits the tests of cones in each triangle. */
  best(floor: number, effort: number): Spot | undefined {
    const { reach } = this;
    const hopeful = this.triangles.filter((triangle) => reach[triangle] > floor).sort((a, b) => reach[b] - reach[a]);
    let best: Spot | undefined;
    for (const triangle of hopeful) {
      const toBeat = best?.value ?? floor;
      if (reach[triangle] <= toBeat) break;
      best = this.bestIn(triangle, toBeat, effort) ?? best;
    }
    return best;
  }

  /** The best spot in one triangle of the search, if its value is above `floor`. */
  bestIn(triangle: number, floor: number, effort: number): Spot | undefined {
    if (this.reach[triangle] <= floor) return undefined;
    const { x, y, corner } = this.mesh;
    // The first corner is the origin, which keeps the digits of a gallery that lies far out.
    const originX = x[corner[3 * triangle]];
    const originY = y[corner[3 * triangle]];
    let size = 0;
    for (let k = 0; k < 3; k++) {
      this.parts[2 * k] = x[corner[3 * triangle + k]] - originX;
      this.parts[2 * k + 1] = y[corner[3 * triangle + k]] - originY;
      size += Math.abs(this.parts[2 * k]) + Math.abs(this.parts[2 * k + 1]);
    }
    this.tolerance = ON_THE_LINE * size;
    this.bestValue = floor;
    this.bestLength = 0;
    this.testsLeft = effort;
    const count = this.loadCones(triangle, originX, originY);
    let hope = 0;
    for (let cone = 0; cone < count; cone++) hope += Math.max(0, this.weight[cone]);
    this.explore(0, 6, 0, count, 0, hope);
    countWork(WORK_PER_TEST * (count + effort - this.testsLeft));
    if (this.bestLength === 0) return undefined;
    const corners = this.bestPart.slice(0, this.bestLength);
    for (let i = 0; i < corners.length; i += 2) {
      corners[i] += originX;
      corners[i + 1] += originY;
    }
    return { triangle, value: this.bestValue, corners };
  }

  private include(triangle: number): void {
    if (this.partOf[triangle] === this.search) return;
    this.partOf[triangle] = this.search;
    this.latest[triangle] = -1;
    this.reach[triangle] = 0;
    this.triangles.push(triangle);
  }

  /** Fills `weight`, `sides` and the start of `crossing` for one triangle. Returns the number of its cones. */
  private loadCones(triangle: number, originX: number, originY: number): number {
    const { items } = this.entries;
    let count = 0;
    for (let entry = this.latest[triangle]; entry >= 0; entry = items[entry + 2]) count++;
    if (count > this.weight.length) {
      this.weight = new Float64Array(2 * count);
      this.sides = new Float64Array(12 * count);
      this.crossing = new Int32Array(2 * count * (DEEPEST + 2));
    }
    const { x, y } = this.mesh;
    const { sides } = this;
    for (let entry = this.latest[triangle], cone = 0; entry >= 0; entry = items[entry + 2], cone++) {
      const { origin, cones } = this.views[items[entry]];
      let bounded = 0;
      for (let side = RIGHT; side <= LEFT; side++) {
        const ray = cones[items[entry + 1] + side];
        if (ray === NONE) continue;
        bounded |= side;
        const dx = x[ray] - origin.x;
        const dy = y[ray] - origin.y;
        const scale = (side === RIGHT ? 1 : -1) / (Math.abs(dx) + Math.abs(dy));
        const at = 6 * cone + 3 * (side - 1);
        sides[at] = -dy * scale;
        sides[at + 1] = dx * scale;
        sides[at + 2] = (dy * (x[ray] - originX) - dx * (y[ray] - originY)) * scale;
      }
      this.weight[cone] = this.weights[items[entry]];
      this.crossing[cone] = 4 * cone + bounded;
    }
    return count;
  }

  /**
   * Searches the part at this depth, which has `length` coordinates. `crossing[from..to)` crossed the part that it was cut
   * from, with a positive weight of `hope` in all. The cones that hold all of that part weigh `held`.
   */
  private explore(depth: number, length: number, from: number, to: number, held: number, hope: number): void {
    const { crossing, weight } = this;
    let value = held;
    let ceiling = held + hope;
    let end = to;
    let heaviest = -1;
    let most = -1;
    for (let i = from; i < to; i++) {
      const cone = crossing[i] >> 2;
      const open = this.sidesAcross(depth, length, cone, crossing[i] & 3);
      const own = weight[cone];
      if (open > 0) {
        crossing[end++] = 4 * cone + open;
        if (Math.abs(own) > most) {
          most = Math.abs(own);
          heaviest = 4 * cone + open;
        }
        continue;
      }
      const isInsideCone = open === 0;
      if (isInsideCone) value += own;
      // The ceiling assumed that the part gets every positive weight, and no negative one.
      const isLoss = isInsideCone ? own < 0 : own > 0;
      if (isLoss) ceiling -= Math.abs(own);
      if (ceiling <= this.bestValue) {
        this.testsLeft -= i - from;
        return;
      }
    }
    this.testsLeft -= to - from;
    if (heaviest < 0) {
      if (value > this.bestValue) this.keep(depth, length, value);
      return;
    }
    if (depth === DEEPEST) return;
    const line = 6 * (heaviest >> 2) + (heaviest & RIGHT ? 0 : 3);
    const better = weight[heaviest >> 2] > 0 ? 1 : -1;
    this.explore(depth + 1, this.cut(depth, length, line, better), to, end, value, ceiling - value);
    if (ceiling <= this.bestValue || this.testsLeft <= 0) return;
    this.explore(depth + 1, this.cut(depth, length, line, -better), to, end, value, ceiling - value);
  }

  /** Which of these sides of a cone cross the part: 0 if the part lies inside the cone, and -1 if outside. */
  private sidesAcross(depth: number, length: number, cone: number, wanted: number): number {
    const { parts, sides, tolerance } = this;
    const first = depth * PART_SIZE;
    let open = 0;
    for (let side = RIGHT; side <= LEFT; side++) {
      if (!(wanted & side)) continue;
      const at = 6 * cone + 3 * (side - 1);
      const a = sides[at];
      const b = sides[at + 1];
      let low = a * parts[first] + b * parts[first + 1];
      let high = low;
      for (let i = first + 2; i < first + length; i += 2) {
        const level = a * parts[i] + b * parts[i + 1];
        if (level < low) low = level;
        if (level > high) high = level;
      }
      const reachesInside = high + sides[at + 2] > tolerance;
      if (!reachesInside) return -1;
      if (low + sides[at + 2] < -tolerance) open |= side;
    }
    return open;
  }

  /** Puts what lies on one side of a line at the next depth. Returns its number of coordinates. */
  private cut(depth: number, length: number, line: number, sign: number): number {
    const { parts, sides, tolerance } = this;
    const a = sign * sides[line];
    const b = sign * sides[line + 1];
    const c = sign * sides[line + 2];
    const first = depth * PART_SIZE;
    const start = first + PART_SIZE;
    let out = start;
    let lastX = parts[first + length - 2];
    let lastY = parts[first + length - 1];
    let last = a * lastX + b * lastY + c;
    for (let i = first; i < first + length && out + 4 <= start + PART_SIZE; i += 2) {
      const level = a * parts[i] + b * parts[i + 1] + c;
      if ((level > tolerance && last < -tolerance) || (level < -tolerance && last > tolerance)) {
        const share = last / (last - level);
        parts[out++] = lastX + share * (parts[i] - lastX);
        parts[out++] = lastY + share * (parts[i + 1] - lastY);
      }
      lastX = parts[i];
      lastY = parts[i + 1];
      last = level;
      if (level < -tolerance) continue;
      parts[out++] = lastX;
      parts[out++] = lastY;
    }
    return out - start;
  }

  private keep(depth: number, length: number, value: number): void {
    this.bestValue = value;
    this.bestLength = length;
    for (let i = 0; i < length; i++) this.bestPart[i] = this.parts[depth * PART_SIZE + i];
  }
}
