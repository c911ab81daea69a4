// How a store names what it holds. Nothing here needs Node, so a page gets the same keys.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { type Run, recordsInputs, type TaskKeys, versionOf } from "./run-record.js";

const HASH_LENGTH = 24;

/** The first 24 hexadecimal digits of a SHA-256. */
export function hashOf(content: string | Uint8Array): string {
  return bytesToHex(sha256(typeof content === "string" ? utf8ToBytes(content) : content)).slice(0, HASH_LENGTH);
}

/** The key of one solver on one instance with one seed. Each of its runs has a key that starts with this. */
export function taskKeyOf(instance: string, configuration: string, seed: number): string {
  return hashOf(`${instance} ${configuration} ${seed}`);
}

export function taskKeyIn(runKey: string): string {
  return runKey.slice(0, HASH_LENGTH);
}

/** A run's key: that of its task, and then a hash of the agplab that made it and of all else that it read. */
export function runKeyOf(run: Pick<Run, "seed" | "environment" | "inputs"> & { keys: TaskKeys }): string {
  const task = taskKeyOf(run.keys.instance, run.keys.configuration, run.seed);
  if (!recordsInputs(run)) return task;
  return task + hashOf(JSON.stringify([versionOf(run.environment), run.inputs ?? {}])).slice(0, HASH_LENGTH / 2);
}
