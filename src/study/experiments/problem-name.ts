import type { SolvedProblem } from "../../problem/problem.js";
import { isRecord } from "../../support/arguments.js";
import { hashOf } from "./keys.js";

/** A longer condition, such as a list of positions, is named by its hash. */
const LONGEST_CONDITION = 80;

function textOf(value: unknown): string {
  const sorted = (_: string, part: unknown): unknown =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part;
  const text = JSON.stringify(value, sorted);
  return text.length > LONGEST_CONDITION ? `#${hashOf(text).slice(0, 12)}` : text;
}

/** A short text that two problems share exactly when they are the same, such as "point area range5". */
export function problemName({ guards = "point", cover = "area", variant, ...more }: Partial<SolvedProblem>): string {
  if (variant) return `${guards} ${cover} ${variant.name} (${variant.goal} ${variant.measure})`;
  const conditions = Object.entries<unknown>(more).filter(([, value]) => value !== undefined);
  const names = conditions.map(([name, value]) => (value === true ? name : name + textOf(value)));
  return [guards, cover, ...names.sort()].join(" ");
}
