import { InputError } from "../../support/input-error.js";
import type { Run } from "./run-record.js";

const RUN_FORMAT = "agplab-run/1";

/** A run as it is stored, which does not know its store. */
export type RunRecord = Omit<Run, "store">;

/** One line of JSON. */
export function formatRecord(record: RunRecord): string {
  return `${JSON.stringify({ format: RUN_FORMAT, ...record })}\n`;
}

/** JSON has null for an infinite number. A run of a defined problem may have such a value or bound, and lacks none. */
export function withInfinities(record: RunRecord): RunRecord {
  if (!record.problem?.variant) return record;
  const boundsOf = ({ lowerBound, upperBound }: Pick<Run, "lowerBound" | "upperBound">) => ({
    lowerBound: lowerBound ?? Infinity,
    upperBound: upperBound ?? Infinity,
  });
  return {
    ...record,
    ...boundsOf(record),
    value: record.value ?? Infinity,
    valueBound: record.valueBound ?? Infinity,
    rounds: record.rounds.map((round) => ({ ...round, ...boundsOf(round) })),
  };
}

function jsonOf(text: string): (Partial<RunRecord> & { format?: unknown }) | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The record in a file's text. Undefined if it is damaged, as by a copy that was cut short. */
export function parseRecord(text: string, path: string): RunRecord | undefined {
  const { format, ...record } = jsonOf(text) ?? {};
  if (typeof format === "string" && format.startsWith("agplab-run/") && format !== RUN_FORMAT) {
    throw new InputError(`${path}: its format is ${format}, and this agplab reads only ${RUN_FORMAT}: upgrade agplab`);
  }
  const isWhole =
    format === RUN_FORMAT &&
    record.keys?.run &&
    record.keys.configuration &&
    record.outcome &&
    record.environment?.packages;
  return isWhole ? withInfinities(record as RunRecord) : undefined;
}
