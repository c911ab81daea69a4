import { isList } from "../../support/arguments.js";
import type { Budget } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { checkOptions, type OptionSpec } from "../../support/option-spec.js";
import { breathing } from "../../support/pauses.js";
import { type Random, seededRandom } from "../../support/random.js";
import { TooLarge, unlessTooLarge } from "../../support/too-large.js";
import type { CoverCache } from "./cover-cache.js";
import { greedyCover, independentRows } from "./greedy.js";
import { keepStill } from "./keep-still.js";
import { type CoverLimits, LIMIT_SPECS, withinLimits } from "./limits.js";
import { type Bounds, type CoverMatrix, checkInitial, checkProblem, transpose } from "./matrix.js";
import { type CoverMethod, METHODS } from "./methods.js";
import { pricedCover } from "./priced-cover.js";
import { costOf, PRICE_SPECS, type PriceOptions, pricesOf } from "./prices.js";
import { Proof, WORK_PER_EFFORT } from "./proof.js";
import { joinCovers, reducing, standIns, unreduced } from "./reduce.js";
import { runProofs } from "./schedule.js";

/**
 * A cover, and a number of columns that no cover can go below. It is a minimum one when the two meet.
 * @example
 * const cover: Cover = await minimumCover(coverMatrix([[0], [0, 1], [2]], 3));
 * console.log(cover.columns.length === cover.lowerBound); // true
 */
export interface Cover {
  /** In ascending order. With `repeats`, a column is listed as often as it is taken. */
  readonly columns: number[];
  /** With `costs` or `demands`: what the columns cost together. `lowerBound` is then a bound on that. */
  readonly cost?: number;
  readonly lowerBound: number;
  /** Present if the bound rests on HiGHS, which computes in floating point. Any other bound is proven exactly. */
  readonly floatingPointBound?: true;
  /** Why the search ended with a gap, if it ran out of memory. */
  readonly gaveUp?: string;
}

/**
 * The options of `minimumCover`.
 * @example
 * const options: CoverOptions = { method: "reductions", initial: [1], timeLimit: 10 };
 * console.log((await minimumCover(coverMatrix([[0, 1], [0, 1]], 2), options)).columns); // [1]
 */
export interface CoverOptions extends PriceOptions, CoverLimits {
  /** Default `auto`. */
  readonly method?: CoverMethod;
  /** Columns to start from, which need not cover. They stay wherever they do as well as others. */
  readonly initial?: readonly number[];
  /** A bound that you know to be true. The search ends when a cover meets it. Only a smaller cover can show it false. */
  readonly lowerBound?: number;
  /** Limits the work on each component by a count, and so alike on every machine. 1 is a fraction of a second. */
  readonly effort?: number;
  /** Default 1. */
  readonly seed?: number;
  /** How many components may be solved at once. It does not change the answer. Default 1. */
  readonly threads?: number;
  /** @internal The search ends at a cover this small. It then runs on one thread, or the answer could vary. */
  readonly target?: number;
  /** @internal Instead of `seed`. */
  readonly random?: Random;
  /** @internal */
  readonly cache?: CoverCache;
}

export const COVER_SPECS: Readonly<Record<keyof CoverOptions, OptionSpec>> = {
  method: { kind: "choice", choices: Object.keys(METHODS) },
  initial: { kind: "custom", expected: "a list of columns", holds: isList },
  lowerBound: { kind: "number", least: 0 },
  ...PRICE_SPECS,
  ...LIMIT_SPECS,
  effort: { kind: "number", least: 0 },
  seed: { kind: "number", least: 0, isInteger: true },
  threads: { kind: "number", least: 1, isInteger: true },
  target: { kind: "number", least: 0 },
  random: { kind: "function" },
  cache: { kind: "object" },
};

/**
 * The fewest columns that cover every row, or with `costs` and `demands` the cheapest that cover each often enough.
 * However early it is stopped, it returns a cover and a true lower bound.
 * @example
 * const { columns, lowerBound } = await minimumCover(coverMatrix([[0, 1], [1, 2], [2, 3], [0, 3], [1]], 4));
 * console.log(columns, lowerBound); // [0, 2] 2
 */
export async function minimumCover(matrix: CoverMatrix, options: CoverOptions = {}): Promise<Cover> {
  checkOptions(options, COVER_SPECS);
  const isPriced = options.costs !== undefined || options.demands !== undefined;
  if (!isPriced)
    checkOptions({ lowerBound: options.lowerBound }, { lowerBound: { kind: "number", least: 0, isInteger: true } });
  const search = isPriced ? cheapestColumns : fewestColumns;
  return withinLimits(options, (budget) => search(matrix, options, budget));
}

