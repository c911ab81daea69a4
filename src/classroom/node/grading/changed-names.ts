// This module runs inside the kernel that grades a notebook.
import { display } from "../../../notebook/display.js";
import { kernelScope } from "../../../notebook/node/kernel-scope.js";

export const NAMES_TYPE = "application/vnd.agplab.names+json";

let before: Map<string, unknown> = new Map();

/** Tells the grader which of the notebook's top-level names have a new value since the last call. */
export function reportChangedNames(): void {
  const now = new Map(kernelScope?.declared.filter(({ hasValue }) => hasValue).map(({ name, value }) => [name, value]));
  const names = [...new Set([...before.keys(), ...now.keys()])];
  display({ [NAMES_TYPE]: names.filter((name) => !Object.is(before.get(name), now.get(name))) });
  before = now;
}
