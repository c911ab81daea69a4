import { InputError } from "../../support/input-error.js";
import type { Point } from "../exact/point.js";

export function ringName(ring: number): string {
  return ring === 0 ? "the outline" : `hole ${ring}`;
}

/** A point for a message: exact where that is short, else rounded. */
export function placeName(point: Point): string {
  const exact = point.toString();
  return exact.length <= 32 ? exact : `(${point.x}, ${point.y})`;
}

export interface NamedWall {
  readonly ring: number;
  readonly from: Point;
  readonly to: Point;
}

export function wallsFault(verb: "crosses" | "overlaps", first: NamedWall, second: NamedWall): InputError {
  const name = ({ ring, from, to }: NamedWall): string =>
    `edge ${placeName(from)}–${placeName(to)} of ${ringName(ring)}`;
  return new InputError(`${name(first)} ${verb} ${name(second)}`);
}
