import { type ConvexPiece, clipPiece, wholeTriangle } from "../../geometry/arrangement/convex-piece.js";
import { Line } from "../../geometry/exact/line.js";
import type { Point } from "../../geometry/exact/point.js";
import { NONE, type View } from "../../geometry/visibility/view.js";
import type { Budget } from "../../support/budget.js";
import { COST, countWork } from "../../support/work.js";
import type { SolverRun } from "../run.js";
import { apart, type Falloff, fade, type Place } from "./falloff.js";

export interface Light extends Place {
  readonly view: View;
  readonly weight: number;
}

export function lightsOf(falloff: Falloff, views: readonly View[], weights: readonly number[]): Light[] {
  return views.map((view, i) => ({ ...falloff.place(view.origin), view, weight: weights[i] }));
}

/** How hard to look for an extreme: a value that is `enough` is of no interest, nor one within `tolerance` of the worst. */
export interface Thoroughness {
  readonly enough: number;
  readonly tolerance: number;
}

/** The state of a branch and bound for the darkest point of one triangle of the mesh. */
export class Darkest {
  /** The least light found, and where. */
  light: number = Number.POSITIVE_INFINITY;
  locate: (() => Point) | undefined;
  /** No point of the parts that are settled gets less. */
  floor: number = Number.POSITIVE_INFINITY;
  private steps: number = 0;

  constructor(
    /** All lights, also those that do not look into the triangle. */
    readonly lights: readonly Light[],
    private readonly goal: Thoroughness,
    private readonly budget: Budget,
  ) {}

  found(light: number, locate: () => Point): void {
    if (!(light < this.light)) return;
    this.light = light;
    this.locate = locate;
  }

  /** Settles a part that is not worth a closer look, or cannot have one, at the light that it surely gets. */
  accept(light: number, locate: () => Point): void {
    this.found(light, locate);
    this.floor = Math.min(this.floor, light);
  }

  /** Whether a part, all of which gets this much light, needs no closer look. If so, it counts as settled. */
  settles(bound: number): boolean {
    this.steps++;
    if (this.steps % 256 === 0) this.budget.check();
    if (bound < Math.min(this.goal.enough, this.light * (1 - this.goal.tolerance))) return false;
    this.floor = Math.min(this.floor, bound);
    return true;
  }
}

/** One of the two ways to deal with ρ. */
export interface Method {
  /** The LP's coefficient: never more than the share of a guard's light that arrives at a point in its view. */
  share(guard: Point, point: Point): number;
  /** Settles all of a piece that exactly these lights see. */
  search(piece: ConvexPiece, lights: readonly Light[], darkest: Darkest): void;
  /** Light that all of a piece gets from some lights that see it. */
  bound(piece: ConvexPiece, lights: readonly Light[]): number;
}

/** The part of a light's view in one triangle: an offset in its `cones`. */
interface Beam {
  readonly light: Light;
  readonly cone: number;
}

/** For each triangle, the beams in it. Those that probably bring most light come first, as they may settle it alone. */
function beamsByTriangle(run: SolverRun, falloff: Falloff, lights: readonly Light[]): Beam[][] {
  const { mesh } = run.gallery;
  const beams: (Beam & { gain: number })[][] = Array.from({ length: mesh.triangleCount }, () => []);
  const places = mesh.points.map((point) => falloff.place(point));
  for (const light of lights) {
    const { cones } = light.view;
    countWork(COST.beam * (cones.length / 3));
    for (let cone = 0; cone < cones.length; cone += 3) {
      const farthest = Math.max(...[0, 1, 2].map((k) => apart(light, places[mesh.corner[3 * cones[cone] + k]])));
      beams[cones[cone]].push({ light, cone, gain: light.weight * fade({ alpha: falloff.fading.alpha }, farthest) });
    }
  }
  return beams.map((list) => list.sort((a, b) => b.gain - a.gain));
}

/** The part of a piece in a beam, if any, and the parts outside it. */
function splitByBeam(piece: ConvexPiece, { light, cone }: Beam): [ConvexPiece | undefined, ConvexPiece[]] {
  const { cones, origin, mesh } = light.view;
  let inside: ConvexPiece | undefined = piece;
  const outside: ConvexPiece[] = [];
  for (const [ray, litSide, darkSide] of [
    [cones[cone + 1], 1, -1],
    [cones[cone + 2], -1, 1],
  ] as const) {
    if (ray === NONE || !inside) continue;
    const line = new Line(origin, mesh.points[ray]);
    const dark = clipPiece(inside, line, darkSide);
    if (dark) outside.push(dark);
    inside = clipPiece(inside, line, litSide);
  }
  return [inside, inside ? outside : [piece]];
}

/** Overlays the views in one triangle, exactly, but only as far as the lights met so far leave a part in doubt. */
function searchTriangle(
  run: SolverRun,
  triangle: number,
  beams: readonly Beam[],
  method: Method,
  darkest: Darkest,
): void {
  const { mesh } = run.gallery;
  const open = [{ piece: wholeTriangle(mesh, triangle), lights: [] as Light[], next: 0 }];
  for (let part = open.pop(); part; part = open.pop()) {
    const { piece, lights } = part;
    if (!run.model.target.meets(piece)) continue;
    let { next } = part;
    let [inside, outside]: ReturnType<typeof splitByBeam> = [undefined, []];
    for (; next < beams.length; next++) {
      [inside, outside] = splitByBeam(piece, beams[next]);
      if (inside === piece) lights.push(beams[next].light);
      else if (inside) break;
    }
    if (darkest.settles(method.bound(piece, lights))) continue;
    if (next === beams.length) method.search(piece, lights, darkest);
    else {
      open.push({ piece: inside as ConvexPiece, lights: [...lights, beams[next].light], next: next + 1 });
      for (const rest of outside) open.push({ piece: rest, lights: [...lights], next: next + 1 });
    }
  }
}

/** What a search of the whole gallery found. */
export interface Dimmest {
  /** No point that must be lit gets less. */
  readonly floor: number;
  /** For each triangle that may have less than enough light: its darkest point. The darkest of all comes first. */
  readonly spots: readonly { readonly light: number; readonly point: Point }[];
}

export async function findDarkest(
  run: SolverRun,
  falloff: Falloff,
  method: Method,
  lights: readonly Light[],
  goal: Thoroughness,
  budget: Budget = run.budget,
): Promise<Dimmest> {
  let floor = Number.POSITIVE_INFINITY;
  const spots: { light: number; point: Point }[] = [];
  for (const [triangle, beams] of beamsByTriangle(run, falloff, lights).entries()) {
    const darkest = new Darkest(lights, goal, budget);
    run.time("coverage", () => searchTriangle(run, triangle, beams, method, darkest));
    floor = Math.min(floor, darkest.floor);
    if (darkest.floor < goal.enough && darkest.locate) spots.push({ light: darkest.light, point: darkest.locate() });
    await budget.breathe();
    budget.check();
  }
  return { floor, spots: spots.sort((a, b) => a.light - b.light) };
}
