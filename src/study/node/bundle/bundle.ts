import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, extname, join, resolve, sep } from "node:path";
import { readBytes } from "../../../io/node/files.js";
import { makeFolder } from "../../../io/node/folders.js";
import { VERSION } from "../../../io/node/package-root.js";
import { CERTIFY_SPECS } from "../../../proof/certificate/certify.js";
import { BUNDLE_FORMAT, BUNDLE_FORMAT_1 } from "../../../proof/checker/bundle-plans.js";
import { groupedBy } from "../../../support/grouped-by.js";
import { InputError } from "../../../support/input-error.js";
import { interruptible } from "../../../support/interrupt.js";
import { listed, placed, quoted } from "../../../support/messages.js";
import { checkOptions, type OptionSpecs } from "../../../support/option-spec.js";
import { groupedByInputs } from "../../experiments/inputs/inputs.js";
import { configurationText } from "../../experiments/node/configuration.js";
import { addPackage, jsonIn, packagesOf } from "../../experiments/node/inputs/packages.js";
import { runFileOf, Store, writeInFolder } from "../../experiments/node/store/store.js";
import { Study } from "../../experiments/node/study.js";
import { runSettingsOf } from "../../experiments/options.js";
import type { Run } from "../../experiments/run-record.js";
import { addEditable, deposit, type Files, joined } from "./deposit.js";
import { type InputFiles, inputFiles } from "./input-files.js";
import type { Manifest, PlanJson } from "./manifest.js";
import { type NamedPlan, namedPlans, type PlanSource, stemOf } from "./named-plans.js";
import { notebookFiles } from "./notebooks.js";
import { GIT_FILES, planModule, readme, solversPage } from "./pages.js";
import { storedRuns } from "./plan-runs.js";
import { software } from "./software.js";
import { type CertifyingOptions, writeRuns } from "./write-runs.js";

interface BundleOptions extends CertifyingOptions {
  /** Where the runs are, if not where the study says. */
  readonly store?: string;
  /** The path of a notebook to deposit, or of several. The files and packages that it imports go with it. */
  readonly notebook?: string | readonly string[];
}

const SPECS: OptionSpecs = {
  ...CERTIFY_SPECS,
  store: { kind: "text" },
  onProgress: { kind: "function" },
  notebook: {
    kind: "custom",
    expected: "a path, or a list of paths",
    holds: (value) => [value].flat().every((path) => typeof path === "string"),
  },
};

/** A plan whose runs have been made. */
interface Made extends NamedPlan {
  readonly study: Study;
  readonly runs: readonly Run[];
}

/** The manifest of the bundle that is to be replaced. Any other folder must be new or empty. */
function earlierBundle(folder: string, inputs: readonly string[]): Partial<Manifest> {
  const inside = inputs.find((input) => `${resolve(input)}${sep}`.startsWith(`${resolve(folder)}${sep}`));
  if (inside) throw new InputError(`${folder} holds ${inside}, from which the bundle is made: choose another folder`);
  if (!existsSync(folder)) return {};
  if (!statSync(folder).isDirectory()) throw new InputError(`${folder} is not a folder`);
  const manifest = jsonIn<Manifest>(join(folder, "bundle.json"));
  if (manifest && [BUNDLE_FORMAT, BUNDLE_FORMAT_1].includes(manifest.format)) return manifest;
  if (readdirSync(folder).every((name) => name === ".git")) return {};
  throw new InputError(`${folder} is neither empty nor an earlier bundle: choose another folder`);
}

async function withRuns(plans: readonly NamedPlan[], store: string | undefined): Promise<Made[]> {
  const made: Made[] = [];
  for (const plan of plans) {
    const study = new Study({ ...plan.options, store: store ?? plan.options.store, retry: false });
    const runs = await storedRuns(study).catch((error) => {
      throw placed(plans.length > 1 ? `the plan ${quoted(plan.name)}` : undefined, error);
    });
    made.push({ ...plan, study, runs });
  }
  return made;
}

/** Runs with unknown inputs are only alike if one experiment has made them all. */
function checkOneSitting(runs: readonly Run[]): void {
  for (const own of groupedBy(runs, (run) => run.keys.configuration).values()) {
    if (groupedByInputs(own).length === 1) continue;
    const cause = `the runs of ${quoted(own[0].solver)} use what agplab cannot follow, and come from several experiments`;
    throw new InputError(`${cause}: make them in one, or call dependsOn in the solver`);
  }
}

