import { ANGLE_MARGIN, RADIANS_PER_DEGREE } from "../../../problem/conditions/angles.js";
import { asin, atan2 } from "../../../support/elementary.js";
import type { Cell } from "./cell.js";
import type { Witness } from "./witness.js";

const TURN = 2 * Math.PI;

/** Witnesses that one guard may cover together, and roughly where it would stand and look. */
export interface Column {
  readonly rows: readonly number[];
  readonly cell: Cell;
  readonly heading: number;
}

/** The headings, in radians, from `start` on for `width` anticlockwise. */
export interface Arc {
  readonly start: number;
  readonly width: number;
}

/** Holds every heading with which a guard, at most `radius` from (x, y), has some of a witness in its cone. */
export function headingsFor(witness: Witness, x: number, y: number, radius: number, coneWidth: number): Arc {
  const dx = witness.at.x - x;
  const dy = witness.at.y - y;
  const sine = ((radius + witness.radius + 2 * witness.error) / Math.sqrt(dx * dx + dy * dy)) * (1 + ANGLE_MARGIN);
  if (!(sine < 1)) return { start: 0, width: 2 * TURN };
  const half = (coneWidth / 2) * RADIANS_PER_DEGREE + asin(sine) + ANGLE_MARGIN;
  return { start: atan2(dy, dx) - half, width: 2 * half };
}

/** How much farther a heading can turn anticlockwise within an arc. It is negative for one outside it. */
export function roomIn({ start, width }: Arc, heading: number): number {
  const turned = heading - start;
  return width - (turned - TURN * Math.floor(turned / TURN));
}

/** For a cone: each set of arcs that share a heading also shares the start of one of them. */
export function columnsByHeading(rows: readonly number[], arcs: readonly Arc[], cell: Cell): Column[] {
  const columns = arcs.map(({ start }) => {
    const rooms = arcs.map((arc) => roomIn(arc, start + ANGLE_MARGIN / 4));
    const least = rooms.reduce((low, room) => (room >= 0 ? Math.min(low, room) : low), TURN);
    return { rows: rows.filter((_, i) => rooms[i] >= 0), cell, heading: (start + least / 2) / RADIANS_PER_DEGREE };
  });
  return columns.sort((a, b) => b.rows.length - a.rows.length);
}

/** Columns, of which none lies within an earlier one. */
export class ColumnSet {
  readonly columns: Column[] = [];
  /** How many columns `holds` has looked at. */
  looks: number = 0;
  private readonly bitsOfRow: Int32Array[][];

  constructor(rowCount: number) {
    this.bitsOfRow = Array.from({ length: rowCount }, () => []);
  }

  /** Whether one column has all these rows. */
  holds(rows: readonly number[]): boolean {
    if (rows.length === 0) return true;
    let rivals = this.bitsOfRow[rows[0]];
    for (const row of rows) if (this.bitsOfRow[row].length < rivals.length) rivals = this.bitsOfRow[row];
    for (let i = rivals.length - 1; i >= 0; i--) {
      const bits = rivals[i];
      let k = 0;
      while (k < rows.length && bits[rows[k] >> 5] & (1 << rows[k])) k++;
      this.looks++;
      if (k === rows.length) return true;
    }
    return false;
  }

  add(column: Column): void {
    if (this.holds(column.rows)) return;
    const bits = new Int32Array((this.bitsOfRow.length + 31) >> 5);
    for (const row of column.rows) {
      bits[row >> 5] |= 1 << row;
      this.bitsOfRow[row].push(bits);
    }
    this.columns.push(column);
  }
}
