import { cornersOf, type Floor, type Triangle } from "./floor.js";
import { type Meter, reject } from "./limits.js";
import { compareFractions, mix, named, type Point, side, split } from "./plane.js";
import type { Piece, Views } from "./views.js";

/** Tells whether some column holds all of these witnesses. */
type IsListed = (witnesses: readonly number[]) => boolean;

/** Gives each witness one bit for each column that holds it, so that a set is listed if its members share a bit. */
export function listing(columns: readonly (readonly number[])[], witnessCount: number, meter: Meter): IsListed {
  const length = (columns.length >> 2) + 1;
  meter.keep(1.5 * length * witnessCount);
  meter.spend(10 * length * witnessCount);
  const hexDigits = Array.from({ length: witnessCount }, () => new Uint8Array(length));
  for (const [c, column] of columns.entries()) for (const witness of column) hexDigits[witness][c >> 2] |= 1 << (c & 3);
  const bits = hexDigits.map((digits) => BigInt(`0x${Array.from(digits, (digit) => digit.toString(16)).join("")}`));
  return (witnesses) => {
    meter.spend(witnesses.length * (10 + length / 64));
    return witnesses.reduce((shared, witness) => shared & bits[witness], -1n) !== 0n;
  };
}

function rejectPlace(point: Point, witnesses: readonly number[]): never {
  const numbers = [...new Set(witnesses)].sort((a, b) => a - b).map((witness) => witness + 1);
  const list = numbers.slice(0, 12).join(", ") + (numbers.length > 12 ? ", …" : "");
  return reject(`a guard at ${named(point)} sees the witnesses ${list}, and no column holds them all`);
}

/** A place on a segment: its ends are mixed with the weights `whole - part` and `part`. */
interface Place {
  readonly part: bigint;
  readonly whole: bigint;
}

function comparePlaces(first: Place, second: Place): number {
  return compareFractions(first.part, first.whole, second.part, second.whole);
}

/** The closed stretch of a segment that lies in a piece, if any does. The segment is in the piece's triangle. */
function stretchIn({ cuts }: Piece, from: Point, to: Point): { start: Place; end: Place } | undefined {
  let start: Place = { part: 0n, whole: 1n };
  let end: Place = { part: 1n, whole: 1n };
  for (const line of cuts) {
    const atFrom = side(line, from);
    const atTo = side(line, to);
    if (atFrom < 0n && atTo < 0n) return undefined;
    if (atFrom < 0n) {
      const entering = { part: -atFrom, whole: atTo - atFrom };
      if (comparePlaces(entering, start) > 0) start = entering;
    } else if (atTo < 0n) {
      const leaving = { part: atFrom, whole: atFrom - atTo };
      if (comparePlaces(leaving, end) < 0) end = leaving;
    }
  }
  return comparePlaces(start, end) <= 0 ? { start, end } : undefined;
}

/** Walks along a segment, and tests the witnesses in sight wherever one is about to go and one has just come. */
function checkSegment(from: Point, to: Point, pieces: readonly Piece[], isListed: IsListed, meter: Meter): void {
  const events: { place: Place; piece: Piece; isStart: boolean }[] = [];
  for (const piece of pieces) {
    const stretch = stretchIn(piece, from, to);
    if (!stretch) continue;
    events.push({ place: stretch.start, piece, isStart: true }, { place: stretch.end, piece, isStart: false });
  }
  meter.spendTests(3 * pieces.length + 6 * events.length);
  // Pieces are closed, so at one place all starts come before all ends.
  events.sort((a, b) => comparePlaces(a.place, b.place) || Number(b.isStart) - Number(a.isStart));
  const inSight = new Set<Piece>();
  for (const [i, { place, piece, isStart }] of events.entries()) {
    if (isStart) {
      inSight.add(piece);
      continue;
    }
    if (events[i - 1].isStart) {
      const witnesses = Array.from(inSight, ({ viewer }) => viewer);
      if (!isListed(witnesses)) rejectPlace(mix(from, place.whole - place.part, to, place.part), witnesses);
    }
    inSight.delete(piece);
  }
}

/**
 * Checks that a column holds all the witnesses that any allowed guard sees. Vertices and the sides of triangles are
 * tested as they are. Any other guard can move down, within its triangle and the pieces that hold it, until it rests on
 * a side, or on a cut that keeps what is above it.
 */
export function checkColumns(floor: Floor, views: Views, isListed: IsListed, guards: string, meter: Meter): void {
  for (const { point, triangles } of floor.vertices) {
    const pieces = triangles.flatMap(views);
    meter.spendTests(2 * pieces.length);
    const holding = pieces.filter(({ cuts }) => cuts.every((line) => side(line, point) >= 0n));
    const witnesses = holding.map(({ viewer }) => viewer);
    if (!isListed(witnesses)) rejectPlace(point, witnesses);
  }
  if (guards === "vertex") return;

  const done = new Set<Triangle | undefined>();
  for (const triangle of floor.triangles) {
    const pieces = views(triangle);
    const corners = cornersOf(triangle);
    for (const k of [0, 1, 2]) {
      const other = triangle.beyond[k]?.triangle;
      if (done.has(other)) continue;
      // A view may reach a side from one of its two triangles only.
      checkSegment(corners[k], corners[(k + 1) % 3], other ? pieces.concat(views(other)) : pieces, isListed, meter);
    }
    done.add(triangle);
    for (const line of pieces.flatMap(({ cuts }) => cuts).filter((cut) => cut[1] > 0n)) {
      // A cut has some of the triangle on either side, so two corners of its left part are on it.
      const left = split(triangle.shape, line).left ?? [];
      const [from, to] = left.map(({ corner }) => corner).filter((corner) => side(line, corner) === 0n);
      checkSegment(from, to, pieces, isListed, meter);
    }
  }
}
