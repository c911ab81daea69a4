import type { Point } from "../../geometry/exact/point.js";
import { comparePoints, samePoint } from "../../geometry/exact/predicates.js";
import type { Rings } from "../../geometry/floor/overlay.js";
import { InputError } from "../../support/input-error.js";
import { tryPolygon } from "./free-space.js";
import type { Shape } from "./shapes.js";

/** Line i has the ends 2i and 2i + 1. For each end, the one other end at its place, or -1 if there are none or several. */
function partnersOf(lines: Rings): Int32Array {
  const places = lines.flatMap((line) => [line[0], line[line.length - 1]]);
  const order = places.map((_, end) => end).sort((a, b) => comparePoints(places[a], places[b]));
  const meet = (i: number): boolean =>
    i >= 0 && i + 1 < order.length && samePoint(places[order[i]], places[order[i + 1]]);
  const partners = new Int32Array(places.length).fill(-1);
  for (let i = 0; i < order.length; i++) {
    if (!meet(i) || meet(i - 1) || meet(i + 1)) continue;
    partners[order[i]] = order[i + 1];
    partners[order[i + 1]] = order[i];
  }
  return partners;
}

/** Makes a closed shape of each set of lines that join end to end, exactly, into a polygon. The others stay open. */
export function closeChains(shapes: readonly Shape[]): { rings: Shape[]; open: Shape[] } {
  const owners = shapes.flatMap((shape) => shape.lines?.map(() => shape) ?? []);
  const lines = shapes.flatMap((shape) => shape.lines ?? []);
  const partners = partnersOf(lines);
  const walked = new Uint8Array(lines.length);
  const used = new Set<readonly Point[]>();
  const rings: Shape[] = [];
  for (let first = 0; first < lines.length; first++) {
    const entries: number[] = [];
    let end = 2 * first;
    for (; end >= 0 && !walked[end >> 1]; end = partners[end ^ 1]) {
      walked[end >> 1] = 1;
      entries.push(end);
    }
    if (entries.length === 0 || end !== 2 * first) continue;
    const ring = entries.flatMap((entry) => (entry % 2 === 0 ? lines[entry >> 1] : lines[entry >> 1].toReversed()));
    if (tryPolygon([ring]) instanceof InputError) continue;
    const numbers = entries.flatMap((entry) => owners[entry >> 1].numbers ?? []);
    rings.push({ rings: [ring], numbers, label: `the ring of lines from ${owners[first].label ?? "the first"}` });
    for (const entry of entries) used.add(lines[entry >> 1]);
  }
  const open = shapes.flatMap((shape) => {
    const left = shape.lines?.filter((line) => !used.has(line)) ?? [];
    return left.length > 0 ? [{ ...shape, rings: [], lines: left }] : [];
  });
  return { rings, open };
}
