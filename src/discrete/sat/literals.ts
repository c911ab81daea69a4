// Inside the solver, variable v has the literals 2v and, for "not v", 2v + 1. So a literal is an index into an array.

export const variableOf = (literal: number): number => literal >> 1;
export const not = (literal: number): number => literal ^ 1;

export const fromDimacs = (signed: number): number => (signed > 0 ? 2 * signed : 1 - 2 * signed);
export const toDimacs = (literal: number): number => (literal & 1 ? -(literal >> 1) : literal >> 1);

/** A longer copy of an array, filled up with zeros. */
export function grown<Numbers extends Int8Array | Int32Array | Float64Array>(
  numbers: Numbers,
  length: number,
): Numbers {
  const longer = new (numbers.constructor as new (length: number) => Numbers)(length);
  longer.set(numbers);
  return longer;
}
