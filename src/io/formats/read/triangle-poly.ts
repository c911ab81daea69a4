import type { Segment } from "../../../geometry/exact/constructions.js";
import { type Point, point } from "../../../geometry/exact/point.js";
import { checkVertices } from "../../../geometry/floor/limits.js";
import type { Rings } from "../../../geometry/floor/overlay.js";
import { overlay } from "../../../geometry/floor/overlay.js";
import { InputError } from "../../../support/input-error.js";
import { at, quoted } from "../../../support/messages.js";
import { tryPolygon } from "../../floor-plan/free-space.js";
import { facesOfSegments } from "../../floor-plan/planar-graph.js";
import { boxIndex } from "../../floor-plan/segments.js";
import { type Contents, outlineFirst, type Shape } from "../../floor-plan/shapes.js";
import { filledLines } from "../text/lines.js";

/** The words of each line, without comments. */
function* rowsOf(text: string): Generator<[words: string[], line: number]> {
  for (const [line, number] of filledLines(text)) {
    const data = line.split("#")[0].trim();
    yield [data.split(/[\s,]+/), number];
  }
}

/** Whether a text begins as Triangle's .poly does: a count, the dimension 2, and then vertex 0 or 1. */
export function isTrianglePoly(text: string, isSoNamed: boolean): boolean {
  const [[header = []] = [], [first = []] = []] = rowsOf(text.slice(0, 10_000));
  if (header[1] !== "2" || header.length > 4 || !header.every((word) => /^\d+$/.test(word))) return false;
  if (isSoNamed) return header.length > 2 || first.length > 2;
  return (
    header.length === 4 &&
    /^[01]$/.test(first[0]) &&
    first.length === 3 + Number(header[2]) + Number(header[3]) &&
    Number(header[0]) > 2
  );
}

/** A line with a count, and then so many lines that each begin with their own number. */
function listOf<T>(
  rows: ReturnType<typeof rowsOf>,
  what: string,
  item: (words: string[]) => T,
  mayLack: boolean = false,
): T[] {
  const head = rows.next();
  if (head.done && mayLack) return [];
  if (head.done) throw new InputError(`the file ends early: expected the number of ${what}`);
  const [[count], headLine] = head.value;
  if (!/^\d+$/.test(count))
    throw new InputError(`line ${headLine}: expected the number of ${what}, but found ${quoted(count)}`);
  checkVertices(Number(count));
  const items: T[] = [];
  while (items.length < Number(count)) {
    const row = rows.next();
    if (row.done) throw new InputError(`the file ends early, after ${items.length} of ${count} ${what}`);
    const [words, line] = row.value;
    if (words.length < 3) throw new InputError(`line ${line}: each of the ${what} needs its number and two more`);
    items.push(at(`line ${line}`, () => item(words)));
  }
  return items;
}

/** The segments that have floor on both sides, as a shape of lines. */
function innerSegments(boundaries: Rings): Shape[] {
  const sides = boundaries.flatMap((ring) => ring.map((from, i) => [from, ring[(i + 1) % ring.length]]));
  const near = boxIndex(sides, ([from]) => [from]);
  const lines = sides.filter(([from, to]) => near([to]).some((other) => other[0] === to && other[1] === from));
  const properties = new Map([["type", ["segment"]]]);
  return lines.length > 0 ? [{ rings: [], lines, properties, label: "the segments inside the floor" }] : [];
}

/** Triangle's .poly: vertices, segments between them, and a point in each hole. The floor is what Triangle would mesh. */
export function readTrianglePoly(text: string): Contents {
  const rows = rowsOf(text);
  const byPlace = new Map<string, Point>();
  const vertices = new Map(
    listOf(rows, "vertices", ([number, x, y]) => {
      const vertex = point(x, y);
      if (!byPlace.has(`${vertex}`)) byPlace.set(`${vertex}`, vertex);
      return [Number(number), byPlace.get(`${vertex}`)];
    }),
  );
  if (vertices.size === 0)
    throw new InputError("its vertices are in a .node file: put that file's lines in place of the first line");
  const vertexOf = (word: string): Point => {
    const vertex = vertices.get(Number(word));
    if (!vertex) throw new InputError(`there is no vertex ${quoted(word)}`);
    return vertex;
  };
  const segments = listOf(rows, "segments", ([, from, to]): Segment => ({ from: vertexOf(from), to: vertexOf(to) }));
  const holes = listOf(rows, "holes", ([, x, y]) => point(x, y), true);
  const boundaries = facesOfSegments(
    segments.filter(({ from, to }) => from !== to),
    holes,
  );
  if (boundaries.length === 0) throw new InputError("its segments enclose no floor");
  // Plain rings stay as they are, with their 180° vertices.
  const rings = outlineFirst(boundaries);
  const rooms = tryPolygon(rings) instanceof InputError ? overlay([rings], ([winding]) => winding > 0) : [rings];
  const properties = new Map([["type", ["floor"]]]);
  const shapes = rooms.map((room): Shape => ({ rings: room, properties })).concat(innerSegments(boundaries));
  return { shapes, roles: { outline: "type=floor" } };
}
