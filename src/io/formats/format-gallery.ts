import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { dataFault } from "../../problem/guard-data.js";
import { SOLUTION_FORMAT } from "../../problem/solution.js";
import { listArgument, objectArgument, textArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { quoted } from "../../support/messages.js";
import { checkOptions, type OptionSpecs } from "../../support/option-spec.js";
import type { Note } from "../floor-plan/shapes.js";
import { countedPoints, formatPol } from "./pol.js";
import { extensionOf } from "./read/formats.js";
import { GALLERY_FORMAT } from "./read/json.js";
import type { StoredSolution } from "./read-solution.js";
import { formatCsv } from "./write/cameras.js";
import { Decimals } from "./write/decimals.js";
import { formatDxf } from "./write/dxf.js";
import { formatGeoJson, formatWkt } from "./write/gis.js";
import { fitsIpe, formatIpe } from "./write/ipe.js";
import { reportRounding } from "./write/rounding.js";
import type { DrawOptions } from "./write/scene.js";
import { formatSvg } from "./write/svg.js";
import { formatTikz } from "./write/tikz.js";

/**
 * A format that can be written.
 * @example
 * const format: OutputFormat = "wkt";
 * formatGallery(polygon([[0, 0], [4, 0], [0, 3]]), { format }); // "POLYGON ((0 0, 4 0, 0 3, 0 0))\n"
 */
export type OutputFormat = "pol" | "sol" | "json" | "geojson" | "wkt" | "svg" | "tikz" | "dxf" | "ipe" | "csv";

/**
 * How to write a gallery or a solution.
 * @example
 * const options: WriteOptions = { format: "tikz", views: true };
 * formatSolution(polygon([[0, 0], [4, 0], [0, 3]]), { guards: [point(1, 1)] }, options);
 */
export interface WriteOptions extends DrawOptions {
  /** By default .pol for a gallery and JSON for a solution, or what the extension says when a file is saved. */
  readonly format?: OutputFormat;
  /** The name of the gallery's file, which .sol has on its first line. */
  readonly name?: string;
  /** Gets what a format could not hold, and warnings. By default `console.warn`. */
  readonly onNote?: (message: string) => void;
}

const SPECS: OptionSpecs = {
  format: { kind: "text" },
  name: { kind: "text" },
  onNote: { kind: "function" },
  views: { kind: "switch" },
  witnesses: { kind: "switch" },
  title: { kind: "text" },
};

type Writer = (
  rooms: readonly Polygon[],
  solution: StoredSolution | undefined,
  options: WriteOptions,
  note: Note,
) => string;

function inDecimals(name: string, format: typeof formatIpe): Writer {
  return (rooms, solution, options, note) => {
    const decimals = new Decimals(rooms);
    const text = format(rooms, solution, decimals, options);
    reportRounding(name, decimals, rooms, solution, note);
    return text;
  };
}

const WRITERS: Readonly<Record<OutputFormat, Writer>> = {
  pol: (rooms) => formatPol(rooms[0]),
  sol(_, solution, { name = "" }) {
    // A name that looks like numbers or JSON could not be read back.
    return `${/^[\s[{]|^[\d\s/.+eE-]*$|\p{Cc}/u.test(name) ? "gallery.pol" : name}\n${countedPoints(solution?.guards ?? [])}\n`;
  },
  json: (rooms, solution) =>
    `${JSON.stringify(solution ? { format: SOLUTION_FORMAT, ...solution } : { format: GALLERY_FORMAT, axes: rooms[0].axes, system: rooms[0].system, rooms })}\n`,
  geojson: inDecimals("GeoJSON", formatGeoJson),
  wkt: inDecimals("WKT", formatWkt),
  svg: (rooms, solution, options) => formatSvg({ rooms }, solution, options),
  tikz: formatTikz,
  dxf: inDecimals("DXF", formatDxf),
  csv: inDecimals("CSV", formatCsv),
  ipe(rooms, solution, options, note) {
    if (!fitsIpe(rooms)) note("these coordinates do not suit a page, so the Ipe figure is scaled and rounded");
    return inDecimals("Ipe", formatIpe)(rooms, solution, options, note);
  },
};

/** The formats that hold no more of a guard than its place, and draw nothing. */
const ONLY_PLACES: readonly OutputFormat[] = ["sol", "wkt", "dxf"];

export const OUTPUT_FORMATS = Object.keys(WRITERS) as OutputFormat[];

export function formatOfName(name: string): OutputFormat {
  const extension = extensionOf(textArgument("the path", name));
  const format = extension === "tex" ? "tikz" : OUTPUT_FORMATS.find((known) => known === extension);
  if (!format)
    throw new InputError(`${name}: the name must end in .${OUTPUT_FORMATS.join(", .")} or .tex, to say what to write`);
  return format;
}

/** Refuses a format that cannot hold what is to be written. */
export function checkFormat(format: OutputFormat, rooms: number, hasSolution: boolean): void {
  if (!OUTPUT_FORMATS.includes(format))
    throw new InputError(`${quoted(String(format))} cannot be written. There are ${OUTPUT_FORMATS.join(", ")}`);
  if ((format === "sol" || format === "csv") && !hasSolution)
    throw new InputError(`.${format} holds guards, and there is no solution to take them from`);
  if (format === "pol" && hasSolution) throw new InputError(".pol holds no guards: write a solution as .sol");
  if (format === "pol" && rooms > 1) {
    throw new InputError(
      `.pol holds one polygon, but there are ${rooms} rooms: choose one with --room, or write JSON, which is exact too`,
    );
  }
}

function write(
  floor: Floor,
  solution: StoredSolution | undefined,
  format: OutputFormat,
  options: WriteOptions,
): string {
  const rooms = roomsOf(floor);
  checkFormat(format, rooms.length, solution !== undefined);
  const note = options.onNote ?? console.warn;
  const fault = solution && dataFault(solution.guards.length, solution);
  if (fault) throw new InputError(fault);
  for (const what of ["weights", "headings", "colours", "data"] as const) {
    const isLabelled = format === "dxf" && (what === "headings" || what === "colours");
    const isLost = (ONLY_PLACES.includes(format) && !isLabelled) || (format === "csv" && what === "data");
    if (solution?.[what] && isLost) note(`.${format} cannot hold the guards' ${what}. JSON and GeoJSON do`);
  }
  return WRITERS[format](rooms, solution, options, note);
}

/**
 * A gallery or a floor plan as .pol, JSON, GeoJSON, WKT, DXF, SVG, TikZ or Ipe. It says so if it has to round.
 * @example
 * formatGallery(polygon([[0, 0], [4, 0], [0, 0.1]]), { format: "wkt" }); // "POLYGON ((0 0, 4 0, 0 0.1, 0 0))\n"
 */
export function formatGallery(gallery: Floor, options: WriteOptions = {}): string {
  checkOptions(options, SPECS);
  return write(gallery, undefined, options.format ?? "pol", options);
}

/**
 * A solution as JSON, CSV or .sol, or with its gallery as GeoJSON, WKT, DXF, SVG, TikZ or Ipe. It refuses rounded guards that no longer cover.
 * @example
 * const room = polygon([[0, 0], [4, 0], [0, 3]]);
 * formatSolution(room, { guards: [point(1, "1/3")] }, { format: "sol", name: "room.pol" }); // "room.pol\n1 1/1 1/3\n"
 */
export function formatSolution(gallery: Floor, solution: StoredSolution, options: WriteOptions = {}): string {
  checkOptions(options, SPECS);
  listArgument("the solution's guards", "points", objectArgument("the solution", solution).guards);
  return write(gallery, solution, options.format ?? "json", options);
}
