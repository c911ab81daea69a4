import type { Line } from "../../geometry/exact/line.js";
import type { Point } from "../../geometry/exact/point.js";
import { NONE } from "../../geometry/visibility/view.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import { Track } from "../../problem/conditions/track.js";
import type { Model } from "../../problem/model.js";
import { type Patch, sizeOf, wallOf } from "../../problem/patch.js";
import { IntList } from "../../support/int-list.js";
import type { Random } from "../../support/random.js";
import { countWork } from "../../support/work.js";

const SAMPLES_BETWEEN_THREADS = 3;
const LEAST_THREADS = 2;
const WORK_PER_THREAD = 60;

/** A row of evenly spaced sample points, (x, y) + t (dx, dy) for t from 0 to `count` - 1. Each is one bit of a word. */
export interface Thread {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly count: number;
  readonly firstWord: number;
  /** The area or the length that each sample stands for. */
  readonly size: number;
  readonly bundle: Bundle;
  /** How many of its samples are not covered. */
  bare: number;
}

/** Parallel threads in one triangle. A point p is as far across as thread number p · (nx, ny) - `offset`. */
export interface Bundle {
  readonly triangle: number;
  readonly first: number;
  readonly count: number;
  readonly nx: number;
  readonly ny: number;
  readonly offset: number;
  readonly wall: Line | undefined;
  bare: number;
}

/**
 * The target as sample points on threads. A guard covers an interval of each thread, so that a few operations decide
 * hundreds of samples. All is in doubles: it steers the search, and proves nothing.
 */
export class Threads {
  readonly all: Thread[] = [];
  readonly bundles: Bundle[] = [];
  wordCount: number = 0;
  /** By triangle: how many samples are not covered. */
  readonly bareIn: Int32Array;
  private readonly model: Model;
  private readonly bundlesIn: Bundle[][];
  private readonly cones: IntList = new IntList();
  private readonly spans: IntList = new IntList();
  private readonly track: Track = new Track();

  constructor(model: Model, spacing: number, random: Random) {
    this.model = model;
    this.bundlesIn = model.targetPatches.map(() => []);
    this.bareIn = new Int32Array(model.targetPatches.length);
    for (const patch of model.targetPatches.flat()) {
      const { corners, triangle } = patch;
      if (wallOf(patch)) this.addThread(this.addSingle(patch), corners[0], corners[1], spacing, sizeOf(patch));
      for (let i = 2; i < corners.length; i++)
        this.addTriangle(triangle, [corners[0], corners[i - 1], corners[i]], spacing, random);
    }
  }

  /** Adds one sample, which stands for this much. */
  addWitness(patch: Patch, { x, y }: Point, size: number): void {
    const bundle = this.addSingle(patch);
    this.all.push({ x, y, dx: 0, dy: 0, count: 1, firstWord: this.wordCount++, size, bundle, bare: 0 });
  }

  /**
   * What a guard covers, as (thread, first sample, end) for each interval. `homes` are the triangles that hold it. Threads
   * that are covered already may be passed over. The list is overwritten by the next call.
   */
  spansOf(sensor: Sensor, homes: readonly number[], onlyBare: boolean): IntList {
    const { site, range } = this.model;
    const { items: cones, length } = site.conesOf(sensor.at, homes, range, this.cones);
    this.spans.length = 0;
    let visited = 0;
    for (let i = 0; i < length; i += 3) {
      if (onlyBare && this.bareIn[cones[i]] === 0) continue;
      for (const bundle of this.bundlesIn[cones[i]]) {
        if (!onlyBare || bundle.bare > 0) visited += this.scan(bundle, sensor, cones[i + 1], cones[i + 2], onlyBare);
      }
    }
    countWork(WORK_PER_THREAD * visited);
    return this.spans;
  }

