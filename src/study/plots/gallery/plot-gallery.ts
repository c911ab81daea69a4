import { Arrangement } from "../../../geometry/arrangement/arrangement.js";
import { type Point, type PointLike, toPoint } from "../../../geometry/exact/point.js";
import { type Floor, roomsOf } from "../../../geometry/floor/floor.js";
import { dataFault, ranksOf } from "../../../problem/guard-data.js";
import { Model } from "../../../problem/model.js";
import type { SolvedProblem } from "../../../problem/problem.js";
import { percent, valueInWords } from "../../../problem/words.js";
import { listArgument } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { checkOptions, type OptionSpecs } from "../../../support/option-spec.js";
import { styleOf } from "../chart.js";
import { COLOURS, type Figure, figureOf, label } from "../figure.js";
import { Canvas } from "./canvas.js";
import * as layers from "./layers.js";

/**
 * The points to mark in a gallery. A solution is one.
 * @example
 * const marks: GalleryMarks = { guards: [[1, 1]], witnesses: [[4, 0]] };
 * plotGallery(polygon([[0, 0], [4, 0], [0, 3]]), marks, { witnesses: true });
 */
export interface GalleryMarks {
  readonly guards?: readonly PointLike[];
  /** Each guard's brightness, shown by its size. */
  readonly weights?: readonly number[];
  readonly witnesses?: readonly PointLike[];
  /** Views are cut to what its sensors cover, and its zones, positions and existing guards are drawn. */
  readonly problem?: Partial<SolvedProblem>;
  /** Where each guard's cone looks, in degrees anticlockwise from +x. */
  readonly headings?: readonly number[];
  /** The share that is covered. The legend gives it. */
  readonly share?: number;
  /** Each guard's colour, as a whole number from 0. Each has its own symbol too, and views take their guard's. */
  readonly colours?: readonly number[];
  /** Lines to draw, such as the path between the closest two guards. */
  readonly paths?: readonly (readonly PointLike[])[];
  /** What the guards of a defined problem are worth. The legend gives it with the paths. */
  readonly value?: number;
}

/**
 * What else `plotGallery` draws.
 * @example
 * const options: GalleryPlotOptions = { views: true, dark: true, title: "One guard is too few" };
 * plotGallery(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]), { guards: [[2, 0.5]] }, options);
 */
export interface GalleryPlotOptions {
  readonly title?: string;
  /** Shade what each guard sees. */
  readonly views?: boolean;
  /** Mark the witnesses. By default they are marked only when there are no guards. */
  readonly witnesses?: boolean;
  /** Fill what no guard sees. */
  readonly dark?: boolean;
  /** Draw this arrangement, with its light and shadow AVPs. */
  readonly avps?: Arrangement;
  /** Colour the floor by this brightness, such as `lighting(gallery, solution)`. */
  readonly light?: (at: Point) => number;
}

const SPECS: OptionSpecs = {
  title: { kind: "text" },
  views: { kind: "switch" },
  witnesses: { kind: "switch" },
  dark: { kind: "switch" },
  avps: { kind: "object" },
  light: { kind: "function" },
};

/**
 * Draws a gallery or a floor plan, with a solution or any guards and witnesses.
 * @example
 * const gallery = generate("ortho-ortho", { vertices: 60, seed: 1 });
 * show(plotGallery(gallery, await solve(gallery), { views: true, witnesses: true }));
 */
export function plotGallery(gallery: Floor, marks: GalleryMarks = {}, options: GalleryPlotOptions = {}): Figure {
  const rooms = roomsOf(gallery);
  checkOptions(options, SPECS);
  const canvas = new Canvas(rooms);
  check(marks, options, canvas);
  const guards = (marks.guards ?? []).map(toPoint);
  const witnesses = (options.witnesses ?? guards.length === 0) ? (marks.witnesses ?? []).map(toPoint) : [];
  const pen = layers.penFor(rooms);
  const { colours } = marks;
  const ranks = colours && ranksOf(colours);
  const inkOf = (guard: number): string => (ranks ? styleOf(ranks[guard] ?? 0).color : COLOURS[guard % COLOURS.length]);
  const inks = options.views ? guards.map((_, i) => inkOf(i)) : undefined;
  const paths = (marks.paths ?? []).map((path) => listArgument("a path", "points", path).map(toPoint));
  const model = new Model({ rooms }, marks.problem);
  const dark = options.dark ? model.uncovered(guards, marks.headings) : undefined;
  const share = dark?.share ?? marks.share;
  const name = share === undefined ? "guards" : `guards, which cover ${percent(share)}`;
  const data = [
    ...(options.light ? [layers.lightLayer(canvas, rooms, options.light)] : layers.floorLayer(canvas, rooms)),
    ...layers.viewLayer(canvas, options.views ? model.reaches(guards, marks.headings) : [], inkOf),
    ...(options.avps ? layers.avpLayer(canvas, options.avps) : []),
    ...layers.darkLayer(canvas, dark?.unseenFloor?.() ?? dark?.outlines() ?? []),
    layers.wallLayer(canvas, rooms, pen),
    ...model.marks.flatMap((mark) => layers.markLayer(canvas, mark, pen)),
    ...layers.pointLayer(canvas, "witnesses", witnesses, layers.witnessMarker(pen)),
    ...layers.pathLayer(canvas, nameOfPaths(marks), paths, pen),
    ...(colours
      ? layers.colourLayer(canvas, guards, colours, pen)
      : layers.pointLayer(canvas, name, guards, layers.guardMarker(pen, inks, marks.weights))),
  ];
  const margin = { l: 8, r: 8, t: options.title ? 44 : 8, b: 36 };
  const height = Math.round(Math.min(540, Math.max(140, 740 * canvas.aspect))) + margin.t + margin.b;
  const legend = { orientation: "h", x: 0.5, xanchor: "center", y: 0, yanchor: "top", itemsizing: "constant" };
  return figureOf(data, { ...canvas.axes(), height, margin, legend, showlegend: true }, options.title);
}

function nameOfPaths({ problem, value }: GalleryMarks): string {
  if (!problem?.variant || value === undefined) return "paths";
  return `${label(problem.variant.measure)}: ${valueInWords(value)}`;
}

function check(marks: GalleryMarks, { avps, light }: GalleryPlotOptions, canvas: Canvas): void {
  const isMarks = marks && !Array.isArray(marks) && !(marks instanceof Promise);
  if (
    !isMarks ||
    ![marks.guards, marks.witnesses, marks.paths].every((list) => list === undefined || Array.isArray(list))
  ) {
    throw new InputError("plotGallery takes a solution or { guards, witnesses } second (is an await missing?)");
  }
  const fault = dataFault(marks.guards?.length ?? 0, { colours: marks.colours });
  if (fault) throw new InputError(fault);
  if (avps && !(avps instanceof Arrangement)) throw new InputError("avps must be what arrangement() returns");
  if (light && !canvas.isLiteral) throw new InputError("light cannot be drawn where doubles cannot tell points apart");
}
