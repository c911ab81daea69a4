import { basename, dirname, extname, resolve } from "node:path";
import { decode } from "../../../io/formats/text/decode.js";
import { described, parseJson } from "../../../io/formats/text/json.js";
import { checkVersion } from "../../../io/formats/text/versions.js";
import { readBytes } from "../../../io/node/files.js";
import { isRecord } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { at } from "../../../support/messages.js";
import { defaultExportOf, isModuleName } from "../../modules/node/default-export.js";
import { checkExperiment, type ExperimentOptions, type InstanceSource } from "../options.js";

const PLAN_FORMAT = "agplab-plan/1";

async function contentOf(path: string): Promise<unknown> {
  const bytes = readBytes(path);
  if (isModuleName(path)) return defaultExportOf(path);
  const text = at(path, () => decode(bytes));
  // The strict parser names the line of a fault, and refuses a label that is used twice.
  at(path, () => parseJson(text));
  return JSON.parse(text);
}

function optionsIn(content: unknown): ExperimentOptions {
  if (!isRecord(content)) {
    throw new InputError(`a plan is a JSON object or a module's default export, but this is ${described(content)}`);
  }
  const { format, ...rest } = content;
  checkVersion(format, PLAN_FORMAT);
  const options = rest as unknown as ExperimentOptions;
  checkExperiment(options);
  return options;
}

/**
 * Reads a plan: the options of `experiment` in a JSON file, or as the default export of a TypeScript or JavaScript module.
 * Its paths count from its own folder, and the store of `study.json` is `study.runs` unless it names one.
 * @example
 * writeWhole("study.json", '{ "instances": { "classes": ["ortho"], "sizes": [20] }, "warmUp": 0 }');
 * await experiment(await loadExperiment("study.json"));
 */
export async function loadExperiment(path: string): Promise<ExperimentOptions> {
  const content = await contentOf(path);
  const options = at(path, () => optionsIn(content));
  const fromPlan = (name: string): string => resolve(dirname(path), name);
  const sources = [options.instances].flat(2) as InstanceSource[];
  return {
    ...options,
    instances: sources.map((source) => (typeof source === "string" ? fromPlan(source) : source)),
    store: fromPlan(options.store ?? `${basename(path, extname(path))}.runs`),
  };
}
