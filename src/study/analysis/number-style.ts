export const MISSING = "–";

/** Smaller numbers are written with an exponent. */
const SMALLEST_PLAIN = 1e-4;

/** Writes one number. */
export type NumberStyle = (value: number) => string;

function notFinite(value: number): string {
  if (Number.isNaN(value)) return MISSING;
  return value > 0 ? "∞" : "-∞";
}

/** The decimals that show so many significant digits of a number. */
function decimalsFor(size: number, digits: number): number {
  const exponent = Number(size.toExponential(digits - 1).split("e")[1]);
  return Math.max(0, digits - 1 - exponent);
}

/**
 * One style for all the numbers of a column. They get the same decimals: enough for `digits` significant digits of the largest
 * that is not whole, and for one fewer of the smallest. If one is tiny, all get an exponent.
 */
export function styleFor(values: readonly number[], digits: number): NumberStyle {
  const fractional = values.filter((value) => Number.isFinite(value) && !Number.isInteger(value));
  const sizes = fractional.map(Math.abs).sort((a, b) => a - b);
  const [smallest, largest] = [sizes[0], sizes[sizes.length - 1]];
  const decimals =
    sizes.length === 0 ? 0 : Math.max(decimalsFor(largest, digits), decimalsFor(smallest, Math.max(1, digits - 1)));
  return (value) => {
    if (!Number.isFinite(value)) return notFinite(value);
    return smallest < SMALLEST_PLAIN ? value.toExponential(digits - 1).replace("e+", "e") : value.toFixed(decimals);
  };
}

/** A number for reading on its own: whole numbers in full, others to a few significant digits. */
export function readable(value: number, digits: number = 3): string {
  return styleFor([value], digits)(value);
}
