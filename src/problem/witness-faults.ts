import type { Point } from "../geometry/exact/point.js";
import { placeName } from "../geometry/polygon/faults.js";
import type { Model } from "./model.js";

/** Why some witnesses prove nothing: one of them need not be covered. */
export function witnessFaults(model: Model, witnesses: readonly Point[]): string[] {
  const stray = witnesses.find((witness) => !model.mustCover(witness));
  if (!stray) return [];
  const reason = model.target.holds(stray) ? "need not be covered" : `is not ${model.target.place}`;
  return [`the witness ${placeName(stray)} ${reason}`];
}
