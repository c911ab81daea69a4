import { sha256 } from "@noble/hashes/sha2.js";
import { utf8ToBytes } from "@noble/hashes/utils.js";
import { described } from "../io/formats/text/json.js";
import { InputError } from "../support/input-error.js";

const PLACEHOLDER = /(["'])\{\{student\}\}\1/g;

/** What stands for the ID in a master. A copy from nbgrader keeps it, so all its students have the same polygons. */
export const NOBODY = "{{student}}";

const LONGEST_ID = 100;

export function isStudentId(id: unknown): id is string {
  return typeof id === "string" && id.trim() !== "" && id.length <= LONGEST_ID && !/[\p{Cc}\p{Zl}\p{Zp}]/u.test(id);
}

/** An ID in the one form that is stored, however its accents were typed. */
export function studentId(id: unknown): string {
  if (isStudentId(id)) return id.trim().normalize();
  throw new InputError(`a student's ID is one line of 1 to ${LONGEST_ID} characters, but this is ${described(id)}`);
}

/** Code with the string "{{student}}" replaced by the ID, which stays a string whatever it holds. */
export function withStudent(code: string, id: string): string {
  return code.replace(PLACEHOLDER, () => JSON.stringify(id));
}

/** The ID that `withStudent` put into this code, if the copy still has that line. */
export function studentIn(copy: string, original: string): string | undefined {
  const line = original.split("\n").find((text) => text.search(PLACEHOLDER) >= 0);
  const start = line?.slice(0, line.search(PLACEHOLDER));
  const copied = start?.trim() ? copy.split("\n").find((text) => text.startsWith(start)) : undefined;
  try {
    return studentId(JSON.parse(/^"(\\.|[^"\\])*"/.exec(copied?.slice(start?.length) ?? "")?.[0] ?? ""));
  } catch {
    return undefined;
  }
}

/**
 * A seed below 2³² for a student's ID, the same on every machine. In a master, write `studentSeed("{{student}}")`.
 * @example
 * generate("ortho", { vertices: 24, seed: studentSeed("ada") });
 */
export function studentSeed(id: string): number {
  return new DataView(sha256(utf8ToBytes(studentId(id))).buffer).getUint32(0);
}
