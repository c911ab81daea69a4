import type { Progress, Round } from "../problem/solution.js";
import { optimalityRates } from "../study/analysis/optimality-rates.js";
import type { Tabular } from "../study/analysis/table.js";
import type { ExperimentProgress } from "../study/experiments/progress.js";
import type { Run } from "../study/experiments/run-record.js";
import { imageHtml } from "../study/plots/export/figure-html.js";
import { plotBounds } from "../study/plots/runs/bounds.js";
import { stillPicture } from "../study/plots/still/still.js";
import { refuseArgument } from "../support/arguments.js";
import { liveDisplay } from "./display.js";
import type { MimeBundle } from "./ipynb.js";
import { progressBar } from "./progress-bar.js";
import { tableOutput } from "./table-output.js";

const MILLISECONDS_BETWEEN_UPDATES = 200;

/** A still picture, since a live figure would blink at each update. */
function boundsOutput(rounds: readonly Round[]): MimeBundle {
  const { round, lowerBound, upperBound, seconds } = rounds[rounds.length - 1];
  const [lower, upper] = [lowerBound, upperBound].map((bound) => Number(bound.toFixed(3)));
  const title = `Round ${round}, ${seconds.toFixed(1)} s: at least ${lower}, at most ${upper}`;
  return { "text/html": imageHtml(stillPicture(plotBounds({ rounds }, { title })), title), "text/plain": title };
}

/**
 * An `onProgress` for `solve` that draws its bounds in the cell as they close in. Outside a notebook it shows nothing.
 * @example
 * await solve(generate("simple-simple", { vertices: 60, seed: 1 }), { onProgress: liveBounds() });
 */
export function liveBounds(): (progress: Progress) => void {
  const update = liveDisplay();
  let rounds: Round[] = [];
  let shownAt = -Infinity;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function draw(): void {
    clearTimeout(timer);
    timer = undefined;
    update(boundsOutput(rounds));
    shownAt = performance.now();
  }
  return ({ round, seconds, lowerBound, upperBound, witnesses, candidates }) => {
    // The next room of a plan, or the next solve, counts from 1 again.
    if (round <= (rounds.at(-1)?.round ?? 0)) rounds = [];
    rounds.push({ round, seconds, lowerBound, upperBound, witnesses, candidates });
    if (lowerBound >= upperBound || performance.now() - shownAt >= MILLISECONDS_BETWEEN_UPDATES) draw();
    // This may be the last round. The timer fires at the solver's next pause, and at the latest as the cell ends.
    else timer ??= setTimeout(draw);
  };
}

/**
 * An `onProgress` for `experiment` that shows, under the progress bar, a table of the runs so far. Give it a function that
 * makes the table; by default it has the `optimalityRates`. Outside a notebook it shows nothing.
 * @example
 * const onProgress = liveTable((runs) => optimalityRates(runs, { by: ["n"] }));
 * await experiment({ instances: { classes: ["ortho"], sizes: [20, 30], count: 1 }, onProgress, warmUp: 0 });
 */
export function liveTable(
  tableOf: (runs: Run[]) => Tabular = (runs) => optimalityRates(runs, { onWarning: () => {} }),
): (progress: ExperimentProgress) => void {
  if (typeof tableOf !== "function") refuseArgument("what makes the table", "a function of the runs", tableOf);
  const showBar = progressBar();
  const update = liveDisplay();
  let shown = 0;
  return (progress) => {
    const { runs, state } = progress;
    showBar(progress);
    if (runs.length === 0 || (runs.length === shown && state === "running")) return;
    shown = runs.length;
    try {
      update(tableOutput(tableOf([...runs])));
    } catch (error) {
      // The first few runs may make no table yet, as when the baseline has none. A fault of the table must not cost the runs.
      update({ "text/plain": `No table${state === "running" ? " yet" : ""}: ${(error as Error).message}` });
    }
  };
}
