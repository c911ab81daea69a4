import { type FloorPlan, ZONE_KINDS } from "../../geometry/floor/floor.js";
import { inUnitsOf } from "../../geometry/floor/scale.js";
import { AXES } from "../../geometry/polygon/axes.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { InputError } from "../../support/input-error.js";
import { type Length, UNIT_NAMES } from "../../support/lengths.js";
import { at, placed } from "../../support/messages.js";
import { checkOptions, type OptionSpec } from "../../support/option-spec.js";
import { ROLES } from "../floor-plan/cast.js";
import type { PlanOptions } from "../floor-plan/floor-plan.js";
import { siteOf } from "../floor-plan/projection.js";
import { soleFloorOf, UnclearFloor } from "../floor-plan/readings.js";
import { names } from "../floor-plan/selectors.js";
import type { Contents, Note } from "../floor-plan/shapes.js";
import { detectFormat, type InputFormat, READERS } from "./read/formats.js";
import { readJson } from "./read/json.js";
import { isBinaryBitmap, readBitmap } from "./read/pixels/bitmap.js";
import { decode } from "./text/decode.js";
import { speltAsIn } from "./text/spelling.js";

/**
 * How to read a gallery or a floor plan. Each option is also a flag: `dropSlivers` is `--drop-slivers`.
 * @example
 * const options: ReadOptions = { columns: "y,x", decimal: "comma" };
 * readGallery("0;0\n0;4,5\n2;0", options).area; // 4.5
 */
export interface ReadOptions extends PlanOptions {
  /** By default it is told from the content and from `name`. */
  readonly format?: InputFormat;
  /** The file's name: its extension hints at the format, and messages begin with it. */
  readonly name?: string;
  /** What the columns of a table are, such as "ring,x,y". */
  readonly columns?: string;
  /** The decimal mark of a table, where 1,234 or 1.234 leaves it open. */
  readonly decimal?: "point" | "comma";
  /** How far a chord may be from the curve that it stands for. By default about 1/1000 of the drawing. */
  readonly curveTolerance?: Length;
  /** The page of an Ipe file, from 1. By default the first. */
  readonly page?: number;
  /** Gives the bytes of the picture that a ROS map names. `loadGallery` and `loadFloorPlan` look beside the map. */
  readonly readImage?: (path: string) => Uint8Array;
  /** Gets what you should know but that is no error, such as slivers. By default `console.warn`. */
  readonly onNote?: (message: string) => void;
}

const LENGTH: OptionSpec = { kind: "length" };
const LENGTH_OR_NONE: OptionSpec = { kind: "length", mayBeZero: true };
const SELECTOR: OptionSpec = {
  kind: "custom",
  expected: 'text such as "type=wall"',
  holds: (value) => [value].flat().every((text) => typeof text === "string" && text !== ""),
};

const SPECS: Readonly<Record<keyof ReadOptions, OptionSpec>> = {
  format: { kind: "choice", choices: Object.keys(READERS) },
  name: { kind: "text" },
  columns: { kind: "text" },
  decimal: { kind: "choice", choices: ["point", "comma"] },
  curveTolerance: LENGTH,
  page: { kind: "number", least: 1, isInteger: true },
  readImage: { kind: "function" },
  onNote: { kind: "function" },
  outline: SELECTOR,
  obstacles: SELECTOR,
  openings: SELECTOR,
  walls: SELECTOR,
  wallWidth: LENGTH,
  doorWidth: LENGTH,
  inside: { kind: "object" },
  margin: LENGTH_OR_NONE,
  seal: LENGTH_OR_NONE,
  solid: LENGTH_OR_NONE,
  omit: SELECTOR,
  simplify: LENGTH,
  repair: { kind: "switch" },
  targets: SELECTOR,
  ignore: SELECTOR,
  forbidden: SELECTOR,
  snap: LENGTH_OR_NONE,
  room: { kind: "number", least: 1, isInteger: true },
  axes: { kind: "choice", choices: AXES },
  unit: { kind: "choice", choices: Object.keys(UNIT_NAMES) },
  metres: { kind: "switch" },
  dropSlivers: { kind: "switch" },
  sliverWidth: LENGTH,
};

function noteOf({ name, onNote = console.warn }: ReadOptions): Note {
  return (message) => onNote(name ? `${name}: ${message}` : message);
}

function contentsOf(input: string | object, options: ReadOptions): Contents {
  const data = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (typeof data !== "string" && !ArrayBuffer.isView(data)) return readJson(data);
  const { curveTolerance } = options;
  if (typeof curveTolerance === "string") {
    // Only the file can tell its unit.
    const rough = contentsOf(input, { ...options, curveTolerance: undefined, onNote: () => {} });
    return contentsOf(input, { ...options, curveTolerance: inUnitsOf([siteOf(rough, options)], curveTolerance) });
  }
  const selectors = [...ROLES, ...ZONE_KINDS].map((role) => options[role]);
  const isNamed = (layer: string): boolean => names(selectors, "layer", layer);
  const readerOptions = { ...options, curveTolerance, note: noteOf(options), isNamed };
  if (data instanceof Uint8Array && isBinaryBitmap(data)) return readBitmap(data, readerOptions);
  const text = decode(data as string | Uint8Array);
  const format = options.format ?? detectFormat(text, options.name);
  if (options.page !== undefined && format !== "ipe") throw new InputError("only an Ipe file has pages");
  return { ...READERS[format](text, readerOptions), text };
}

/** The first half of `readFloorPlan`: the shapes of a file, which need not make a floor. */
export function readContents(input: string | object, options: ReadOptions): Contents {
  checkOptions(options, SPECS);
  return at(options.name, () => contentsOf(input, options));
}

/** The second half of `readFloorPlan`. */
export function planOf(contents: Contents, options: ReadOptions): FloorPlan {
  checkOptions(options, SPECS);
  const note = noteOf(options);
  try {
    return soleFloorOf(contents, options, (message) => note(speltAsIn(contents.text, message)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error instanceof UnclearFloor) {
      if (options.name) error.message = `${options.name}: ${error.message}`;
      throw error;
    }
    const message = speltAsIn(contents.text, error.message);
    throw placed(options.name, message === error.message ? error : new InputError(message));
  }
}

/**
 * Reads a floor plan, which may have several rooms, from text, bytes, nested arrays or a GeoJSON object. Its free space is the
 * outline less the obstacles, exactly.
 * @example
 * const svg = '<svg><rect id="hall" width="9" height="4"/><rect class="wall" x="5" y="-1" width="1" height="6"/></svg>';
 * readFloorPlan(svg, { outline: "id=hall", obstacles: "class=wall" }).rooms.map((room) => room.area); // [20, 12]
 */
export function readFloorPlan(input: string | object, options: ReadOptions = {}): FloorPlan {
  return planOf(readContents(input, options), options);
}

/**
 * Reads one gallery from text, bytes, nested arrays or a GeoJSON object. A decimal means exactly what is written.
 * @example
 * readGallery("POLYGON ((0 0, 4 0, 0 0.1, 0 0))").outline.join(); // "(0, 0),(4, 0),(0, 1/10)"
 */
export function readGallery(input: string | object, options: ReadOptions = {}): Polygon {
  const { rooms } = readFloorPlan(input, options);
  if (rooms.length === 1) return rooms[0];
  return at(options.name, () => {
    throw new InputError(
      `it has ${rooms.length} separate rooms: choose one with the option room, or take all with readFloorPlan or loadFloorPlan`,
    );
  });
}
