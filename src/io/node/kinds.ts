import type { OutputFormat } from "../formats/format-gallery.js";

/** What a file holds. An output replaces only an earlier file of its own kind. */
export interface FileKind {
  /** Such as "a solution that agplab wrote as json". */
  readonly name: string;
  holds(text: string): boolean;
}

interface Marks {
  /** Found in every file of this format that agplab writes. */
  readonly ours: RegExp;
  /** Found only in those with a solution. A picture has none: it is never the only copy of a gallery. */
  readonly solution?: RegExp;
}

const MARKS: Readonly<Record<OutputFormat, Marks>> = {
  pol: { ours: /^\s*\d[\d\s/.+eE-]*$/ },
  sol: { ours: /^(?![\d\s/.+eE-]*$)[^\n[{][^\n]*\n\d+( [\d\s/.+eE-]*|\s*)$/ },
  csv: { ours: /^camera,(x,y|lon,lat)\b/ },
  json: {
    ours: /^\s*\{(\s*"guards"|[\s\S]*"format":\s*"agplab-(gallery|solution)\/)/,
    solution: /"guards"\s*:/,
  },
  geojson: { ours: /^\s*\{[\s\S]*"format":\s*"agplab-geojson\//, solution: /"type":\s*"guard"|"upperBound"/ },
  wkt: { ours: /^(SRID=\d+;)?(POLYGON|MULTIPOLYGON|GEOMETRYCOLLECTION) /, solution: /, MULTIPOINT / },
  dxf: { ours: /^\s*999\s+agplab-dxf\//, solution: /^POINT\s*$/m },
  svg: { ours: /^<(\?xml|svg)[\s\S]*Drawn by agplab/ },
  tikz: { ours: /^%.*drawn by agplab/ },
  ipe: { ours: /^<\?xml[\s\S]*creator="agplab"/ },
};

/** The kind of file that a gallery, or a solution, is written as. */
export function kindOf(format: OutputFormat, hasSolution: boolean): FileKind {
  const { ours, solution } = MARKS[format];
  return {
    name: `${hasSolution ? "a solution" : "a gallery"} that agplab wrote as ${format}`,
    holds: (text) => ours.test(text) && (!solution || solution.test(text) === hasSolution),
  };
}

const marked = (name: string, mark: RegExp): FileKind => ({ name, holds: (text) => mark.test(text) });

export const EXPLORER_PAGE: FileKind = marked(
  "a page of the explorer",
  /<script type="application\/json" id="opening">/,
);
export const FORMULA: FileKind = marked("a formula that agplab wrote", /^c Written by agplab/);
export const REPORT: FileKind = marked("a notebook's report", /<link rel="icon" href="data:,">[\s\S]*<body>\n<main>/);

/** By the file's ending. Nothing tells our CSV from another table. */
export const TABLE_KINDS: Readonly<Record<string, FileKind>> = {
  csv: marked("a table", /^/),
  md: marked("a table that agplab wrote", /^\| /),
  tex: marked("a table that agplab wrote", /^(%.*\s+)?\\begin\{(table\*?|tabular)\}/),
};

/** By the file's ending. plotly.js and Chromium leave these marks. */
export const FIGURE_KINDS: Readonly<Record<string, FileKind>> = {
  html: marked("a figure that agplab saved", /<title>Figure<\/title>/),
  svg: marked("a figure that agplab saved", /^<svg class="main-svg"/),
  pdf: marked("a figure that agplab saved", /\/Producer \(Skia\/PDF/),
  png: marked("a PNG picture", /^.PNG/),
};
