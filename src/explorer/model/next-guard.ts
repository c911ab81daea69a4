import type { DarkRegion } from "../../geometry/arrangement/dark-regions.js";
import { Line } from "../../geometry/exact/line.js";
import { type Point, pointOfDoubles } from "../../geometry/exact/point.js";
import { RADIANS_PER_DEGREE } from "../../problem/conditions/angles.js";
import type { Sensor } from "../../problem/conditions/limit.js";
import type { Model } from "../../problem/model.js";
import type { Uncovered } from "../../problem/uncovered.js";
import { nearestWall } from "./nearest.js";
import type { Scene } from "./scene.js";

/** So many dark regions are tried, and for each so many places are measured. */
const MOST_REGIONS = 40;
const MOST_MEASURED = 6;
const DIRECTIONS = 16;
/** How far from a dark point to look for a place, as shares of the way from the least range to the range. */
const DISTANCES = [0.6, 0.95, 0.3, 0.1, 0.02];
/** Places are rounded to this length on the sheet, so that their coordinates are short. */
const SPACING = 0.1;

/** Points round a dark one, at distances from which a guard would reach it. */
function pointsRound({ model, frame }: Scene, dark: Point): Point[] {
  const nearest = model.problem.minRange ?? 0;
  const farthest = Math.min(model.range, model.site.diameter);
  return DISTANCES.flatMap((share) =>
    Array.from({ length: DIRECTIONS }, (_, i) => {
      const distance = nearest + share * (farthest - nearest);
      const angle = (2 * Math.PI * i) / DIRECTIONS;
      const point = pointOfDoubles(dark.x + distance * Math.cos(angle), dark.y + distance * Math.sin(angle));
      return frame.pointAt(frame.place(point), SPACING);
    }),
  );
}

/** Places to try for a dark point, the likeliest first. */
function placesFor(scene: Scene, dark: Point): readonly Point[] {
  const { model, frame } = scene;
  const gallery = model.roomAt(dark);
  if (!gallery) return [];
  if (model.positions) return model.positions;
  const points = [dark, ...pointsRound(scene, dark)];
  const ontoWall = (point: Point): Point => nearestWall({ gallery, frame }, frame.place(point), SPACING).point;
  return [...(model.problem.guards === "wall" ? points.map(ontoWall) : points), ...gallery.vertices];
}

/** Whether the limits may let a guard that looks straight at a dark point cover it. This is aiming, so doubles will do. */
function mayReach(model: Model, place: Point, dark: Point, { walls: [wall] }: DarkRegion): boolean {
  const x = place.x - dark.x;
  const y = place.y - dark.y;
  const region = { x: [x], y: [y], blur: 0, wall: wall && new Line(wall.from, wall.to) };
  return Math.hypot(x, y) <= model.range && model.limits.every((limit) => limit.mayCover(region));
}

/** Allowed guards that look at a dark region. */
function sensorsFor(scene: Scene, region: DarkRegion): Sensor[] {
  const { model } = scene;
  const dark = model.target.pointIn(region);
  const view = model.viewFrom(dark);
  const places = (model.isSightEnough && !model.positions ? [dark] : placesFor(scene, dark)).filter(
    (place) => (model.isSightEnough || mayReach(model, place, dark, region)) && view?.contains(place),
  );
  return places
    .filter((place) => !model.faultAt(place))
    .slice(0, MOST_MEASURED)
    .map((at) => {
      const degrees = Math.atan2(dark.y - at.y, dark.x - at.x) / RADIANS_PER_DEGREE;
      return { at, heading: model.hasHeadings ? (Math.round(4 * (degrees + 360)) / 4) % 360 : 0 };
    });
}

/** One more guard, allowed where it stands, that covers some of what is dark. Nothing if none is found. */
export function nextGuard(scene: Scene, uncovered: Uncovered): Sensor | undefined {
  const { model, guards, headings } = scene;
  const regions = uncovered.regions().sort((a, b) => b.area - a.area);
  const shareWith = ({ at, heading }: Sensor): number =>
    model.uncovered([...guards, at], [...headings, heading]).share ?? 1;
  for (const region of regions.slice(0, MOST_REGIONS)) {
    const sensors = sensorsFor(scene, region);
    if (sensors.length === 0) continue;
    // A guard without limits covers all that it sees.
    if (uncovered.share === undefined) return sensors[0];
    const shares = sensors.map(shareWith);
    const best = Math.max(...shares);
    if (best > uncovered.share) return sensors[shares.indexOf(best)];
    // Where a point needs several guards, the first ones help although the share stays.
    if (model.times > 1) return sensors[0];
  }
  return undefined;
}
