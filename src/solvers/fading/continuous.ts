import type { ConvexPiece } from "../../arrangement/convex-piece.js";
import { pointAlong } from "../../exact/constructions.js";
import type { Point } from "../../exact/point.js";
import { rationalOfDouble } from "../../exact/rational.js";
import type { Run } from "../run.js";
import { type Darkest, type Light, type Method, partsToLight } from "./darkest.js";
import { apart, type Falloff, type Place, ROUNDING } from "./falloff.js";

/** The point A + u (B - A) + v (C - A) of the first simplex. A segment has no C, and v is 0. */
interface Corner extends Place {
  readonly u: number;
  readonly v: number;
}

/** A simplex of this many blurs across is not halved again. */
const SMALLEST = 64;

/** Light is sampled this share of the way inside the first simplex, since more lights may see its boundary. */
const INSET = 2 ** -26;

function between(a: Corner, b: Corner, share: number): Corner {
  const mix = (from: number, to: number): number => from + share * (to - from);
  return { x: mix(a.x, b.x), y: mix(a.y, b.y), u: mix(a.u, b.u), v: mix(a.v, b.v) };
}

function exactPoint([a, b, c = b]: readonly Point[], { u, v }: Corner): Point {
  const share = rationalOfDouble(u).add(rationalOfDouble(v));
  return pointAlong(a, pointAlong(b, c, rationalOfDouble(v).divide(share)), share);
}

/** Simplex partitioning: triangles are halved at their longest side until the bound on each is good enough. */
export class ContinuousMethod implements Method {
  private readonly run: Run;
  private readonly falloff: Falloff;

  constructor(run: Run, falloff: Falloff) {
    this.run = run;
    this.falloff = falloff;
  }

  /** It holds for the smallest simplex round the point too, so that a witness there always helps. */
  share(guard: Point, point: Point): number {
    const { falloff } = this;
    return falloff.atLeast(apart(falloff.place(guard), falloff.place(point)) + 4 * SMALLEST * falloff.blur);
  }

  bound({ corners }: ConvexPiece, lights: readonly Light[]): number {
    return this.boundOn(
      corners.map((corner) => this.falloff.place(corner)),
      lights,
    );
  }

  search(piece: ConvexPiece, lights: readonly Light[], darkest: Darkest): void {
    for (const part of partsToLight(this.run, piece)) {
      if (part.length === 2) this.partition(part, lights, darkest);
      for (let i = 2; i < part.length; i++) this.partition([part[0], part[i - 1], part[i]], lights, darkest);
    }
  }

  private partition(simplex: readonly Point[], lights: readonly Light[], darkest: Darkest): void {
    const first = simplex.map((point, i) => ({ ...this.falloff.place(point), u: Number(i === 1), v: Number(i === 2) }));
    const middle = between(between(first[0], first[1], 0.5), first[first.length - 1], 0.25);
    const sample = (corner: Corner, light?: number): void => {
      const inset = between(corner, middle, INSET);
      darkest.found(light ?? this.lightAt(inset, lights), () => exactPoint(simplex, inset));
    };
    for (const corner of [middle, ...first]) sample(corner);
    const open = [{ corners: first, bound: this.boundOn(first, lights) }];
    for (let part = open.pop(); part; part = open.pop()) {
      const { corners, bound } = part;
      if (darkest.settles(bound)) continue;
      const lengths = corners.map((corner, i) => apart(corner, corners[(i + 1) % corners.length]));
      const from = lengths.indexOf(Math.max(...lengths));
      const to = (from + 1) % corners.length;
      const half = between(corners[from], corners[to], 0.5);
      if (lengths[from] < SMALLEST * this.falloff.blur) {
        sample(half, bound);
        darkest.settles(bound);
        continue;
      }
      sample(half);
      const halves = [corners.with(from, half), corners.with(to, half)];
      open.push(
        ...halves.map((one) => ({ corners: one, bound: this.boundOn(one, lights) })).sort((a, b) => b.bound - a.bound),
      );
    }
  }

  /** Never less than the true light. */
  private lightAt(place: Place, lights: readonly Light[]): number {
    let sum = 0;
    for (const light of lights) sum += light.weight * this.falloff.atMost(apart(light, place));
    return sum;
  }

  /**
   * Each light gives a convex region at least what it gives the farthest corner. Better: d^-α is convex in d², so it
   * lies above its tangent at that corner, which is concave in the point, also when capped at 1. A sum of concave
   * functions is least at a corner. The error of this falls with the square of the region's size.
   */
  private boundOn(corners: readonly Place[], lights: readonly Light[]): number {
    const { falloff } = this;
    const slope = falloff.fading.alpha / 2;
    const sums = corners.map(() => 0);
    const distances = corners.map(() => 0);
    for (const light of lights) {
      let farthest = 0;
      for (let i = 0; i < corners.length; i++) {
        distances[i] = apart(light, corners[i]);
        farthest = Math.max(farthest, distances[i]);
      }
      const least = falloff.atLeast(farthest);
      const touch = Math.max(1, farthest + falloff.blur);
      for (let i = 0; i < corners.length; i++) {
        const gain = slope * Math.max(0, 1 - ROUNDING - ((distances[i] + falloff.blur) / touch) ** 2);
        sums[i] += light.weight * Math.min(1 - ROUNDING, least * (1 + gain));
      }
    }
    return Math.min(...sums);
  }
}
