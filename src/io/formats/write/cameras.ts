import type { Point } from "../../../geometry/exact/point.js";
import { MetricFrame } from "../../../geometry/floor/metric-frame.js";
import { Page } from "../../../geometry/floor/page.js";
import { metresPerUnit } from "../../../geometry/floor/scale.js";
import type { Axes } from "../../../geometry/polygon/axes.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { Model } from "../../../problem/model.js";
import { statedProblem } from "../../../problem/options.js";
import { InputError } from "../../../support/input-error.js";
import type { StoredSolution } from "../read-solution.js";
import type { Decimals } from "./decimals.js";

/* What an installer needs: where each camera stands and looks, what it covers, and a scale. */

/** What a drawing shows of a problem, in the rooms' coordinates: its marks and, if asked, what each guard covers. */
export function shownOf(
  rooms: readonly Polygon[],
  solution: StoredSolution | undefined,
  hasViews: boolean,
): { reaches: (readonly Point[])[]; marks: Model["marks"] } {
  const frame = solution && MetricFrame.of(rooms);
  if (frame) {
    const problem = statedProblem(rooms, solution.problem ?? {});
    return frame.inDegrees(shownOf(frame.inMetres(rooms), frame.inMetres({ ...solution, problem }), hasViews));
  }
  const model = new Model({ rooms }, solution?.problem);
  return { reaches: hasViews ? model.reaches(solution?.guards ?? [], solution?.headings) : [], marks: model.marks };
}

/** Which way headings turn, as the drawing is seen. They always turn from the x axis towards the y axis. */
export function headingRule(axes: Axes): string {
  if (axes === "lon-lat") return "Headings: degrees anticlockwise from east";
  return `Headings: degrees ${axes === "screen" ? "clockwise" : "anticlockwise"} from the right (+x)`;
}

/** To a hundredth, from 0 up to 360. */
export function degreesOf(angle: number): number {
  return (((Math.round(angle * 100) % 36_000) + 36_000) % 36_000) / 100;
}

/** A camera's number, and its heading or its colour if it has one. */
export function labelOf({ headings, colours }: StoredSolution, guard: number, degreeSign: string): string {
  if (colours) return `${guard + 1} (colour ${colours[guard]})`;
  return headings ? `${guard + 1} (${Math.round(degreesOf(headings[guard])) % 360}${degreeSign})` : `${guard + 1}`;
}

/** A bar of round length, in metres if the plan's unit is known. `share` is its length over the plan's longer side. */
export function scaleBarOf(rooms: readonly Polygon[]): { share: number; text: string } {
  const unit = metresPerUnit(rooms);
  const isKnown = !(unit instanceof InputError);
  const extent = new Page(rooms, 1).extent * (isKnown ? unit.toNumber() : 1);
  const power = Math.floor(Math.log10(extent / 4));
  const length =
    [5, 2, 1].map((digit) => Number(`${digit}e${power}`)).find((round) => round <= extent / 4) ?? extent / 4;
  return { share: length / extent || 0, text: `${length} ${isKnown ? "m" : "units"}` };
}

/** A row for each camera. Its bearing is its heading as on a compass: clockwise from the top of the drawing. */
export function formatCsv(rooms: readonly Polygon[], solution: StoredSolution | undefined, decimals: Decimals): string {
  const { guards = [], headings, weights, colours } = solution ?? {};
  const sense = rooms[0].axes === "screen" ? 1 : -1;
  const header = [
    "camera",
    ...(rooms[0].axes === "lon-lat" ? ["lon", "lat"] : ["x", "y"]),
    ...(headings ? ["heading", "bearing"] : []),
    ...(weights ? ["weight"] : []),
    ...(colours ? ["colour"] : []),
  ];
  const rows = guards.map((guard, i) => [
    i + 1,
    ...decimals.pair(guard),
    ...(headings ? [headings[i], degreesOf(90 + sense * headings[i])] : []),
    ...(weights ? [weights[i]] : []),
    ...(colours ? [colours[i]] : []),
  ]);
  return [header, ...rows].map((row) => `${row.join(",")}\n`).join("");
}
