// A deposited run against the same run, made again.

import type { Round } from "../../../problem/solution.js";
import { inputInWords, partsOf } from "../../experiments/inputs/inputs.js";
import { type Outcome, type Run, versionOf } from "../../experiments/run-record.js";

const COUNTS = ["outcome", "status", "problem", "lowerBound", "upperBound", "share", "shareBound", "work"] as const;
const ROUND_COUNTS = ["round", "lowerBound", "upperBound", "witnesses", "candidates"] as const;
const BY_THE_MACHINE: readonly Outcome[] = ["time-limit", "hung", "out-of-memory"];
const MOST_CAUSES = 3;

/** No machine is taken to be slower than another by more than this factor, and this many seconds. */
export const SLOWEST = { factor: 20, seconds: 2 } as const;

/** A run that is `unconfirmed` does not differ as far as that can be told. */
export type Comparison =
  { readonly kind: "same" } | { readonly kind: "different" | "unconfirmed"; readonly reason: string };

/** Whether it was the clock or the memory that ended a run, which they do at another point each time. */
export function wasEndedByMachine({ outcome }: Run): boolean {
  return BY_THE_MACHINE.includes(outcome);
}

function differenceIn<T>(names: readonly (keyof T & string)[], deposited: T, made: T): string | undefined {
  const textOf = (value: unknown): string => JSON.stringify(value) ?? "missing";
  const name = names.find((one) => textOf(deposited?.[one]) !== textOf(made?.[one]));
  return name && `${name} is ${textOf(made?.[name])} here, and ${textOf(deposited?.[name])} in the bundle`;
}

function differenceInRounds(deposited: readonly Round[], made: readonly Round[], count: number): string | undefined {
  for (let i = 0; i < count; i++) {
    const difference = differenceIn(ROUND_COUNTS, deposited[i], made[i]);
    if (difference) return `in round ${i + 1}, ${difference}`;
  }
  return undefined;
}

/** What is not here as it was there, and may explain a difference. */
function causesOf(deposited: Run, made: Run): string[] {
  const version = versionOf(deposited.environment);
  const inputs = Object.entries(deposited.inputs ?? {}).filter(([name]) => partsOf(name).kind !== "unknown");
  const changed = inputs.filter(([name, value]) => made.inputs?.[name] !== undefined && made.inputs[name] !== value);
  return [
    made.error ?? [],
    version === versionOf(made.environment)
      ? []
      : `it was made by agplab ${version}, which "npm install" there installs`,
    changed.slice(0, MOST_CAUSES).map(([name]) => `${inputInWords(name)} is not what it was`),
  ].flat();
}

function compareCutShort(deposited: Run, made: Run): Comparison {
  const reason = `its outcome is ${deposited.outcome}, which depends on the machine`;
  const seconds = Math.min(made.seconds, made.cpuSeconds ?? Infinity);
  if (made.outcome === "finished" && SLOWEST.factor * seconds + SLOWEST.seconds < deposited.timeLimit) {
    const here = `here it finishes in ${seconds.toPrecision(2)} of its ${deposited.timeLimit} seconds`;
    return { kind: "different", reason: `its outcome is ${deposited.outcome} in the bundle, but ${here}` };
  }
  // The last round of either may have been cut off.
  const common = Math.min(deposited.rounds.length, made.rounds.length) - 1;
  const difference = differenceInRounds(deposited.rounds, made.rounds, common);
  return difference ? { kind: "different", reason: difference } : { kind: "unconfirmed", reason };
}

function compareWhole(deposited: Run, made: Run): Comparison {
  const count = Math.max(deposited.rounds.length, made.rounds.length);
  const reason = differenceIn(COUNTS, deposited, made) ?? differenceInRounds(deposited.rounds, made.rounds, count);
  return reason ? { kind: "different", reason } : { kind: "same" };
}

export function compareRuns(deposited: Run, made: Run): Comparison {
  const found = wasEndedByMachine(deposited) ? compareCutShort(deposited, made) : compareWhole(deposited, made);
  if (found.kind !== "different") return found;
  return { ...found, reason: [found.reason, ...causesOf(deposited, made)].join("; ") };
}
