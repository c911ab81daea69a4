import type { Line } from "../../geometry/exact/line.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Spot } from "../../geometry/polygon/doubles.js";
import { NONE } from "../../geometry/visibility/view.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import { Track } from "../../problem/conditions/track.js";
import type { Model } from "../../problem/model.js";
import { type Patch, sizeOf, wallOf } from "../../problem/patch.js";
import { IntList } from "../../support/int-list.js";
import type { Random } from "../../support/random.js";
import { countWork } from "../../support/work.js";

const SAMPLES_BETWEEN_ROWS = 3;
const LEAST_ROWS = 2;
const WORK_PER_ROW = 60;

/** A row of evenly spaced sample points, (x, y) + t (dx, dy) for t from 0 to `count` - 1. Each is one bit of a word. */
export interface SampleRow {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly count: number;
  readonly firstWord: number;
  /** The area or the length that each sample stands for. */
  readonly size: number;
  readonly group: RowGroup;
  /** How many of its samples are not covered. */
  uncovered: number;
}

/** Parallel rows in one triangle. A point p is as far across as row number p · (nx, ny) - `offset`. */
export interface RowGroup {
  readonly triangle: number;
  readonly first: number;
  readonly count: number;
  readonly nx: number;
  readonly ny: number;
  readonly offset: number;
  readonly wall: Line | undefined;
  uncovered: number;
}

/**
 * The target as sample points on rows. A guard covers an interval of each row, so that a few operations decide
 * hundreds of samples. All is in doubles: it steers the search, and proves nothing.
 */
export class Samples {
  readonly all: SampleRow[] = [];
  readonly groups: RowGroup[] = [];
  wordCount: number = 0;
  /** By triangle: how many samples are not covered. */
  readonly uncoveredIn: Int32Array;
  private readonly model: Model;
  private readonly groupsIn: RowGroup[][];
  private readonly cones: IntList = new IntList();
  private readonly spans: IntList = new IntList();
  private readonly track: Track = new Track();

  constructor(model: Model, spacing: number, random: Random) {
    this.model = model;
    this.groupsIn = model.targetPatches.map(() => []);
    this.uncoveredIn = new Int32Array(model.targetPatches.length);
    for (const patch of model.targetPatches.flat()) {
      const { corners, triangle } = patch;
      if (wallOf(patch)) this.addRow(this.addSingle(patch), corners[0], corners[1], spacing, sizeOf(patch));
      for (let i = 2; i < corners.length; i++)
        this.addTriangle(triangle, [corners[0], corners[i - 1], corners[i]], spacing, random);
    }
  }

  /** Adds one sample, which stands for this much. */
  addWitness(patch: Patch, { x, y }: Point, size: number): void {
    const group = this.addSingle(patch);
    this.all.push({ x, y, dx: 0, dy: 0, count: 1, firstWord: this.wordCount++, size, group, uncovered: 0 });
  }

  /**
   * What a guard covers, as (row, first sample, end) for each interval. `homes` are the triangles that hold it. Rows
   * that are covered already may be passed over. The list is overwritten by the next call.
   */
  spansOf(sensor: Sensor, homes: readonly number[], onlyUncovered: boolean): IntList {
    const { site, range } = this.model;
    const { items: cones, length } = site.conesOf(sensor.at, homes, range, this.cones);
    this.spans.length = 0;
    let visited = 0;
    for (let i = 0; i < length; i += 3) {
      if (onlyUncovered && this.uncoveredIn[cones[i]] === 0) continue;
      for (const group of this.groupsIn[cones[i]]) {
        if (!onlyUncovered || group.uncovered > 0)
          visited += this.scan(group, sensor, cones[i + 1], cones[i + 2], onlyUncovered);
      }
    }
    countWork(WORK_PER_ROW * visited);
    return this.spans;
  }

