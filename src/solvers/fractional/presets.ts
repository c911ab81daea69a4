import { InputError } from "../../support/input-error.js";
import { searchContinuous, searchDiscrete, withFading } from "../fading/fading-search.js";
import type { SolverRun } from "../run.js";
import type { RunOptions } from "../run-options.js";
import type { Solver } from "../solver.js";
import { searchFractional } from "./fractional-search.js";
import { searchInteger } from "./integer-search.js";

type Name = keyof RunOptions;

const SEPARATION: readonly Name[] = [
  "initialGuards",
  "witnesses",
  "primalSeparator",
  "dualSeparator",
  "update",
  "placement",
];
const ONLY_FRACTIONAL: readonly Name[] = ["schedule", "gap"];
const ONLY_WHOLE: readonly Name[] = ["cuts", "setCover"];
const FADING: readonly Name[] = ["alpha", "radius", "positions", "witnesses"];

/** The best initial sets of the survey's table 10. */
const CHWA: RunOptions = { initialGuards: "reflex-vertices", witnesses: "reflex-edges" };
const OLD_GEOMETRY: RunOptions = { visibility: "rotational-sweep", arithmetic: "rational" };

function searchEither(run: SolverRun): Promise<void> {
  const { settings } = run;
  const unused = (settings.fractional ? ONLY_WHOLE : ONLY_FRACTIONAL).find((name) => settings[name] !== undefined);
  if (unused) {
    const mode = settings.fractional ? "whole guards, and fractional is on" : "fractional guards: switch fractional on";
    throw new InputError(`the option ${unused} is only for ${mode}`);
  }
  return settings.fractional ? searchFractional(run) : searchInteger(run);
}

function searchOnlyFractional(run: SolverRun): Promise<void> {
  if (!run.settings.fractional)
    throw new InputError("the solver bs-2010 has only fractional guards: use bs-2012 or bs-2013");
  return searchFractional(run);
}

const EITHER = {
  takes: ["fractional", ...SEPARATION, ...ONLY_FRACTIONAL, ...ONLY_WHOLE],
  search: searchEither,
} as const;

export const FRACTIONAL_SOLVERS = {
  "bs-2010": {
    preset: { ...CHWA, ...OLD_GEOMETRY, fractional: true },
    takes: ["fractional", ...SEPARATION, ...ONLY_FRACTIONAL],
    search: searchOnlyFractional,
  },
  "bs-2012": { ...EITHER, preset: { ...CHWA, ...OLD_GEOMETRY } },
  "bs-2013": { ...EITHER, preset: CHWA },
  "fading-discrete": { preset: {}, takes: [...FADING, "epsilon"], withProblem: withFading, search: searchDiscrete },
  "fading-continuous": { preset: {}, takes: [...FADING, "gap"], withProblem: withFading, search: searchContinuous },
} satisfies Record<string, Solver>;
