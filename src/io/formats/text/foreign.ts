import { InputError } from "../../../support/input-error.js";

const withGdal = (extension: string): string =>
  `convert it with GDAL: ogr2ogr -f GeoJSON plan.geojson plan.${extension}`;

/** The formats that we do not read, and what to do about each. */
const ADVICE = {
  "a shapefile": withGdal("shp"),
  "a GeoPackage or another database": `${withGdal("gpkg")} LAYER`,
  KML: withGdal("kml"),
  TopoJSON: withGdal("topojson"),
  "Esri JSON": withGdal("json"),
  DWG: "save it as DXF, or convert it with LibreDWG: dwg2dxf -o plan.dxf plan.dwg",
  "binary DXF": "save it as ASCII DXF",
  "a PDF": "convert it with Poppler: pdftocairo -svg plan.pdf plan.svg",
  "a picture that is neither PNG nor PGM": "convert it with ImageMagick: magick plan.jpg plan.png",
  "a zip archive or a spreadsheet": "unpack it, or save the sheet as CSV",
  "an Excel 97 workbook": "save the sheet as CSV",
  "compressed with gzip": "unpack it first",
  "compressed with xz": "unpack it first",
  "UTF-32 text": "save it as UTF-8",
} as const;

type Foreign = keyof typeof ADVICE;

export function foreign(format: Foreign): InputError {
  return new InputError(`the file is ${format}: ${ADVICE[format]}`);
}

const PICTURES = ["\xff\xd8\xff", "GIF8", "II*\0", "MM\0*", "RIFF"];

const BEGINNINGS: readonly (readonly [string, Foreign])[] = [
  ["PK\x03\x04", "a zip archive or a spreadsheet"],
  ["\xd0\xcf\x11\xe0", "an Excel 97 workbook"],
  ["\x1f\x8b", "compressed with gzip"],
  ["\xfd7zXZ", "compressed with xz"],
  ["%PDF", "a PDF"],
  ["\0\0\x27\x0a", "a shapefile"],
  ["SQLite format", "a GeoPackage or another database"],
  ["AutoCAD Binary DXF", "binary DXF"],
  ["\xff\xfe\0\0", "UTF-32 text"],
  ["\0\0\xfe\xff", "UTF-32 text"],
];

/** Refuses a file that its first bytes show to be no text of ours. */
export function checkNotForeign(head: string): void {
  const known = BEGINNINGS.find(([magic]) => head.startsWith(magic));
  if (known) throw foreign(known[1]);
  if (/^AC10\d\d\0/.test(head)) throw foreign("DWG");
  if (head.startsWith("\x89PNG")) throw new InputError("the file is a picture, where text is expected");
  if (PICTURES.some((magic) => head.startsWith(magic)) || (head.startsWith("BM") && head.includes("\0")))
    throw foreign("a picture that is neither PNG nor PGM");
}
