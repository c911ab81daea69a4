import type { ConvexPiece } from "../geometry/arrangement/convex-piece.js";
import { Coverage } from "../geometry/arrangement/coverage.js";
import { type DarkRegion, regionsOf } from "../geometry/arrangement/dark-regions.js";
import type { Point } from "../geometry/exact/point.js";
import type { View } from "../geometry/visibility/view.js";
import type { WithContext } from "../strategies/context.js";
import type { WitnessUpdate } from "../strategies/witness-updates.js";
import type { SolverRun } from "./run.js";
import { witnessesInDark } from "./strategy-calls.js";

/** What a run's changing guards leave unseen of what they must see: the area, or only the walls. */
export class Darkness {
  readonly coverage: Coverage;

  constructor(private readonly run: SolverRun) {
    this.coverage = new Coverage(run.gallery.mesh);
  }

  readonly matters = (piece: ConvexPiece): boolean => this.run.model.target.meets(piece);

  /** The regions that these guards fail on. There are none if they cover. */
  regions(guards: readonly View[]): DarkRegion[] {
    return this.run.time("coverage", () => {
      this.coverage.replace(guards);
      return regionsOf(this.run.gallery.mesh, this.coverage.darkPieces().filter(this.matters));
    });
  }

  /** The witnesses that an update puts in dark regions. */
  witnessesIn(regions: readonly DarkRegion[], update: WithContext<WitnessUpdate>): Point[] {
    return witnessesInDark(this.run, regions, update, [...this.coverage.views]);
  }
}
