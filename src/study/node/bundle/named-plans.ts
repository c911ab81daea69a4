import { parse } from "node:path";
import { isRecord } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { at, quoted } from "../../../support/messages.js";
import { loadExperiment } from "../../experiments/node/plan-file.js";
import { checkExperiment, type ExperimentOptions } from "../../experiments/options.js";

/** The options of `experiment`, or the path of a plan. */
export type PlanSource = ExperimentOptions | string;

export interface NamedPlan {
  readonly name: string;
  readonly options: ExperimentOptions;
  /** Of its file, if it has one. */
  readonly path?: string;
}

/** What a plan's files in a bundle are called before their endings. Every system allows these letters. */
export function stemOf(name: string, planCount: number): string {
  return planCount === 1 ? "plan" : `plan-${name.toLowerCase().replace(/[^\p{L}\p{N}_-]+/gu, "-")}`;
}

function sourcesByName(given: unknown): [string, unknown][] {
  const nameOf = (source: unknown, otherwise: string): string =>
    typeof source === "string" ? parse(source).name : otherwise;
  if (Array.isArray(given)) return given.map((source, i) => [nameOf(source, `${i + 1}`), source]);
  const isPlan = (value: unknown): boolean => typeof value === "string" || (isRecord(value) && "instances" in value);
  const isByName = isRecord(given) && !("instances" in given) && Object.values(given).every(isPlan);
  return isByName ? Object.entries(given) : [[nameOf(given, "plan"), given]];
}

/** Reads one plan, a list of them, or several by name. A file's plan has the file's name. */
export async function namedPlans(given: unknown): Promise<NamedPlan[]> {
  const sources = sourcesByName(given);
  if (sources.length === 0) throw new InputError("a bundle needs a plan");
  const plans: NamedPlan[] = [];
  for (const [name, source] of sources) {
    if (plans.some((other) => stemOf(other.name, sources.length) === stemOf(name, sources.length))) {
      throw new InputError(`two plans have the name ${quoted(name)}: rename one`);
    }
    if (typeof source === "string") {
      plans.push({ name, options: await loadExperiment(source), path: source });
    } else {
      const options = source as ExperimentOptions;
      at(sources.length > 1 ? `the plan ${quoted(name)}` : undefined, () => checkExperiment(options));
      plans.push({ name, options });
    }
  }
  return plans;
}
