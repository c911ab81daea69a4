import { polygon } from "../../../src/geometry/polygon/polygon.js";
import { seededRandom } from "../../../src/support/random.js";

/** An open room: a square with a small triangular pillar somewhere in each cell of a grid. */
export function pillarRoom(side: number, seed: number) {
  const random = seededRandom(seed);
  const roll = (count: number) => Math.floor(random() * count);
  const pillars = Array.from({ length: side * side }, (_, cell) => {
    const x = 100 * (cell % side) + 5 + roll(50);
    const y = 100 * Math.floor(cell / side) + 5 + roll(50);
    return [
      [x, y + roll(10)],
      [x + 20 + roll(20), y + roll(10)],
      [x + roll(40), y + 20 + roll(20)],
    ];
  });
  const end = 100 * side;
  return polygon(
    [
      [0, 0],
      [end, 0],
      [end, end],
      [0, end],
    ],
    pillars,
  );
}
