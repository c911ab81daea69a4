import { InputError } from "../exact/input-error.js";

/** What a file may hold. The limits on one number are NUMBER_LIMITS. */
export const LIMITS = {
  bytes: 256 * 2 ** 20,
  vertices: 2_000_000,
  crossings: 500_000,
  elements: 4_000_000,
  copies: 100_000,
  nesting: 100,
} as const;

export function checkSize(bytes: number): void {
  if (bytes > LIMITS.bytes) throw new InputError(`the input is larger than the limit of ${LIMITS.bytes / 2 ** 20} MiB`);
}

export function checkVertices(count: number): void {
  if (count > LIMITS.vertices) {
    throw new InputError(`there are more vertices than the limit of ${LIMITS.vertices.toLocaleString("en")}`);
  }
}

export function checkNesting(depth: number): void {
  if (depth > LIMITS.nesting) throw new InputError(`the nesting is deeper than the limit of ${LIMITS.nesting} levels`);
}
