import type { SolveOptions } from "../../solvers/options.js";
import { SOLVERS } from "../../solvers/registry.js";
import type { StrategyContext } from "../../strategies/context.js";
import { seededRandom } from "../../support/random.js";

/**
 * The strategies and the solver that the explorer's menus show. Each is a name or your own, as for `solve`.
 * @example
 * const strategies: ExplorerStrategies = { witnesses: (p) => p.edges.map(midpoint), update: "dark-walls" };
 * explore(comb(3)).use(strategies);
 */
export interface ExplorerStrategies extends Pick<SolveOptions, "witnesses" | "update" | "placement" | "solver"> {}

export const KINDS = ["witnesses", "update", "placement", "solver"] as const;

/** The page cannot show fractional or fading guards. */
export const WHOLE_SOLVERS: readonly string[] = Object.entries(SOLVERS)
  .filter(([, { preset, takes }]) => !preset.fractional && !takes?.includes("alpha"))
  .map(([name]) => name);

/** Stands for the user's code, which stays in the kernel. */
export const OWN = "your own";

/** The strategies as a page has them: each a name, or `OWN`. */
export interface Choices extends Partial<Record<keyof ExplorerStrategies, string>> {
  /** The options that the user's own solver takes. */
  readonly ownTakes?: readonly string[];
}

export function choicesOf(strategies: ExplorerStrategies): Choices {
  const given = KINDS.filter((kind) => strategies[kind] !== undefined);
  const names = given.map((kind) => [kind, typeof strategies[kind] === "string" ? strategies[kind] : OWN]);
  const { solver } = strategies;
  return { ...Object.fromEntries(names), ownTakes: typeof solver === "object" ? solver.takes : undefined };
}

/** Some options with the user's code in place of each `OWN`. */
export function withOwn<Options extends object>(options: Options, own: ExplorerStrategies): Options {
  const wanted = KINDS.filter((kind) => (options as Choices)[kind] === OWN);
  return { ...options, ...Object.fromEntries(wanted.map((kind) => [kind, own[kind]])) };
}

/** What a strategy is told outside a solve: the same as in the first round of one. */
export function firstContext(): StrategyContext {
  return { round: 1, guards: [], random: seededRandom(1) };
}
