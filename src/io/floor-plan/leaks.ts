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
  /** Whether the space behind it is long and narrow, as the inside of a wall is. */
  readonly isSlot: boolean;
}

/** What lies behind a gate is a room, and no mere bay in the outer wall, if its area is this many times the gate's square. */
const ROOM_LIKE = 3;
/** This many times will do, if the gate is a gap in a wall, and not the mouth of a bay. */
const ROOM_LIKE_BEHIND_GAP = 0.5;

/** A doorway is at most this many times as wide as its narrowest place. */
const WIDEST_DOORWAY = 1.5;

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

  /** Whether the space behind a gate reaches round one of its ends, as it does behind a door in a wall. */
  private reachesRound({ from, to, width }: Gate, behind: readonly number[]): boolean {
    const { ruler } = this;
    const beyond = (a: Point, b: Point, p: Point): boolean =>
      ruler.distance(a, p) ** 2 - ruler.distance(b, p) ** 2 > 1.1 * width ** 2;
    return behind.some((cell) => this.cells[cell].some((p) => beyond(from, to, p) || beyond(to, from, p)));
  }

  private leakThrough(gate: Gate, behind: readonly number[], area: number): Leak {
    const place = midpoint(gate);
    const depth = behind
      .flatMap((cell) => this.cells[cell])
      .reduce((most, p) => Math.max(most, this.ruler.distance(place, p)), 0);
    const isSlot = area < depth ** 2 / 3 && gate.width < this.ruler.page.extent / 60;
    return { place, width: gate.width, area: 0, isSlot };
  }

  /**
   * For each cell, the leak that it lies behind, if any is at most so wide. Gates are opened from the widest down, so the one by which a pocket
   * first meets the open air is the narrowest place on its widest way out.
   */
  private leakOfEachCell(widest: number = Number.POSITIVE_INFINITY): (Leak | undefined)[] {
    const pockets = new DisjointSets(this.cells.length);
    const areas = [...this.areas];
    const members = this.cells.map((_, cell) => [cell]);
    const isAired = [...this.touchesFrame];
    const leaks = new Array<Leak | undefined>(this.cells.length);
    for (const gate of this.gates) {
      const [a, b] = gate.cells.map((cell) => pockets.find(cell));
      if (a === b || (isAired[a] && isAired[b])) continue;
      if (!isAired[a] && !isAired[b]) {
        pockets.join(a, b);
        areas[pockets.find(a)] = areas[a] + areas[b];
        const [fewer, more] = [members[a], members[b]].sort((p, q) => p.length - q.length);
        for (const cell of fewer) more.push(cell);
        members[pockets.find(a)] = more;
        continue;
      }
      const [outer, inner] = isAired[a] ? [a, b] : [b, a];
      const squares = gate.width > widest ? 0 : areas[inner] / gate.width ** 2;
      const isRoom = squares > ROOM_LIKE || (squares > ROOM_LIKE_BEHIND_GAP && this.reachesRound(gate, members[inner]));
      const leak = leaks[outer] ?? (isRoom ? this.leakThrough(gate, members[inner], areas[inner]) : undefined);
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
    const leaks = this.leakOfEachCell(width);
    const gatesOf = this.cells.map((): Gate[] => []);
    for (const gate of this.gates) for (const cell of gate.cells) gatesOf[cell].push(gate);
    // A gap is shut at its outer face, so the doorway itself is floor.
    const doorways = this.gates.flatMap(({ cells, width: gap }) => {
      const outer = cells.filter((cell) => !leaks[cell]);
      return outer.length === 1 ? this.pocketAt(outer[0], Math.min(width, WIDEST_DOORWAY * gap), gatesOf, leaks) : [];
    });
    const inDoorway = new Set(doorways);
    return this.cells.filter((_, cell) => leaks[cell] || inDoorway.has(cell));
  }

  /** The cells outside the rooms that join the first, as far as no way that is wider than `widest` leads from them to the air. */
  private pocketAt(
    first: number,
    widest: number,
    gatesOf: readonly Gate[][],
    leaks: readonly (Leak | undefined)[],
  ): number[] {
    const isAired = (start: number): boolean => {
      const reached = new Set([start]);
      for (const cell of reached) {
        if (this.touchesFrame[cell]) return true;
        for (const gate of gatesOf[cell]) if (gate.width > widest) for (const next of gate.cells) reached.add(next);
      }
      return false;
    };
    const pocket = new Set(isAired(first) ? [] : [first]);
    for (const cell of pocket) {
      for (const next of gatesOf[cell].flatMap((gate) => gate.cells))
        if (!leaks[next] && !pocket.has(next) && !isAired(next)) pocket.add(next);
    }
    return [...pocket];
  }

  private addGate(cells: [number, number], from: Point, to: Point): void {
    this.gates.push({ cells, from, to, width: this.ruler.distance(from, to) });
  }
}
