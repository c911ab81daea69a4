import type { Point } from "../../geometry/exact/point.js";
import type { View } from "../../geometry/visibility/view.js";
import type { Spot } from "../../io/formats/write/scene.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import { type Model, sensorsOf } from "../../problem/model.js";
import type { Uncovered, UncoveredBy } from "../../problem/uncovered.js";
import type { Frame } from "./frame.js";
import type { Scene } from "./scene.js";

/** Past this many dark pieces nobody needs help in finding the dark. */
const MOST_PIECES_FOR_SPECKS = 400;
const LEAST_SIZE = 1;

/** A ring on the sheet, as `Frame.trace` gives it. One of two points is a stretch of wall. */
export type Trace = readonly number[];

/** A guard on the sheet, with the outline of what it covers. */
export interface Lamp {
  readonly view: View;
  readonly heading: number;
  readonly spot: Spot;
  readonly trace: Trace;
}

/** What the model says of some guards, laid on the sheet. */
export interface Light {
  readonly model: Model;
  readonly uncovered: Uncovered;
  /** Why the guards may not stand as they do. */
  readonly faults: readonly string[];
  /** One for each guard, and one for each that was there already. */
  readonly lamps: readonly Lamp[];
  readonly existing: readonly Lamp[];
  /** Pieces that tile what is not covered. */
  readonly dark: readonly Trace[];
  /** The share that is covered. NaN for a floor so thin that doubles cannot measure it. */
  readonly seen: number;
  /** If the dark regions are few: where each is, and its area on the sheet. */
  specks(most?: number): { readonly spot: Spot; readonly area: number }[];
}

/** Whether zones take something from what must be seen. */
export function isZoned({ problem }: Model): boolean {
  return problem.targets !== undefined || Boolean(problem.ignore?.length);
}

/** The length of a stretch, or the area of a ring, which is negative for a hole. */
function sizeOf(trace: Trace): number {
  if (trace.length === 4) return Math.hypot(trace[2] - trace[0], trace[3] - trace[1]);
  let twice = 0;
  for (let i = 4; i < trace.length; i += 2) {
    twice += (trace[i - 2] - trace[0]) * (trace[i + 1] - trace[1]) - (trace[i - 1] - trace[1]) * (trace[i] - trace[0]);
  }
  return twice / 2;
}

function totalSize(traces: readonly Trace[]): number {
  return Math.abs(traces.reduce((sum, trace) => sum + sizeOf(trace), 0));
}

/** The light of changing guards in one model. It works out again only the views that a change touched. */
export class Lighting {
  private readonly model: Model;
  private readonly frame: Frame;
  private readonly uncoveredBy: UncoveredBy;
  private readonly existing: readonly Lamp[];
  /** The size on the sheet of the floor or the walls, and of one unit of area. */
  private readonly wholeSize: number;
  private readonly unitArea: number;
  private readonly traces: WeakMap<readonly Point[], Trace> = new WeakMap();
  private lamps: Map<Point, Lamp> = new Map();
  private last: { guards: readonly Point[]; light: Light } | undefined;

  constructor({ model, frame }: Scene) {
    const { rooms, target } = model;
    this.model = model;
    this.frame = frame;
    this.uncoveredBy = model.uncoveredBy((guard) => this.lamps.get(guard)?.view);
    this.existing = model.existing.map(this.lampOf);
    const floorArea = totalSize(rooms.flatMap((room) => room.rings).map(this.traceOf));
    const walls = target.isWholeFloor ? [] : rooms.flatMap((room) => room.edges);
    this.wholeSize = walls.length > 0 ? totalSize(walls.map(({ from, to }) => frame.trace([from, to]))) : floorArea;
    this.unitArea = floorArea / rooms.reduce((sum, room) => sum + room.area, 0);
  }

  isFor({ model, frame }: Scene): boolean {
    return model === this.model && frame === this.frame;
  }

  of(guards: readonly Point[], headings?: readonly number[]): Light {
    if (this.last?.guards === guards) return this.last.light;
    const { model, frame, existing, wholeSize, unitArea } = this;
    const sensors = sensorsOf(guards, headings);
    const lamps = sensors.map(this.lampOf);
    this.lamps = new Map(guards.map((guard, i) => [guard, lamps[i]]));
    const uncovered = this.uncoveredBy(sensors);
    const dark = uncovered.outlines().map(this.traceOf);
    const light: Light = {
      model,
      uncovered,
      faults: model.placementFaults(guards),
      lamps,
      existing,
      dark,
      seen: uncovered.share ?? (wholeSize > LEAST_SIZE ? Math.max(0, 1 - totalSize(dark) / wholeSize) : Number.NaN),
      specks: (most) =>
        (dark.length > MOST_PIECES_FOR_SPECKS ? [] : uncovered.regions(most)).map((region) => ({
          spot: frame.place(model.target.pointIn(region)),
          area: region.area * unitArea,
        })),
    };
    this.last = { guards, light };
    return light;
  }

  private readonly lampOf = (sensor: Sensor): Lamp => {
    const { model, frame } = this;
    const { at, heading } = sensor;
    const known = this.lamps.get(at);
    if (known?.heading === heading) return known;
    const view = known?.view ?? (model.viewFrom(at) as View);
    return { view, heading, spot: frame.place(at), trace: frame.trace(model.reachOf(sensor, view)) };
  };

  private readonly traceOf = (ring: readonly Point[]): Trace => {
    const trace = this.traces.get(ring) ?? this.frame.trace(ring);
    this.traces.set(ring, trace);
    return trace;
  };
}
