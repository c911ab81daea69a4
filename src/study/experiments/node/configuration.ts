import type { Limits } from "../../../support/budget.js";
import { hashOf } from "../keys.js";
import type { SolverEntry } from "../options.js";
import { limitsOf, type RunLimits } from "../run-record.js";
import { settingsOf } from "../solver-settings.js";
import { pack } from "./closures/pack.js";
import { type Packed, type PackedNode, portable } from "./closures/packed.js";

const CONFIGURATION_FORMAT = "agplab-configuration/1";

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

/** Git on Windows changes the line ends of a plan, and so of its functions' text. JavaScript reads both alike. */
function withPlainLineEnds({ root, nodes }: Packed): Packed {
  const plain = (node: PackedNode): PackedNode =>
    node.kind === "function" ? { ...node, expression: node.expression.replaceAll("\r\n", "\n") } : node;
  return { root, nodes: nodes.map(plain) };
}

export function configurationOf(entry: SolverEntry, shared: Limits = {}): Configuration {
  const { value, limits, options } = settingsOf(entry, shared);
  const solver = withPlainLineEnds(pack(value));
  return { key: hashOf(configurationText({ solver, ...limits })), solver, ...limits, options };
}

/** The same solver with at most this work. */
export function withWorkCap(configuration: Configuration, cap: number): Configuration {
  if (cap >= (configuration.workLimit ?? Infinity)) return configuration;
  const capped = { ...configuration, workLimit: cap };
  return { ...capped, key: hashOf(configurationText(capped)) };
}
