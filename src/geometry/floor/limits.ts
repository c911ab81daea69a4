import { InputError } from "../../support/input-error.js";

/** What a file may hold. The limits on one number are NUMBER_LIMITS. */
export const LIMITS = {
  bytes: 256 * 2 ** 20,
  tokens: 20_000_000,
  vertices: 2_000_000,
  crossings: 500_000,
  elements: 4_000_000,
  copies: 100_000,
  entities: 1_000_000,
  pixels: 64_000_000,
  nesting: 100,
} as const;

export function checkSize(bytes: number): void {
  if (bytes > LIMITS.bytes) throw new InputError(`the input is larger than the limit of ${LIMITS.bytes / 2 ** 20} MiB`);
}

/** Refuses a count that is past its limit. `what` completes "there are more". */
export function checkCount(count: number, limit: keyof typeof LIMITS, what: string = limit): void {
  if (count > LIMITS[limit])
    throw new InputError(`there are more ${what} than the limit of ${LIMITS[limit].toLocaleString("en")}`);
}

export function checkVertices(count: number): void {
  checkCount(count, "vertices");
}

/** Counts before a parser runs that would build something for each token. */
export function checkTokens(text: string, token: RegExp): void {
  if (text.length > LIMITS.tokens) for (let count = 1; token.test(text); count++) checkCount(count, "tokens");
}

export function checkNesting(depth: number): void {
  if (depth > LIMITS.nesting) throw new InputError(`the nesting is deeper than the limit of ${LIMITS.nesting} levels`);
}
