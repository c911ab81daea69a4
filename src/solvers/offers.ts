import type { DarkRegion } from "../geometry/arrangement/dark-regions.js";
import { type Point, type PointLike, toPoint } from "../geometry/exact/point.js";
import { distinctPoints } from "../geometry/exact/predicates.js";
import type { View } from "../geometry/visibility/view.js";
import { asStored, type GuardData } from "../problem/guard-data.js";
import type { UncoveredBy } from "../problem/uncovered.js";
import { type Value, valueArgument } from "../problem/value.js";
import { isBetterValue, judge, type Variant } from "../problem/variant.js";
import { witnessFaults } from "../problem/witness-faults.js";
import { listArgument, refuseArgument } from "../support/arguments.js";
import { InputError } from "../support/input-error.js";
import { counted } from "../support/messages.js";
import { filtered } from "./arithmetic.js";
import { attemptWith } from "./attempt.js";
import type { RunBase } from "./run-base.js";
import { asGuards } from "./strategy-calls.js";

/** Checks the guards and bounds that a search offers, and passes them on to the run's `Best`. */
export class Offers {
  /** Those of the last bound, for the next round's record. */
  witnesses: readonly Point[] = [];
  private uncoveredBy: UncoveredBy | undefined;
  /** The views of the guards that were offered last. */
  private views: ReadonlyMap<Point, View> = new Map();
  private hasOfferedLate: boolean = false;

  constructor(private readonly run: RunBase) {}

  guards(points: readonly PointLike[], given: GuardData): DarkRegion[] {
    const { run } = this;
    const { model, best } = run;
    const { variant } = model.problem;
    this.checkUnlessFirstLateOffer();
    const allowed = asGuards(run, points);
    const guards = variant || model.times > 1 || model.hasHeadings ? allowed : distinctPoints(allowed);
    const sensors = model.checkedSensors(guards, given.headings);
    const [fault] = model.jointFaults(guards);
    if (fault) throw new InputError(fault);
    attemptWith(run, guards, (guard) => this.views.get(guard) ?? run.viewFrom(guard));
    run.attemptHeadings = sensors.map(({ heading }) => heading);
    this.views = new Map(guards.map((guard, i) => [guard, run.attempt[i]]));
    this.uncoveredBy ??= model.uncoveredBy((guard) => this.views.get(guard));
    const { uncoveredBy } = this;
    const uncovered = run.time("coverage", () => uncoveredBy(sensors));
    const isCover = model.seeksShare ? uncovered.isEmpty : model.isEnough(uncovered);
    if (variant) {
      if (isCover) this.judgeCover(variant, guards, given);
    } else {
      if (isCover) this.refuseIfFalse(best.lowerBound, guards.length);
      if (isCover || (model.seeksShare && guards.length > 0)) best.offerSensors(sensors, uncovered.share);
    }
    return isCover ? [] : run.time("coverage", () => uncovered.regions());
  }

  bound(bound: Value, points: readonly PointLike[]): void {
    const { model, best } = this.run;
    const { variant } = model.problem;
    const witnesses = listArgument("the witnesses", "points", points).map(toPoint);
    const [stray] = witnessFaults(model, witnesses);
    if (stray) throw new InputError(stray);
    if (variant) {
      this.refuseIfBeaten(variant, valueArgument("a bound", bound), best.value);
      best.offerValueBound(variant, bound, witnesses);
    } else {
      best.offerBound(this.checkedCount(bound, witnesses), witnesses);
    }
    this.witnesses = witnesses;
  }

  private checkedCount(bound: Value, witnesses: readonly Point[]): number {
    const { model, best } = this.run;
    if (typeof bound !== "number" || !Number.isSafeInteger(bound) || bound < 0)
      refuseArgument("a lower bound", "a whole number", bound);
    if (!model.needsAll || model.seeksShare) throw new InputError("single witnesses prove nothing for a share");
    if (bound > model.times * witnesses.length)
      throw new InputError(
        `${counted(witnesses.length, "witness", "witnesses")} cannot prove a lower bound of ${bound}`,
      );
    this.refuseIfFalse(bound, best.upperBound);
    return bound;
  }

  private judgeCover(variant: Variant, guards: readonly Point[], given: GuardData): void {
    const { gallery, best } = this.run;
    const { faults, value, paths } = this.run.time("coverage", () => judge(variant, gallery, guards, given));
    if (faults.length > 0)
      throw new InputError(`the search offered guards that the problem ${variant.name} does not accept: ${faults[0]}`);
    this.refuseIfBeaten(variant, best.valueBound, value);
    const drawn = paths && { paths: paths.map((path) => path.map(filtered)) };
    best.offerValue(variant, value, guards, { ...asStored(given), ...drawn });
  }

  /** Guards that come as time runs out still count, if they can be looked at quickly. */
  private checkUnlessFirstLateOffer(): void {
    const { budget } = this.run;
    if (this.hasOfferedLate) budget.check();
    this.hasOfferedLate = budget.expired;
  }

  private refuseIfFalse(bound: number, cover: number): void {
    if (bound > cover)
      throw new InputError(
        `the lower bound ${bound} of the solver ${this.run.settings.solver} is false: ${cover} guards cover`,
      );
  }

  private refuseIfBeaten(variant: Variant, bound: Value | undefined, value: Value | undefined): void {
    if (bound !== undefined && value !== undefined && isBetterValue(variant, value, bound))
      throw new InputError(`the bound ${bound} for the problem ${variant.name} is false: some guards reach ${value}`);
  }
}
