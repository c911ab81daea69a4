// Which of the winner's choices made its gain.
import type { ComparisonOptions } from "../analysis/costs.js";
import { logAverageSpeedup, type SpeedupRow } from "../analysis/log-average-speedup.js";
import { rowsOf } from "../analysis/run-table.js";
import type { TableOf } from "../analysis/table.js";
import { tableFrom } from "../analysis/versions.js";
import type { ParameterValue } from "../experiments/parameters.js";
import type { Run } from "../experiments/run-record.js";
import type { Candidate, Grid } from "./space.js";

/** One choice in which the winner differs from the baseline. */
export interface GainRow extends Pick<SpeedupRow, "bound" | "low" | "high"> {
  parameter: string;
  baseline: ParameterValue;
  winner: ParameterValue;
  /** The speedup of the baseline when it takes this choice and no other. */
  alone: number | null;
  /** How many times faster the winner is than it would be with the baseline's choice here. The interval is for this. */
  gain: number | null;
}

const COLUMNS: (keyof GainRow)[] = ["parameter", "baseline", "winner", "alone", "bound", "gain", "low", "high"];

interface Change {
  readonly parameter: string;
  /** The baseline with the winner's choice. */
  readonly alone: Candidate;
  /** The winner with the baseline's choice. */
  readonly without: Candidate;
}

function changesOf({ parameters, baseline }: Grid, winner: Candidate): Change[] {
  return [...parameters.keys()]
    .filter((i) => winner[i] !== baseline[i])
    .map((i) => ({
      parameter: parameters[i],
      alone: baseline.with(i, winner[i]),
      without: winner.with(i, baseline[i]),
    }));
}

/** The candidates whose runs `gainsOf` needs. Some may be there twice. */
export function candidatesForGains(grid: Grid, winner: Candidate): Candidate[] {
  return [grid.baseline, winner, ...changesOf(grid, winner).flatMap(({ alone, without }) => [alone, without])];
}

/** The runs of two candidates, under the labels `baseline` and `winner`. */
export function duelOf(runs: readonly Run[], grid: Grid, baseline: Candidate, winner: Candidate): Run[] {
  const runsOf = (candidate: Candidate, solver: string): Run[] => {
    const label = grid.labelOf(candidate);
    return runs.filter((run) => run.solver === label).map((run) => ({ ...run, solver }));
  };
  return [...runsOf(baseline, "baseline"), ...runsOf(winner, "winner")];
}

/** The winner's rows of a duel's speedups by work. */
export function speedupIn(duel: readonly Run[], options: ComparisonOptions = {}): TableOf<SpeedupRow> {
  const table = logAverageSpeedup(duel, { ...options, baseline: "baseline", measure: "work" });
  const rows = table.objects().filter((row) => row.solver === "winner");
  return tableFrom(rowsOf(duel), rows, table.columnNames());
}

export function gainsOf(runs: readonly Run[], grid: Grid, winner: Candidate): TableOf<GainRow> {
  // The winner's own speedup rests on the same galleries, and has given the warnings.
  const speedupOf = (from: Candidate, to: Candidate): SpeedupRow =>
    speedupIn(duelOf(runs, grid, from, to), { onWarning: () => {} }).object(0);
  const rows = changesOf(grid, winner).map(({ parameter, alone, without }) => {
    const { speedup: gain, bound, low, high } = speedupOf(without, winner);
    return {
      parameter,
      baseline: grid.namesOf(grid.baseline)[parameter],
      winner: grid.namesOf(winner)[parameter],
      alone: speedupOf(grid.baseline, alone).speedup,
      bound,
      gain,
      low,
      high,
    };
  });
  return tableFrom(rowsOf(runs), rows, COLUMNS);
}
