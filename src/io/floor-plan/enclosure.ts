import type { Point } from "../../geometry/exact/point.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { boundsOf, boxRound } from "../../geometry/floor/page.js";
import { InputError } from "../../support/input-error.js";
import { Doubt } from "./doubt.js";
import { freeSpace, toPolygon } from "./free-space.js";
import { isDoor, type Leak, Outside, WIDEST_DOORWAY } from "./leaks.js";
import { justOver, type Ruler, widestOf } from "./ruler.js";
import type { Note } from "./shapes.js";

export interface EnclosureOptions {
  /** Shut the gaps up to this width that lead outside, such as entrances. Doors between rooms stay open. With 0, open rooms are left out. */
  readonly seal?: number;
}

/** The answers seal the doors; then the bays too; then only the doors that are well below the widest; then nothing. */
function doubtAbout(leak: Leak, leaks: readonly Leak[], start: string, ruler: Ruler, seal: number = -1): Doubt {
  const doors = leaks.filter(isDoor);
  const hasBays = doors.length < leaks.length;
  const widestDoor = widestOf(doors);
  const withBays = hasBays ? Math.max(widestOf(leaks), WIDEST_DOORWAY * widestDoor) : widestDoor;
  const narrowDoors = doors.filter(({ width }) => width < widestDoor / WIDEST_DOORWAY);
  const seals = new Set([widestDoor, withBays, widestOf(narrowDoors), 0].map((width) => width && justOver(width)));
  const answers = [...seals].filter((other) => other > seal).map((other) => ({ seal: other }));
  return new Doubt(`${start}the floor leaks out through ${gapName(leak, ruler)}`, answers, {
    place: leak.place,
    isEven: hasBays,
  });
}

function gapName({ place, width }: Leak, ruler: Ruler): string {
  return `a gap of ${ruler.lengthName(width)} at ${ruler.placeName(place)}`;
}

/** A box that stays as far from some rings as they are large. */
function frameOf(rings: Rings): Point[] {
  const points = rings.flat();
  const { left, right, bottom, top } = boundsOf(points);
  const size = right.subtract(left).add(top.subtract(bottom));
  return boxRound(points, size, size);
}

/**
 * What a paint bucket fills: the faces that some solids enclose, joined by the openings. It doubts a leak unless the user has
 * said which to seal, or has pointed `inside` rooms that do not leak.
 */
export function enclosedFaces(
  solids: Rings,
  openings: Rings,
  ruler: Ruler,
  { seal, inside }: EnclosureOptions & { readonly inside: readonly Point[] },
  note: Note,
): readonly Rings[] {
  if (solids.length === 0) throw new InputError("the walls have no length");
  const frame = frameOf(solids);
  const facesRound = (filled: Rings): Rings[] => freeSpace([[frame], filled, []]);
  const buildingIn = (space: Rings): Rings => space.slice(1).map((hole) => hole.toReversed());
  // The sweep meets the frame first.
  const [unsealed, ...enclosed] = facesRound(solids);
  const sealed = seal ? new Outside(toPolygon(unsealed), ruler).sealed(seal) : [];
  const space = sealed.length > 0 ? facesRound(buildingIn(unsealed).concat(sealed))[0] : unsealed;
  const faces = openings.length + sealed.length === 0 ? enclosed : freeSpace([buildingIn(space), solids, openings]);

  const air = toPolygon(space);
  const outside = new Outside(air, ruler);
  const leaks = outside.leaks();
  for (const point of inside.filter((other) => air.contains(other))) {
    const leak = outside.leakAt(point);
    const name = ruler.placeName(point);
    if (leak) throw doubtAbout(leak, leaks, `from ${name}, `, ruler, seal ?? 0);
    throw new InputError(`the walls do not enclose ${name}. If the space round them is the floor, add --margin`);
  }
  if (leaks.length > 0 && inside.length === 0) {
    if (seal === undefined || faces.length === 0) throw doubtAbout(leaks[0], leaks, "", ruler, seal);
    note(`what lies behind ${gapName(leaks[0], ruler)} is left out`);
  }
  if (faces.length > 0) return faces;
  throw new InputError(
    "the walls enclose nothing: name the floor with --outline, or take the space round them with --margin",
  );
}
