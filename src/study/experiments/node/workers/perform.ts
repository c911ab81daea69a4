import { inspect } from "node:util";
import { LinearProgram } from "../../../../discrete/set-cover/linear-program.js";
import { coverMatrix } from "../../../../discrete/set-cover/matrix.js";
import type { Polygon } from "../../../../geometry/polygon/polygon.js";
import { generate, type InstanceClass } from "../../../../io/instances/generate.js";
import type { SolveOptions } from "../../../../solvers/options.js";
import { solve } from "../../../../solvers/solve.js";
import { workSoFar } from "../../../../support/work.js";
import { checkClaim, type Finding } from "../../checks/check-claim.js";
import type { SolverFunction } from "../../options.js";
import { collectNumbers } from "../../record-number.js";
import { failure, type Result, resultOf } from "../../result.js";
import { limitsOf } from "../../run-record.js";
import { unpack } from "../closures/unpack.js";
import type { Configuration } from "../configuration.js";
import { secondsWaited } from "../waiting.js";
import { cpuSeconds } from "./processor-time.js";
import type { CheckRequest } from "./protocol.js";
import { stackOf } from "./stack.js";

const WARM_UP_CLASSES: readonly InstanceClass[] = [
  "simple",
  "ortho-ortho",
  "von-koch",
  "simple-simple",
  "ortho",
  "spike",
];
/** A warm-up counts processor time, and takes at most this many times as long by the clock. */
const LONGEST_STRETCH = 5;
const OUT_OF_MEMORY =
  /Array buffer allocation failed|could not allocate memory|Cannot enlarge memory|\(OOM\)|bad_alloc/i;

/** A fresh copy of the solver, so that nothing that a strategy remembers passes from one run to the next. */
function solverOf({ solver }: Configuration): SolverFunction {
  const value = unpack(solver) as SolverFunction | SolveOptions;
  return typeof value === "function" ? value : (gallery, options) => solve(gallery, { ...value, ...options });
}

/** Checks a part of a run's solution. Only a problem of the user's makes it load their code. */
export function performCheck(gallery: Polygon, request: CheckRequest): Promise<Finding> {
  const { configuration, solution, part, timeLimit } = request;
  const hasProblem = configuration.options.problem !== undefined;
  const problem = hasProblem ? (unpack(configuration.solver) as SolveOptions).problem : undefined;
  return checkClaim(gallery, solution, part, timeLimit, problem);
}

/** Small galleries seldom reach HiGHS, whose code is compiled as it is first used. */
export async function warmUpHighs(): Promise<void> {
  const size = 23;
  const rows = Array.from({ length: size }, (_, i) => [0, 1, 5].map((step) => (i + step) % size));
  const program = await LinearProgram.create(coverMatrix(rows, size));
  await program.solve();
  program.solveInteger();
  program.dispose();
}

/** Runs a solver on small galleries, so that it is compiled before it is timed. A busy machine gets longer for it. */
export async function warmUp(configuration: Configuration, seconds: number, onStart: () => void): Promise<void> {
  const cpuEnd = cpuSeconds() + seconds;
  const end = performance.now() + 1000 * LONGEST_STRETCH * seconds;
  for (let seed = 0; cpuSeconds() < cpuEnd && performance.now() < end; seed++) {
    const gallery = generate(WARM_UP_CLASSES[seed % WARM_UP_CLASSES.length], { vertices: 100, seed });
    onStart();
    try {
      await solverOf(configuration)(gallery, { seed, threads: 1, timeLimit: Math.min(seconds, 0.5) });
    } catch {
      // A solver need not take every class. If it is broken, its runs will say so.
    }
  }
}

function failureBy(error: unknown, seconds: number): Result {
  const text = error instanceof Error ? `${error.name}: ${error.message}` : inspect(error);
  return failure(OUT_OF_MEMORY.test(text) ? "out-of-memory" : "error", text.slice(0, 2000), seconds);
}

/** Returns the function that says what has been spent from now on. */
function startClocks(): () => Pick<Result, "seconds" | "cpuSeconds" | "work"> {
  const work = workSoFar();
  const start = performance.now();
  const cpu = cpuSeconds();
  return () => ({
    seconds: (performance.now() - start) / 1000,
    cpuSeconds: cpuSeconds() - cpu,
    work: workSoFar() - work,
  });
}

/** One run. The clock starts after `onStart`, when all is loaded. */
export async function perform(
  configuration: Configuration,
  gallery: Polygon,
  seed: number,
  onStart: () => void,
): Promise<Result> {
  let spent = startClocks();
  try {
    const solver = solverOf(configuration);
    onStart();
    const numbers = collectNumbers();
    spent = startClocks();
    const waitedAtStart = secondsWaited();
    const solution = await solver(gallery, { seed, ...limitsOf(configuration), threads: 1 });
    const waited = secondsWaited() - waitedAtStart;
    const usage = spent();
    const own = numbers.size > 0 ? { numbers: Object.fromEntries(numbers) } : {};
    const result = resultOf(solution, usage.seconds);
    return { ...result, ...usage, work: spent().work, waited, ...own };
  } catch (error) {
    const usage = spent();
    return { ...failureBy(error, usage.seconds), ...usage, stack: stackOf(error, configuration.solver) };
  }
}
