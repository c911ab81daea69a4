import type { Budget } from "../../support/budget.js";
import type { Random } from "../../support/random.js";
import { greedyCover } from "./greedy.js";
import { LinearProgram } from "./linear-program.js";
import type { CoverMatrix } from "./matrix.js";

const FIRST_PENALTY = 0.25;
const LAST_PENALTY = 64;
const STEPS = 60;

/**
 * The DC algorithm on Σ x - θ Σ x (x - 1), whose second sum penalizes fractions. Each step solves the linear program
 * with that function's gradient as costs. Where it comes to rest at fractions, θ doubles, and a little noise moves it off
 * the halves, which are fixed points. Every step is rounded and repaired, and the smallest cover is returned.
 */
export async function dcaCover(
  matrix: CoverMatrix,
  cover: number[],
  random: Random,
  budget: Budget,
): Promise<number[]> {
  const program = await LinearProgram.create(matrix);
  try {
    program.setBounds(0, 1);
    let best = cover;
    let last: Float64Array | undefined;
    for (let step = 0, theta = FIRST_PENALTY; step < STEPS && theta <= LAST_PENALTY; step++) {
      const { status, values } = await program.solve(budget);
      if (status !== "optimal") break;
      const large = [...values.keys()].filter((c) => values[c] > 0.5).sort((a, b) => values[b] - values[a]);
      const rounded = greedyCover(matrix, large);
      if (rounded.length < best.length) best = rounded;
      if (values.every((x) => x * (1 - x) < 1e-6)) break;
      const resting = last?.every((x, c) => Math.abs(x - values[c]) < 1e-6);
      if (resting) theta *= 2;
      program.setCosts(values.map((x) => 1 + theta - 2 * theta * (resting && x > 0 ? x + 0.2 * (random() - 0.5) : x)));
      last = values;
    }
    return best;
  } finally {
    program.dispose();
  }
}
