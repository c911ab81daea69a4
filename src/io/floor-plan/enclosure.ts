import type { Point } from "../../geometry/exact/point.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { overlay } from "../../geometry/floor/overlay.js";
import { boundsOf, boxRound } from "../../geometry/floor/page.js";
import { InputError } from "../../support/input-error.js";
import { counted } from "../../support/messages.js";
import { freeSpace, toPolygon } from "./free-space.js";
import { type Leak, Outside } from "./leaks.js";
import { justOver, type Ruler } from "./ruler.js";
import type { Note } from "./shapes.js";
import { measure } from "./slivers.js";

export interface EnclosureOptions {
  /** Shut the gaps up to this width that lead outside, such as entrances. Doors between rooms stay open. */
  readonly seal?: number;
}

/** A leak that leaves no floor, with its place for a page to mark. */
export class LeakError extends InputError {
  readonly place: Point;

  constructor(message: string, place: Point) {
    super(message);
    this.place = place;
  }
}

/** A leak is worth a note if it loses this share of the floor. */
const TELLING_LOSS = 0.02;
/** Below this share of the plan, a gap is more likely a slip than an entrance. */
const WIDEST_SLIP = 0.01;

function leakText({ place, width }: Leak, ruler: Ruler): string {
  const flag = justOver(width);
  const advice =
    width < WIDEST_SLIP * ruler.page.extent
      ? `--snap ${justOver(1.5 * width)} closes such gaps everywhere, and --seal ${flag} those that lead outside`
      : `--seal ${flag} shuts it, and --margin takes the outside too`;
  return `the floor leaks out through a gap of ${ruler.lengthName(width)} at ${ruler.placeName(place)}. ${advice}`;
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

  constructor(solids: Rings, openings: Rings, ruler: Ruler, { seal }: EnclosureOptions) {
    if (solids.length === 0) throw new InputError("the walls have no length");
    const frame = frameOf(solids);
    const facesOf = (filled: Rings): Rings[] =>
      overlay([[frame], filled], ([inFrame, blocked]) => inFrame > 0 && blocked <= 0);
    // The sweep meets the frame first.
    const [space, ...enclosed] = facesOf(solids);
    const building = (around: Rings): Rings => around.slice(1).map((hole) => hole.toReversed());
    const outside = new Outside(toPolygon(space), ruler);
    const sealed = seal === undefined ? [] : outside.sealed(seal);
    this.ruler = ruler;
    this.space = sealed.length > 0 ? facesOf(building(space).concat(sealed))[0] : space;
    this.outside = sealed.length > 0 ? new Outside(toPolygon(this.space), ruler) : outside;
    const isPlain = openings.length === 0 && sealed.length === 0;
    this.faces = isPlain ? enclosed : freeSpace([building(this.space), solids, openings]);
  }

  /** Refuses a point from which the paint runs out. */
  checkHolds(point: Point): void {
    const leak = this.outside.leakAt(point);
    const name = this.ruler.placeName(point);
    if (leak) throw new LeakError(`from ${name}, ${leakText(leak, this.ruler)}`, leak.place);
    if (toPolygon(this.space).contains(point))
      throw new InputError(`the walls do not enclose ${name}. If the space round them is the floor, add --margin`);
  }

  /** Tells of the rooms that are lost through leaks. It refuses if they are most of the floor. */
  reportLeaks(note: Note): void {
    const leaks = this.outside.leaks();
    if (leaks.length === 0) return;
    const { page } = this.ruler;
    const kept = this.faces.reduce((sum, face) => sum + measure(face, page).area, 0) * page.unitLength ** 2;
    const [worst, ...others] = leaks.filter((leak) => leak.area > TELLING_LOSS * kept);
    if (!worst) return;
    const text =
      leakText(worst, this.ruler) + (others.length > 0 ? `. It has ${counted(others.length, "more leak")}` : "");
    if (worst.area <= kept) note(`a room is left out: ${text}`);
    else throw new LeakError(kept > 0 ? `${text}. --inside X,Y takes a room that is closed` : text, worst.place);
  }
}
