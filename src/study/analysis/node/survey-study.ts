import type { Instance } from "../../../io/instances/instance.js";
import { loadInstances } from "../../../io/node/load-instances.js";
import { InputError } from "../../../support/input-error.js";
import { type StudySizes, studyOf } from "../survey/sizes.js";

function instancesIn(folder: string, classes?: readonly string[], sizes?: readonly number[]): Instance[] {
  const all = loadInstances(folder);
  const fits = (one: Instance): boolean => (classes?.includes(one.class) ?? true) && (sizes?.includes(one.n) ?? true);
  const chosen = all.filter((one) => one.class === "other" || fits(one));
  if (chosen.length > 0) return chosen;
  throw new InputError(
    `${folder} has none of this study's instances: ${[classes, sizes].flat().filter(Boolean).join(", ")}`,
  );
}

/**
 * The instances, limits and store of an `experiment`, for a notebook's setting. `"paper"` is the survey's study: six
 * classes, five sizes from 200 to 5,000, 30 instances each, 20 minutes a run, kept in `out/store` so that it resumes.
 * `"rerun"` has the size of `"quick"`, and is kept there too.
 * If the environment variable AGPLAB_INSTANCES names a folder, its galleries replace the generated ones, and a work limit
 * grows with their size.
 * @example
 * const study = surveyStudy("quick", { classes: ["ortho"], quick: { sizes: [20], count: 2, timeLimit: 5 } });
 * const runs = await experiment({ ...study, solvers: { vertex: { guards: "vertex" } }, warmUp: 0 });
 */
export function surveyStudy(
  setting: string,
  options: StudySizes,
): { instances: Instance[]; timeLimit: number; workLimit?: number; store?: string } {
  const folder = process.env.AGPLAB_INSTANCES;
  return studyOf(setting, options, folder ? (classes, sizes) => instancesIn(folder, classes, sizes) : undefined);
}
