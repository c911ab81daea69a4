import { InputError } from "../../../support/input-error.js";
import type { Contents, ReaderOptions } from "../../floor-plan/shapes.js";
import { polRings } from "../pol.js";
import { parseJson } from "../text/json.js";
import { filledLines } from "../text/lines.js";
import { isDxf, readDxf } from "./dxf/dxf.js";
import { readGraphml } from "./graphml.js";
import { readIpe } from "./ipe.js";
import { readJson } from "./json.js";
import { readBitmap } from "./pixels/bitmap.js";
import { readMovingAi } from "./pixels/moving-ai.js";
import { readRosMap } from "./pixels/ros-map.js";
import { readSalzburgLine, readTrivis } from "./point-lines.js";
import { readSvg } from "./svg/svg.js";
import { readTable } from "./table/table.js";
import { isTrianglePoly, readTrianglePoly } from "./triangle-poly.js";
import { readWkt, WKT_START } from "./wkt.js";

const json = (text: string): Contents => readJson(parseJson(text));

export const READERS = {
  pol: (text: string): Contents => ({ shapes: [{ rings: polRings(text) }] }),
  geojson: json,
  json,
  wkt: readWkt,
  environment: readTable,
  trivis: readTrivis,
  line: readSalzburgLine,
  graphml: readGraphml,
  csv: readTable,
  svg: readSvg,
  dxf: readDxf,
  ipe: readIpe,
  poly: readTrianglePoly,
  ros: readRosMap,
  movingai: readMovingAi,
  bitmap: (text: string, options: ReaderOptions): Contents =>
    readBitmap(new TextEncoder().encode(text.trimStart()), options),
} satisfies Record<string, (text: string, options: ReaderOptions) => Contents>;

/**
 * A format that can be read. `json` is CG:SHOP's or nested arrays, and `csv` is also a plain list of `x y` lines.
 * @example
 * const format: InputFormat = "csv";
 * readGallery("0 0\n4 0\n0 3", { format }).area; // 6
 */
export type InputFormat = keyof typeof READERS;

const EXTENSIONS: ReadonlyMap<string, InputFormat> = new Map([
  ["pol", "pol"],
  ["line", "line"],
  ["environment", "environment"],
  ["csv", "csv"],
  ["tsv", "csv"],
  ["xy", "csv"],
  ["wkt", "wkt"],
  ["ewkt", "wkt"],
  ["json", "json"],
  ["geojson", "json"],
  ["dxf", "dxf"],
  ["poly", "poly"],
  ["yaml", "ros"],
  ["yml", "ros"],
]);

export function extensionOf(name: string): string {
  return /\.([^./\\]{1,20})$/.exec(name)?.[1].toLowerCase() ?? "";
}

/** The formats that show what they are. */
function markedFormat(text: string): InputFormat | undefined {
  const head = text.trimStart().slice(0, 10_000);
  if (head.startsWith("<"))
    return /<(\w+:)?graphml[\s>]/.test(head) ? "graphml" : /<ipe[\s>]/.test(head) ? "ipe" : "svg";
  if (isDxf(head)) return "dxf";
  if (/^P[1-6]\s+(#.*\n\s*)*\d+\s+\d+\s/.test(head)) return "bitmap";
  if (/^type\s+\w+\s+(height|width)\s/i.test(head)) return "movingai";
  if (/^ *image *:/m.test(head) && /^ *resolution *:/m.test(head)) return "ros";
  if (/^(\{|\[\s*[[{\]])/.test(head)) return "json";
  if (/^ *\[(SCALE|BORDER|OBSTACLE)\]/im.test(head)) return "trivis";
  return WKT_START.test(head) ? "wkt" : undefined;
}

/** Tells the formats that are only numbers apart by how many stand on each line. */
function numbersFormat(text: string): InputFormat {
  let previous = 0;
  for (const [line] of filledLines(text)) {
    const words = line.split(/\s+/, 8);
    if (previous === 0 && (!/^\d+$/.test(words[0]) || /[,;|]/.test(line) || (words.length > 1 && words.length < 7)))
      return "csv";
    if (words.length > 3 || (words.length === 1 && previous === 1)) return "pol";
    previous = words.length;
  }
  return previous < 2 ? "pol" : "line";
}

/** The format of a text: by its content where that is plain, else by its extension, else by its layout. */
export function detectFormat(text: string, name: string = ""): InputFormat {
  const extension = extensionOf(name);
  if (extension === "sol") throw new InputError("this is a solution, where a gallery is expected");
  const marked = markedFormat(text);
  const named = EXTENSIONS.get(extension);
  if (marked) return marked === "wkt" && named === "csv" && /\)"? *[,;\t] *[^ (]/.test(text) ? "csv" : marked;
  if (text.trim() === "" && named !== "pol") throw new InputError("the file is empty");
  // Other programs write .poly too, as plain lists of numbers.
  if (named && named !== "csv" && named !== "poly") return named;
  if (named !== "csv" && isTrianglePoly(text, named === "poly")) return "poly";
  return numbersFormat(text);
}
