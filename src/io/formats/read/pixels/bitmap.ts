import { type Point, point } from "../../../../geometry/exact/point.js";
import { Rational } from "../../../../geometry/exact/rational.js";
import { InputError } from "../../../../support/input-error.js";
import { PARTS, type Pixels, roomsOfPixels } from "../../../floor-plan/pixels.js";
import type { Contents, ReaderOptions } from "../../../floor-plan/shapes.js";
import { headOf, type Picture, readPicture } from "./picture.js";

/** The grey in which ROS draws what is unknown. Floor is lighter. */
const UNKNOWN = 205;
/** A shade that this share of the pixels have is a fill, and no soft edge of a line. */
const FILL_SHARE = 0.02;
/** Fills that differ by no more than this look alike. */
const ALIKE = 8;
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

/** What is transparent shows white paper. */
const shadeOf = (grey: number, opacity: number): number => Math.round(255 - ((255 - grey) * opacity) / 255);

/** The shade that floor is lighter than, if a light grey lies beside the white: mapping programs paint unexplored space so. */
function whiteLimitOf(picture: Picture): number {
  const counts = new Uint32Array(256);
  pixelsOf(picture, (grey, opacity) => ++counts[shadeOf(grey, opacity)] > 0);
  const fills = [...counts.keys()].filter((shade) => counts[shade] > FILL_SHARE * picture.width * picture.height);
  const white = fills[fills.length - 1];
  const grey = fills.findLast((shade) => shade > UNKNOWN && shade < white - ALIKE);
  return grey ? Math.floor((grey + white) / 2) : UNKNOWN;
}

function lightCorners({ free, width }: Pixels): number {
  return [0, width - 1, free.length - width, free.length - 1].filter((corner) => free[corner]).length;
}

/** A picture whose light pixels are the floor. */
export function readBitmap(bytes: Uint8Array, options: ReaderOptions): Contents {
  const picture = readPicture(bytes);
  const lighterThan = (shade: number): Pixels => pixelsOf(picture, (grey, opacity) => shadeOf(grey, opacity) > shade);
  const grey = whiteLimitOf(picture);
  const white = lighterThan(grey);
  // On white paper, a light grey fills rooms.
  const darkest = lightCorners(white) === 4 ? UNKNOWN : grey;
  const pixels = darkest === grey ? white : lighterThan(darkest);
  options.note(`took the pixels lighter than ${darkest} of 255 as the floor, one unit each`);
  const contents = gridContents(pixels, options);
  if (lightCorners(pixels) < 4) return contents;
  const isOnBorder = ({ x, y }: Point): boolean => x % picture.width === 0 && y % picture.height === 0;
  const shapes = contents.shapes.map((shape) => ({ ...shape, mayBePaper: shape.rings[0].some(isOnBorder) }));
  return { ...contents, shapes };
}
