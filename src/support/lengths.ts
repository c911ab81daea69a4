/** The units that a length may have, by their names in a file. */
export const UNIT_NAMES = { mm: "millimetres", cm: "centimetres", m: "metres", in: "inches", ft: "feet" } as const;

/**
 * What one unit of a file is.
 * @example
 * const unit: Unit = "cm";
 * readFloorPlan("POLYGON ((0 0, 900 0, 0 400, 0 0))", { unit, simplify: "0.1m" });
 */
export type Unit = keyof typeof UNIT_NAMES;

/**
 * A number in the file's units, or a true length with its unit.
 * @example
 * const range: Length = "10m";
 * await solve(readGallery("POLYGON ((0 0, 900 0, 0 400, 0 0))", { unit: "cm" }), { range });
 */
export type Length = number | `${number}${Unit}`;

/** The number and the unit of a length such as "2.5m". */
export function splitLength(text: string): { amount: string; unit: Unit } | undefined {
  const [, amount, unit] =
    /^\s*(\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})\s*(mm|cm|m|in|ft)\s*$/.exec(text.toLowerCase()) ?? [];
  return amount === undefined ? undefined : { amount, unit: unit as Unit };
}
