import type { Point } from "../../../geometry/exact/point.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import type { SolveOptions } from "../../../solvers/options.js";
import { isRecord, refuseArgument } from "../../../support/arguments.js";
import { InputError } from "../../../support/input-error.js";
import { placed } from "../../../support/messages.js";
import { checkOptions, type OptionSpecs } from "../../../support/option-spec.js";
import { type RecordedRound, type Recording, recordSolve } from "../../analysis/rounds/recording.js";
import { tickText } from "../chart.js";
import { type Attributes, COLOURS, type Figure, label } from "../figure.js";
import { sideBySide } from "../side-by-side.js";
import { Canvas } from "./canvas.js";
import { guardMarker, penFor, witnessMarker } from "./layers.js";
import { plotGallery } from "./plot-gallery.js";

const [BLUE, , GREEN, , , VERMILION] = COLOURS;
const DARK = "#3b3f58";
/** A slider has a step for each of the first rounds, and then for fewer and fewer, so that the figure stays small. */
const MOST_STEPS = 40;
const SLIDER_HEIGHT = 70;

/**
 * Which rounds to draw, and how.
 * @example
 * const options: RoundsPlotOptions = { rounds: [1, 2], candidates: false };
 * plotRounds(await recordSolve(comb(3)), options);
 */
export interface RoundsPlotOptions {
  /** A still figure of these rounds, counted from 1, with a row for each solve. By default there is a slider. */
  readonly rounds?: readonly number[];
  /** Mark the guard candidates; true unless given. */
  readonly candidates?: boolean;
  readonly title?: string;
}

const SPECS: OptionSpecs = {
  rounds: {
    kind: "custom",
    expected: "a list of whole numbers from 1",
    holds: (list) => Array.isArray(list) && list.length > 0 && list.every((n) => Number.isInteger(n) && n >= 1),
  },
  candidates: { kind: "switch" },
  title: { kind: "text" },
};

/** One solve in a figure. */
class SolvePanel {
  private readonly canvas: Canvas;
  /** The floor, the walls and the problem's zones, which are the same in each round. */
  private readonly ground: Figure;

  constructor(
    private readonly name: string,
    private readonly recording: Recording,
    private readonly hasCandidates: boolean,
  ) {
    this.canvas = new Canvas([recording.gallery]);
    this.ground = plotGallery(recording.gallery, { problem: recording.solution.problem });
  }

  get roundCount(): number {
    return this.recording.rounds.length;
  }

  /** A solve that has ended stays at its last round. A wide panel has room to give the work too. */
  figure(wanted: number, isWide: boolean): Figure {
    const shown = this.recording.rounds[Math.min(wanted, this.roundCount) - 1];
    const { round, lowerBound, upperBound, work } = shown;
    const caption = [
      this.name && label(this.name),
      `round ${round}${isWide ? ` of ${this.roundCount}` : ""}: ${tickText(lowerBound)}..${tickText(upperBound)}`,
      isWide && work !== undefined && `work ${tickText(work)}`,
    ];
    const { data, layout } = this.ground;
    const title = { text: caption.filter(Boolean).join(", ") };
    return { data: [...data, ...this.traces(shown)], layout: { ...layout, title } };
  }

  /** The same traces in every round, so that a slider need only change their points. */
  private traces({ round, oldWitnesses, newWitnesses, candidates, guards, dark = [] }: RecordedRound): Attributes[] {
    const { canvas, recording } = this;
    const pen = penFor([recording.gallery]);
    const marks = (name: string, points: readonly Point[], marker: Attributes): Attributes => ({
      ...canvas.path(points.length > 0 ? points : [null]),
      mode: "markers",
      hoverinfo: canvas.isLiteral ? "x+y+name" : "name",
      marker,
      name,
    });
    const pieces = dark.flatMap((region) => region.pieces.map((piece) => [piece]));
    const areas = { ...canvas.areas(pieces, DARK), ...(pieces.length === 0 && canvas.path([null])) };
    const witness = witnessMarker(pen);
    const creeping = recording.creeping.filter(({ rounds }) => rounds[0] <= round && round <= Math.max(...rounds));
    const ring = { symbol: "circle-open", size: 22, color: VERMILION, line: { width: 2 } };
    return [
      { ...areas, line: { color: DARK, width: 1 }, name: "dark" },
      ...(this.hasCandidates ? [marks("candidates", candidates, { symbol: "cross", size: 5, color: GREEN })] : []),
      marks("old witnesses", oldWitnesses, witness),
      marks("new witnesses", newWitnesses, {
        symbol: "diamond",
        size: witness.size + 1,
        color: BLUE,
        line: witness.line,
      }),
      marks("guards", guards, guardMarker(pen, undefined)),
      ...(recording.creeping.length > 0
        ? [
            marks(
              "creeping shadow",
              creeping.map(({ point }) => point),
              ring,
            ),
          ]
        : []),
    ];
  }
}

