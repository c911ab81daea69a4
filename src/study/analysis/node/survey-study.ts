import type { InstanceClass } from "../../../io/instances/generate.js";
import { generateInstances, type Instance, type InstanceRecipe } from "../../../io/instances/instance.js";
import { loadInstances } from "../../../io/node/load-instances.js";
import { type Limits, timeLimitOf } from "../../../support/budget.js";
import { InputError } from "../../../support/input-error.js";
import { checkOptions, type OptionSpecs } from "../../../support/option-spec.js";
import { SIZES } from "../survey/published.js";

/**
 * A study's two sizes. `quick` is given in full; `paper` is the survey's own, but for what is given.
 * @example
 * const sizes: StudySizes = { quick: { sizes: [60], count: 2, timeLimit: 5 }, paper: { sizes: [500] } };
 * surveyStudy("paper", sizes).instances.length; // 180
 */
export interface StudySizes {
  /** All six unless given. */
  readonly classes?: readonly InstanceClass[];
  readonly quick: InstanceRecipe & Limits;
  readonly paper?: Partial<InstanceRecipe> & Limits;
}

const SPECS: OptionSpecs = { classes: { kind: "object" }, quick: { kind: "object" }, paper: { kind: "object" } };
const PAPER = { sizes: SIZES, count: 30 };
const SECONDS = { paper: 1200, quick: 60 };

/** Users' galleries may be far larger than the quick setting's own. */
const LEAST_LIMIT_FOR_A_FOLDER = 20;

export const SETTINGS: readonly string[] = ["quick", "rerun", "paper"];

export function checkSetting(setting: string): void {
  if (SETTINGS.includes(setting)) return;
  throw new InputError(`the setting must be "rerun", "quick" or "paper", not ${JSON.stringify(setting)}`);
}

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
  checkOptions(options, SPECS);
  const { classes, quick, paper } = options;
  checkSetting(setting);
  const isPaper = setting === "paper";
  const { timeLimit, workLimit, ...recipe } = { classes, ...(isPaper ? { ...PAPER, ...paper } : quick) };
  const folder = process.env.AGPLAB_INSTANCES;
  const instances = folder
    ? instancesIn(folder, classes, isPaper ? paper?.sizes : undefined)
    : generateInstances(recipe);
  const growth = instances.reduce((most, { n }) => Math.max(most, n / Math.max(...recipe.sizes)), 1);
  const work = workLimit === undefined ? {} : { workLimit: Math.round(growth * workLimit) };
  const seconds = timeLimitOf({ timeLimit, ...work }, SECONDS[isPaper ? "paper" : "quick"]);
  const store = setting === "quick" ? {} : { store: "out/store" };
  return { instances, timeLimit: Math.max(seconds, folder ? LEAST_LIMIT_FOR_A_FOLDER : 0), ...work, ...store };
}
