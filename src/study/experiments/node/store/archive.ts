// An archive holds many runs in one small file, for a study that is handed on: their records, one a line, compressed.
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { InputError } from "../../../../support/input-error.js";
import { formatRecord, parseRecord, type RunRecord } from "../../record-text.js";

export function formatArchive(records: readonly RunRecord[]): Uint8Array {
  return gzipSync(records.map(formatRecord).join(""), { level: 9 });
}

function linesIn(path: string): string[] {
  try {
    return gunzipSync(readFileSync(path)).toString("utf8").trimEnd().split("\n");
  } catch (error) {
    throw new InputError(`${path}: cannot read this archive of runs: ${(error as Error).message}`);
  }
}

export function readArchive(path: string): RunRecord[] {
  return linesIn(path).map((line, i) => {
    const record = parseRecord(line, path);
    if (!record) throw new InputError(`${path}: line ${i + 1} is not the record of a run`);
    return record;
  });
}