  /** Returns how many rows it looked at. */
  private scan(group: RowGroup, sensor: Sensor, right: number, left: number, onlyUncovered: boolean): number {
    const { track, all } = this;
    const { site, range, limits } = this.model;
    const { x, y } = sensor.at;
    const isRanged = range !== Number.POSITIVE_INFINITY;
    let low = 0;
    let high = group.count - 1;
    if (isRanged && high > 0) {
      const across = x * group.nx + y * group.ny - group.offset;
      const reach = range * Math.sqrt(group.nx * group.nx + group.ny * group.ny);
      low = Math.max(low, Math.ceil(across - reach));
      high = Math.min(high, Math.floor(across + reach));
    }
    const rightX = right === NONE ? 0 : site.x[right] - x;
    const rightY = right === NONE ? 0 : site.y[right] - y;
    const leftX = left === NONE ? 0 : site.x[left] - x;
    const leftY = left === NONE ? 0 : site.y[left] - y;
    track.wall = group.wall;
    for (let id = group.first + low; id <= group.first + high; id++) {
      const row = all[id];
      if (onlyUncovered && row.uncovered === 0) continue;
      track.x = row.x - x;
      track.y = row.y - y;
      track.dx = row.dx;
      track.dy = row.dy;
      track.from = 0;
      track.to = row.count - 1;
      if (right !== NONE) track.keepLeftOf(rightX, rightY);
      if (left !== NONE) track.keepLeftOf(-leftX, -leftY);
      if (isRanged && track.from <= track.to) track.keepWithin(range);
      if (track.from > track.to) continue;
      if (limits.length > 0) {
        track.gaps.length = 0;
        for (const limit of limits) limit.trim(track, sensor);
      }
      this.addSpans(id, Math.ceil(track.from), Math.floor(track.to) + 1, 0);
    }
    return Math.max(1, high - low + 1);
  }

  /** Adds an interval, less the track's gaps from this one on. */
  private addSpans(id: number, from: number, end: number, gap: number): void {
    const { gaps } = this.track;
    if (!(from < end)) return;
    if (gap === gaps.length) {
      this.spans.pushThree(id, from, end);
      return;
    }
    this.addSpans(id, from, Math.min(end, Math.ceil(gaps[gap])), gap + 2);
    this.addSpans(id, Math.max(from, Math.floor(gaps[gap + 1]) + 1), end, gap + 2);
  }

  private addGroup(group: RowGroup): RowGroup {
    this.groups.push(group);
    this.groupsIn[group.triangle].push(group);
    return group;
  }

  private addSingle(patch: Patch): RowGroup {
    const { triangle } = patch;
    const first = this.all.length;
    return this.addGroup({ triangle, first, count: 1, nx: 0, ny: 0, offset: 0, wall: wallOf(patch), uncovered: 0 });
  }

  private addRow(group: RowGroup, from: Spot, to: Spot, step: number, size: number): void {
    const words = Math.max(1, Math.round(Math.hypot(to.x - from.x, to.y - from.y) / step / 32));
    const count = 32 * words;
    const dx = (to.x - from.x) / count;
    const dy = (to.y - from.y) / count;
    const x = from.x + dx / 2;
    const y = from.y + dy / 2;
    this.all.push({ x, y, dx, dy, count, firstWord: this.wordCount, size: size / count, group, uncovered: 0 });
    this.wordCount += words;
  }

  /** The rows run parallel to the longest side, so that they are few. */
  private addTriangle(triangle: number, corners: readonly Spot[], spacing: number, random: Random): void {
    const lengths = corners.map((p, i) => Math.hypot(corners[(i + 1) % 3].x - p.x, corners[(i + 1) % 3].y - p.y));
    const base = Math.max(...lengths);
    const [a, b, apex] = [0, 1, 2].map((k) => corners[(lengths.indexOf(base) + k) % 3]);
    const twiceArea = (b.x - a.x) * (apex.y - a.y) - (b.y - a.y) * (apex.x - a.x);
    if (!(twiceArea > 0)) return;
    const count = Math.max(LEAST_ROWS, Math.round(twiceArea / base / spacing));
    const shift = 0.1 + 0.5 * random();
    const nx = ((a.y - b.y) * count) / twiceArea;
    const ny = ((b.x - a.x) * count) / twiceArea;
    const offset = a.x * nx + a.y * ny + shift;
    const group = this.addGroup({
      triangle,
      first: this.all.length,
      count,
      nx,
      ny,
      offset,
      wall: undefined,
      uncovered: 0,
    });
    for (let k = 0; k < count; k++) {
      const height = (k + shift) / count;
      const [from, to] = [a, b].map((p) => ({ x: p.x + height * (apex.x - p.x), y: p.y + height * (apex.y - p.y) }));
      const strip = (twiceArea * (1 - (k + 0.5) / count)) / count;
      this.addRow(group, from, to, spacing / SAMPLES_BETWEEN_ROWS, strip);
    }
  }
}
