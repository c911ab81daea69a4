import type { Scope } from "../../study/modules/index.js";

/** In a kernel's process, the names of its cells. Grading looks at them. */
export let kernelScope: Scope | undefined;

export function setKernelScope(scope: Scope): void {
  kernelScope = scope;
}
