import { polygon } from "../../../src/geometry/polygon/polygon.js";
import type { Progress } from "../../../src/problem/solution.js";

/** A triangle round a triangular hole. No point sees the middles of all three corridors, and each corner sees two. */
export const ring = polygon(
  [
    [0, 0],
    [38, 0],
    [19, 40],
  ],
  [
    [
      [6, 4],
      [32, 4],
      [19, 31],
    ],
  ],
);

/** Options that end a run by its rounds, which a busy machine does not change. */
export function stopAfter(rounds: number) {
  const controller = new AbortController();
  const onProgress = ({ round }: Progress) => {
    if (round >= rounds) controller.abort();
  };
  return { signal: controller.signal, onProgress };
}
