import { type Point, point } from "../../../../geometry/exact/point.js";
import { Rational } from "../../../../geometry/exact/rational.js";
import { InputError } from "../../../../support/input-error.js";
import { PARTS, type Pixels, roomsOfPixels } from "../../../floor-plan/pixels.js";
import type { Contents, ReaderOptions } from "../../../floor-plan/shapes.js";
import { headOf, type Picture, readPicture } from "./picture.js";

/** The `free_thresh` with which ROS saves maps. It is just below the grey that stands for unknown. */
const DARKEST_FLOOR = 0.196;
/** Beyond this many vertices, staircases slow the solvers down a lot. */
const MANY_VERTICES = 1000;

export function isBinaryBitmap(bytes: Uint8Array): boolean {
  const head = headOf(bytes, 200);
  return head.startsWith("\x89PNG") || /^P[456]\s+(#|\d+\s+\d+\s)/.test(head);
}

/** The pixels that pass a test of their colours' mean and their opacity, both from 0 to 255. */
export function pixelsOf(
  { width, height, samples, channels, most }: Picture,
  isFree: (grey: number, opacity: number) => boolean,
): Pixels {
  const free = new Uint8Array(width * height);
  const hasAlpha = channels % 2 === 0;
  for (let i = 0, at = 0; i < free.length; i++, at += channels) {
    const grey = channels < 3 ? samples[at] : (samples[at] + samples[at + 1] + samples[at + 2]) / 3;
    free[i] = Number(isFree((grey * 255) / most, hasAlpha ? (samples[at + channels - 1] * 255) / most : 255));
  }
  return { width, height, free };
}

/** So many parts of a pixel, as pixels. */
export function inPixels(parts: number): Rational {
  return parts % PARTS === 0 ? new Rational(BigInt(parts / PARTS)) : new Rational(BigInt(parts), BigInt(PARTS));
}

/** The rooms of a grid whose pixels have a size. By default a pixel is a unit square, counted from the top left. */
export function gridContents(
  pixels: Pixels,
  { note, simplify }: ReaderOptions,
  size: number = 1,
  place?: (x: number, y: number) => Point,
): Contents {
  const rooms = roomsOfPixels(pixels, place ?? ((x, y) => point(inPixels(x), inPixels(y))));
  if (rooms.length === 0) throw new InputError("none of its pixels is free");
  const vertices = rooms.flat().reduce((sum, ring) => sum + ring.length, 0);
  if (vertices > MANY_VERTICES && simplify === undefined)
    note(
      `its pixels make ${vertices} vertices. --simplify ${size} straightens staircases by up to a pixel, for a quicker solve`,
    );
  return {
    shapes: rooms.map((rings, i) => ({ rings, label: `region ${i + 1}` })),
    axes: place ? "plane" : "screen",
    areRooms: true,
  };
}

/** A picture whose light pixels are the floor. What is transparent shows white paper. */
export function readBitmap(bytes: Uint8Array, options: ReaderOptions): Contents {
  const { note } = options;
  const pixels = pixelsOf(readPicture(bytes), (grey, opacity) => ((255 - grey) * opacity) / 255 ** 2 < DARKEST_FLOOR);
  const { free, width } = pixels;
  const hasLightCorner = [0, width - 1, free.length - width, free.length - 1].some((corner) => free[corner]);
  note("took the light pixels as the floor, one unit each");
  if (hasLightCorner) note("the paper round the plan counts as floor too, unless --inside X,Y picks the rooms");
  return gridContents(pixels, options);
}
