import type { Homogeneous } from "../../../geometry/exact/point.js";
import { type Box, boxOf } from "../../../geometry/polygon/doubles.js";
import { boxesMeet, cross, type Ring, type Spot } from "./lattice.js";

// A place along a side is the quotient of two exact integers. Rounded division keeps order, so places that differ as
// doubles are in their true order. A piece that would make two of them equal is turned down, and nothing is guessed.

interface Side {
  readonly from: Spot;
  readonly to: Spot;
  /** What no other piece hides, in order. */
  exposed: readonly Stretch[];
}

/** A place along a side, from 0 to 1, and the side that meets it there. */
interface Place {
  readonly at: number;
  readonly other: Side;
}

interface Stretch {
  readonly start: Place;
  readonly end: Place;
}

interface Piece {
  readonly sides: readonly Side[];
  readonly box: Box;
}

function pieceOf(corners: Ring): Piece {
  const sides = corners.map((from, i): Side => ({ from, to: corners[(i + 1) % corners.length], exposed: [] }));
  sides.forEach((side, i) => {
    const [before, after] = [sides[(i + sides.length - 1) % sides.length], sides[(i + 1) % sides.length]];
    side.exposed = [{ start: { at: 0, other: before }, end: { at: 1, other: after } }];
  });
  return { sides, box: boxOf(corners) };
}

/** The stretches of a side that lie outside a piece. Undefined for a tie. */
function outside(side: Side, stretches: readonly Stretch[], piece: Piece): readonly Stretch[] | undefined {
  let enter: Place = { at: -1, other: side };
  let leave: Place = { at: 2, other: side };
  for (const other of piece.sides) {
    const first = cross(other.from, other.to, side.from);
    const last = cross(other.from, other.to, side.to);
    if (first < 0 && last < 0) return stretches;
    if (first === 0 || last === 0) return undefined;
    const at = first / (first - last);
    if ((first < 0 && at === enter.at) || (last < 0 && at === leave.at)) return undefined;
    if (first < 0 && at > enter.at) enter = { at, other };
    if (last < 0 && at < leave.at) leave = { at, other };
  }
  if (enter.at > leave.at) return stretches;
  const isTaken = ({ at }: Place): boolean => at === enter.at || at === leave.at;
  if (enter.at === leave.at || stretches.some(({ start, end }) => isTaken(start) || isTaken(end))) return undefined;
  return stretches.flatMap(({ start, end }) => [
    ...(start.at < enter.at ? [{ start, end: end.at < enter.at ? end : enter }] : []),
    ...(end.at > leave.at ? [{ start: start.at > leave.at ? start : leave, end }] : []),
  ]);
}

function meetingPoint({ from, to }: Side, other: Side): Homogeneous {
  const [first, last] = [from, to].map((end) => BigInt(cross(other.from, other.to, end)));
  const [p, q] = first > last ? [first, last] : [-first, -last];
  return { x: p * BigInt(to.x) - q * BigInt(from.x), y: p * BigInt(to.y) - q * BigInt(from.y), w: p - q };
}

/** The exact union of convex polygons in general position, built one at a time. */
export class ConvexUnion {
  /** How many vertices the boundary has. */
  vertices = 0;
  private readonly pieces: Piece[] = [];

  /** Adds an anticlockwise convex ring, unless it makes a tie or a boundary of more than `limit` vertices. */
  add(corners: Ring, limit: number): boolean {
    const piece = pieceOf(corners);
    const changed = new Map<Side, readonly Stretch[]>();
    let vertices = this.vertices + corners.length;
    const hide = (hidden: Piece, by: Piece): boolean =>
      hidden.sides.every((side) => {
        const before = changed.get(side) ?? side.exposed;
        const after = before.length === 0 ? before : outside(side, before, by);
        if (after && after !== before) {
          changed.set(side, after);
          vertices += after.length - before.length;
        }
        return after !== undefined;
      });
    for (const old of this.pieces) {
      if (boxesMeet(old.box, piece.box) && !(hide(old, piece) && hide(piece, old))) return false;
    }
    if (vertices > limit) return false;
    for (const [side, exposed] of changed) side.exposed = exposed;
    this.pieces.push(piece);
    this.vertices = vertices;
    return true;
  }

  /** The boundary, with the ring through the leftmost corner first. */
  rings(): Homogeneous[][] {
    const seen = new Set<Stretch>();
    const trace = (first: Side, firstStretch: Stretch): Homogeneous[] => {
      const ring: Homogeneous[] = [];
      for (let [side, stretch] = [first, firstStretch]; !seen.has(stretch); ) {
        seen.add(stretch);
        ring.push(meetingPoint(side, stretch.start.other));
        const [previous, next] = [side, stretch.end.other];
        [side, stretch] = [next, next.exposed.find(({ start }) => start.other === previous) as Stretch];
      }
      return ring;
    };
    return this.pieces
      .flatMap(({ sides }) => sides)
      .sort((a, b) => a.from.x - b.from.x)
      .flatMap((side) => side.exposed.map((stretch) => trace(side, stretch)))
      .filter((ring) => ring.length > 0);
  }
}
