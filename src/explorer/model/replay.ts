import { type Point, toPoint } from "../../geometry/exact/point.js";
import type { Spot } from "../../io/formats/write/scene.js";
import type { PackedRound } from "../worker/solve-job.js";
import type { Frame } from "./frame.js";
import type { PackedPoint } from "./scene.js";

/** One round of a solve, to be shown. */
export interface Still {
  readonly guards: readonly Point[];
  readonly witnesses: readonly Spot[];
  /** The witnesses that the round before did not have. */
  readonly added: readonly Spot[];
}

/** The rounds of a solve, which come as changes, put together again one at a time. */
export class Replay {
  readonly rounds: PackedRound[] = [];
  /** Equal points are one object, so a guard that stays keeps its view from round to round. */
  private readonly points: Map<string, Point> = new Map();
  private last: { index: number; still: Still } | undefined;
  private witnesses: Map<string, Spot> = new Map();

  constructor(private readonly frame: Frame) {}

  /** A round, counted from 0. */
  still(index: number): Still {
    if (this.last?.index === index) return this.last.still;
    const from = this.last && this.last.index < index ? this.last.index + 1 : 0;
    const place = (packed: PackedPoint): Spot => this.frame.place(this.pointOf(packed));
    if (from === 0) this.witnesses = new Map();
    for (const { added, dropped } of this.rounds.slice(from, index + 1)) {
      for (const key of dropped) this.witnesses.delete(key);
      for (const witness of added) this.witnesses.set(`${witness}`, place(witness));
    }
    const { guards, added } = this.rounds[index];
    const still = {
      guards: guards.map((guard) => this.pointOf(guard)),
      witnesses: [...this.witnesses.values()],
      added: index > 0 ? added.map(place) : [],
    };
    this.last = { index, still };
    return still;
  }

  private pointOf(packed: PackedPoint): Point {
    const point = this.points.get(`${packed}`) ?? toPoint(packed);
    this.points.set(`${packed}`, point);
    return point;
  }
}
