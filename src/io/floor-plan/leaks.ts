import { ringArea } from "../../geometry/exact/area.js";
import { midpoint, pointAlong } from "../../geometry/exact/constructions.js";
import type { Point } from "../../geometry/exact/point.js";
import { orientation } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { nextHalf, previousHalf } from "../../geometry/polygon/half-edges.js";
import type { Polygon } from "../../geometry/polygon/polygon.js";
import { DisjointSets } from "../../support/disjoint-sets.js";
import { NARROWEST } from "./double-lines.js";
import { type Ruler, widestOf } from "./ruler.js";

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
  /** Of the room behind it. */
  readonly area: number;
}

/** A bay is a mere recess in the wall if its depth is under this share of its mouth, and it is narrower than any room. */
const DEEP = 1 / 3;

/** A door has this many times its square behind it. A niche has less. */
const BEHIND_DOOR = 1.25;

/** A doorway is at most this many times as wide as its narrowest place. */
export const WIDEST_DOORWAY = 1.5;

export function isDoor({ area, width }: Leak): boolean {
  return area > BEHIND_DOOR * width ** 2;
}

/**
 * The space between a frame and the walls, cut into triangles. Its narrow places are the short edges of its Delaunay
 * triangulation, and the short heights over its walls.
 */
export class Outside {
  private readonly cells: Point[][] = [];
  /** The widest first. */
  private readonly gates: Gate[] = [];
  private readonly frame: readonly Point[];
  private readonly ruler: Ruler;

  constructor(space: Polygon, ruler: Ruler) {
    this.frame = space.outline;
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
  }

  /** By falling area. One may lie behind another. */
  leaks(): Leak[] {
    return this.letAirIn().leaks.sort((a, b) => b.area - a.area);
  }

  /** The leak that a point lies behind, if any. */
  leakAt(point: Point): Leak | undefined {
    const holds = (cell: Point[]): boolean => cell.every((p, i) => orientation(p, cell[(i + 1) % 3], point) >= 0);
    return this.letAirIn().leakOf[this.cells.findIndex(holds)];
  }

  /** The triangles of the rooms whose ways out are all at most so wide. A seal that just fits the doors takes no niches. */
  sealed(width: number): Rings {
    const doors = this.letAirIn(width).leaks.filter(isDoor);
    const fitsDoors = width <= WIDEST_DOORWAY * widestOf(doors);
    const { leakOf } = this.letAirIn(width, fitsDoors);
    return this.cells.filter((_, cell) => leakOf[cell]);
  }

  /**
   * Opens the gates from the widest down, so the one by which a pocket first meets the open air is the narrowest place on its
   * widest way out. A pocket of several cells is wider inside than there, as a bay with three sides is and a corner is not.
   * It finds the leaks up to a width, and for each cell the outermost one that it lies behind.
   */
  private letAirIn(
    widest: number = Number.POSITIVE_INFINITY,
    onlyDoors: boolean = false,
  ): { leaks: Leak[]; leakOf: (Leak | undefined)[] } {
    const { cells, frame, ruler } = this;
    const pockets = new DisjointSets(cells.length);
    const areas = cells.map((cell) => ringArea(cell) * ruler.east * ruler.north);
    const isAired = cells.map((cell) => cell.some((p) => frame.includes(p)));
    const isBay = cells.map(() => false);
    const waysOut = new Map<number, { width: number; outer: number }>();
    const behind = new Array<Leak | undefined>(cells.length);
    const leaks: Leak[] = [];
    for (const gate of this.gates) {
      const { width } = gate;
      const [a, b] = gate.cells.map((cell) => pockets.find(cell));
      if (a === b || (isAired[a] && isAired[b])) continue;
      if (!isAired[a] && !isAired[b]) {
        pockets.join(a, b);
        areas[pockets.find(a)] = areas[a] + areas[b];
        isBay[pockets.find(a)] = true;
        continue;
      }
      const [outer, inner] = isAired[a] ? [a, b] : [b, a];
      isAired[inner] = true;
      waysOut.set(inner, { width, outer });
      behind[inner] = behind[outer];
      const isDeep = areas[inner] / width > Math.min(DEEP * width, NARROWEST * ruler.page.extent);
      if (!isBay[inner] || !isDeep || width > widest) continue;
      const leak = { place: midpoint(gate), width, area: areas[inner] };
      if (onlyDoors && !isDoor(leak)) continue;
      leaks.push(leak);
      // A gap is shut at its outer face, so the doorway itself is floor.
      const widestInDoorway = Math.min(widest, WIDEST_DOORWAY * width);
      for (
        let pocket = inner, way = waysOut.get(pocket);
        way && way.width <= widestInDoorway;
        way = waysOut.get(pocket)
      ) {
        behind[pocket] ??= leak;
        pocket = way.outer;
      }
    }
    return { leaks, leakOf: cells.map((_, cell) => behind[pockets.find(cell)]) };
  }

  private addGate(cells: [number, number], from: Point, to: Point): void {
    this.gates.push({ cells, from, to, width: this.ruler.distance(from, to) });
  }
}
