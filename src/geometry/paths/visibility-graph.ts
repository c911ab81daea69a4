import { listArgument } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { type Point, type PointLike, toPoint } from "../exact/point.js";
import { type Floor, roomsOf } from "../floor/floor.js";
import { placeName } from "../polygon/faults.js";
import type { Polygon } from "../polygon/polygon.js";
import { PointIndex } from "../visibility/point-index.js";
import { view } from "../visibility/triangular-expansion.js";

/** The nodes that lie in one room. */
interface RoomNodes {
  readonly room: Polygon;
  readonly index: PointIndex;
  /** The node's number in the graph, by its number in the index. */
  readonly nodes: number[];
}

/** A visibility graph that finds a node's edges when they are first asked for. */
export class LazyVisibilityGraph {
  readonly points: Point[] = [];
  private readonly rooms: readonly RoomNodes[];
  private readonly roomOfNode: RoomNodes[] = [];
  private readonly known: (number[] | undefined)[] = [];

  /** The nodes are the points in their order, and then whatever `ownPoints` gives for each room that holds one of them. */
  constructor(floor: Floor, points: readonly PointLike[], ownPoints: (room: Polygon) => Point[] = () => []) {
    this.rooms = roomsOf(floor).map((room) => ({ room, index: new PointIndex(room.mesh), nodes: [] }));
    for (const given of listArgument("the points", "points", points)) {
      const point = toPoint(given);
      this.add(point, this.roomAt(point));
    }
    for (const home of new Set(this.roomOfNode)) for (const point of ownPoints(home.room)) this.add(point, home);
  }

  /** The other nodes that a node sees, in no particular order. */
  neighbours(node: number): number[] {
    const { room, index, nodes } = this.roomOfNode[node];
    this.known[node] ??= index
      .seenBy(view(room, this.points[node]))
      .map((seen) => nodes[seen])
      .filter((other) => other !== node);
    return this.known[node];
  }

  private roomAt(point: Point): RoomNodes {
    const home = this.rooms.find(({ room }) => room.contains(point));
    if (home) return home;
    throw new InputError(`point ${this.points.length + 1}, ${placeName(point)}, is not on the floor`);
  }

  private add(point: Point, home: RoomNodes): void {
    home.nodes.push(this.points.length);
    home.index.add(point);
    this.points.push(point);
    this.roomOfNode.push(home);
    this.known.push(undefined);
  }
}

/**
 * Which points see each other: for each point, the indices of the others that it sees, in ascending order. The points are
 * the floor's vertices, unless you give others.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * visibilityGraph(room)[2]; // [0, 1, 3]
 */
export function visibilityGraph(floor: Floor, points?: readonly PointLike[]): number[][] {
  const graph = new LazyVisibilityGraph(floor, points ?? roomsOf(floor).flatMap((room) => room.vertices));
  return graph.points.map((_, node) => graph.neighbours(node).sort((a, b) => a - b));
}
