import { polygon } from "../../../src/geometry/polygon/polygon.js";

/** A hall with `count` by `count` pillars, a little out of line. With vertex guards, its proof needs branching. */
export function pillarHall(count: number) {
  const places = Array.from({ length: count * count }, (_, k) => [Math.floor(k / count), k % count]);
  const square = (x, y, side) => [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
  ];
  const pillars = places.map(([i, j]) =>
    square(10 * i + 4 + ((i * j * 7 + j) % 3), 10 * j + 4 + ((i * 5 + j * j) % 3), 2),
  );
  return polygon(square(0, 0, 10 * count), pillars);
}