/** The answer, with the caller's own bound if that is the better one and the cover does not refute it. */
function coverOf(found: Bounds & { gaveUp?: string }, cost: number, given: number): Cover {
  const { columns, floatingPointBound, gaveUp } = found;
  const isGiven = given >= found.lowerBound && given <= cost;
  const lowerBound = isGiven ? given : found.lowerBound;
  return {
    columns,
    lowerBound,
    ...(floatingPointBound && !isGiven && { floatingPointBound }),
    ...(gaveUp && lowerBound < cost && { gaveUp }),
  };
}

async function cheapestColumns(matrix: CoverMatrix, options: CoverOptions, budget: Budget): Promise<Cover> {
  const {
    initial = [],
    lowerBound: given = 0,
    target = 0,
    effort = Number.POSITIVE_INFINITY,
    method = "auto",
  } = options;
  if (method !== "auto" && method !== "highs")
    throw new InputError(`The method ${method} knows no costs or demands. Use auto or highs.`);
  const prices = pricesOf(matrix, options);
  checkInitial(matrix, initial);
  const found = await pricedCover(matrix, prices, { initial, enough: Math.max(given, target), effort, budget });
  const cost = costOf(found.columns, prices);
  return { ...coverOf(found, cost, given), cost };
}

async function fewestColumns(matrix: CoverMatrix, options: CoverOptions, budget: Budget): Promise<Cover> {
  const { initial = [], lowerBound: given = 0, target = 0, cache, effort } = options;
  const { random = seededRandom(options.seed ?? 1) } = options;
  const { reduces, heuristic, engines } = METHODS[options.method ?? "auto"];
  checkProblem(matrix, initial);
  const reduction = reduces ? await breathing(reducing(matrix, budget), budget) : unreduced(matrix);
  const parts = reduction.parts.map((part) => part.matrix);
  const olds = standIns(reduction, initial);
  const known = parts.map((part, p) => tighter(firstBounds(part, olds[p]), cache?.get(part)));
  const size = (): number => known.reduce((sum, { columns }) => sum + columns.length, reduction.forced.length);
  const isEnough = (): boolean => size() <= Math.max(given, target);
  const isOpen = (p: number): boolean => known[p].lowerBound < known[p].columns.length;
  const seed = Math.floor(random() * 2 ** 32);

  let gaveUp: string | undefined;
  let open = [...parts.keys()].filter(isOpen);
  for (const p of heuristic ? open : []) {
    await budget.breathe();
    if (budget.expired || isEnough()) break;
    const found = await unlessTooLarge(() =>
      heuristic?.(parts[p], known[p], { random: seededRandom(seed), budget, effort }),
    );
    if (found instanceof TooLarge) gaveUp = found.message;
    else known[p] = tighter(known[p], found);
  }
  for (const engine of engines) {
    open = open.filter(isOpen);
    const proofs = open.map((p) => {
      const start = known[p];
      const proof = new Proof({ engine, matrix: parts[p], start, seed, effort: effort ?? Number.POSITIVE_INFINITY });
      known[p] = proof.known;
      return proof;
    });
    await runProofs(proofs, target > 0 ? 1 : (options.threads ?? 1), budget, isEnough);
    gaveUp ??= proofs.find((proof) => proof.failure)?.failure;
    open = open.filter((_, k) => proofs[k].spent < proofs[k].task.effort * WORK_PER_EFFORT);
  }

  for (const p of parts.keys()) cache?.set(parts[p], known[p]);
  const covers = parts.map((part, p) => keepStill(part, known[p].columns, olds[p]));
  const columns = keepStill(matrix, joinCovers(reduction, covers), initial).sort((a, b) => a - b);
  const proven = known.reduce((sum, { lowerBound }) => sum + lowerBound, reduction.forced.length);
  const floatingPointBound = known.some((bounds) => bounds.floatingPointBound);
  return coverOf({ columns, lowerBound: proven, floatingPointBound, gaveUp }, columns.length, given);
}

function firstBounds(matrix: CoverMatrix, initial: readonly number[]): Bounds {
  return { columns: greedyCover(matrix, initial), lowerBound: independentRows(matrix, transpose(matrix)).length };
}

/** The better of each bound, the first cover among equals. */
function tighter(first: Bounds, second: Bounds = first): Bounds {
  const { lowerBound, floatingPointBound } = second.lowerBound > first.lowerBound ? second : first;
  return {
    columns: second.columns.length < first.columns.length ? second.columns : first.columns,
    lowerBound,
    floatingPointBound,
  };
}
