import { PathLength } from "../geometry/exact/path-length.js";
import type { Point } from "../geometry/exact/point.js";
import type { Sensor } from "../problem/conditions/limit.js";
import type { Model } from "../problem/model.js";
import type { BoundDetails, CoverDetails, Solution } from "../problem/solution.js";
import { numberOf, type Value } from "../problem/value.js";
import { idealValue, inOrder, isBetterValue, type Variant } from "../problem/variant.js";
import { filtered } from "./arithmetic.js";

type Answer = Pick<Solution, "status" | "lowerBound" | "upperBound" | "guards" | "witnesses"> &
  CoverDetails &
  BoundDetails;

/** A run's best answer and best bound. It checks nothing: each cover must be a true one, and each bound too. */
export class Best {
  lowerBound: number = 0;
  upperBound: number = Number.POSITIVE_INFINITY;
  guards: readonly Point[] = [];
  hasAnswer: boolean = false;
  /** For a defined problem: the exact value of the answer, and the bound on it. The two bounds above are their doubles. */
  value: Value | undefined;
  valueBound: Value | undefined;
  /** The bounds that HiGHS has given in this round. */
  readonly floatingPointBounds: Set<number> = new Set();
  private coverDetails: CoverDetails = {};
  private witnesses: readonly Point[] = [];
  private boundDetails: BoundDetails = {};

  constructor(private readonly model: Model) {
    const { variant } = model.problem;
    if (variant) this.offerValueBound(variant, idealValue(variant), []);
  }

  get isSolved(): boolean {
    const { variant } = this.model.problem;
    if (!variant) return this.lowerBound >= this.upperBound;
    return this.value !== undefined && !isBetterValue(variant, this.valueBound as Value, this.value);
  }

  /** What the answer so far certainly covers, if the problem has shares. */
  get share(): number | undefined {
    return this.coverDetails.share;
  }

  /** What a solution says of them. */
  get answer(): Answer {
    const { lowerBound, upperBound } = this;
    if (lowerBound > upperBound) throw new Error(`the bounds ${lowerBound} and ${upperBound} contradict each other`);
    return {
      status: this.isSolved ? "optimal" : "feasible",
      lowerBound,
      upperBound,
      guards: this.guards.map(filtered),
      ...this.coverDetails,
      witnesses: this.witnesses.map(filtered),
      ...this.boundDetails,
    };
  }

  /** Keeps guards that cover, if they are the best so far. */
  offerCover(guards: readonly Point[], details: CoverDetails = {}): void {
    if (guards.length < this.upperBound) this.setCover(guards.length, guards, details);
  }

  /** Makes acceptable sensors the answer. `share` is what they certainly cover, if the problem has shares. */
  adopt(sensors: readonly Sensor[], share: number | undefined, shareBound?: number): void {
    const { hasHeadings, seeksShare } = this.model;
    const guards = sensors.map(({ at }) => at);
    this.setCover(guards.length, guards, {
      ...(hasHeadings && { headings: sensors.map(({ heading }) => heading) }),
      ...(share !== undefined && { share }),
      ...(seeksShare && { shareBound }),
    });
  }

  /** Keeps acceptable sensors if they are worth more than the answer so far. */
  offerSensors(sensors: readonly Sensor[], share: number | undefined): void {
    const { model } = this;
    const value = model.worthOf(sensors.length, share);
    if (!this.hasAnswer || model.isBetter(value, model.worthOf(this.upperBound, this.share)))
      this.adopt(sensors, share);
  }

  /** Keeps a lower bound and the witnesses that prove it, if it is the best so far. */
  offerBound(bound: number, witnesses: readonly Point[]): void {
    if (bound <= this.lowerBound) return;
    this.setBound(bound, witnesses, this.floatingPointBounds.has(bound) ? { floatingPointBound: true } : {});
  }

  /** Keeps acceptable guards of a defined problem, if their value is the best so far. */
  offerValue(variant: Variant, value: Value, guards: readonly Point[], details: CoverDetails): void {
    if (this.value !== undefined && !isBetterValue(variant, value, this.value)) return;
    const exact = value instanceof PathLength && { exactValue: value };
    this.setCover(this.upperBound, guards, { value: numberOf(value), ...exact, ...details });
    this.value = value;
    this.enclose(variant);
  }

  /** Keeps a bound on a defined problem's value, if it is the tightest so far. */
  offerValueBound(variant: Variant, bound: Value, witnesses: readonly Point[]): void {
    if (this.valueBound !== undefined && !isBetterValue(variant, this.valueBound, bound)) return;
    this.setBound(this.lowerBound, witnesses, {
      valueBound: numberOf(bound),
      ...(bound instanceof PathLength && { exactValueBound: bound }),
      ...(this.floatingPointBounds.has(numberOf(bound)) && { floatingPointBound: true }),
    });
    this.valueBound = bound;
    this.enclose(variant);
  }

  /** For a solver that judges by itself which cover is best, such as by exact weights. */
  setCover(upperBound: number, guards: readonly Point[], details: CoverDetails): void {
    this.upperBound = upperBound;
    this.guards = [...guards];
    this.coverDetails = details;
    this.hasAnswer = true;
  }

  /** For a solver that judges by itself which bound is best. */
  setBound(lowerBound: number, witnesses: readonly Point[], details: BoundDetails): void {
    this.lowerBound = lowerBound;
    this.witnesses = [...witnesses];
    this.boundDetails = details;
  }

  /** Two lengths that are equal or very near may round apart, so the lower bound is kept below the upper one. */
  private enclose(variant: Variant): void {
    const { value } = this.coverDetails;
    const bound = this.isSolved ? value : this.boundDetails.valueBound;
    const [lower = 0, upper = Number.POSITIVE_INFINITY] = inOrder(variant, value, bound);
    this.boundDetails = { ...this.boundDetails, valueBound: bound };
    this.lowerBound = Math.min(lower, upper);
    this.upperBound = upper;
  }
}
