import type { Budget } from "../../support/budget.js";
import { breathing } from "../../support/pauses.js";
import type { Random } from "../../support/random.js";
import { quickBound } from "./cover-bound.js";
import { dcaCover } from "./dca.js";
import { relaxing } from "./lagrangian.js";
import type { Bounds, CoverMatrix } from "./matrix.js";
import type { Task } from "./proof.js";
import { improveCover } from "./search-cover.js";

/**
 * How `minimumCover` works. `auto` is the fastest exact method. `highs` is HiGHS alone, `reductions` gives it the reduced
 * components, and `lagrangian` also a start from Beasley's heuristic. `dca` and `local-search` are heuristics.
 * @example
 * const method: CoverMethod = "local-search";
 * console.log(await minimumCover(coverMatrix([[0, 1], [1, 2], [0, 2]], 3), { method })); // two columns
 */
export type CoverMethod = "auto" | "highs" | "reductions" | "lagrangian" | "dca" | "local-search";

interface Context {
  readonly random: Random;
  readonly budget: Budget;
  readonly effort: number | undefined;
}

/** A method is a choice of three stages. */
interface Method {
  readonly reduces: boolean;
  /** Improves on a component's first bounds. */
  readonly heuristic?: (matrix: CoverMatrix, known: Bounds, context: Context) => Promise<Bounds>;
  /** Each takes over the components that those before it could not handle. */
  readonly engines: readonly Task["engine"][];
}

async function withQuickBound(matrix: CoverMatrix, columns: number[], budget: Budget): Promise<Bounds> {
  const { lowerBound } = await breathing(quickBound(matrix, columns, budget), budget);
  return { columns, lowerBound };
}

export const METHODS: Readonly<Record<CoverMethod, Method>> = {
  auto: { reduces: true, engines: ["branch-and-cut", "highs"] },
  highs: { reduces: false, engines: ["highs"] },
  reductions: { reduces: true, engines: ["highs"] },
  lagrangian: {
    reduces: true,
    async heuristic(matrix, { columns }, { budget }) {
      const { value, cover } = await breathing(
        relaxing(matrix, { upperBound: columns.length, steps: 300, repair: true, budget }),
        budget,
      );
      return { columns: cover ?? columns, lowerBound: Math.ceil(value) };
    },
    engines: ["highs"],
  },
  dca: {
    reduces: true,
    heuristic: async (matrix, { columns }, { random, budget }) =>
      withQuickBound(matrix, await dcaCover(matrix, columns, random, budget), budget),
    engines: [],
  },
  "local-search": {
    reduces: true,
    async heuristic(matrix, { columns, lowerBound }, context) {
      const found = await breathing(improveCover(matrix, columns, { ...context, target: lowerBound }), context.budget);
      return withQuickBound(matrix, found, context.budget);
    },
    engines: [],
  },
};
