import type { Segment } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { orientation } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { counted } from "../../support/messages.js";
import { type Answer, Doubt } from "./doubt.js";
import { justOver, type Ruler, widestOf } from "./ruler.js";
import { boxIndex, segmentsOf } from "./segments.js";
import { closed } from "./shapes.js";
import { UNSEEN } from "./slivers.js";

/** A place where a corner just misses a wall. */
export interface Crack {
  readonly place: Point;
  readonly width: number;
}

interface Edge extends Segment {
  readonly ring: readonly Point[];
  /** How far along its ring it begins. */
  readonly start: number;
  readonly isReflexAtStart: boolean;
}

/** The sides of a crack are this many times as far apart along the wall as across it. Those of a small notch are not. */
const DETOUR = 10;

/** The cracks of a face that are under some width. Its rings have it on their left. */
export function cracksOf(face: Rings, widest: number, ruler: Ruler): Crack[] {
  const perimeters = new Map<readonly Point[], number>();
  const edges = face.flatMap((ring) =>
    segmentsOf([closed(ring)]).map(({ from, to }, i): Edge => {
      const start = perimeters.get(ring) ?? 0;
      perimeters.set(ring, start + ruler.distance(from, to));
      return { from, to, ring, start, isReflexAtStart: orientation(ring.at(i - 1) as Point, from, to) < 0 };
    }),
  );
  const corners = edges.filter((edge) => edge.isReflexAtStart);
  if (corners.length === 0) return [];
  const near = boxIndex(edges, ({ from, to }) => [from, to]);

  function widthOfCrack(corner: Edge, edge: Edge): number {
    const { share, distance } = ruler.foot(edge, corner.from);
    if (!(distance > 0 && distance < widest) || orientation(edge.from, edge.to, corner.from) <= 0) return widest;
    if (edge.ring !== corner.ring) return distance;
    const oneWay = Math.abs(edge.start + share * ruler.distance(edge.from, edge.to) - corner.start);
    const otherWay = (perimeters.get(edge.ring) ?? 0) - oneWay;
    return Math.min(oneWay, otherWay) > DETOUR * distance ? distance : widest;
  }
  return corners.flatMap((corner) => {
    const others = near([corner.from], widest / ruler.east, widest / ruler.north);
    const width = others.reduce((least, edge) => Math.min(least, widthOfCrack(corner, edge)), widest);
    return width < widest ? [{ place: corner.from, width }] : [];
  });
}

/** Doubts a floor with cracks or slivers. `pen` is the width of the widest wall, through which a snap must reach. */
export function doubtAboutFlaws(cracks: readonly Crack[], slivers: number, pen: number, ruler: Ruler): Doubt {
  const dropping = slivers > 0 ? { dropSlivers: true } : {};
  const closing = (some: readonly Crack[]): Answer[] =>
    some.length > 0 ? [{ snap: justOver(widestOf(some) + pen), ...dropping }] : [];
  // A snap bends other walls too. Where that would show, the plan as drawn is the likelier reading.
  const unseen = closing(cracks.filter(({ width }) => width < UNSEEN * ruler.page.extent));
  const asDrawn = slivers > 0 ? [{ snap: 0, ...dropping }, { snap: 0 }] : [{ snap: 0 }];
  const flaws = [
    ...(cracks.length > 0 ? [cracksName(cracks, ruler)] : []),
    ...(slivers > 0 ? [`the floor has ${counted(slivers, "sliver")}, which would need guards`] : []),
  ];
  const place = cracks.length > 0 ? worstOf(cracks).place : undefined;
  return new Doubt(
    `${flaws.join(", and ")} (--snap 0 takes it as drawn)`,
    [...unseen, ...asDrawn, ...closing(cracks)],
    { place },
  );
}

function worstOf(cracks: readonly Crack[]): Crack {
  return cracks.reduce((widest, crack) => (crack.width > widest.width ? crack : widest));
}

export function cracksName(cracks: readonly Crack[], ruler: Ruler): string {
  const { place, width } = worstOf(cracks);
  return `its shapes just miss each other, by up to ${ruler.lengthName(width)} at ${ruler.placeName(place)}`;
}
