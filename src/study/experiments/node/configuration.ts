import { described } from "../../../io/formats/text/json.js";
import { isDefinedSolver } from "../../../solvers/defined-solver.js";
import { OPTION_SPECS } from "../../../solvers/option-specs.js";
import type { SolveOptions } from "../../../solvers/options.js";
import { isRecord } from "../../../support/arguments.js";
import { type Limits, timeLimitOf } from "../../../support/budget.js";
import { InputError } from "../../../support/input-error.js";
import { checkOptions } from "../../../support/option-spec.js";
import { hashOf } from "../keys.js";
import { limitsOf, type RunLimits } from "../run-record.js";
import { pack } from "./closures/pack.js";
import { type Packed, type PackedNode, portable } from "./closures/packed.js";
import type { SolverEntry } from "./options.js";

const CONFIGURATION_FORMAT = "agplab-configuration/1";
const DEFAULT_TIME_LIMIT = 60;

/** A solver as another process can run it. */
export interface Configuration {
  /** The hash of `configurationText`. The label is no part of it. */
  readonly key: string;
  readonly solver: Packed;
  readonly timeLimit: number;
  readonly workLimit?: number;
  /** Where this machine has the files that it names by other paths, as in a bundle. No part of the key. */
  readonly standIns?: Readonly<Record<string, string>>;
  /** For people to read. */
  readonly options: Readonly<Record<string, unknown>>;
}

export function configurationText(configuration: Pick<Configuration, "solver"> & RunLimits): string {
  const solver = portable(configuration.solver);
  return `${JSON.stringify({ format: CONFIGURATION_FORMAT, ...limitsOf(configuration), solver })}\n`;
}

/** The options that decide a run, in an order that does not depend on how they were written. */
function decisiveOptions(given: SolveOptions): SolveOptions {
  if (!isRecord(given as unknown)) {
    throw new InputError(`expected the options of solve or a function, but got ${described(given)}`);
  }
  checkOptions(given, OPTION_SPECS);
  const { timeLimit: _, workLimit: __, threads = 1, seed, signal, onProgress, ...options } = given;
  if (seed !== undefined) throw new InputError("give seeds to the experiment, as in seeds: [1, 2]");
  if (threads !== 1) throw new InputError("each run has one thread: set the experiment's workers instead");
  if (signal || onProgress) throw new InputError("give signal and onProgress to the experiment");
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function shown(value: unknown): unknown {
  if (typeof value === "function") return `function ${value.name}`.trim();
  if (isDefinedSolver(value)) return `defined as ${value.name}`;
  return typeof value === "object" ? described(value) : value;
}

/** Git on Windows changes the line ends of a plan, and so of its functions' text. JavaScript reads both alike. */
function withPlainLineEnds({ root, nodes }: Packed): Packed {
  const plain = (node: PackedNode): PackedNode =>
    node.kind === "function" ? { ...node, expression: node.expression.replaceAll("\r\n", "\n") } : node;
  return { root, nodes: nodes.map(plain) };
}

export function configurationOf(entry: SolverEntry, shared: Limits = {}): Configuration {
  const given = isDefinedSolver(entry) ? { solver: entry } : entry;
  const value = typeof given === "function" ? given : decisiveOptions(given);
  const own: Limits = typeof given === "function" ? {} : given;
  const { timeLimit = shared.timeLimit, workLimit = shared.workLimit } = own;
  const limits = limitsOf({ timeLimit: timeLimitOf({ timeLimit, workLimit }, DEFAULT_TIME_LIMIT), workLimit });
  if (!Number.isFinite(limits.timeLimit)) throw new InputError("a run in an experiment needs a finite time limit");
  const solver = withPlainLineEnds(pack(value));
  const entries = Object.entries(typeof value === "function" ? { solver: value } : value);
  const options = Object.fromEntries(entries.map(([name, option]) => [name, shown(option)]));
  return { key: hashOf(configurationText({ solver, ...limits })), solver, ...limits, options };
}
