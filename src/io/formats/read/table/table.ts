import { point } from "../../../../geometry/exact/point.js";
import { InputError } from "../../../../support/input-error.js";
import { at, quoted } from "../../../../support/messages.js";
import type { Contents, Note, ReaderOptions } from "../../../floor-plan/shapes.js";
import { checkDelimiter, delimiterAdvice } from "../../text/cells.js";
import { readWkt, WKT_START } from "../wkt.js";
import { type Columns, guessedColumns, headerOf, namedColumns, type Row } from "./columns.js";
import { decimalMark, isNumeric, plainNumber } from "./numbers.js";
import { shapeOf } from "./rings.js";
import { rowsOf } from "./rows.js";

const numbersIn = (row: Row): number => (row.isComment ? 0 : row.cells.filter(isNumeric).length);
const shown = (row: Row): string => quoted(row.cells.join(" "));

/** A row such as "Hole 2", which begins a ring. */
function isHeading(row: Row): boolean {
  return (
    /^(hole|ring|obstacle|outline|outer|inner|border|boundary)\b/i.test(row.cells[0]) &&
    numbersIn(row) < 2 &&
    row.cells.length < 3
  );
}

/** Words such as a title has, and a mistyped vertex has not. */
function isProse({ cells }: Row): boolean {
  return !isNumeric(cells[0]) && /\p{L}{3}/u.test(cells[0]) && !/^(nan|inf|infinity|null|none|#.*)$/i.test(cells[0]);
}

function isFooter(row: Row): boolean {
  const isSum = row.cells.some((cell) => /^((grand )?totals?|sum|summe|mean|average):?$/i.test(cell));
  return isSum || (isProse(row) && numbersIn(row) <= Math.min(1, row.gap));
}

/** Where the vertices begin, and the header above them, if there is one. */
function findHeader(rows: readonly Row[], delimiter: string): { start: number; header?: Columns } {
  const top = rows.slice(0, 1000);
  const firstNumbers = top.findIndex((row) => numbersIn(row) > 1 && numbersIn(row) === row.cells.length);
  const headers = top.slice(0, firstNumbers < 0 ? 50 : firstNumbers).map((row, i) => {
    const header = headerOf(row, delimiter);
    if (!header) return undefined;
    const below = top.filter((other, j) => j > i && numbersIn(other) > 1).slice(0, 3);
    const missing = (below[0]?.cells.length ?? 0) - header.names.length;
    // R numbers its rows in a column without a name.
    if (missing === 1 && below.every(({ cells }, j) => cells[0] === `${j + 1}`))
      return namedColumns(["", ...header.names]);
    // Any sentence about x and y splits into words, but then into more than there are columns.
    return missing < 0 && (delimiter === " " || row.isComment) ? undefined : header;
  });
  const found = headers.findIndex(Boolean);
  if (found >= 0) return { start: found + 1, header: headers[found] };
  const width = top.findLast((row) => numbersIn(row) > 1)?.cells.length;
  return { start: rows.findIndex((row) => numbersIn(row) > 1 && !(isProse(row) && row.cells.length !== width)) };
}

/** Without a header, a row above the vertices may be a title or a broken vertex. */
function checkTitles(titles: readonly Row[], first: Row, delimiter: string, note: Note): void {
  for (const row of titles.filter(
    (title) => numbersIn(title) > 0 || (!title.isComment && /^[+-]?\d/.test(title.cells[0])),
  )) {
    const isLikeVertex = delimiter !== " " && row.cells.length === first.cells.length && !isHeading(row);
    if (!isProse(row) || isLikeVertex)
      throw new InputError(`line ${row.line}: expected x and y, but found ${shown(row)}`);
    if (!isHeading(row)) note(`line ${row.line} is taken as a title: ${shown(row)}`);
  }
}

/** The rows that must be vertices. Comments, headings and repeated headers count as gaps; units and a footer are dropped. */
function bodyOf(rows: readonly Row[], header: Row | undefined, note: Note): Row[] {
  const body: Row[] = [];
  const isUnits = (row: Row): boolean =>
    body.length === 0 && row.cells.every((cell) => /^[([]?(|[cmk]?m|ft|in|px|deg|°|:?-+:?)[)\]]?$/.test(cell));
  let gap = 0;
  for (const row of rows) {
    if (
      row.isComment ||
      isHeading(row) ||
      isUnits(row) ||
      (row.cells[0] === header?.cells[0] && row.cells.join() === header.cells.join())
    )
      gap += row.gap + 1;
    else {
      body.push(gap > 0 ? { ...row, gap: row.gap + gap } : row);
      gap = 0;
    }
  }
  for (let last = body.at(-1); last && isFooter(last); last = body.at(-1)) {
    note(`line ${last.line} is taken as a footer: ${shown(last)}`);
    body.pop();
  }
  return body;
}

/** A table with a column of WKT, as GIS tools export it. The other columns are properties. */
function readWktTable(rows: readonly Row[], start: number): Contents {
  const column = rows[start].cells.findIndex((cell) => WKT_START.test(cell));
  const names = rows[start - 1]?.cells ?? [];
  const features = rows
    .slice(start)
    .filter((row) => !row.isComment)
    .map(({ cells, line }) => {
      const { shapes, axes, system } = at(`the row on line ${line}`, () => readWkt(cells[column] ?? ""));
      const properties = new Map(
        names.flatMap((name, i): [string, string[]][] => (i !== column && cells[i] ? [[name, [cells[i]]]] : [])),
      );
      return {
        axes,
        system,
        shapes: shapes.map((shape) => ({ ...shape, properties, label: `the row on line ${line}` })),
      };
    });
  return {
    shapes: features.flatMap((feature) => feature.shapes),
    axes: features[0]?.axes,
    system: features[0]?.system,
  };
}

function noVertices(first: Row | undefined, delimiter: string): InputError {
  if (!first) return new InputError("no row holds x and y");
  return new InputError(`no row holds x and y: line ${first.line} is ${shown(first)}. ${delimiterAdvice(delimiter)}`);
}

function givenColumns(list: string): Columns {
  const columns = namedColumns(list.split(","));
  if (!columns) throw new InputError(`the columns ${quoted(list)} must name one x and one y, as in ring,x,y`);
  return columns;
}

/** CSV in any dialect, plain `x y` lists, and VisiLibity's .environment, whose comments part the rings. */
export function readTable(text: string, options: ReaderOptions): Contents {
  const { rows, delimiter } = rowsOf(text);
  const firstWkt = rows.slice(0, 50).findIndex((row) => row.cells.some((cell) => WKT_START.test(cell)));
  if (firstWkt >= 0) return readWktTable(rows, firstWkt);
  checkDelimiter(text, rows, delimiter);
  const { start, header } = findHeader(rows, delimiter);
  const body = start < 0 ? [] : bodyOf(rows.slice(start), header && rows[start - 1], options.note);
  if (body.length === 0) throw noVertices(rows[0], delimiter);
  if (!header) checkTitles(rows.slice(0, start), body[0], delimiter, options.note);
  const columns = options.columns ? givenColumns(options.columns) : (header ?? guessedColumns(body, options.note));
  const cells = body.flatMap(({ cells, line }) => [columns.x, columns.y].map((i) => ({ text: cells[i] ?? "", line })));
  const mark = options.decimal ? { point: ".", comma: "," }[options.decimal] : decimalMark(cells, delimiter);
  const vertices = body.map((row) =>
    at(`line ${row.line}`, () => {
      const [x, y] = [row.cells[columns.x], row.cells[columns.y]];
      if (!x || !y) throw new InputError(`expected x and y, but found ${shown(row)}`);
      const isRagged =
        header || options.columns
          ? row.cells.slice(columns.names.length).some(isNumeric)
          : numbersIn(row) !== numbersIn(body[0]);
      if (isRagged)
        throw new InputError(
          `${shown(row)} has ${row.cells.length} cells, but the table has ${columns.names.length} columns`,
        );
      return { ...row, point: point(plainNumber(x, mark), plainNumber(y, mark)) };
    }),
  );
  return { shapes: [shapeOf(vertices, columns)], axes: columns.isMap ? "lon-lat" : "plane" };
}