function panelsOf(given: Recording | Readonly<Record<string, Recording>>, hasCandidates: boolean): SolvePanel[] {
  const isRecording = (value: unknown): value is Recording => Array.isArray((value as Recording)?.creeping);
  const named = isRecording(given) ? [["", given] as const] : Object.entries(given ?? {});
  if (named.length === 0 || !named.every(([, recording]) => isRecording(recording)))
    throw new InputError("plotRounds takes what recordSolve gives, or several of those by name (is an await missing?)");
  return named.map(([name, recording]) => {
    if (recording.rounds.length === 0) throw new InputError(`${name || "the solve"} ended before its first round did`);
    return new SolvePanel(name, recording, hasCandidates);
  });
}

/** The rounds that a slider stops at. */
function stepsUpTo(last: number): number[] {
  const count = Math.min(last, MOST_STEPS);
  return Array.from({ length: count }, (_, i) => Math.max(i + 1, Math.round(last ** ((i + 1) / count))));
}

function withSlider(figureAt: (round: number) => Figure, last: number): Figure {
  const rounds = stepsUpTo(last);
  const figures = rounds.map(figureAt);
  const [{ data, layout }] = figures;
  const differs = (i: number): boolean => figures.some((one) => one.data[i].x !== data[i].x);
  const changing = [...data.keys()].filter(differs);
  const steps = figures.map((figure, step) => {
    const traces = changing.map((i) => figure.data[i]);
    const points = { x: traces.map(({ x }) => x), y: traces.map(({ y }) => y) };
    const captions = { annotations: figure.layout.annotations };
    return { label: `${rounds[step]}`, method: "update", args: [points, captions, changing] };
  });
  const slider = { steps, x: 0.05, len: 0.9, pad: { t: 40 }, currentvalue: { visible: false } };
  const margin = { ...layout.margin, b: layout.margin.b + SLIDER_HEIGHT };
  return { data, layout: { ...layout, margin, height: layout.height + SLIDER_HEIGHT, sliders: [slider] } };
}

/**
 * Recorded solves side by side, with a slider over the rounds. With `rounds` it is a still figure for a paper. A ring marks a
 * creeping shadow.
 * @example
 * const gallery = generate("simple-simple", { vertices: 40, seed: 3 });
 * const chwa = await recordSolve(gallery, { solver: "c+bs-2013" });
 * const convex = await recordSolve(gallery, { solver: "c+bs-2013", witnesses: "convex-vertices" });
 * show(plotRounds({ chwa, convex }));
 */
export function plotRounds(
  recordings: Recording | Readonly<Record<string, Recording>>,
  options: RoundsPlotOptions = {},
): Figure {
  checkOptions(options, SPECS);
  const { rounds, candidates = true, title } = options;
  const panels = panelsOf(recordings, candidates);
  if (rounds) {
    const figures = panels.flatMap((panel) => rounds.map((round) => panel.figure(round, false)));
    return sideBySide(figures, { title, columns: rounds.length > 1 ? rounds.length : undefined });
  }
  const figureAt = (round: number): Figure =>
    sideBySide(
      panels.map((panel) => panel.figure(round, true)),
      { title, columns: 2 },
    );
  const last = Math.max(...panels.map((panel) => panel.roundCount));
  return last > 1 ? withSlider(figureAt, last) : figureAt(1);
}

/**
 * Solves one gallery in several ways, one after another, and draws their rounds side by side as `plotRounds` does.
 * @example
 * const solvers = { chwa: { witnesses: chwaPoints }, convex: { witnesses: convexVertices } };
 * show(await compareRounds(generate("simple-simple", { vertices: 40, seed: 3 }), solvers));
 */
export async function compareRounds(
  gallery: Polygon,
  solvers: Readonly<Record<string, SolveOptions>>,
  options: RoundsPlotOptions = {},
): Promise<Figure> {
  checkOptions(options, SPECS);
  if (!isRecord(solvers) || Object.keys(solvers).length === 0)
    refuseArgument("the solvers", "options of solve by name", solvers);
  const recordings: [string, Recording][] = [];
  for (const [name, own] of Object.entries(solvers)) {
    const recording = await recordSolve(gallery, own).catch((error) => Promise.reject(placed(name, error)));
    recordings.push([name, recording]);
  }
  return plotRounds(Object.fromEntries(recordings), options);
}
