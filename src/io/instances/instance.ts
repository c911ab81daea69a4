import type { Polygon } from "../../geometry/polygon/polygon.js";
import { kindOf, objectArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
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
 * Every class at every size, with the seeds 1 to `count`.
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
}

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
  const { classes = instanceClasses, sizes, count = 1, ...rest } = objectArgument("a recipe for instances", recipe);
  const [unknown] = Object.keys(rest);
  if (unknown) throw new InputError(`a recipe for instances has classes, sizes and count, but no "${unknown}"`);
  if (!Array.isArray(classes)) throw new InputError('classes must be a list, such as ["ortho", "spike"]');
  if (!Array.isArray(sizes)) throw new InputError("sizes must be a list, such as [200, 500]");
  if (!Number.isInteger(count) || count < 1 || count > 100_000) {
    throw new InputError(`count must be a whole number from 1 to 100000, but got ${kindOf(count)}`);
  }
  return classes.flatMap((name) =>
    sizes.flatMap((n) => {
      checkGenerate(name, n, count);
      return Array.from({ length: count }, (_, i) => generatedInstance(name, n, i + 1));
    }),
  );
}
