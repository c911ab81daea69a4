import type { Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { orientation, segmentsCross } from "../../geometry/exact/predicates.js";
import { rational } from "../../geometry/exact/rational.js";
import { boxRound } from "../../geometry/floor/page.js";
import { DisjointSets } from "../../support/disjoint-sets.js";
import { type Answer, Doubt } from "./doubt.js";
import { boxAreaOf, type Ruler } from "./ruler.js";
import { boxIndex, segmentsOf } from "./segments.js";
import { numbersOf } from "./selectors.js";
import { closed, hasLines, labelsOf, pathsOf, pointsOf, type Shape } from "./shapes.js";
import { hairOf } from "./snap.js";

/** In a frame, a closed shape may be the building if its box is this share of the frame. A smaller one is a pillar. */
export const LARGE = 1 / 8;
/** The same for lines that join. */
const LARGE_FOR_LINES = 1 / 100;

/** The sets of shapes whose lines touch. */
function connectedSets(shapes: readonly Shape[], ruler: Ruler): Shape[][] {
  const reach = hairOf(ruler.page);
  const edges = shapes.flatMap((shape, number) => segmentsOf(pathsOf(shape)).map((edge) => ({ ...edge, number })));
  const near = boxIndex(edges, ({ from, to }) => [from, to]);
  const meets = (a: Segment, b: Segment): boolean =>
    [a.from, a.to].some((end) => ruler.foot(b, end).distance <= reach) || segmentsCross(a.from, a.to, b.from, b.to);
  const sets = new DisjointSets(shapes.length);
  for (const edge of edges) {
    for (const other of near([edge.from, edge.to], reach, reach))
      if (sets.find(edge.number) !== sets.find(other.number) && meets(edge, other))
        sets.join(edge.number, other.number);
  }
  const members = shapes.map((): Shape[] => []);
  for (const [number, shape] of shapes.entries()) members[sets.find(number)].push(shape);
  return members.filter((set) => set.length > 0);
}

/** The shapes that draw the box round all, if it is drawn whole. */
function borderOf(shapes: readonly Shape[], ruler: Ruler): Shape[] {
  const sides = segmentsOf([closed(boxRound(shapes.flatMap(pointsOf), rational(0), rational(0)))]);
  const reach = hairOf(ruler.page);
  const isOn = (side: Segment, ...ends: Point[]): boolean =>
    ends.every((end) => ruler.foot(side, end).distance <= reach);
  const onBorder = (shape: Shape): Segment[] =>
    segmentsOf(pathsOf(shape)).filter(({ from, to }) => sides.some((side) => isOn(side, from, to)));
  const border = shapes.filter((shape) => onBorder(shape).length > 0);
  return ruler.lengthOf(border.flatMap(onBorder)) > ruler.lengthOf(sides) - 8 * reach ? border : [];
}

/**
 * Doubts a rectangle round all other shapes, if a large part of them does not touch it: it may be the frame of the sheet,
 * with its title block. `others` are the roles that the rest may have if it is the outline.
 */
export function checkNoFrame(shapes: readonly Shape[], ruler: Ruler, others: readonly Answer[]): void {
  const border = shapes.length > 1 ? borderOf(shapes, ruler) : [];
  if (border.length === 0) return;
  const sets = connectedSets(shapes, ruler);
  const frame = sets.find((set) => set.includes(border[0])) ?? [];
  const shareOf = (set: readonly Shape[]): number =>
    boxAreaOf(set.flatMap(pointsOf), ruler) / boxAreaOf(border.flatMap(pointsOf), ruler);
  if (!sets.some((set) => set !== frame && shareOf(set) > (set.some(hasLines) ? LARGE_FOR_LINES : LARGE))) return;
  const asFrame = { omit: numbersOf(frame) };
  const asOutline: Answer[] = others.map((roles) => ({ outline: numbersOf(border), ...roles }));
  const within = shareOf(sets.filter((set) => set !== frame).flat());
  const isLikelyFrame = within > shareOf(frame.filter((shape) => !border.includes(shape)));
  const cause = `${labelsOf(border)} may be the outline, or a frame round it`;
  throw new Doubt(cause, isLikelyFrame ? [asFrame, ...asOutline] : asOutline.toSpliced(1, 0, asFrame));
}

/** The straight lines, with their ticks, that touch nothing and have all other walls on one side. They may be dimensions. */
export function straysOf(walls: readonly Shape[], ruler: Ruler): Shape[] {
  const lengthOf = ({ from, to }: Segment): number => ruler.distance(from, to);
  const sets = connectedSets(walls, ruler).flatMap((shapes) => {
    const points = shapes.flatMap(pointsOf);
    const [longest] = segmentsOf(shapes.flatMap(pathsOf)).sort((a, b) => lengthOf(b) - lengthOf(a));
    if (!longest) return [];
    const isStraight = points.every((p) => ruler.foot(longest, p).distance < lengthOf(longest) / 10);
    return [{ shapes, points, longest, isStraight }];
  });
  const building = sets.flatMap((set) => (set.isStraight ? [] : set.points));
  const isBeside = ({ from, to }: Segment): boolean =>
    building.length > 0 && [-1, 1].some((side) => building.every((p) => orientation(from, to, p) === side));
  return sets.flatMap((set) => (set.isStraight && isBeside(set.longest) ? set.shapes : []));
}
