import type { Point } from "../../../geometry/exact/point.js";
import { checkNesting } from "../../../geometry/floor/limits.js";
import { quoted } from "../../../support/messages.js";
import { type Contents, type Geometry, geometryOfLine } from "../../floor-plan/shapes.js";
import { systemNamed } from "../systems.js";
import { Words } from "../text/words.js";

export const WKT_START =
  /^[\s"']*(SRID\s*=|(MULTI)?(POLYGON|LINESTRING|POINT)\s*(ZM?|M)?\s*(\(|EMPTY)|(GEOMETRYCOLLECTION|LINEARRING|TRIANGLE|CURVEPOLYGON|MULTISURFACE)\s*(ZM?|M)?\s*\()/i;

class WktReader {
  system: string = "0";
  readonly words: Words;
  /** How many numbers each point of the present geometry has. It shows a lost comma. */
  private dimension: number | undefined;

  constructor(text: string) {
    this.words = new Words(text, /[(),;=]|[^\s(),;="']+/);
  }

  skip(word: string): boolean {
    const found = this.words.next?.toUpperCase() === word;
    if (found) this.words.take(word);
    return found;
  }

  geometry(depth: number): Geometry[] {
    checkNesting(depth);
    if (this.skip("SRID")) {
      this.expect("=");
      this.system = this.words.take("the SRID");
      this.expect(";");
    }
    const word = this.words.take("a geometry such as POLYGON");
    if (!this.skip("ZM") && !this.skip("Z")) this.skip("M");
    this.dimension = undefined;
    const ring = (): Point[] => this.list(() => this.point());
    switch (word.toUpperCase().replace(/(ZM|Z|M)$/, "")) {
      case "POLYGON":
      case "TRIANGLE":
        return [{ rings: this.list(ring) }];
      case "MULTIPOLYGON":
        return this.list(() => ({ rings: this.list(ring) }));
      case "LINEARRING":
        return [{ rings: [ring()] }];
      case "LINESTRING":
        return [geometryOfLine(ring())];
      case "MULTILINESTRING":
        return this.list(ring).map(geometryOfLine);
      case "POINT":
      case "MULTIPOINT":
        return [{ rings: [], spots: this.list(() => (this.words.next === "(" ? ring() : this.point())).flat() }];
      case "GEOMETRYCOLLECTION":
        return this.list(() => this.geometry(depth + 1)).flat();
      default:
        throw this.words.fault(`expected a geometry with straight edges, such as POLYGON, but found ${quoted(word)}`);
    }
  }

  private expect(mark: string, what: string = `"${mark}"`): void {
    const word = this.words.take(what);
    if (word !== mark) throw this.words.fault(`expected ${what}, but found ${quoted(word)}`);
  }

  private list<T>(item: () => T): T[] {
    if (this.skip("EMPTY")) return [];
    this.expect("(");
    const items = [item()];
    while (this.skip(",")) items.push(item());
    this.expect(")", '"," or ")"');
    return items;
  }

  private point(): Point {
    const { words } = this;
    const point = words.point("a vertex");
    let dimension = 2;
    for (; dimension < 4 && words.next !== "," && words.next !== ")"; dimension++) {
      if (!this.skip("NAN")) words.number('Z, M, "," or ")"');
    }
    this.dimension ??= dimension;
    if (dimension !== this.dimension) {
      throw words.fault(
        `this vertex has ${dimension} numbers, but the first has ${this.dimension}: is a comma missing?`,
      );
    }
    return point;
  }
}

/** WKT or EWKT: one geometry, or several in a row. */
export function readWkt(text: string): Contents {
  const reader = new WktReader(text);
  const geometries: Geometry[][] = [];
  do {
    geometries.push(reader.geometry(1));
    if (!reader.skip(";")) reader.skip(",");
  } while (reader.words.next !== undefined);
  const parts = geometries.flat();
  const shapes = parts.map((part, i) => ({ ...part, label: parts.length > 1 ? `shape ${i + 1}` : undefined }));
  return { shapes, ...systemNamed(reader.system) };
}
