import { InputError } from "../../../../support/input-error.js";
import { quoted } from "../../../../support/messages.js";
import { checkPixels } from "../../../floor-plan/pixels.js";
import type { Contents, ReaderOptions } from "../../../floor-plan/shapes.js";
import { filledLines } from "../../text/lines.js";
import { gridContents } from "./bitmap.js";

/** Ground and swamp. The others are out of bounds, trees and water. */
const PASSABLE = ".GS";
const UNKNOWN_CELL = /[^.GS@OTW]/;

/** A grid of MovingAI's pathfinding benchmarks: `type`, `height` and `width`, the word `map`, and a line for each row. */
export function readMovingAi(text: string, options: ReaderOptions): Contents {
  const lines = filledLines(text);
  const header = new Map<string, number>();
  for (let line = lines.next(); !line.done && line.value[0].toLowerCase() !== "map"; line = lines.next()) {
    const [key, value] = line.value[0].toLowerCase().split(/\s+/, 2);
    if (key === "width" || key === "height") header.set(key, Number(value));
  }
  const [width = 0, height = 0] = [header.get("width"), header.get("height")];
  if (![width, height].every((size) => Number.isInteger(size) && size > 0))
    throw new InputError('expected a height and a width, as whole numbers, before the line "map"');
  checkPixels(width, height);
  const free = new Uint8Array(width * height);
  let row = 0;
  for (const [line, number] of lines) {
    const unknown = UNKNOWN_CELL.exec(line);
    if (unknown)
      throw new InputError(
        `line ${number}, column ${unknown.index + 1}: ${quoted(unknown[0])} is none of . G S @ O T W`,
      );
    if (line.length !== width)
      throw new InputError(`line ${number}: it has ${line.length} cells, but the width is ${width}`);
    if (row === height) throw new InputError(`line ${number}: there are more rows than the height of ${height}`);
    for (let x = 0; x < width; x++) free[row * width + x] = Number(PASSABLE.includes(line[x]));
    row++;
  }
  if (row < height) throw new InputError(`the file ends early, after ${row} of ${height} rows`);
  return gridContents({ width, height, free }, options);
}
