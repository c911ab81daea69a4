import type { Line } from "../../geometry/exact/line.js";

/**
 * The points (x, y) + t (dx, dy) as seen from a guard, for t from `from` to `to` but outside the gaps. All is in doubles,
 * and one object is reused, since the search trims millions of these.
 */
export class Track {
  x: number = 0.5;
  y: number = 0.5;
  dx: number = 0.5;
  dy: number = 0.5;
  from: number = 0.5;
  to: number = 0.5;
  /** The wall that it runs along, if walls are what is covered. */
  wall: Line | undefined = undefined;
  /** The two ends of each gap. Gaps may overlap. */
  readonly gaps: number[] = [];

  /** Keeps what lies on the left of the guard's line with this direction. */
  keepLeftOf(ux: number, uy: number): void {
    const start = ux * this.y - uy * this.x;
    const slope = ux * this.dy - uy * this.dx;
    if (slope > 0) this.from = Math.max(this.from, -start / slope);
    else if (slope < 0) this.to = Math.min(this.to, -start / slope);
    else if (start < 0) this.to = -1;
  }

  keepWithin(radius: number): void {
    const { x, y, dx, dy } = this;
    const speed = dx * dx + dy * dy;
    const room = speed === 0 ? radius * radius - x * x - y * y : radius * radius * speed - (x * dy - y * dx) ** 2;
    if (room < 0) this.to = -1;
    if (room < 0 || speed === 0) return;
    const nearest = -(x * dx + y * dy);
    const half = Math.sqrt(room);
    this.from = Math.max(this.from, (nearest - half) / speed);
    this.to = Math.min(this.to, (nearest + half) / speed);
  }

  /** Makes a gap of just what `keep` would have kept. */
  drop(keep: () => void): void {
    const { from, to } = this;
    keep();
    if (this.from <= this.to) this.gaps.push(this.from, this.to);
    this.from = from;
    this.to = to;
  }

  /** Where each stretch that is left begins and ends, in order. */
  stretches(from: number = this.from, to: number = this.to, gap: number = 0): number[] {
    const { gaps } = this;
    if (!(from < to)) return [];
    if (gap === gaps.length) return [from, to];
    const before = this.stretches(from, Math.min(to, gaps[gap]), gap + 2);
    return before.concat(this.stretches(Math.max(from, gaps[gap + 1]), to, gap + 2));
  }
}
