import { convertIndexedToRgb, type DecodedPng, decode } from "fast-png";
import { Unzlib } from "fflate";
import { checkSize } from "../../../../geometry/floor/limits.js";
import { InputError } from "../../../../support/input-error.js";
import { checkPixels } from "../../../floor-plan/pixels.js";
import { checkNotForeign } from "../../text/foreign.js";

/** A picture, row by row from the top. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  /** For each pixel its grey, or its red, green and blue; and then its opacity, if there are 2 or 4 channels. */
  readonly samples: ArrayLike<number>;
  readonly channels: number;
  /** The sample for white, and for opaque. */
  readonly most: number;
}

export function headOf(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

/** Samples of fewer than 8 bits, each row of which begins with a new byte. */
function unpacked(data: ArrayLike<number>, width: number, height: number, depth: number): Uint8Array {
  const samples = new Uint8Array(width * height);
  const rowBytes = Math.ceil((width * depth) / 8);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const bit = x * depth;
      samples[y * width + x] = (data[y * rowBytes + (bit >> 3)] >> (8 - depth - (bit & 7))) & (2 ** depth - 1);
    }
  }
  return samples;
}

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
const [HASH, LINE_FEED, RETURN, SPACE] = [..."#\n\r "].map((sign) => sign.charCodeAt(0));

/** Netpbm's PBM, PGM and PPM, as text or as bytes. */
function readNetpbm(bytes: Uint8Array, kind: number): Picture {
  let at = 2;
  function number(what: string, mostDigits: number = 10): number {
    for (let inComment = false; at < bytes.length && (inComment || bytes[at] <= SPACE || bytes[at] === HASH); at++)
      inComment = bytes[at] === HASH || (inComment && bytes[at] !== LINE_FEED && bytes[at] !== RETURN);
    if (at >= bytes.length) throw new InputError(`the picture ends early: expected ${what}`);
    if (!isDigit(bytes[at])) throw new InputError(`byte ${at + 1}: expected ${what}, a whole number`);
    let value = 0;
    for (const end = at + mostDigits; at < end && isDigit(bytes[at]); at++) value = 10 * value + bytes[at] - 48;
    return value;
  }
  const isBits = kind % 3 === 1;
  const isText = kind <= 3;
  const width = number("the width");
  const height = number("the height");
  checkPixels(width, height);
  const most = isBits ? 1 : number("the value for white");
  if (most < 1 || most > 65_535) throw new InputError(`the value for white is ${most}, but must be from 1 to 65535`);
  const channels = kind % 3 === 0 ? 3 : 1;
  const count = width * height * channels;
  const needed = isText ? count : isBits ? Math.ceil(width / 8) * height : count * (most > 255 ? 2 : 1);
  // One blank ends the header, but some programs on Windows write two.
  const hasTwoBlanks = bytes[at] === RETURN && bytes[at + 1] === LINE_FEED && bytes.length - at - 2 >= needed;
  const data = bytes.subarray(at + (hasTwoBlanks ? 2 : 1));
  if (data.length < needed) throw new InputError(`the picture ends early: it is to have ${width} by ${height} pixels`);
  let samples: Uint8Array | Uint16Array = data.subarray(0, count);
  if (isText) samples = new Uint16Array(count).map(() => Math.min(most, number("a pixel", isBits ? 1 : 10)));
  else if (isBits) samples = unpacked(data, width, height, 1);
  else if (most > 255) samples = new Uint16Array(count).map((_, i) => 256 * data[2 * i] + data[2 * i + 1]);
  // In a PBM, 1 is black.
  return { width, height, channels, most, samples: isBits ? samples.map((bit) => 1 - bit) : samples };
}

/** Refuses a PNG that would unpack to more than its size calls for. Gives it without the chunks that we do not need. */
function checkedPng(bytes: Uint8Array): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  checkPixels(width, height);
  const bitsPerPixel = view.getUint8(24) * ([1, 0, 3, 1, 2, 0, 4][view.getUint8(25)] ?? 0);
  const leastBytes = (width * height * bitsPerPixel) / 8;
  const kept = new Uint8Array(bytes.length);
  kept.set(bytes.subarray(0, 8));
  let keptLength = 8;
  let unpackedBytes = 0;
  const counter = new Unzlib((part) => {
    unpackedBytes += part.length;
    if (unpackedBytes > leastBytes + 4 * height + 1024) throw new InputError("the PNG holds more pixels than it says");
  });
  for (let at = 8; at < bytes.length - 11; ) {
    const chunk = bytes.subarray(at, at + view.getUint32(at) + 12);
    const type = headOf(chunk.subarray(4), 4);
    if (type === "IHDR" && at > 8) throw new Error("it has two headers");
    if (type === "IDAT")
      for (let i = 8; i < chunk.length - 4; i += 4096)
        counter.push(chunk.subarray(i, Math.min(i + 4096, chunk.length - 4)));
    if (/^(IHDR|PLTE|tRNS|IDAT|IEND)$/.test(type)) {
      kept.set(chunk, keptLength);
      keptLength += chunk.length;
    }
    at += chunk.length;
  }
  if (unpackedBytes < leastBytes)
    throw new InputError(`the picture ends early: it is to have ${width} by ${height} pixels`);
  return kept.subarray(0, keptLength);
}

function pictureOfPng(png: DecodedPng): Picture {
  const { width, height, depth, channels, data, palette } = png;
  if (palette && channels === 1)
    return { width, height, channels: palette[0].length, most: 255, samples: convertIndexedToRgb(png) };
  return {
    width,
    height,
    channels,
    most: 2 ** depth - 1,
    samples: depth < 8 ? unpacked(data, width, height, depth) : data,
  };
}

function readPng(bytes: Uint8Array): Picture {
  try {
    return pictureOfPng(decode(checkedPng(bytes), { checkCrc: true }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the PNG is broken: ${JSON.stringify((error as Error).message.slice(0, 100)).slice(1, -1)}`);
  }
}

export function readPicture(bytes: Uint8Array): Picture {
  checkSize(bytes.length);
  const head = headOf(bytes, 32);
  if (head.startsWith("\x89PNG")) return readPng(bytes);
  if (/^P[1-6]\s/.test(head)) return readNetpbm(bytes, Number(head[1]));
  checkNotForeign(head);
  throw new InputError("expected a picture in PNG, PGM, PBM or PPM");
}