  /** Returns how many threads it looked at. */
  private scan(bundle: Bundle, sensor: Sensor, right: number, left: number, onlyBare: boolean): number {
    const { track, all } = this;
    const { site, range, limits } = this.model;
    const { x, y } = sensor.at;
    const isRanged = range !== Number.POSITIVE_INFINITY;
    let low = 0;
    let high = bundle.count - 1;
    if (isRanged && high > 0) {
      const across = x * bundle.nx + y * bundle.ny - bundle.offset;
      const reach = range * Math.sqrt(bundle.nx * bundle.nx + bundle.ny * bundle.ny);
      low = Math.max(low, Math.ceil(across - reach));
      high = Math.min(high, Math.floor(across + reach));
    }
    const rightX = right === NONE ? 0 : site.x[right] - x;
    const rightY = right === NONE ? 0 : site.y[right] - y;
    const leftX = left === NONE ? 0 : site.x[left] - x;
    const leftY = left === NONE ? 0 : site.y[left] - y;
    track.wall = bundle.wall;
    for (let id = bundle.first + low; id <= bundle.first + high; id++) {
      const thread = all[id];
      if (onlyBare && thread.bare === 0) continue;
      track.x = thread.x - x;
      track.y = thread.y - y;
      track.dx = thread.dx;
      track.dy = thread.dy;
      track.from = 0;
      track.to = thread.count - 1;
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

  private addBundle(bundle: Bundle): Bundle {
    this.bundles.push(bundle);
    this.bundlesIn[bundle.triangle].push(bundle);
    return bundle;
  }

  private addSingle(patch: Patch): Bundle {
    const { triangle } = patch;
    const first = this.all.length;
    return this.addBundle({ triangle, first, count: 1, nx: 0, ny: 0, offset: 0, wall: wallOf(patch), bare: 0 });
  }

  private addThread(bundle: Bundle, from: Spot, to: Spot, step: number, size: number): void {
    const words = Math.max(1, Math.round(Math.hypot(to.x - from.x, to.y - from.y) / step / 32));
    const count = 32 * words;
    const dx = (to.x - from.x) / count;
    const dy = (to.y - from.y) / count;
    const x = from.x + dx / 2;
    const y = from.y + dy / 2;
    this.all.push({ x, y, dx, dy, count, firstWord: this.wordCount, size: size / count, bundle, bare: 0 });
    this.wordCount += words;
  }

  /** The threads run parallel to the longest side, so that they are few. */
  private addTriangle(triangle: number, corners: readonly Spot[], spacing: number, random: Random): void {
    const lengths = corners.map((p, i) => Math.hypot(corners[(i + 1) % 3].x - p.x, corners[(i + 1) % 3].y - p.y));
    const base = Math.max(...lengths);
    const [a, b, apex] = [0, 1, 2].map((k) => corners[(lengths.indexOf(base) + k) % 3]);
    const twiceArea = (b.x - a.x) * (apex.y - a.y) - (b.y - a.y) * (apex.x - a.x);
    if (!(twiceArea > 0)) return;
    const count = Math.max(LEAST_THREADS, Math.round(twiceArea / base / spacing));
    const shift = 0.1 + 0.5 * random();
    const nx = ((a.y - b.y) * count) / twiceArea;
    const ny = ((b.x - a.x) * count) / twiceArea;
    const offset = a.x * nx + a.y * ny + shift;
    const bundle = this.addBundle({
      triangle,
      first: this.all.length,
      count,
      nx,
      ny,
      offset,
      wall: undefined,
      bare: 0,
    });
    for (let k = 0; k < count; k++) {
      const height = (k + shift) / count;
      const [from, to] = [a, b].map((p) => ({ x: p.x + height * (apex.x - p.x), y: p.y + height * (apex.y - p.y) }));
      const strip = (twiceArea * (1 - (k + 0.5) / count)) / count;
      this.addThread(bundle, from, to, spacing / SAMPLES_BETWEEN_THREADS, strip);
    }
  }
}

export interface Spot {
  readonly x: number;
  readonly y: number;
}
