import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { InstanceRecipe } from "../../../io/instances/instance.js";
import { loadInstances } from "../../../io/node/load-instances.js";
import { InputError } from "../../../support/input-error.js";
import { listed, quoted } from "../../../support/messages.js";
import { experiment } from "../../experiments/node/experiment.js";
import { loadExperiment } from "../../experiments/node/plan-file.js";
import { loadRuns } from "../../experiments/node/store/load-runs.js";
import { type ExperimentOptions, instancesOf } from "../../experiments/options.js";
import type { Run } from "../../experiments/run-record.js";
import { checkSetting, type StudySizes } from "../survey/sizes.js";
import { surveyStudy } from "./survey-study.js";

const DATA = fileURLToPath(new URL("../../../../data", import.meta.url));

function surveyParts(): string[] {
  return ["default", ...readdirSync(join(DATA, "survey")).map((name) => basename(name, ".json"))];
}

function planPath(part: string): string {
  if (part === "default") return join(DATA, "survey.json");
  if (surveyParts().includes(part)) return join(DATA, "survey", `${part}.json`);
  throw new InputError(`the study has no part ${quoted(String(part))}; it has ${listed(surveyParts(), 30)}`);
}

/** A plan's runs in its own store, in the order in which `experiment` would give them. No gallery is generated. */
function storedRuns(plan: ExperimentOptions): Run[] {
  const byName = new Map(loadRuns(plan.store as string).map((run) => [`${run.instance} ${run.solver}`, run]));
  const solvers = Object.keys(plan.solvers ?? {});
  return instancesOf(plan, loadInstances).flatMap(({ name }) =>
    solvers.flatMap((solver) => byName.get(`${name} ${solver}`) ?? []),
  );
}

/**
 * One part of the study that agplab ships: `"default"`, or the name of a plan in data/survey. With the setting `"quick"`
 * its runs are read as they were shipped. `"rerun"` makes them again on this machine. `"paper"` makes them at the size of
 * the survey's study, but for what `paper` says. Both keep their runs in `out/store`, so that they resume. If the
 * environment variable AGPLAB_INSTANCES names a folder, the part's solvers run on its galleries.
 * @example
 * const runs = await surveyRuns("cuts");
 * show(optimalityRates(runs, { by: "hasHoles" }));
 */
export async function surveyRuns(part: string, setting: string = "quick", paper?: StudySizes["paper"]): Promise<Run[]> {
  checkSetting(setting);
  const plan = await loadExperiment(planPath(part));
  if (setting === "quick" && !process.env.AGPLAB_INSTANCES) return storedRuns(plan);
  const [{ classes, ...recipe }] = plan.instances as InstanceRecipe[];
  const quick = { ...recipe, timeLimit: plan.timeLimit as number };
  return experiment({ ...surveyStudy(setting, { classes, quick, paper }), solvers: plan.solvers });
}
