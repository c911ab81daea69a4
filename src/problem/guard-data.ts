import { objectArgument } from "../support/arguments.js";

/**
 * What guards have beside their places. Each list has one item for each guard.
 * @example
 * const data: GuardData = { colours: [0, 1, 0] };
 */
export interface GuardData {
  /** If guards see in cones: the middle of each, in degrees anticlockwise from +x. */
  readonly headings?: readonly number[];
  /** For a problem that colours its guards: whole numbers from 0. Drawings show them. */
  readonly colours?: readonly number[];
  /** For a problem of your own: anything else that JSON can hold. */
  readonly data?: readonly unknown[];
}

/** A plain list stands for the headings. */
export type GuardDataLike = GuardData | readonly number[];

export function guardDataOf(given: GuardDataLike = {}): GuardData {
  return Array.isArray(given) ? { headings: given } : objectArgument("the guards' data", given as GuardData);
}

/** Why the colours or the data do not fit so many guards, if they do not. */
export function dataFault(count: number, { colours, data }: GuardData): string | undefined {
  const fits = (list: unknown): boolean => Array.isArray(list) && list.length === count;
  const isColour = (colour: number): boolean => Number.isSafeInteger(colour) && colour >= 0;
  if (colours !== undefined && !(fits(colours) && [...colours].every(isColour)))
    return `each of the ${count} guards needs a colour, which is a whole number from 0`;
  if (data !== undefined && !fits(data)) return `the data must be a list with an item for each of the ${count} guards`;
  return undefined;
}

/** The colours and the data as they come back from a file, so that a problem judges the same before and after. */
export function asStored({ colours, data }: GuardData): GuardData {
  return { ...(colours && { colours: [...colours] }), ...(data && { data: JSON.parse(JSON.stringify(data)) }) };
}

/** Each guard's colour by its rank among those in use, so that a drawing spends its few inks on those alone. */
export function ranksOf(colours: readonly number[]): number[] {
  const ranks = new Map([...new Set(colours)].sort((a, b) => a - b).map((colour, rank) => [colour, rank]));
  return colours.map((colour) => ranks.get(colour) as number);
}
