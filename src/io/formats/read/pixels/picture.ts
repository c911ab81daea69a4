import { convertIndexedToRgb, type DecodedPng, decode } from "fast-png";
import { Unzlib, unzlibSync, zlibSync } from "fflate";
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

const typeOf = (chunk: Uint8Array): string => headOf(chunk.subarray(4), 4);

/** Refuses a PNG that would unpack to more than its size calls for. Gives its signature, and the chunks that we need. */
function checkedChunks(bytes: Uint8Array): Uint8Array[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  checkPixels(width, height);
  const bitsPerPixel = view.getUint8(24) * ([1, 0, 3, 1, 2, 0, 4][view.getUint8(25)] ?? 0);
  const leastBytes = (width * height * bitsPerPixel) / 8;
  const kept = [bytes.subarray(0, 8)];
  let unpackedBytes = 0;
  const counter = new Unzlib((part) => {
    unpackedBytes += part.length;
    if (unpackedBytes > leastBytes + 4 * height + 1024) throw new InputError("the PNG holds more pixels than it says");
  });
  for (let at = 8; at < bytes.length - 11; ) {
    const chunk = bytes.subarray(at, at + view.getUint32(at) + 12);
    const type = typeOf(chunk);
    if (type === "IHDR" && at > 8) throw new Error("it has two headers");
    if (type === "IDAT")
      for (let i = 8; i < chunk.length - 4; i += 4096)
        counter.push(chunk.subarray(i, Math.min(i + 4096, chunk.length - 4)));
    if (/^(IHDR|PLTE|tRNS|IDAT|IEND)$/.test(type)) kept.push(chunk);
    at += chunk.length;
  }
  if (unpackedBytes < leastBytes)
    throw new InputError(`the picture ends early: it is to have ${width} by ${height} pixels`);
  return kept;
}

/** The first column and row of each of the seven passes of an interlaced PNG, and its steps across and down. */
const PASSES = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The library cannot undo interlacing of fewer than 8 bits a pixel, so it gets each pass as a picture of its own. */
function decodePasses(chunks: readonly Uint8Array[], width: number, height: number, depth: number): DecodedPng {
  const isData = (chunk: Uint8Array): boolean => typeOf(chunk) === "IDAT";
  const stream = unzlibSync(joined(chunks.filter(isData).map((chunk) => chunk.subarray(8, -4))));
  const head = joined(chunks.slice(0, chunks.findIndex(isData)));
  const data = new Uint8Array(width * height);
  let at = 0;
  const passes = PASSES.filter(([left, top]) => left < width && top < height).map(([left, top, across, down]) => {
    const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
    const size = rows * (1 + Math.ceil((columns * depth) / 8));
    const packed = zlibSync(stream.subarray(at, at + size), { level: 0 });
    at += size;
    const file = joined([
      head,
      new TextEncoder().encode("sizeIDAT"),
      packed,
      new Uint8Array(4),
      chunks[chunks.length - 1],
    ]);
    const view = new DataView(file.buffer);
    view.setUint32(16, columns);
    view.setUint32(20, rows);
    view.setUint8(28, 0);
    view.setUint32(head.length, packed.length);
    const pass = decode(file);
    unpacked(pass.data, columns, rows, depth).forEach((sample, i) => {
      data[(top + Math.floor(i / columns) * down) * width + left + (i % columns) * across] = sample;
    });
    return pass;
  });
  return { ...passes[0], width, height, data };
}

/** A PNG with one entry of `data` for each sample. */
function decodePng(bytes: Uint8Array): DecodedPng {
  const chunks = checkedChunks(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [depth, isInterlaced] = [view.getUint8(24), view.getUint8(28) === 1];
  if (depth < 8 && isInterlaced) return decodePasses(chunks, view.getUint32(16), view.getUint32(20), depth);
  const png = decode(joined(chunks), { checkCrc: true });
  return depth < 8 ? { ...png, data: unpacked(png.data, png.width, png.height, depth) } : png;
}

function pictureOfPng(png: DecodedPng): Picture {
  const { width, height, depth, channels, data, palette, transparency } = png;
  if (palette && channels === 1)
    return {
      width,
      height,
      channels: palette[0].length,
      most: 255,
      samples: convertIndexedToRgb({ ...png, depth: 8 }),
    };
  const most = 2 ** depth - 1;
  if (!transparency) return { width, height, channels, most, samples: data };
  // One colour is transparent.
  const samples = new Uint16Array(width * height * (channels + 1));
  for (let i = 0; i < width * height; i++) {
    const colour = data.subarray(i * channels, (i + 1) * channels);
    samples.set(colour, i * (channels + 1));
    samples[i * (channels + 1) + channels] = transparency.every((value, k) => value === colour[k]) ? 0 : most;
  }
  return { width, height, channels: channels + 1, most, samples };
}

function readPng(bytes: Uint8Array): Picture {
  try {
    return pictureOfPng(decodePng(bytes));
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
