import { type Rational, rational } from "../../../../geometry/exact/rational.js";
import { InputError } from "../../../../support/input-error.js";
import { placed, quoted } from "../../../../support/messages.js";
import { linesOf } from "../../text/lines.js";
import type { Pair } from "../drawing/matrix.js";

/** A stretch of a DXF's tags. Each tag is a group code, which says what it is, and a value. */
export class Tags {
  constructor(
    readonly codes: number[] = [],
    readonly values: string[] = [],
  ) {}

  /** The first value with a code, with AutoCAD's `\U+00E9` for letters outside the code page undone. */
  text(code: number): string | undefined {
    const value: string | undefined = this.values[this.codes.indexOf(code)];
    return value?.replace(/\\U\+([\da-f]{4})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  }

  exact(code: number, otherwise?: number): Rational {
    const value = this.values[this.codes.indexOf(code)] ?? otherwise;
    if (value === undefined) throw new InputError(`it lacks the group code ${code}`);
    try {
      return rational(value);
    } catch (error) {
      throw placed(`group code ${code}`, error);
    }
  }

  number(code: number, otherwise?: number): number {
    return otherwise !== undefined && !this.codes.includes(code) ? otherwise : this.exact(code).toNumber();
  }

  /** Whether a bit of the flags is set. */
  has(bit: number, code: number = 70): boolean {
    return (this.number(code, 0) & bit) !== 0;
  }

  /** x has this code, and y the one ten higher. */
  pair(code: number, otherwise?: number): Pair {
    return [this.exact(code, otherwise), this.exact(code + 10, otherwise)];
  }

  /** The parts that each begin with a code, such as the vertices of a polyline. */
  split(code: number): Tags[] {
    const starts = this.codes.flatMap((other, i) => (other === code ? [i] : []));
    return starts.map((start, i) => this.slice(start, starts[i + 1]));
  }

  /** The tags before the first with a code. */
  before(code: number): Tags {
    return this.codes.includes(code) ? this.slice(0, this.codes.indexOf(code)) : this;
  }

  numbers(code: number): number[] {
    return this.split(code).map((part) => part.number(code));
  }

  pairs(code: number): Pair[] {
    return this.split(code).map((part) => part.pair(code));
  }

  private slice(start: number, end?: number): Tags {
    return new Tags(this.codes.slice(start, end), this.values.slice(start, end));
  }
}

/** An entity, an entry of a table, or the mark at which a section or a block begins or ends. */
export interface DxfRecord {
  readonly type: string;
  readonly line: number;
  readonly tags: Tags;
  /** The VERTEX records that follow a POLYLINE. */
  readonly vertices: Tags[];
}

export interface Block {
  readonly base: Tags;
  readonly entities: DxfRecord[];
}

/** The parts of a DXF that bear on its drawing. Names are in capitals, since their case does not matter. */
export interface Dxf {
  /** The tags before the first section, which are comments. */
  readonly comments: Tags;
  readonly header: Map<string, Tags>;
  readonly layers: Map<string, Tags>;
  readonly blocks: Map<string, Block>;
  readonly entities: DxfRecord[];
  /** The dictionaries and the like, by their handles. */
  readonly objects: Map<string, Tags>;
}

function recordsOf(text: string): DxfRecord[] {
  const records: DxfRecord[] = [{ type: "", line: 0, tags: new Tags(), vertices: [] }];
  const isDoubleSpaced = !/[^\n]\n[^\n]/.test(text);
  let code: number | undefined;
  for (const [line, number] of linesOf(isDoubleSpaced ? text.replaceAll("\n\n", "\n") : text)) {
    const value = line.trim();
    if (code === undefined) {
      if (!/^-?\d{0,4}$/.test(value))
        throw new InputError(`line ${number}: expected a group code, but found ${quoted(value)}`);
      if (value !== "") code = Number(value);
      continue;
    }
    if (code === 0 && value === "EOF") break;
    if (code === 0) records.push({ type: value.toUpperCase(), line: number, tags: new Tags(), vertices: [] });
    else {
      const { tags } = records[records.length - 1];
      tags.codes.push(code);
      tags.values.push(value);
    }
    code = undefined;
  }
  return records;
}

export const nameOf = (tags: Tags, code: number = 2): string => tags.text(code)?.toUpperCase() ?? "";

export function parseDxf(text: string): Dxf {
  const [{ tags: comments }, ...records] = recordsOf(text);
  const dxf: Dxf = {
    comments,
    header: new Map(),
    layers: new Map(),
    blocks: new Map(),
    entities: [],
    objects: new Map(),
  };
  let section: string | undefined;
  let entities: DxfRecord[] | undefined;
  for (const record of records) {
    const { type, tags } = record;
    if (type === "SECTION") {
      section = nameOf(tags);
      entities = section === "ENTITIES" ? dxf.entities : undefined;
      for (const variable of tags.split(9)) dxf.header.set(nameOf(variable, 9), variable);
    } else if (type === "ENDSEC") {
      section = undefined;
      entities = undefined;
    } else if (section === "OBJECTS") dxf.objects.set(nameOf(tags, 5), tags);
    else if (type === "LAYER") dxf.layers.set(nameOf(tags), tags);
    else if (type === "BLOCK") {
      entities = [];
      dxf.blocks.set(nameOf(tags), { base: tags, entities });
    } else if (type === "VERTEX") entities?.at(-1)?.vertices.push(tags);
    else if (type !== "ENDBLK" && type !== "SEQEND") entities?.push(record);
  }
  if (section === "ENTITIES" || section === "BLOCKS")
    throw new InputError(`the file ends early, in its section ${section}`);
  return dxf;
}
