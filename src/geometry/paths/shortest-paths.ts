import TinyQueue from "tinyqueue";
import { COST, countWork } from "../../support/work.js";
import { PathLength } from "../exact/path-length.js";
import type { Point, PointLike } from "../exact/point.js";
import { orientation, samePoint } from "../exact/predicates.js";
import type { Floor } from "../floor/floor.js";
import type { Polygon } from "../polygon/polygon.js";
import { LazyVisibilityGraph } from "./visibility-graph.js";

/**
 * A way over the floor. It may touch walls and run along them.
 * @example
 * const path: Path | undefined = shortestPath(polygon([[0, 0], [4, 0], [0, 3]]), [4, 0], [0, 3]);
 * path?.length.toNumber(); // 5
 */
export interface Path {
  /** Its start, its bends and its end. */
  readonly points: readonly Point[];
  readonly length: PathLength;
}

/**
 * A shortest path between two points of a list.
 * @example
 * const [closest]: Iterable<PathBetween> = shortestPaths(polygon([[0, 0], [4, 0], [0, 3]]), [[4, 0], [0, 3], [0, 0]]);
 * [closest.from, closest.to]; // [1, 2]
 */
export interface PathBetween extends Path {
  /** The index of its start, which is below that of its end. */
  readonly from: number;
  readonly to: number;
}

/** A way from one of the given points to a node of the graph. */
interface Label {
  readonly source: number;
  readonly node: number;
  readonly length: PathLength;
}

/** The only places where a shortest path can bend: reflex vertices, and points where rings touch. */
function bendsOf(room: Polygon): Point[] {
  const { sibling } = room.mesh;
  const isReflex = room.edges.map((edge) => edge.fromAngle === "reflex");
  return room.vertices.filter((_, i) => isReflex[i] || sibling[i] !== i);
}

/** A chain's corners, without those that it passes straight through. A chain of no length keeps both its ends. */
function cornersOf({ points }: PathLength): Point[] {
  const corners = [points[0]];
  for (let i = 1; i + 1 < points.length; i++) {
    const last = corners[corners.length - 1];
    if (!samePoint(last, points[i]) && orientation(last, points[i], points[i + 1]) !== 0) corners.push(points[i]);
  }
  return corners.concat(points[points.length - 1]);
}

/**
 * Dijkstra's algorithm from the first `sources` nodes at once, with one queue. It gives each label when it is final, so
 * in order of length. Ways lead only to nodes after their source, and pass only through those from `firstBend` on.
 */
function* finalLabels(graph: LazyVisibilityGraph, sources: number, firstBend: number): Generator<Label, void> {
  const starts = graph.points.slice(0, sources).map((at, node) => ({ source: node, node, length: new PathLength(at) }));
  const best = starts.map(() => new Map<number, Label>());
  const queue = new TinyQueue<Label>([], (a, b) => a.length.compare(b.length));

  const leadOn = ({ source, node, length }: Label): void => {
    const neighbours = graph.neighbours(node);
    countWork(COST.pathEdge * neighbours.length);
    for (const next of neighbours) {
      if (next <= source) continue;
      const longer = new PathLength(graph.points[next], length);
      const rival = best[source].get(next);
      if (rival && rival.length.compare(longer) <= 0) continue;
      const label = { source, node: next, length: longer };
      best[source].set(next, label);
      queue.push(label);
    }
  };

  starts.forEach(leadOn);
  for (let label = queue.pop(); label; label = queue.pop()) {
    countWork(COST.pathLabel);
    if (best[label.source].get(label.node) !== label) continue;
    yield label;
    if (label.node >= firstBend) leadOn(label);
  }
}

/**
 * The shortest path between each two of some points, the shortest first. So the first joins the closest pair. Each is found
 * when it is asked for: leave the loop once they are long enough. Points in different rooms have no path.
 * @example
 * const room = polygon([[0, 0], [4, 0], [0, 3]]);
 * Array.from(shortestPaths(room, room.vertices), (path) => path.length.toNumber()); // [3, 4, 5]
 */
export function* shortestPaths(floor: Floor, points: readonly PointLike[]): Generator<PathBetween, void> {
  const graph = new LazyVisibilityGraph(floor, points, bendsOf);
  for (const { source, node, length } of finalLabels(graph, points.length - 1, points.length)) {
    if (node < points.length) yield { from: source, to: node, points: cornersOf(length), length };
  }
}

/**
 * A shortest way from one point to another that stays on the floor, or nothing if they are in different rooms.
 * @example
 * const room = polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]);
 * shortestPath(room, [2, 1], [1, 2])?.points.join(" "); // "(2, 1) (1, 1) (1, 2)"
 */
export function shortestPath(floor: Floor, from: PointLike, to: PointLike): Path | undefined {
  const [path] = shortestPaths(floor, [from, to]);
  return path && { points: path.points, length: path.length };
}
