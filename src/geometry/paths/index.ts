// The visibility graph, and shortest paths on the floor.
//
// A shortest path bends only at reflex vertices and where rings touch, so Dijkstra's algorithm on the visibility graph finds
// it (Lozano-Pérez and Wesley, 1979). Views are made only where the search arrives, so short paths are cheap on a large floor.
// Lengths are sums of square roots, and are compared exactly.
export { type Path, type PathBetween, shortestPath, shortestPaths } from "./shortest-paths.js";
export { visibilityGraph } from "./visibility-graph.js";
