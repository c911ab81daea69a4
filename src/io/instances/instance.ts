import type { Polygon } from "../../geometry/polygon/polygon.js";
import { kindOf, objectArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { checkOptions } from "../../support/option-spec.js";
import { checkGenerate, generate, type InstanceClass, instanceClasses } from "./generate.js";

/**
 * A gallery with the labels that tables group it by.
 * @example
 * const combs: Instance[] = [2, 4].map((k) => ({ name: `comb-${k}`, class: "comb", n: 3 * k, gallery: comb(k) }));
 */
export interface Instance {
  readonly name: string;
  readonly class: string;
  /** The size to group by. In AGPLib's spike class it is a little below the number of vertices. */
  readonly n: number;
  readonly gallery: Polygon;
}

/**
 * Every class at every size, with `count` seeds.
 * @example
 * const recipe: InstanceRecipe = { sizes: [60, 200], count: 5 };
 * generateInstances(recipe).length; // 60
 */
export interface InstanceRecipe {
  /** All six by default. */
  readonly classes?: readonly InstanceClass[];
  readonly sizes: readonly number[];
  /** 1 by default. */
  readonly count?: number;
  /** Training galleries, the default, have the seeds from 1, and test galleries those from 100001. No count makes them meet. */
  readonly set?: "training" | "test";
}

const MOST_SEEDS = 100_000;

/** An instance whose gallery is made when it is asked for and may be dropped after, so that thousands fit in memory. */
export function lazyInstance(labels: Omit<Instance, "gallery">, make: () => Polygon): Instance {
  let made: WeakRef<Polygon> | undefined;
  return {
    ...labels,
    get gallery(): Polygon {
      const gallery = made?.deref() ?? make();
      made = new WeakRef(gallery);
      return gallery;
    },
  };
}

/** The seeds of the instances that were generated. A copy, whose gallery might be another, is not among them. */
export const generatedSeeds: WeakMap<Instance, number> = new WeakMap();

function generatedInstance(name: InstanceClass, n: number, seed: number): Instance {
  const labels = { name: `${name}-${n}-${seed}`, class: name, n };
  const instance = Object.freeze(lazyInstance(labels, () => generate(name, { vertices: n, seed })));
  generatedSeeds.set(instance, seed);
  return instance;
}

/**
 * Instances named `class-size-seed`, for `experiment`. Each is generated when it is first used.
 * @example
 * generateInstances({ classes: ["ortho", "spike"], sizes: [60, 200], count: 5 })[0].name; // "ortho-60-1"
 */
export function generateInstances(recipe: InstanceRecipe): Instance[] {
  const {
    classes = instanceClasses,
    sizes,
    count = 1,
    set = "training",
    ...rest
  } = objectArgument("a recipe for instances", recipe);
  const [unknown] = Object.keys(rest);
  if (unknown) throw new InputError(`a recipe for instances has classes, sizes, count and set, but no "${unknown}"`);
  if (!Array.isArray(classes)) throw new InputError('classes must be a list, such as ["ortho", "spike"]');
  if (!Array.isArray(sizes)) throw new InputError("sizes must be a list, such as [200, 500]");
  if (!Number.isInteger(count) || count < 1 || count > MOST_SEEDS) {
    throw new InputError(`count must be a whole number from 1 to ${MOST_SEEDS}, but got ${kindOf(count)}`);
  }
  checkOptions({ set }, { set: { kind: "choice", choices: ["training", "test"] } });
  const firstSeed = set === "test" ? MOST_SEEDS + 1 : 1;
  return classes.flatMap((name) =>
    sizes.flatMap((n) => {
      checkGenerate(name, n, count);
      return Array.from({ length: count }, (_, i) => generatedInstance(name, n, firstSeed + i));
    }),
  );
}
