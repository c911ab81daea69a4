import { midpoint } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { overlay, type Rings } from "../../geometry/floor/overlay.js";
import type { Page } from "../../geometry/floor/page.js";
import { counted } from "../../support/messages.js";
import { type Cast, NO_CAST } from "./cast.js";
import { closeChains } from "./chains.js";
import { masonryWidth } from "./double-lines.js";
import { type Answer, Doubt } from "./doubt.js";
import { checkNoFrame, LARGE } from "./frames.js";
import { solidOf } from "./free-space.js";
import { proposals } from "./proposals.js";
import { boxAreaOf, justOver, type Ruler } from "./ruler.js";
import { boxIndex, segmentsOf } from "./segments.js";
import { ALL, LINES, numbersOf, REST, type ShapeIndex } from "./selectors.js";
import {
  type Contents,
  hasArea,
  hasLines,
  labelsOf,
  type Note,
  outlineFirst,
  pathsOf,
  pointsOf,
  type Shape,
} from "./shapes.js";
import { measure } from "./slivers.js";
import { hairOf } from "./snap.js";

/* The roles of shapes where no flag gives any. Whatever is not plain is a doubt. */

/** A floor that fills less than this share of its box, and lies between lines that run side by side, may be masonry. */
const THIN = 0.4;

const quietly: Note = () => {};

/** Drawing programs often write a shape twice: once to fill it, and once to stroke it. */
function withoutRepeats(shapes: readonly Shape[]): readonly Shape[] {
  if (shapes.length === 1) return shapes;
  const firsts = new Map<string, Shape>();
  for (const shape of shapes) {
    const key = shape.rings.join(";");
    if (!firsts.has(key)) firsts.set(key, shape);
  }
  return [...firsts.values()];
}

function solidsOf(shapes: readonly Shape[]): Rings {
  return shapes.flatMap((shape) => solidOf(shape, quietly));
}

/** The area of a shape, taking its later rings as holes. */
function areaOnPage({ rings }: Shape, page: Page): number {
  return rings.reduce((sum, ring, i) => sum + (i === 0 ? 1 : -1) * measure([ring], page).area, 0);
}

function overlap(shapes: readonly Shape[]): boolean {
  return shapes.length > 1 && overlay([solidsOf(shapes)], ([count]) => count > 1).length > 0;
}

/** The shape that holds all others, if there is one. */
function outerOf(shapes: readonly Shape[]): Shape | undefined {
  const outlines = shapes.map((shape) => shape.rings[0]);
  const outer = shapes[outlines.indexOf(outlineFirst(outlines)[0])];
  const sticksOut = overlay([solidsOf([outer]), solidsOf(shapes)], ([inside, any]) => inside <= 0 && any > 0);
  return sticksOut.length > 0 ? undefined : outer;
}

/** The shapes that stand against the edge of the one round them, as a closet does and a hole does not. A hatch is no closet. */
function adjoining(shapes: readonly Shape[], outer: Shape, ruler: Ruler): Shape[] {
  const hair = hairOf(ruler.page);
  const edgesNear = boxIndex(segmentsOf(pathsOf(outer)), ({ from, to }) => [from, to]);
  const isOnEdge = (p: Point): boolean =>
    edgesNear([p], hair / ruler.east, hair / ruler.north).some((edge) => ruler.foot(edge, p).distance <= hair);
  return shapes.filter((shape) => !shape.isSolid && segmentsOf(pathsOf(shape)).map(midpoint).some(isOnEdge));
}

/** Works out the roles of one file's shapes. */
class Evidence {
  private readonly index: ShapeIndex;
  private readonly ruler: Ruler;
  private readonly note: Note;

  constructor(index: ShapeIndex, ruler: Ruler, note: Note) {
    this.index = index;
    this.ruler = ruler;
    this.note = note;
  }

  /** In a map, closed shapes that lie apart are the floor. Lines may be routes, so they are left `spare`. */
  ofMap(shapes: readonly Shape[]): Cast {
    const drawn = shapes.filter(hasArea);
    const lines = shapes.filter(hasLines);
    if (drawn.length === 0) return this.ofDrawing(lines, false);
    const outline = withoutRepeats(drawn);
    if (overlap(outline)) throw this.doubt("its shapes overlap");
    this.checkApart(outline);
    return { ...NO_CAST, outline, spare: lines };
  }

  /** In a drawing, lines are walls, and a closed shape in another is an obstacle. */
  ofDrawing(shapes: readonly Shape[], mayNest: boolean = true): Cast {
    const { rings, open } = closeChains(shapes.filter(hasLines));
    const closed = withoutRepeats(shapes.filter(hasArea).concat(rings));
    const layers = new Set(shapes.flatMap((shape) => shape.properties?.get("layer") ?? []));
    // An outline and its obstacles need two layers, and walls one. Only its author knows what the others hold.
    if (mayNest && layers.size > (open.length > 0 ? 1 : 2)) throw this.doubt(`its shapes are on ${layers.size} layers`);
    if (mayNest) checkNoFrame(shapes, this.ruler, { obstacles: REST });
    if (open.length > 0 && closed.length === 0) {
      this.note("took the open lines as walls");
      return { ...NO_CAST, walls: open };
    }
    if (closed.reduce((sum, shape) => sum + this.shareOf([shape], open), 0) < 1 / 2)
      throw this.doubt("the closed shapes among its lines may be solid, or rooms", [{ walls: LINES, obstacles: REST }]);
    const cast = overlap(closed) ? this.nested(closed, mayNest) : { ...NO_CAST, outline: closed };
    if (mayNest) this.checkNoMasonry(cast);
    if (cast.obstacles.length === 0) this.checkApart(closed);
    return { ...cast, spare: open };
  }

