import { Arrangement, viewsOf } from "../../geometry/arrangement/arrangement.js";
import type { Avp } from "../../geometry/arrangement/avp.js";
import { TooDense } from "../../geometry/arrangement/crossings.js";
import { type Point, toPoint } from "../../geometry/exact/point.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { view } from "../../geometry/visibility/triangular-expansion.js";
import type { Spot } from "../../io/formats/write/scene.js";
import { onFloor } from "../../problem/conditions/places.js";
import type { WithContext } from "../../strategies/context.js";
import type { GuardPlacement } from "../../strategies/guard-placements.js";
import type { WitnessStrategy } from "../../strategies/initial-witnesses.js";
import { GUARD_PLACEMENTS, WITNESS_STRATEGIES } from "../../strategies/names.js";
import { withWorkbench } from "../../strategies/workbench.js";
import { Budget } from "../../support/budget.js";
import { InputError } from "../../support/input-error.js";
import { firstContext } from "../model/choices.js";
import { Frame } from "../model/frame.js";
import type { Trace } from "../model/lighting.js";
import { type PackedGallery, type PackedPoint, packPoints, unpackGallery } from "../model/scene.js";

/** A larger arrangement could not be told apart on a screen, and might use up the page's memory. */
const MOST_CROSSINGS = 400_000;
const MOST_WITNESSES = 100_000;
const SECONDS_FOR_A_STRATEGY = 20;

export interface AvpRequest {
  readonly gallery: PackedGallery;
  readonly corners: readonly PackedPoint[];
  readonly yScale: number;
  /** A strategy or its name, or the witnesses themselves. */
  readonly witnesses: string | WithContext<WitnessStrategy> | readonly PackedPoint[];
  /** Whose views to overlay, if not the witnesses'. */
  readonly viewers?: readonly PackedPoint[];
  readonly placement?: string | WithContext<GuardPlacement>;
}

/** An arrangement on the sheet. */
export interface AvpPicture {
  readonly faces: number;
  readonly lightCount: number;
  readonly shadowCount: number;
  /** The rings of the light faces and of the shadow faces. */
  readonly light: readonly Trace[];
  readonly shadow: readonly Trace[];
  /** Light edges, and light vertices as edges of no length. */
  readonly thin: readonly Trace[];
  readonly windows: readonly Trace[];
  readonly candidates: Trace;
}

export interface PlacedWitnesses {
  readonly points: readonly PackedPoint[];
  readonly spots: readonly Spot[];
}

function witnessesOf({ witnesses: given }: AvpRequest, gallery: Polygon): Point[] {
  if (typeof given === "object") return given.map(toPoint).filter((p) => gallery.contains(p));
  const name = typeof given === "string" ? given : "your strategy";
  const budget = new Budget(SECONDS_FOR_A_STRATEGY);
  const check = (): void => {
    if (budget.expired)
      throw new InputError(`${name} takes more than ${SECONDS_FOR_A_STRATEGY} seconds on this gallery`);
  };
  return withWorkbench({ view, check }, () =>
    typeof given === "string"
      ? WITNESS_STRATEGIES[given as keyof typeof WITNESS_STRATEGIES](gallery)
      : onFloor([gallery], given(gallery, firstContext()), "witness"),
  );
}

function candidatesOf({ placement }: AvpRequest, gallery: Polygon, light: readonly Avp[]): Point[] {
  if (!placement) return [];
  if (typeof placement === "string")
    return light.flatMap((avp) => GUARD_PLACEMENTS[placement as keyof typeof GUARD_PLACEMENTS](avp).map(toPoint));
  const context = firstContext();
  return light.flatMap((avp) => onFloor([gallery], placement(avp, context), "candidate"));
}

function overlay(gallery: Polygon, viewers: readonly Point[]): Arrangement {
  try {
    return new Arrangement(gallery, viewsOf(gallery, viewers), { mostCrossings: MOST_CROSSINGS });
  } catch (error) {
    if (!(error instanceof TooDense)) throw error;
    throw new InputError(`these views cross more than ${MOST_CROSSINGS.toLocaleString("en")} times, too often to draw`);
  }
}

function windowTraces({ views }: Arrangement, frame: Frame): Trace[] {
  const traces = views.flatMap(({ windows, mesh }) =>
    windows.map(({ chord }) => frame.trace([mesh.points[chord.start], chord.end])),
  );
  return [...new Map(traces.map((trace) => [trace.join(), trace])).values()];
}

/** Reports the witnesses as soon as they are known, and then works out the AVPs. */
export function findAvps(request: AvpRequest, report: (witnesses: PlacedWitnesses) => void): AvpPicture {
  const gallery = unpackGallery(request.gallery);
  const frame = new Frame(request.corners.map(toPoint), request.yScale);
  const witnesses = witnessesOf(request, gallery);
  if (witnesses.length > MOST_WITNESSES) throw new InputError(`${witnesses.length} witnesses are too many to draw`);
  report({ points: packPoints(witnesses), spots: witnesses.map(frame.place) });
  const arranged = overlay(gallery, request.viewers?.map(toPoint) ?? witnesses);
  const { light, shadow } = arranged;
  const ringsOf = (avps: readonly Avp[]): Trace[] => avps.flatMap((avp) => avp.rings.map((ring) => frame.trace(ring)));
  return {
    faces: arranged.faceCounts.faces,
    lightCount: light.length,
    shadowCount: shadow.length,
    light: ringsOf(light.filter((avp) => avp.kind === "face")),
    shadow: ringsOf(shadow),
    thin: light.filter((avp) => avp.kind !== "face").map(({ corners: [from, to = from] }) => frame.trace([from, to])),
    windows: windowTraces(arranged, frame),
    candidates: frame.trace(candidatesOf(request, gallery, light)),
  };
}
