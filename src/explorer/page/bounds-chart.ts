import type { Round } from "../../problem/solution.js";
import { element, setText } from "./dom.js";

/** The plot's place in the chart's view box. */
const [LEFT, RIGHT, TOP, BOTTOM] = [36, 282, 10, 92];

export interface ChartStep extends Pick<Round, "lowerBound" | "upperBound"> {
  /** How many guards were tried. */
  readonly tried: number;
}

/** Draws both bounds and the guards tried, step by step, and marks one step. */
export function showBounds(steps: readonly ChartStep[], marked: number): void {
  const most = steps.reduce((top, { tried, lowerBound }) => Math.max(top, tried, lowerBound), 1);
  // Until there is a cover the upper bound is the number of vertices, which would flatten all the rest.
  const top = Math.ceil(1.25 * most);
  const x = (step: number): number => LEFT + ((RIGHT - LEFT) * step) / Math.max(1, steps.length - 1);
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * Math.min(value, 3 * top)) / top;
  const draw = (id: string, value: (step: ChartStep) => number): void => {
    const corners = steps.map((step, i) => (i > 0 ? `H${x(i)}V` : `M${x(0)} `) + y(value(step)));
    element(id).setAttribute("d", `${corners.join("")}h6`);
  };
  draw("upper-line", (step) => step.upperBound);
  draw("lower-line", (step) => step.lowerBound);
  draw("tried-line", (step) => step.tried);
  element("step-line").setAttribute("d", `M${x(marked)} 0V${BOTTOM}`);
  setText("chart-top", `${top}`);
}
