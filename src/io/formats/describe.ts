import { compareX, compareY } from "../../geometry/exact/predicates.js";
import { type Floor, roomsOf } from "../../geometry/floor/floor.js";
import { Page } from "../../geometry/floor/page.js";
import type { Axes } from "../../geometry/polygon/axes.js";
import { measure } from "../floor-plan/slivers.js";

/**
 * The figures that `agplab info` prints. Lengths and the area are doubles, in metres for longitude and latitude.
 * @example
 * const { reflex }: GalleryInfo = galleryInfo(polygon([[0, 0], [4, 0], [1, 1], [0, 4]])); // 1
 */
export interface GalleryInfo {
  readonly rooms: number;
  readonly vertices: number;
  readonly holes: number;
  readonly reflex: number;
  /** Whether every wall is parallel to an axis, exactly. */
  readonly orthogonal: boolean;
  readonly axes: Axes;
  readonly width: number;
  readonly height: number;
  readonly area: number;
}

/**
 * Counts and measures a gallery or a floor plan.
 * @example
 * galleryInfo(polygon([[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]])).orthogonal; // true
 */
export function galleryInfo(gallery: Floor): GalleryInfo {
  const rooms = roomsOf(gallery);
  const page = new Page(rooms, 1);
  const total = (of: (room: (typeof rooms)[number]) => number): number =>
    rooms.reduce((sum, room) => sum + of(room), 0);
  const tidy = (value: number): number => Number(value.toPrecision(12));
  return {
    rooms: rooms.length,
    vertices: total((room) => room.vertices.length),
    holes: total((room) => room.holes.length),
    reflex: total((room) => room.reflexVertices.length),
    orthogonal: rooms.every((room) =>
      room.edges.every(({ from, to }) => compareX(from, to) === 0 || compareY(from, to) === 0),
    ),
    axes: rooms[0].axes,
    width: tidy(page.width * page.unitLength),
    height: tidy(page.height * page.unitLength),
    area: tidy(total((room) => measure(room.rings, page).area) * page.unitLength ** 2),
  };
}
