import { warnOfMixtures } from "../../analysis/cautions.js";
import { costOf, limitOf, solvedTest } from "../../analysis/costs.js";
import { type AnalysisOptions, checkAnalysis, type Group, groupsOf, solversOf } from "../../analysis/groups.js";
import { type RunRow, type Runs, rowsOf } from "../../analysis/run-table.js";
import type { Row } from "../../analysis/table.js";
import { styleOf } from "../chart.js";
import { type Attributes, type Figure, figureOf, label } from "../figure.js";
import { sideBySide } from "../side-by-side.js";

/**
 * What a plot of runs shows. With `by`, each group gets a panel.
 * @example
 * const options: PlotOptions = { by: "hasHoles", title: "Point guards" };
 * plotBathtub([], options);
 */
export interface PlotOptions extends AnalysisOptions {
  readonly title?: string;
}

/** One solver's runs in one panel. */
export interface Series {
  /** The label, escaped for plotly. */
  readonly name: string;
  readonly rows: readonly RunRow[];
  readonly style: ReturnType<typeof styleOf>;
}

export function groupName(key: Row): string {
  const part = ([name, value]: [string, unknown]): string => {
    if (name === "hasHoles") return value ? "with holes" : "without holes";
    return typeof value === "string" ? value : `${name} = ${value}`;
  };
  return Object.entries(key).map(part).join(", ");
}

/** The runs of a plot, and what all its panels share. */
export class Panels {
  readonly rows: readonly RunRow[];
  readonly options: PlotOptions;
  readonly isSolved: (row: RunRow) => boolean;
  /** The name of the cost, for an axis. */
  readonly unit: string;

  constructor(runs: Runs, options: PlotOptions) {
    checkAnalysis(options);
    this.rows = rowsOf(runs);
    this.options = options;
    this.isSolved = solvedTest(this.options);
    this.unit = options.measure === "cpuSeconds" ? "CPU seconds" : label(options.measure ?? "seconds");
  }

  /** The costs of the solved ones among some runs, ascending. */
  costs(rows: readonly RunRow[] = this.rows): number[] {
    const costs = rows.filter(this.isSolved).map((row) => costOf(row, this.options));
    return costs.sort((a, b) => a - b);
  }

  /** The highest limit in the measure, or 0. Beside a work limit the time limit is a safeguard, and counts only if it was reached. */
  get limit(): number {
    const isMeant = (row: RunRow): boolean =>
      this.options.measure === "work" || row.workLimit == null || row.outcome === "time-limit";
    return this.rows.filter(isMeant).reduce((most, row) => Math.max(most, limitOf(row, this.options)), 0);
  }

  /** Draws each group on the same axes. A solver looks the same in every panel. */
  figure(layout: Attributes, tracesOf: (series: Series[]) => Attributes[]): Figure {
    const solvers = solversOf(this.rows);
    const panel = (group: Group | undefined, title: string | undefined): Figure => {
      const series = [...(group?.solvers ?? [])].map(([solver, rows]) => ({
        name: label(solver),
        rows,
        style: styleOf(solvers.indexOf(solver)),
      }));
      return figureOf(tracesOf(series), { ...structuredClone(layout), showlegend: true }, title);
    };
    const { by, title } = this.options;
    const groups = groupsOf(this.rows, by);
    warnOfMixtures(groups, this.options);
    if (groups.length <= 1) return panel(groups[0], title ?? groupName(groups[0]?.key ?? {}));
    return sideBySide(
      groups.map((group) => panel(group, groupName(group.key))),
      { title },
    );
  }
}
