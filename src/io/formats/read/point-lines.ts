import { type Point, point } from "../../../geometry/exact/point.js";
import { rational } from "../../../geometry/exact/rational.js";
import { checkVertices } from "../../../geometry/floor/limits.js";
import { InputError } from "../../../support/input-error.js";
import { at, quoted } from "../../../support/messages.js";
import { type Contents, outlineFirst, type ReaderOptions } from "../../floor-plan/shapes.js";
import { filledLines } from "../text/lines.js";

function pointOfLine(line: string): Point {
  const words = line.split(/\s+/, 4);
  if (words.length < 2 || words.length > 3) throw new InputError(`expected x and y, but found ${quoted(line)}`);
  if (words.length === 3) rational(words[2]);
  return point(words[0], words[1]);
}

/** Salzburg's .line: for each ring a count, and then so many `x y` lines. */
export function readSalzburgLine(text: string): Contents {
  const rings: Point[][] = [];
  let [missing, total] = [0, 0];
  for (const [line, number] of filledLines(text)) {
    at(`line ${number}`, () => {
      if (missing-- > 0) return rings[rings.length - 1].push(pointOfLine(line));
      if (!/^\d+$/.test(line))
        throw new InputError(`expected the number of vertices of ring ${rings.length + 1}, but found ${quoted(line)}`);
      missing = Number(line);
      total += missing;
      checkVertices(total);
      return missing > 0 && rings.push([]);
    });
  }
  if (missing > 0) throw new InputError(`the file ends early: ring ${rings.length} lacks ${missing} of its vertices`);
  return { shapes: [{ rings: outlineFirst(rings) }] };
}

/** A TřiVis map: `[SCALE]`, `[BORDER]` and `[OBSTACLE]` blocks. The obstacles may overlap. */
export function readTrivis(text: string, { note }: ReaderOptions): Contents {
  const blocks: { kind: string; label: string; ring: Point[] }[] = [];
  let section = "";
  let total = 0;
  for (const [line, number] of filledLines(text)) {
    at(`line ${number}`, () => {
      if (line.startsWith("[")) {
        section = line.toUpperCase();
        if (!/^\[(BORDER|OBSTACLE|SCALE|NAME|INFO)\]$/.test(section))
          throw new InputError(`${quoted(line)} is no section of a TřiVis map`);
        const kind = section.slice(1, -1).toLowerCase();
        if (kind === "border" || kind === "obstacle")
          blocks.push({ kind, label: `the ${kind} on line ${number}`, ring: [] });
      } else if (section === "[BORDER]" || section === "[OBSTACLE]") {
        checkVertices(++total);
        blocks[blocks.length - 1].ring.push(pointOfLine(line));
      } else if (section === "[SCALE]" && !rational(line).equals(rational(1))) {
        note(`the coordinates are kept as written, without the scale of ${line}`);
      }
    });
  }
  if (!blocks.some(({ kind }) => kind === "border")) throw new InputError("the map has no [BORDER]");
  const shapes = blocks.map(({ kind, label, ring }) => ({
    rings: [ring],
    label,
    properties: new Map([["type", [kind]]]),
  }));
  return { shapes, roles: { outline: "type=border", obstacles: "rest" } };
}
