import type { Point } from "../../geometry/exact/point.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { overlay } from "../../geometry/floor/overlay.js";
import { boundsOf, boxRound } from "../../geometry/floor/page.js";
import { InputError } from "../../support/input-error.js";
import { Doubt } from "./doubt.js";
import { freeSpace, toPolygon } from "./free-space.js";
import { type Leak, Outside } from "./leaks.js";
import { justOver, type Ruler } from "./ruler.js";
import type { Note } from "./shapes.js";
import { measure } from "./slivers.js";

export interface EnclosureOptions {
  /** Shut the gaps up to this width that lead outside, such as entrances. Doors between rooms stay open. With 0, open rooms are left out. */
  readonly seal?: number;
}

/** The answers seal the leaks up to each width that is well above the one below, the widest first, and then none. */
function doubtAbout(leaks: readonly Leak[], start: string, ruler: Ruler, seal: number = -1): Doubt {
  const [{ place, width }] = leaks;
  const widths = leaks.map((leak) => leak.width).sort((a, b) => b - a);
  const seals = widths.filter((other, i) => i === 0 || other < widths[i - 1] / 1.5).map(justOver);
  const answers = [...seals.slice(0, 2), 0].filter((other) => other > seal).map((other) => ({ seal: other }));
  if (leaks.every((leak) => leak.isSlot)) answers.reverse();
  return new Doubt(
    `${start}the floor leaks out through ${gapName({ place, width }, ruler)}${leaks.length > 1 ? `, and ${leaks.length - 1} more` : ""}`,
    answers,
    { place },
  );
}

function gapName({ place, width }: Pick<Leak, "place" | "width">, ruler: Ruler): string {
  return `a gap of ${ruler.lengthName(width)} at ${ruler.placeName(place)}`;
}

/** A box that stays as far from some rings as they are large. */
function frameOf(rings: Rings): Point[] {
  const points = rings.flat();
  const { left, right, bottom, top } = boundsOf(points);
  const size = right.subtract(left).add(top.subtract(bottom));
  return boxRound(points, size, size);
}

/** What a paint bucket fills: the faces that some solids enclose, joined by the openings. */
export class Enclosure {
  readonly faces: readonly Rings[];
  private readonly space: Rings;
  private readonly outside: Outside;
  private readonly ruler: Ruler;
  private readonly seal?: number;

  constructor(solids: Rings, openings: Rings, ruler: Ruler, { seal }: EnclosureOptions) {
    if (solids.length === 0) throw new InputError("the walls have no length");
    const frame = frameOf(solids);
    const facesOf = (filled: Rings): Rings[] =>
      overlay([[frame], filled], ([inFrame, blocked]) => inFrame > 0 && blocked <= 0);
    // The sweep meets the frame first.
    const [space, ...enclosed] = facesOf(solids);
    const building = (around: Rings): Rings => around.slice(1).map((hole) => hole.toReversed());
    const outside = new Outside(toPolygon(space), ruler);
    const sealed = seal ? outside.sealed(seal) : [];
    this.ruler = ruler;
    this.seal = seal;
    this.space = sealed.length > 0 ? facesOf(building(space).concat(sealed))[0] : space;
    this.outside = sealed.length > 0 ? new Outside(toPolygon(this.space), ruler) : outside;
    const isPlain = openings.length === 0 && sealed.length === 0;
    this.faces = isPlain ? enclosed : freeSpace([building(this.space), solids, openings]);
  }

  /** Refuses a point from which the paint runs out. */
  checkHolds(point: Point): void {
    const leak = this.outside.leakAt(point);
    const name = this.ruler.placeName(point);
    if (leak) throw doubtAbout([leak], `from ${name}, `, this.ruler, this.seal ?? 0);
    if (toPolygon(this.space).contains(point))
      throw new InputError(`the walls do not enclose ${name}. If the space round them is the floor, add --margin`);
  }

  /** Doubts a floor that loses rooms through leaks, unless the user has said which to seal and most of it is left. */
  reportLeaks(note: Note): void {
    const leaks = this.outside.leaks();
    if (leaks.length === 0) return;
    const { page } = this.ruler;
    const kept = this.faces.reduce((sum, face) => sum + measure(face, page).area, 0) * page.unitLength ** 2;
    if (this.seal === undefined || leaks[0].area > kept) throw doubtAbout(leaks, "", this.ruler, this.seal);
    note(`what lies behind ${gapName(leaks[0], this.ruler)} is left out`);
  }
}
