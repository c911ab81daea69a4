/** A made-up run record: finished, with a proof, unless told otherwise. */
export function run(instance, solver, seconds, more = {}) {
  return {
    instance,
    class: "ortho",
    n: 100,
    vertices: 100,
    holes: 0,
    solver,
    seed: 1,
    outcome: "finished",
    status: "optimal",
    problem: { guards: "point", cover: "area" },
    lowerBound: 20,
    upperBound: 20,
    seconds,
    cpuSeconds: seconds,
    timeLimit: 60,
    phases: { visibility: seconds / 2, arrangement: seconds / 4, matrix: 0, setCover: 0, coverage: 0 },
    rounds: [],
    keys: { instance },
    ...more,
  };
}

export function timeout(instance, solver, more = {}) {
  return run(instance, solver, 60, { outcome: "time-limit", status: "feasible", lowerBound: 19, ...more });
}

export function crash(instance, solver) {
  const nothing = { problem: null, lowerBound: null, upperBound: null, phases: null };
  return run(instance, solver, 0.001, { outcome: "error", status: "none", ...nothing });
}

/** Runs of "old" and "new" in which "new" is faster by these factors. */
export function withSpeedups(factors) {
  return factors.flatMap((factor, i) => [run(`i${i}`, "old", factor), run(`i${i}`, "new", 1)]);
}
