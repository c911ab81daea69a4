import { LIMITS, type Meter, reject } from "./limits.js";
import { lowestTerms, type Point } from "./plane.js";

/** A value for a message: short, and with nothing in it that could steer a terminal. */
export function shown(value: unknown): string {
  if (typeof value === "object" && value !== null) return Array.isArray(value) ? "a list" : "an object";
  if (typeof value !== "string") return value === undefined ? "missing" : String(value).slice(0, 60);
  return `"${value.slice(0, 60).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, "?")}"`;
}

export function readJson(text: string, what: string): unknown {
  if (text.length > LIMITS.characters) reject(`${what} is past the limit of ${LIMITS.characters} characters`);
  let structures = 0;
  for (let i = 0; i < text.length; i++) if ("[{:".includes(text[i])) structures++;
  if (structures > LIMITS.structures) reject(`${what} is past the limit of ${LIMITS.structures} lists and keys`);
  try {
    return JSON.parse(text);
  } catch {
    return reject(`${what} is not JSON`);
  }
}

/** An object. With `keys` it may have no others, since a key that we do not know might change what is claimed. */
export function readObject(value: unknown, what: string, keys?: readonly string[]): Record<string, unknown> {
  const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
  if (!isObject) reject(`${what} must be an object, but is ${shown(value)}`);
  const unknown = keys && Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) reject(`${what} has the unknown key ${shown(unknown)}`);
  return value as Record<string, unknown>;
}

export function readList(value: unknown, what: string, most: number = LIMITS.characters): unknown[] {
  if (!Array.isArray(value)) reject(`${what} must be a list, but is ${shown(value)}`);
  if (value.length > most) reject(`${what}: ${value.length} items are past the limit of ${most}`);
  return Array.from(value);
}

export function readName(value: unknown, what: string): string {
  return typeof value === "string" ? value : reject(`${what} must be text, but is ${shown(value)}`);
}

export function readChoice<T extends string>(value: unknown, what: string, choices: readonly T[]): T {
  if (!choices.includes(value as T)) reject(`${what} must be "${choices.join('" or "')}", but is ${shown(value)}`);
  return value as T;
}

/** A whole number from 0 to `end` - 1. */
export function readWhole(value: unknown, what: string, end: number = 2 ** 53): number {
  const fits = typeof value === "number" && Number.isInteger(value) && value >= 0 && value < end;
  if (!fits) reject(`${what} must be a whole number below ${end}, but is ${shown(value)}`);
  return value;
}

export function readWholes(value: unknown, what: string, end?: number): number[] {
  const ofItem = `each number in ${what}`;
  return readList(value, what).map((item) => readWhole(item, ofItem, end));
}

/** Whole numbers that ascend, so that none counts twice. */
export function readSet(value: unknown, what: string, end: number): number[] {
  const items = readWholes(value, what, end);
  if (items.some((item, i) => i > 0 && item <= items[i - 1])) reject(`the numbers in ${what} must ascend`);
  return items;
}

function readFraction(value: unknown, what: string, meter: Meter): [numerator: bigint, denominator: bigint] {
  const match = typeof value === "string" ? /^(-?\d+)(?:\/(\d+))?$/.exec(value) : null;
  if (!match) reject(`a coordinate of ${what} must be text like "-7/2", but is ${shown(value)}`);
  const [, numerator, denominator = "1"] = match;
  const digits = Math.max(numerator.replace("-", "").length, denominator.length);
  if (digits > LIMITS.digits) reject(`a coordinate of ${what} is past the limit of ${LIMITS.digits} digits`);
  if (BigInt(denominator) === 0n) reject(`a coordinate of ${what} has the denominator 0`);
  meter.noteDigits(digits);
  return [BigInt(numerator), BigInt(denominator)];
}

/** Points in lowest terms. `noun` names one in messages, which count from 1. */
export function readPoints(value: unknown, noun: string, meter: Meter): Point[] {
  return readList(value, `the ${noun} list`, LIMITS.points).map((item, i) => {
    const what = `${noun} ${i + 1}`;
    const pair = readList(item, what);
    if (pair.length !== 2) reject(`${what} must have two coordinates`);
    const [x, xDenominator] = readFraction(pair[0], what, meter);
    const [y, yDenominator] = readFraction(pair[1], what, meter);
    meter.spendTests(40);
    return lowestTerms([x * yDenominator, y * xDenominator, xDenominator * yDenominator]);
  });
}
