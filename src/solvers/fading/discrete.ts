import { type ConvexPiece, clipPiece } from "../../geometry/arrangement/convex-piece.js";
import { midpoint } from "../../geometry/exact/constructions.js";
import type { Line } from "../../geometry/exact/line.js";
import type { Point } from "../../geometry/exact/point.js";
import { interiorPoint } from "../../geometry/polygon/interior-point.js";
import type { SolverRun } from "../run.js";
import type { Darkest, Light, Method } from "./darkest.js";
import type { Falloff } from "./falloff.js";
import { Rings, Steps } from "./rings.js";

/** The step-function scheme: light is rounded down to what arrives on the next ring, so it is constant between rings. */
export class DiscreteMethod implements Method {
  private readonly run: SolverRun;
  private readonly steps: Steps;
  private readonly rings: Map<Point, Rings> = new Map();

  constructor(run: SolverRun, falloff: Falloff, epsilon: number, refinement: number) {
    this.run = run;
    this.steps = new Steps(falloff, epsilon, refinement);
  }

  share(guard: Point, point: Point): number {
    return this.steps.shareOf(this.ringsOf(guard).holding([point]));
  }

  bound({ corners }: ConvexPiece, lights: readonly Light[]): number {
    return lights.reduce((sum, light) => sum + this.lightOn(corners, light), 0);
  }

  /** Overlays the rings, exactly, but only where the light that is certain is not yet enough. */
  search(whole: ConvexPiece, all: readonly Light[], darkest: Darkest): void {
    // `steady` is the light of those lights that have no ring across the piece.
    const open = [{ piece: whole, lights: all, steady: 0 }];
    for (let part = open.pop(); part; part = open.pop()) {
      const { piece } = part;
      const { corners } = piece;
      const [toLight] = this.run.model.target.partsOf(piece);
      if (!toLight) continue;
      const bound = part.steady + this.bound(piece, part.lights);
      if (darkest.settles(bound)) continue;
      const cuts = part.lights.map((light) => this.ringsOf(light.view.origin).sideAcross(corners));
      const cut: Line | undefined = cuts.find((line) => line);
      if (!cut) {
        const [from, to] = toLight;
        darkest.accept(bound, () => (toLight.length === 2 ? midpoint({ from, to }) : interiorPoint(corners)));
        continue;
      }
      const lights = part.lights.filter((_, i) => cuts[i]);
      const steady =
        part.steady +
        this.bound(
          piece,
          part.lights.filter((_, i) => !cuts[i]),
        );
      for (const side of [1, -1] as const)
        open.push({ piece: clipPiece(piece, cut, side) as ConvexPiece, lights, steady });
    }
  }

  private lightOn(corners: readonly Point[], { view, weight }: Light): number {
    return weight * this.steps.shareOf(this.ringsOf(view.origin).holding(corners));
  }

  private ringsOf(guard: Point): Rings {
    const rings = this.rings.get(guard) ?? new Rings(this.steps, guard);
    this.rings.set(guard, rings);
    return rings;
  }
}
