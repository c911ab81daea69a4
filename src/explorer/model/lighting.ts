import type { ConvexPiece } from "../../geometry/arrangement/convex-piece.js";
import { Coverage } from "../../geometry/arrangement/coverage.js";
import { regionsOf, touchesWall } from "../../geometry/arrangement/dark-regions.js";
import type { Point } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { view } from "../../geometry/visibility/triangular-expansion.js";
import type { View } from "../../geometry/visibility/view.js";
import type { Spot } from "../../io/formats/write/scene.js";
import { type Gap, gapsOf } from "../../problem/gaps.js";
import { gapOutlines, reachOutline } from "../../problem/outline.js";
import { type Sensing, sensorsOf } from "../../problem/sensing.js";
import { largestFirst, shareOf, uncoveredPoint } from "../../problem/share.js";
import type { Frame } from "./frame.js";
import { type Limits, sensingOf } from "./limits.js";
import type { Scene } from "./scene.js";

/** Past this many dark pieces nobody needs help in finding the dark. */
const MOST_PIECES_FOR_SPECKS = 400;
const MOST_GAPS_FOR_SPECKS = 8;
const LEAST_AREA = 1;

/** A ring on the sheet, as `Frame.trace` gives it. */
export type Trace = readonly number[];

export interface Lamp {
  readonly view: View;
  readonly spot: Spot;
  readonly trace: Trace;
}

/** A dark region: where it is on the sheet, and how large. */
export interface Speck {
  readonly spot: Spot;
  readonly area: number;
}

export interface Light {
  /** One for each guard. */
  readonly lamps: readonly Lamp[];
  /** Pieces that tile what is unseen. */
  readonly dark: readonly Trace[];
  /** Decided exactly. */
  readonly isCovered: boolean;
  readonly areWallsSeen: boolean;
  /** The share of the floor that is seen, in doubles. NaN for a floor so thin that doubles cannot measure it. */
  readonly seen: number;
  /** The dark regions, if they are few. */
  readonly specks: readonly Speck[];
  /** An unseen point of the largest dark region, if there is one. */
  darkestPoint(): Point | undefined;
}

function areaOf(trace: Trace): number {
  let twice = 0;
  for (let i = 4; i < trace.length; i += 2) {
    twice += (trace[i - 2] - trace[0]) * (trace[i + 1] - trace[1]) - (trace[i - 1] - trace[1]) * (trace[i] - trace[0]);
  }
  return Math.abs(twice) / 2;
}

function totalArea(traces: readonly Trace[]): number {
  return traces.reduce((sum, trace) => sum + areaOf(trace), 0);
}

/** The light of changing guards in one gallery. It works out again only the views and triangles that a change touched. */
export class Lighting {
  private readonly gallery: Polygon;
  private readonly frame: Frame;
  private readonly limits: Limits;
  private readonly sensing: Sensing | undefined;
  private readonly coverage: Coverage;
  private readonly floorArea: number;
  private readonly traces: WeakMap<readonly Point[], Trace> = new WeakMap();
  private lamps: Map<Point, Lamp> = new Map();
  private last: { guards: readonly Point[]; light: Light } | undefined;

  constructor({ gallery, frame, limits }: Scene) {
    this.limits = limits;
    this.sensing = sensingOf(gallery, limits);
    this.gallery = gallery;
    this.frame = frame;
    this.coverage = new Coverage(gallery.mesh);
    this.floorArea = areaOf(this.traceOf(gallery.outline)) - totalArea(gallery.holes.map(this.traceOf));
  }

  isFor({ gallery, frame, limits }: Scene): boolean {
    return gallery === this.gallery && frame === this.frame && limits === this.limits;
  }

  lampAt(at: Point): Lamp {
    const seen = view(this.gallery, at);
    return { view: seen, spot: this.frame.place(at), trace: this.frame.trace(seen.boundary) };
  }

  of(guards: readonly Point[], headings: readonly number[] = []): Light {
    if (this.last?.guards === guards) return this.last.light;
    const lamps = guards.map((guard) => this.lamps.get(guard) ?? this.lampAt(guard));
    this.lamps = new Map(guards.map((guard, i) => [guard, lamps[i]]));
    const light = this.sensing ? this.limitedLight(this.sensing, lamps, headings) : this.plainLight(lamps);
    this.last = { guards, light };
    return light;
  }

  private limitedLight(sensing: Sensing, whole: readonly Lamp[], headings: readonly number[]): Light {
    const { range, problem } = sensing;
    const sensors = sensorsOf(
      whole.map(({ view }) => view.origin),
      headings,
    );
    const gaps = gapsOf(sensing, sensors);
    const pointIn = (gap: Gap | undefined): Point | undefined => gap && uncoveredPoint(gap, range);
    const tracesOf = (gap: Gap): Trace[] => gapOutlines(gap, range).map((ring) => this.frame.trace(ring));
    const speckOf = (gap: Gap): Speck => ({
      spot: this.frame.place(uncoveredPoint(gap, range)),
      area: totalArea(tracesOf(gap)),
    });
    return {
      lamps: whole.map((lamp, i) => ({
        ...lamp,
        trace: this.frame.trace(reachOutline(lamp.view.boundary, sensors[i], problem)),
      })),
      dark: gaps.flatMap(tracesOf),
      isCovered: gaps.length === 0,
      areWallsSeen: gaps.length === 0,
      seen: shareOf(sensing, gaps),
      specks: gaps.length > MOST_GAPS_FOR_SPECKS ? [] : gaps.map(speckOf),
      darkestPoint: () => pointIn(largestFirst(gaps, range)[0]),
    };
  }

  private plainLight(lamps: readonly Lamp[]): Light {
    this.coverage.replace(lamps.map((lamp) => lamp.view));
    const pieces = this.coverage.darkPieces();
    const dark = pieces.map((piece) => this.traceOf(piece.corners));
    return {
      lamps,
      dark,
      isCovered: pieces.length === 0,
      darkestPoint: () => regionsOf(this.gallery.mesh, pieces).sort((a, b) => b.area - a.area)[0]?.point,
      areWallsSeen: !pieces.some((piece) => touchesWall(this.gallery.mesh, piece)),
      seen: this.floorArea > LEAST_AREA ? Math.max(0, 1 - totalArea(dark) / this.floorArea) : Number.NaN,
      specks: pieces.length > MOST_PIECES_FOR_SPECKS ? [] : this.specksOf(pieces),
    };
  }

  private specksOf(pieces: readonly ConvexPiece[]): Speck[] {
    return regionsOf(this.gallery.mesh, pieces).map((region) => {
      const traces = region.pieces.map(this.traceOf);
      const largest = traces.reduce((best, trace) => (areaOf(trace) > areaOf(best) ? trace : best));
      const mean = (axis: number): number =>
        largest.reduce((sum, value, i) => (i % 2 === axis ? sum + value : sum), 0) / (largest.length / 2);
      return { spot: [mean(0), mean(1)], area: totalArea(traces) };
    });
  }

  private readonly traceOf = (ring: readonly Point[]): Trace => {
    const trace = this.traces.get(ring) ?? this.frame.trace(ring);
    this.traces.set(ring, trace);
    return trace;
  };
}
