import { described } from "../../io/formats/text/json.js";
import { InputError } from "../../support/input-error.js";

/** Those of the run in hand. A worker process makes one run at a time, and no other process keeps any. */
let numbers: Map<string, number> | undefined;

/**
 * Keeps a number with the run that calls it, from a solver or a strategy. It becomes a column of `runTable`, and so a
 * `measure`. The last value under a name stands. Outside an experiment it does nothing.
 * @example
 * const mine: WitnessStrategy = (gallery) => {
 *   recordNumber("corners", gallery.vertices.length);
 *   return gallery.vertices;
 * };
 * const runs = await experiment({ instances: comb(2), solvers: { mine: { witnesses: mine } }, warmUp: 0 });
 * show(runTable(runs).select("solver", "corners"));
 */
export function recordNumber(name: string, value: number): void {
  if (typeof name !== "string" || name === "" || name in Object.prototype) {
    throw new InputError(`recordNumber needs a column's name, but got ${described(name)}`);
  }
  if (!Number.isFinite(value)) {
    throw new InputError(`the value of ${name} must be a finite number, but is ${described(value)}`);
  }
  numbers?.set(name, value);
}

/** Begins a run's numbers, and returns the map that will hold them. */
export function collectNumbers(): ReadonlyMap<string, number> {
  numbers = new Map();
  return numbers;
}
