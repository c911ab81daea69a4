import { join, resolve } from "node:path";
import { lazyInstance } from "../../../io/instances/instance.js";
import { PACKAGE_ROOT } from "../../../io/node/package-root.js";
import type { SolveOptions } from "../../../solvers/options.js";
import { InputError } from "../../../support/input-error.js";
import { listed, quoted } from "../../../support/messages.js";
import type { Packed, PackedNode } from "../../experiments/node/closures/packed.js";
import { unpack } from "../../experiments/node/closures/unpack.js";
import type { Configuration } from "../../experiments/node/configuration.js";
import { findPackage } from "../../experiments/node/inputs/packages.js";
import { Store } from "../../experiments/node/store/store.js";
import type { ExperimentOptions, SolverEntry, SolverFunction } from "../../experiments/options.js";
import { parametersOf, type SolverParameters } from "../../experiments/parameters.js";
import { limitsOf } from "../../experiments/run-record.js";
import { packageNameOf } from "../../modules/resolve.js";
import { type PlanJson, readManifest } from "./manifest.js";

/** A stored solver names packages' files, but not where a machine keeps them. */
function located(node: PackedNode, folder: string): PackedNode {
  if (node.kind !== "import" || ["", "agplab"].includes(node.module) || node.module.startsWith("node:")) return node;
  const name = packageNameOf(node.module);
  const own = join(PACKAGE_ROOT, "dist");
  const found = name === "agplab" ? own : (findPackage(name, resolve(folder)) ?? findPackage(name, own));
  if (!found) throw new InputError(`a solver needs the package ${name}: run "npm install" in ${folder}`);
  return { ...node, file: join(found, node.module.slice(name.length)) };
}

/** One of a bundle's solvers, as this machine can run it. */
export function bundledSolver(folder: string, key: string): Omit<Configuration, "options"> {
  return storedSolver(new Store(join(folder, "store")), key, folder);
}

/** The same for any store. The packages that it needs are looked for from `folder`. */
export function storedSolver(store: Store, key: string, folder: string): Omit<Configuration, "options"> {
  const stored: Configuration = JSON.parse(store.get("configurations", key));
  const solver: Packed = { ...stored.solver, nodes: stored.solver.nodes.map((node) => located(node, folder)) };
  return { key, solver, ...limitsOf(stored) };
}

function solverEntry(folder: string, key: string, parameters: SolverParameters | undefined): SolverEntry {
  const configuration = bundledSolver(folder, key);
  const value = unpack(configuration.solver);
  if (typeof value === "function") {
    const solver = value as SolverFunction;
    return parameters ? { solver, parameters } : solver;
  }
  return { ...(value as SolveOptions), ...limitsOf(configuration), ...(parameters && { parameters }) };
}

/**
 * A study in a bundle, to run again: its galleries, solvers and settings, with no store. If the bundle has several plans,
 * name one. Solvers are code, so load only a bundle that you trust.
 * @example
 * const study = { instances: comb(3), warmUp: 0 };
 * await experiment(study);
 * await bundle(study, "deposit");
 * await experiment({ ...loadBundle("deposit"), store: "again" });
 */
export function loadBundle(folder: string, name?: string): ExperimentOptions {
  if (typeof folder !== "string") throw new InputError("loadBundle takes the path of a bundle's folder");
  const { plans } = readManifest(folder);
  const plan = name === undefined && plans.length === 1 ? plans[0] : plans.find((one) => one.name === name);
  if (!plan)
    throw new InputError(`name one of the plans of ${folder}: ${listed(plans.map((one) => quoted(one.name)))}`);
  const store = new Store(join(folder, "store"));
  const instances = plan.instances.map(({ json }) => json as PlanJson["instances"][number]);
  return {
    ...plan.settings,
    instances: instances.map(({ key, axes, ...labels }) => lazyInstance(labels, () => store.gallery(key, axes))),
    solvers: Object.fromEntries(
      plan.solvers.map(({ name, key, json }) => [name, solverEntry(folder, key, parametersOf(json))]),
    ),
  };
}