  private shareOf(part: readonly Shape[], whole: readonly Shape[]): number {
    return boxAreaOf(part.flatMap(pointsOf), this.ruler) / boxAreaOf(whole.flatMap(pointsOf), this.ruler);
  }

  private doubt(cause: string, answers: readonly Answer[] = []): Doubt {
    return new Doubt(cause, [...answers, ...proposals(this.index, this.ruler)], { choices: this.index.choices });
  }

  /** The flags that give the floor of a cast. */
  private flagsOf({ outline, obstacles }: Cast): Answer {
    if (obstacles.length === 0) return { outline: ALL };
    return { outline: numbersOf(outline), obstacles: REST };
  }

  private nested(closed: readonly Shape[], mayNest: boolean): Cast {
    const outer = mayNest ? outerOf(closed) : undefined;
    if (!outer) throw this.doubt("its shapes overlap");
    const cast = { ...NO_CAST, outline: [outer], obstacles: closed.filter((shape) => shape !== outer) };
    const large = cast.obstacles.filter((shape) => this.shareOf([shape], [outer]) > LARGE);
    const roomLike = [...new Set(large.concat(adjoining(cast.obstacles, outer, this.ruler)))];
    if (roomLike.length > 0) {
      this.checkNoMasonry(cast);
      throw this.doubt(`${labelsOf(roomLike)} may be solid, or a room`, [this.flagsOf(cast), { walls: ALL }]);
    }
    this.note(`took ${outer.label} as the outline, less ${counted(cast.obstacles.length, "obstacle")} inside it`);
    return cast;
  }

  /** Bare polygons side by side are the parts of one floor. Shapes with names of their own may be rooms. */
  private checkApart(shapes: readonly Shape[]): void {
    if (shapes.length < 2 || !shapes.some((shape) => shape.properties?.size)) return;
    if (overlay([solidsOf(shapes)], ([count]) => count > 0).length >= shapes.length) return;
    throw new Doubt("its shapes share edges, which may be walls", [{ outline: ALL, walls: ALL }, { outline: ALL }], {
      choices: this.index.choices,
    });
  }

  private checkNoMasonry(cast: Cast): void {
    const { outline, obstacles } = cast;
    const { page } = this.ruler;
    const areaOf = (shapes: readonly Shape[]): number =>
      shapes.reduce((sum, shape) => sum + areaOnPage(shape, page), 0);
    const share = (areaOf(outline) - areaOf(obstacles)) / boxAreaOf(outline.flatMap(pointsOf), this.ruler);
    if (!(share < THIN)) return;
    const faces = overlay([solidsOf(outline), solidsOf(obstacles)], ([floor, blocked]) => floor > 0 && blocked <= 0);
    const width = masonryWidth(faces, this.ruler);
    if (width === 0) return;
    const answers = [{ walls: ALL, solid: justOver(width) }, this.flagsOf(cast)];
    if (share > (2 * THIN) / 3) answers.reverse();
    throw new Doubt("its closed shapes are thin, and may be the walls rather than the floor", answers, {
      isExhaustive: true,
    });
  }
}

/** Doubts a picture or a drawing on a blank page, which may be the floor or only the paper. */
function withoutPaper(shapes: readonly Shape[], { areRooms }: Contents, note: Note): readonly Shape[] {
  const [paper, others] = [true, false].map((is) => shapes.filter((shape) => Boolean(shape.mayBePaper) === is));
  if (paper.length === 0 || others.length === 0) return shapes;
  const numbers = numbersOf(paper);
  const asFloor = areRooms ? { outline: [ALL, numbers] } : { outline: numbers, obstacles: REST };
  // Several closed shapes on a blank page may as well be rooms as pillars.
  if (
    areRooms ||
    (others.length > 1 &&
      others.every(hasArea) &&
      !overlap(withoutRepeats(others)) &&
      withoutRepeats(others).length > 1)
  )
    throw new Doubt(`${labelsOf(paper)} may be the paper, or the floor`, [{ omit: numbers }, asFloor]);
  note(`took ${labelsOf(paper)} as the paper`);
  return others;
}

/** The roles of the `free` shapes, which no flag has taken. */
export function evidentRoles(
  contents: Contents,
  index: ShapeIndex,
  free: readonly Shape[],
  ruler: () => Ruler,
  note: Note,
): Cast {
  const drawn = free.filter((shape) => hasArea(shape) || hasLines(shape));
  const painted = drawn.some((shape) => !shape.isUnpainted) ? drawn.filter((shape) => !shape.isUnpainted) : drawn;
  const kept = new Set(painted);
  const unseen = free.filter((shape) => !kept.has(shape));
  if (unseen.length > 0) note(`passed over points, and what is unpainted or beside the page: ${labelsOf(unseen)}`);
  const shapes = withoutPaper(painted, contents, note);
  const isLone = shapes.length === 1 && !hasLines(shapes[0]) && !contents.isDrawing;
  if (contents.areRooms || isLone || shapes.length === 0) return { ...NO_CAST, outline: shapes };
  const evidence = new Evidence(index, ruler(), note);
  return contents.isDrawing ? evidence.ofDrawing(shapes) : evidence.ofMap(shapes);
}
