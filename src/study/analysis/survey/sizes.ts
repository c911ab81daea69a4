import type { InstanceClass } from "../../../io/instances/generate.js";
import { generateInstances, type Instance, type InstanceRecipe } from "../../../io/instances/instance.js";
import { type Limits, timeLimitOf } from "../../../support/budget.js";
import { InputError } from "../../../support/input-error.js";
import { checkOptions, type OptionSpecs } from "../../../support/option-spec.js";
import { SIZES } from "./published.js";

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

/** What `surveyStudy` returns. `ownInstances` replace the generated ones. */
export function studyOf(
  setting: string,
  options: StudySizes,
  ownInstances?: (classes?: readonly string[], sizes?: readonly number[]) => Instance[],
): { instances: Instance[]; timeLimit: number; workLimit?: number; store?: string } {
  checkOptions(options, SPECS);
  const { classes, quick, paper } = options;
  checkSetting(setting);
  const isPaper = setting === "paper";
  const { timeLimit, workLimit, ...recipe } = { classes, ...(isPaper ? { ...PAPER, ...paper } : quick) };
  const instances = ownInstances
    ? ownInstances(classes, isPaper ? paper?.sizes : undefined)
    : generateInstances(recipe);
  const growth = instances.reduce((most, { n }) => Math.max(most, n / Math.max(...recipe.sizes)), 1);
  const work = workLimit === undefined ? {} : { workLimit: Math.round(growth * workLimit) };
  const seconds = timeLimitOf({ timeLimit, ...work }, SECONDS[isPaper ? "paper" : "quick"]);
  const store = setting === "quick" ? {} : { store: "out/store" };
  return { instances, timeLimit: Math.max(seconds, ownInstances ? LEAST_LIMIT_FOR_A_FOLDER : 0), ...work, ...store };
}
