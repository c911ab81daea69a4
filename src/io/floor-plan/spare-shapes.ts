import { InputError } from "../../support/input-error.js";
import { rulerFor, type Site } from "./build.js";
import type { Cast } from "./cast.js";
import { tryPolygon } from "./free-space.js";
import { boxIndex, nearness } from "./segments.js";
import { hasArea, hasLines, labelsOf, type Note, pathsOf, pointsOf, type Shape } from "./shapes.js";
import { hairOf } from "./snap.js";

/** The spare shape that the walls lie in and end on, if there is one: they are partitions of it. */
function partedShape({ walls, spare }: Cast, site: Site): Shape | undefined {
  const ends = walls.flatMap((shape) => shape.lines ?? []).flatMap((line) => [line[0], line[line.length - 1]]);
  const candidates = spare.filter(hasArea);
  if (ends.length === 0 || candidates.length === 0) return undefined;
  const points = walls.flatMap(pointsOf);
  const ruler = rulerFor(points, site.axes);
  const reach = site.snap || hairOf(ruler.page);
  const near = boxIndex(candidates, (shape) => shape.rings[0]);
  return near([ends[0]], reach / ruler.east, reach / ruler.north).find((shape) => {
    const floor = tryPolygon(shape.rings);
    if (floor instanceof InputError) return false;
    const isOnEdge = nearness(pathsOf(shape), reach, ruler);
    return points.every((p) => floor.contains(p) || isOnEdge(p)) && ends.some(isOnEdge);
  });
}

/** Deals with the shapes that no flag takes: one may be the outline, and the lines are told of. */
export function withSpareShapes(cast: Cast, site: Site, note: Note): Cast {
  const lines = cast.spare.filter(hasLines);
  if (lines.length > 0) note(`passed over the lines that no flag takes as walls: ${labelsOf(lines)}`);
  const parted = cast.outline.length === 0 ? partedShape(cast, site) : undefined;
  if (!parted) return cast;
  note(`took ${parted.label} as the outline, since the walls end on it`);
  return { ...cast, outline: [parted] };
}
