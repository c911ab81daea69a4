import { counted, listed, quoted } from "../../support/messages.js";
import type { Shape } from "./shapes.js";

/** For each value of one property, the shapes that have it. */
export type Key = ReadonlyMap<string, readonly Shape[]>;

/** The keys by which drawing programs, OpenStreetMap and indoor maps say what a shape is, and on which floor. */
const TELLING_KEY = /^(layer|class|group|indoor|category|(feature_)?type|kind|building|room|(level|floor)(_id)?)$/;
const TELLING_VALUE =
  /wall|floor|room|space|door|threshold|opening|window|obstacle|outline|corridor|column|pillar|hall/;
const MOST_KEYS = 6;
const MOST_VALUES = 12;

/** 0 for a key that parts no shape from another, and up to 4 for one that says what they are. */
function rankOf(name: string, key: Key, shapeCount: number): number {
  if ([...key.values()].every((having) => having.length === shapeCount)) return 0;
  const sortsIntoKinds = key.size < shapeCount || shapeCount <= MOST_VALUES;
  const hasTellingValue = sortsIntoKinds && [...key.keys()].some((value) => TELLING_VALUE.test(value));
  return 1 + (TELLING_KEY.test(name) ? 2 : 0) + (hasTellingValue || name === "stroke" ? 1 : 0);
}

/** The keys, the telling ones first. Among equals, those that sort many shapes into few kinds come first. */
export function tellingKeys(keys: ReadonlyMap<string, Key>, shapeCount: number): [string, Key][] {
  const rated = [...keys].map(([name, key]) => ({
    name,
    key,
    rank: rankOf(name, key, shapeCount),
    merit: [...key.values()].reduce((sum, having) => sum + having.length - 1, 0),
  }));
  return rated.sort((a, b) => b.rank - a.rank || b.merit - a.merit).map(({ name, key }) => [name, key]);
}

/** A few values stay in the file's order. Of many, the telling ones come first, and then the common ones. */
export function tellingValues(key: Key): [string, readonly Shape[]][] {
  if (key.size <= MOST_VALUES) return [...key];
  const tells = (value: string): number => Number(TELLING_VALUE.test(value));
  return [...key].sort((a, b) => tells(b[0]) - tells(a[0]) || b[1].length - a[1].length);
}

/** The keys and their values, a key to a line. Unless it is to be whole, the list is cut short. */
export function keyList(keys: ReadonlyMap<string, Key>, shapeCount: number, isWhole: boolean = false): string {
  const shown = (text: string): string => (isWhole ? JSON.stringify(text) : quoted(text)).slice(1, -1);
  const lineOf = ([name, key]: [string, Key]): string => {
    if (name === "shape") return `shape=1 to ${shapeCount}, in the file's order`;
    const kinds = tellingValues(key).map(([value, having]) => `${shown(value)} (${having.length})`);
    return `${shown(name)}=${listed(kinds, isWhole ? kinds.length : MOST_VALUES)}`;
  };
  const lines = tellingKeys(keys, shapeCount)
    .slice(0, isWhole ? keys.size : MOST_KEYS)
    .map(lineOf);
  if (lines.length < keys.size)
    lines.push(`and ${counted(keys.size - lines.length, "more key")}: agplab info --keys lists all`);
  return lines.map((line) => `\n  ${line}`).join("");
}
