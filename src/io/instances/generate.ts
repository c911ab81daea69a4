import type { Polygon } from "../../geometry/polygon/polygon.js";
import { kindOf } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { type Random, seededRandom } from "../../support/random.js";
import { orthoOrtho, simpleSimple } from "./classes/holes.js";
import { ortho } from "./classes/ortho.js";
import { simple } from "./classes/simple.js";
import { spike } from "./classes/spike.js";
import { vonKoch } from "./classes/von-koch.js";

/**
 * The survey's six classes of random polygons.
 * @example
 * const name: InstanceClass = "von-koch";
 * generate(name, { vertices: 20 }).holes.length; // 0
 */
export type InstanceClass = "simple" | "ortho" | "von-koch" | "simple-simple" | "ortho-ortho" | "spike";

/**
 * The size and the seed of a random polygon.
 * @example
 * const options: GenerateOptions = { vertices: 21, seed: 7 };
 * generate("ortho", options).vertices.length; // 22
 */
export interface GenerateOptions {
  /** Holes included. Rounded up to a multiple of 2 for `ortho` and `ortho-ortho`, and of 4 for `von-koch`. */
  readonly vertices: number;
  /** A whole number; 1 by default. */
  readonly seed?: number;
}

interface Generator {
  readonly make: (vertices: number, random: Random) => Polygon;
  readonly fewest: number;
  /** The class's sizes are multiples of this. */
  readonly step: number;
}

const GENERATORS: Readonly<Record<InstanceClass, Generator>> = {
  simple: { make: simple, fewest: 3, step: 1 },
  ortho: { make: ortho, fewest: 4, step: 2 },
  "von-koch": { make: vonKoch, fewest: 4, step: 4 },
  "simple-simple": { make: simpleSimple, fewest: 16, step: 1 },
  "ortho-ortho": { make: orthoOrtho, fewest: 16, step: 2 },
  spike: { make: spike, fewest: 16, step: 1 },
};

const MOST_VERTICES = 100_000;

/**
 * The names that `generate` takes: three classes without holes, then three with.
 * @example
 * instanceClasses.map((name) => generate(name, { vertices: 40 }).holes.length > 0);
 */
export const instanceClasses: readonly InstanceClass[] = Object.freeze(Object.keys(GENERATORS) as InstanceClass[]);

/** Refuses what `generate` would refuse, without the work. */
export function checkGenerate(name: string, vertices: number, seed: number): void {
  if (typeof name !== "string" || !Object.hasOwn(GENERATORS, name)) {
    throw new InputError(
      `there is no class ${typeof name === "string" ? JSON.stringify(name) : `that is ${kindOf(name)}`}: choose from ${instanceClasses.join(", ")}`,
    );
  }
  const { fewest } = GENERATORS[name as InstanceClass];
  if (!Number.isInteger(vertices) || vertices < fewest || vertices > MOST_VERTICES) {
    throw new InputError(
      `the class ${name} needs a whole number of vertices from ${fewest} to ${MOST_VERTICES}, but got ${kindOf(vertices)}`,
    );
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`the seed must be a whole number, but got ${kindOf(seed)}`);
}

/**
 * A random polygon of one of the survey's classes. The same arguments give the same polygon on every machine.
 * @example
 * generate("ortho-ortho", { vertices: 200, seed: 1 }).holes.length; // 20
 */
export function generate(name: InstanceClass, options: GenerateOptions): Polygon {
  const { vertices, seed = 1, ...others } = options ?? {};
  const [unknown] = Object.keys(others);
  if (unknown) throw new InputError(`there is no option "${unknown}"; the options are vertices, seed`);
  checkGenerate(name, vertices, seed);
  const { make, step } = GENERATORS[name];
  const size = step * Math.ceil(vertices / step);
  // The class and the size are mixed in, or one polygon would be the first steps of another with its seed.
  const stream = 8 * size + instanceClasses.indexOf(name);
  const random = seededRandom(Math.floor(seededRandom(seed)() * 2 ** 32) + stream * 2 ** 32);
  return make(size, random);
}