/** Says what will keep a reader from making the runs again. */
function warnOfGaps(runs: readonly Run[], { lacking }: InputFiles): void {
  const older = runs.map((run) => run.environment.packages.agplab).find((release) => release !== VERSION);
  if (older) {
    console.warn(
      `Runs of agplab ${older} are bundled with ${VERSION}. For replicate to pass, make them in a new store.`,
    );
  }
  if (lacking.length > 0)
    console.warn(`To replicate, a reader needs what the bundle does not hold: ${listed(lacking)}.`);
}

function planJson({ name, options, runs }: Made): PlanJson {
  const { seeds, timeLimit, workLimit } = options;
  const bySolver = new Map(runs.map((run) => [run.solver, run]));
  const byInstance = new Map(runs.map((run) => [run.instance, run]));
  return {
    name,
    settings: { ...runSettingsOf(options), seeds, timeLimit, workLimit },
    solvers: Array.from(bySolver, ([label, { keys, parameters }]) => ({ label, key: keys.configuration, parameters })),
    instances: Array.from(byInstance.values(), (run) => ({
      name: run.instance,
      class: run.class,
      n: run.n,
      axes: run.axes,
      key: run.keys.instance,
    })),
    runs: [...new Set(runs.map(runFileOf))].sort(),
  };
}

/** Each plan as a module for `agplab run`, and as its author wrote it. */
function planFiles(plans: readonly Made[]): Files {
  const files: Files = {};
  for (const { name, path } of plans) {
    const stem = stemOf(name, plans.length);
    files[`${stem}.mjs`] = planModule(plans.length > 1 ? name : undefined);
    if (path !== undefined) files[`original-${stem}${extname(path)}`] = readBytes(path);
  }
  return files;
}

/**
 * Makes a folder to deposit with a paper, from studies whose runs have been made. A study is the options of `experiment`
 * or the path of a plan; several go in a list, or by name. It certifies every solution, and throws if a claim is false.
 * In an earlier bundle it keeps the files that you have added or edited.
 * @example
 * const study = { instances: { classes: ["ortho" as const], sizes: [20] }, warmUp: 0 };
 * await experiment(study);
 * (await bundle(study, "deposit")).certificates; // 1
 */
export async function bundle(
  plan: PlanSource | readonly PlanSource[] | Readonly<Record<string, PlanSource>>,
  folder: string,
  options: BundleOptions = {},
): Promise<{ runs: number; certificates: number; uncertified: number }> {
  if (typeof folder !== "string" || folder === "")
    throw new InputError("bundle takes a study and then a folder's path");
  checkOptions(options, SPECS);
  const plans = await withRuns(await namedPlans(plan), options.store);
  const sources = plans.flatMap(({ path, study }) => [path ?? [], study.store.folder].flat());
  const { written: earlier = {} } = earlierBundle(folder, sources);
  const runs = plans.flatMap((one) => one.runs);
  checkOneSitting(runs);
  const configurations = Object.assign(
    {},
    ...plans.map(({ study }) => study.configurations),
  ) as Study["configurations"];

  const packages = new Map<string, string>();
  for (const [name, place] of Object.values(configurations).flatMap(({ solver }) => packagesOf(solver))) {
    addPackage(packages, name, place);
  }
  const inputs = inputFiles(runs, [...plans.flatMap(({ path }) => (path === undefined ? [] : dirname(path))), "."]);
  const notebooks = [options.notebook ?? []].flat().map((path) => notebookFiles(path, packages));
  const installation = software(packages, resolve(folder));
  const editable = joined([
    planFiles(plans),
    { "solvers.md": solversPage(runs, configurations) },
    GIT_FILES,
    inputs.files,
    ...notebooks,
  ]);
  // Certifying may take hours, so names that clash are refused first.
  joined([editable, installation, { "README.md": "", "bundle.json": "" }]);

  // The folder changes only once the whole bundle stands.
  makeFolder(dirname(resolve(folder)));
  const draft = mkdtempSync(join(dirname(resolve(folder)), ".agplab-bundle-"));
  try {
    const counts = await interruptible(options.signal, (signal) => writeRuns(runs, draft, { ...options, signal }));
    const store = new Store(join(draft, "store"));
    for (const solver of Object.values(configurations)) store.put("configurations", configurationText(solver));
    for (const [path, content] of Object.entries(installation)) writeInFolder(join(draft, path), content);
    const written = addEditable({ ...editable, "README.md": readme(plans, counts, inputs) }, draft, folder, earlier);
    const manifest: Manifest = {
      format: BUNDLE_FORMAT,
      plans: plans.map(planJson),
      standIns: inputs.standIns,
      written,
    };
    writeInFolder(join(draft, "bundle.json"), `${JSON.stringify(manifest, null, 2)}\n`);
    deposit(draft, folder, earlier, written);
    warnOfGaps(runs, inputs);
    return { runs: runs.length, ...counts };
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
