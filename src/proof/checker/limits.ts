/** Why a certificate is not accepted. Every check throws one of these, or passes. */
export class Rejection extends Error {}

export function reject(reason: string): never {
  throw new Rejection(reason);
}

/** What is past these is refused, so that no file can make the checker hang or run out of memory. */
export const LIMITS = {
  /** Of a file. */
  characters: 100_000_000,
  /** The characters [, { and : of a file, each of which costs its reader memory. */
  structures: 5_000_000,
  /** Of a numerator or denominator. */
  digits: 2000,
  /** Vertices, guards and witnesses: of each. */
  points: 1_000_000,
  /** Of one plan of a bundle. */
  runs: 1_000_000,
  /** Of one triangle, while the cover is checked. */
  darkParts: 20_000,
  /** A step is one term of a sum. */
  steps: 1e11,
  /** Bytes, by the estimates that are given to `Meter.keep`. */
  memory: 1.5e9,
} as const;

/** Counts work and memory. It only ever rejects, so nothing that is accepted rests on it. */
export class Meter {
  /** The longest number in any coordinate, in units of 30 digits. */
  private length: number = 1;
  private steps: number = 0;
  private bytes: number = 0;

  constructor(private readonly mostSteps: number) {}

  noteDigits(digits: number): void {
    this.length = Math.max(this.length, Math.ceil(digits / 30));
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > this.mostSteps) reject(`it takes more than the limit of ${this.mostSteps} steps`);
  }

  /** A geometric test takes longer with longer numbers. */
  spendTests(tests: number): void {
    this.spend(20 * tests * this.length ** 2);
  }

  /** Negative for memory that is given back. */
  keep(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes > LIMITS.memory) reject(`it takes more than the limit of ${LIMITS.memory} bytes of memory`);
  }

  keepVectors(count: number): void {
    this.keep(count * (100 + 100 * this.length));
  }
}
