import { type Random, seededRandom } from "../../../support/random.js";
import { hashOf } from "../keys.js";

let source: Random;

/** A package may keep `Math.random` from when it was loaded, so that is always this one function. */
function random(): number {
  return source();
}

/** Makes `Math.random` follow from a text. A strategy that uses it then depends on nothing that its run's key lacks. */
export function seedMathRandom(text: string): void {
  source = seededRandom(Number.parseInt(hashOf(text).slice(0, 12), 16));
  Math.random = random;
}
