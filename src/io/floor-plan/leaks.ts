import { ringArea } from "../../geometry/exact/area.js";
import { midpoint, pointAlong } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { orientation } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { nextHalf, previousHalf } from "../../geometry/polygon/half-edges.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { DisjointSets } from "../../support/disjoint-sets.js";
import type { Ruler } from "./ruler.js";

/** A way from one cell to the next, between two walls. */
interface Gate {
  readonly cells: readonly [number, number];
  readonly from: Point;
  readonly to: Point;
  readonly width: number;
}

/** A gap in the walls through which a room's paint runs out. */
export interface Leak {
  readonly place: Point;
  readonly width: number;
  /** Of all that lies behind it. */
  area: number;
}

/** What lies behind a gate is a room, and no mere bay in the outer wall, if its area is this many times the gate's square. */
const ROOM_LIKE = 3;

/**
 * The space between a frame and the walls, cut into triangles. Its narrow places are the short edges of its Delaunay
 * triangulation, and the short heights over its walls.
 */
export class Outside {
  private readonly cells: Point[][] = [];
  /** The widest first. */
  private readonly gates: Gate[] = [];
  private readonly areas: number[];
  private readonly touchesFrame: boolean[];
  private readonly ruler: Ruler;

  constructor(space: Polygon, ruler: Ruler) {
    this.ruler = ruler;
    const { corner, twin, points } = space.mesh;
    const start = (half: number): Point => points[corner[half]];
    const cellAt = new Int32Array(corner.length);
    for (let first = 0; first < corner.length; first += 3) {
      const [wall = first, otherWall] = [first, first + 1, first + 2].filter((half) => twin[half] < 0);
      const [from, to, apex] = [wall, nextHalf(wall), previousHalf(wall)].map(start);
      const share = twin[wall] < 0 && otherWall === undefined ? ruler.foot({ from, to }, apex).share.toFixed(9) : "0";
      const cell = this.cells.length;
      cellAt.fill(cell, first, first + 3);
      if (Number(share) > 0 && Number(share) < 1) {
        const foot = pointAlong(from, to, share);
        this.cells.push([from, foot, apex], [foot, to, apex]);
        cellAt[nextHalf(wall)] = cell + 1;
        this.addGate([cell, cell + 1], foot, apex);
      } else this.cells.push([from, to, apex]);
    }
    twin.forEach((other, half) => {
      if (other > half) this.addGate([cellAt[half], cellAt[other]], start(half), start(other));
    });
    this.gates.sort((a, b) => b.width - a.width);
    this.areas = this.cells.map((cell) => ringArea(cell) * ruler.east * ruler.north);
    this.touchesFrame = this.cells.map((cell) => cell.some((p) => space.outline.includes(p)));
  }

  /**
   * For each cell, the leak that it lies behind, if any. Gates are opened from the widest down, so the one by which a pocket
   * first meets the open air is the narrowest place on its widest way out.
   */
  private leakOfEachCell(): (Leak | undefined)[] {
    const pockets = new DisjointSets(this.cells.length);
    const areas = [...this.areas];
    const isAired = [...this.touchesFrame];
    const leaks = new Array<Leak | undefined>(this.cells.length);
    for (const gate of this.gates) {
      const [a, b] = gate.cells.map((cell) => pockets.find(cell));
      if (a === b || (isAired[a] && isAired[b])) continue;
      if (!isAired[a] && !isAired[b]) {
        pockets.join(a, b);
        areas[pockets.find(a)] = areas[a] + areas[b];
        continue;
      }
      const [outer, inner] = isAired[a] ? [a, b] : [b, a];
      const isRoom = areas[inner] > ROOM_LIKE * gate.width ** 2;
      const leak = leaks[outer] ?? (isRoom ? { place: midpoint(gate), width: gate.width, area: 0 } : undefined);
      if (leak) leak.area += areas[inner];
      leaks[inner] = leak;
      isAired[inner] = true;
    }
    return this.cells.map((_, cell) => leaks[pockets.find(cell)]);
  }

  /** The leaks, by falling area. */
  leaks(): Leak[] {
    return [...new Set(this.leakOfEachCell())].flatMap((leak) => leak ?? []).sort((a, b) => b.area - a.area);
  }

  /** The leak that a point lies behind, if any. */
  leakAt(point: Point): Leak | undefined {
    const holds = (cell: Point[]): boolean => cell.every((p, i) => orientation(p, cell[(i + 1) % 3], point) >= 0);
    return this.leakOfEachCell()[this.cells.findIndex(holds)];
  }

  /** The triangles of the rooms whose ways out are all at most so wide. */
  sealed(width: number): Rings {
    const sets = new DisjointSets(this.cells.length);
    for (const gate of this.gates) if (gate.width > width) sets.join(...gate.cells);
    const aired = new Set(this.cells.flatMap((_, cell) => (this.touchesFrame[cell] ? [sets.find(cell)] : [])));
    const isInside = this.cells.map((_, cell) => !aired.has(sets.find(cell)));
    for (const { cells } of this.gates) if (cells.every((cell) => isInside[cell])) sets.join(...cells);
    const areas = new Float64Array(this.cells.length);
    const widest = new Float64Array(this.cells.length);
    for (let cell = 0; cell < areas.length; cell++) areas[sets.find(cell)] += this.areas[cell];
    for (const gate of this.gates.toReversed()) {
      const inner = gate.cells.filter((cell) => isInside[cell]);
      if (inner.length === 1) widest[sets.find(inner[0])] = gate.width;
    }
    // The seal may lie a little outside the leak, and be wider, so less is asked of a room here.
    const isRoom = (pocket: number): boolean => areas[pocket] > (ROOM_LIKE / 2) * widest[pocket] ** 2;
    return this.cells.filter((_, cell) => isInside[cell] && isRoom(sets.find(cell)));
  }

  private addGate(cells: [number, number], from: Point, to: Point): void {
    this.gates.push({ cells, from, to, width: this.ruler.distance(from, to) });
  }
}
