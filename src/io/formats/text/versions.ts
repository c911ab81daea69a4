import { InputError } from "../../../support/input-error.js";
import { described } from "./json.js";

/** Refuses a stored `format` that is not ours, such as "agplab-solution/1". A file that states none passes. */
export function checkVersion(stated: unknown, ours: string): void {
  if (stated === undefined || stated === ours) return;
  const isNewer = typeof stated === "string" && stated.replace(/\/[1-9]\d*$/, "/") === ours.replace(/\d+$/, "");
  throw new InputError(
    `the format is ${described(stated)}, but this version reads "${ours}"${isNewer ? ": upgrade agplab" : ""}`,
  );
}
