import type { Model } from "../problem/model.js";
import type { Claim } from "../problem/verdict.js";
import { classicBoundFaults } from "./claim-faults.js";
import { completeAttempt } from "./completion.js";
import { searchAndProve } from "./default/search.js";
import type { SolverRun } from "./run.js";
import { guardsBySize } from "./sensors/bounds/by-size.js";
import { completeSensors, searchSensors } from "./sensors/search.js";
import { sensorBoundFaults } from "./sensors/verify.js";

/** All that is done in one way for a classic problem, and in another for one with conditions. */
export interface Methods {
  /** The default solver's search. */
  search(run: SolverRun): Promise<void>;
  /** Offers the bound that needs no search. */
  offerFirstBound(run: SolverRun): void;
  /** Makes an answer of the guards that a search tried last, if it ended without a better one. */
  complete(run: SolverRun): void | Promise<void>;
  /** Why a claim's bounds are not proven. It may throw `OutOfTime` or `TooLarge`. */
  boundFaults(run: SolverRun, claim: Claim): Promise<string[]>;
}

const CLASSIC: Methods = {
  search: (run) => searchAndProve(run),
  offerFirstBound: (run) => run.best.offerBound(1, [run.gallery.vertices[0]]),
  complete: completeAttempt,
  boundFaults: classicBoundFaults,
};

const SENSORS: Methods = {
  search: searchSensors,
  offerFirstBound: (run) => run.best.offerBound(run.model.seeksShare ? 0 : guardsBySize(run.model), []),
  complete: completeSensors,
  boundFaults: sensorBoundFaults,
};

/** The fast search is chosen here alone. Conditions that rule nothing out leave a classic problem, which has it. */
export function methodsFor(model: Model): Methods {
  return model.isClassic ? CLASSIC : SENSORS;
}
