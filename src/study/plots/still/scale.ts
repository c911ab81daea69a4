import { tickText } from "../chart.js";
import type { Attributes } from "../figure.js";

export interface Tick {
  readonly at: number;
  readonly label: unknown;
}

const PIXELS_BETWEEN_TICKS = 40;
const MOST_TICKS = 200;

/** One axis of a panel. It takes a value to its position along the axis, and that to a pixel. */
export class Scale {
  readonly axis: Attributes;
  /** The pixels of the axis's two ends. */
  readonly ends: readonly [number, number];
  private readonly categories: ReadonlyMap<unknown, number> | undefined;
  private range: [number, number] = [0, 1];

  /** `values` are all that the traces have along this axis. */
  constructor(axis: Attributes, ends: readonly [number, number], values: readonly unknown[]) {
    this.axis = axis;
    this.ends = ends;
    const present = values.filter((value) => value != null);
    const hasNames = axis.type ? axis.type === "category" : present.some((value) => Number.isNaN(Number(value)));
    this.categories = hasNames ? new Map([...new Set(present)].map((name, i) => [name, i])) : undefined;
  }

  /** Not finite for a gap. */
  position(value: unknown): number {
    if (value == null) return Number.NaN;
    if (this.categories) return this.categories.get(value) ?? Number.NaN;
    return this.axis.type === "log" ? Math.log10(Number(value)) : Number(value);
  }

  pixel(position: number): number {
    return this.ends[0] + (position - this.range[0]) * this.pixelsPerUnit;
  }

  get pixelsPerUnit(): number {
    return (this.ends[1] - this.ends[0]) / (this.range[1] - this.range[0]);
  }

  /** Takes the axis's own range, or else one that holds these positions. */
  fit(positions: readonly number[]): void {
    const { range, rangemode, autorange } = this.axis;
    const held = [...positions.filter(Number.isFinite), ...(rangemode === "tozero" ? [0] : [])];
    const low = held.reduce((least, position) => Math.min(least, position), held[0] ?? 0);
    const high = held.reduce((most, position) => Math.max(most, position), low);
    const pad = (this.categories ? 0.02 : 0.05) * (high - low) || 1;
    this.range = range?.length === 2 ? [range[0], range[1]] : [low === 0 && rangemode ? 0 : low - pad, high + pad];
    if (autorange === "reversed") this.range.reverse();
  }

  /** Widens the range round its middle, so that a unit takes this many pixels. */
  shrinkTo(pixelsPerUnit: number): void {
    const middle = (this.range[0] + this.range[1]) / 2;
    const half = ((this.range[1] - middle) * Math.abs(this.pixelsPerUnit)) / pixelsPerUnit;
    this.range = [middle - half, middle + half];
  }

  ticks(): Tick[] {
    const [low, high] = this.range.toSorted((a, b) => a - b);
    return this.allTicks(low, high).filter(({ at }) => at >= low && at <= high);
  }

  private allTicks(low: number, high: number): Tick[] {
    const { tickvals, ticktext, dtick, type } = this.axis;
    if (this.categories) return [...this.categories].map(([label, at]) => ({ at, label }));
    if (Array.isArray(tickvals)) {
      return tickvals.map((value, i) => ({ at: this.position(value), label: ticktext?.[i] ?? value }));
    }
    const least = PIXELS_BETWEEN_TICKS / Math.abs(this.pixelsPerUnit);
    const round = [1, 2, 5, 10].map((digit) => digit * 10 ** Math.floor(Math.log10(least)));
    const own = round.find((step) => step >= least) ?? least;
    const step = Number(dtick) || (type === "log" ? Math.ceil(own) : own);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.min(MOST_TICKS, Math.floor(high / step) - first + 1) }, (_, i) => {
      const at = (first + i) * step;
      return { at, label: tickText(type === "log" ? 10 ** at : at) };
    });
  }
}
