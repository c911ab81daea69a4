import { dirname, parse } from "node:path";
import { textArgument } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { quoted } from "../../../support/messages.js";
import { heldAgainstEachOther } from "../../experiments/checks/contradictions.js";
import { loadExperiment } from "../../experiments/node/plan-file.js";
import { Study } from "../../experiments/node/study.js";
import type { Run } from "../../experiments/run-record.js";
import { depositedRuns, isBundle, readManifest } from "./manifest.js";
import { stemOf } from "./named-plans.js";

export function nameOfRun({ solver, instance, seed }: Pick<Run, "solver" | "instance" | "seed">): string {
  return `${quoted(solver)} on ${quoted(instance)}, seed ${seed}`;
}

/** The runs of a study, all of which must have been made. */
export async function storedRuns(study: Study): Promise<Run[]> {
  const tasks = await study.tasks("collect");
  const missing = tasks.filter((task) => !task.stored);
  if (missing.length === 0) return tasks.map((task) => task.stored as Run);
  const [{ labels, outdated }] = missing;
  const example = nameOfRun(labels) + (outdated ? `, whose stored run is outdated since ${outdated}` : "");
  throw new InputError(
    `${missing.length} of the ${tasks.length} runs have not been made, such as ${example}: run the study first`,
  );
}

function bundledRuns(folder: string, name: string): Run[] | undefined {
  const plans = isBundle(folder) ? readManifest(folder).plans : [];
  const plan = plans.find((one) => one.name === name || stemOf(one.name, plans.length) === name);
  return plan && depositedRuns(folder, plan);
}

/**
 * The runs of a plan, as `experiment` gave them. It makes none, and throws if one is missing. In a bundle's folder the
 * same path gives the deposited runs, so a notebook that reads its runs this way works there unchanged.
 * @example
 * writeWhole("study.json", '{ "instances": { "classes": ["ortho"], "sizes": [20] }, "warmUp": 0 }');
 * await experiment(await loadExperiment("study.json"));
 * (await loadPlanRuns("study.json")).length; // 1
 */
export async function loadPlanRuns(path: string): Promise<Run[]> {
  textArgument("the plan's path", path);
  const deposited = bundledRuns(dirname(path), parse(path).name);
  return heldAgainstEachOther(
    deposited ?? (await storedRuns(new Study({ ...(await loadExperiment(path)), retry: false }))),
  );
}
