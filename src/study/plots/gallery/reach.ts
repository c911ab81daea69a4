import { darkRegions } from "../../../geometry/arrangement/dark-regions.js";
import { type Point, type PointLike, toPoint } from "../../../geometry/exact/point.js";
import type { Polygon } from "../../../geometry/polygon/polygon.js";
import { view } from "../../../geometry/visibility/triangular-expansion.js";
import { gapsOf } from "../../../problem/gaps.js";
import { hasConditions } from "../../../problem/options.js";
import { gapOutlines, reachOutline } from "../../../problem/outline.js";
import type { SolvedProblem } from "../../../problem/problem.js";
import { isClassic, Sensing, sensorsOf } from "../../../problem/sensing.js";
import { shareOf } from "../../../problem/share.js";
import { statedProblem } from "../../../problem/stated-problem.js";
import { InputError } from "../../../support/input-error.js";
import type { Ring } from "./canvas.js";

interface Guards {
  readonly guards?: readonly PointLike[];
  readonly headings?: readonly number[];
  readonly problem?: Partial<SolvedProblem>;
}

/** What some guards cover under the conditions of their problem, as rings to draw. */
export class Reach {
  readonly problem: SolvedProblem;
  private readonly rooms: readonly Polygon[];
  private readonly guards: readonly Point[];
  private readonly headings: readonly number[];

  constructor(rooms: readonly Polygon[], { guards = [], headings = [], problem = {} }: Guards) {
    this.rooms = rooms;
    this.guards = guards.map(toPoint);
    this.headings = headings;
    this.problem = statedProblem(rooms, hasConditions(problem) && !problem.fading ? problem : {});
    if ((this.problem.fov ?? 360) < 360 && headings.length !== guards.length)
      throw new InputError("guards with cones need one heading each");
  }

  /** One for each guard that stands on the floor, and then for each existing one. */
  views(): Ring[] {
    const { problem, rooms } = this;
    const sensors = [
      ...sensorsOf(this.guards, this.headings),
      ...sensorsOf(problem.existing ?? [], problem.existingHeadings),
    ];
    return sensors.flatMap((sensor) =>
      rooms
        .filter((room) => room.contains(sensor.at))
        .map((room) => reachOutline(view(room, sensor.at).boundary, sensor, problem)),
    );
  }

  /** What is left uncovered. A stretch of wall is a ring of two points. */
  dark(): { rings: Ring[]; share?: number } {
    const { problem, rooms, guards } = this;
    if (isClassic(rooms, problem)) {
      const regions = rooms.flatMap((room) =>
        darkRegions(
          room,
          guards.filter((guard) => room.contains(guard)),
        ),
      );
      return { rings: regions.flatMap((region) => region.pieces) };
    }
    const sensing = new Sensing(rooms, problem);
    const gaps = gapsOf(sensing, sensorsOf(guards, this.headings));
    return { rings: gaps.flatMap((gap) => gapOutlines(gap, sensing.range)), share: shareOf(sensing, gaps) };
  }
}
