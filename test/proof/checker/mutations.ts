import fc from "fast-check";

const anyIndex = fc.noBias(fc.nat());
const ODD_VALUES = [null, true, -1, 0.5, 2 ** 53, 1e308, "", "1/0", "1/-2", "1e9", "9".repeat(3000), [], [[]], {}];

/** A few changes to a JSON value. Each follows a random path down from the top, and alters what it finds there. */
export const mutations = fc.array(
  fc.record({ path: fc.array(anyIndex, { minLength: 1, maxLength: 6, size: "max" }), kind: anyIndex, other: anyIndex }),
  { minLength: 1, maxLength: 3 },
);

function nudged(value, choice) {
  if (typeof value === "number") return value + [1, -1, value][choice % 3];
  if (typeof value !== "string") return Array.isArray(value) ? value.toReversed() : value;
  const swaps = { point: "vertex", vertex: "point", area: "walls", walls: "area", ban: "refute", refute: "ban" };
  const moved = () => value.replace(/\d+/, (digits) => `${BigInt(digits) + BigInt([1, 3, 6, 12][choice % 4])}`);
  return swaps[value] ?? moved();
}

export function mutated(original, changes) {
  const copy = JSON.parse(JSON.stringify(original));
  const hasItems = (value) => typeof value === "object" && value !== null && Object.keys(value).length > 0;
  for (const { path, kind, other } of changes) {
    let holder: object | undefined;
    let key: string;
    let value = copy;
    for (const step of path) {
      if (!hasItems(value)) break;
      holder = value;
      key = Object.keys(holder)[step % Object.keys(holder).length];
      value = holder[key];
    }
    if (!holder) continue;
    const sibling = structuredClone(Object.values(holder)[other % Object.keys(holder).length]);
    if (kind % 8 === 0) holder[key] = structuredClone(ODD_VALUES[other % ODD_VALUES.length]);
    else if (kind % 8 === 1) holder[key] = sibling;
    else if (kind % 8 === 2 && Array.isArray(holder)) holder.splice(Number(key), 1);
    else if (kind % 8 === 3 && Array.isArray(holder)) holder.splice(Number(key), 0, sibling);
    else holder[key] = nudged(value, other);
  }
  return copy;
}
