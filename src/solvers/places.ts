import type { Avp } from "../geometry/arrangement/avp.js";
import type { View } from "../geometry/visibility/view.js";
import { fixedCandidates } from "../problem/candidates.js";
import type { SolverRun } from "./run.js";

/** Like `Candidates`: the complete list of places for guards, given some witnesses' views. But timers run meanwhile. */
export type Places = (witnesses: readonly View[]) => Promise<readonly Avp[]>;

/** For a run whose guards stand anywhere, or at finitely many points. */
export function placesOf(run: SolverRun): Places {
  const { positions } = run.model;
  if (!positions) return (witnesses) => run.avps("light", witnesses);
  const candidates = fixedCandidates(run, positions);
  return async (witnesses) => candidates(witnesses);
}
