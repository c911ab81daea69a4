import { transformSync } from "esbuild";
import * as agplab from "../../dist/index.js";
import { merge } from "../../src/classroom/node/grading/merge.js";
import type { Notebook } from "../../src/notebook/ipynb.js";

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

/**
 * The checks that a well-behaved hand-in fails, with their messages. It runs the steps as one function, without the
 * kernel and its compiler, which is many times quicker.
 */
export async function failedChecks(master: Notebook, handIn: Notebook, student: string) {
  const steps = merge(master, handIn, student).steps.map((step) =>
    step.kind === "check"
      ? `try {\n${step.withHidden ?? step.code}\n} catch (error) { __failed["${step.label}"] = error.message; }`
      : step.code.replace(/^import type .*/gm, "").replace(/^import (.*) from "agplab"/gm, "const $1 = __agplab"),
  );
  const failed: Record<string, string> = {};
  const { code } = transformSync(steps.join("\n"), { loader: "ts" });
  await AsyncFunction("__agplab", "__failed", code)({ ...agplab, show: () => {} }, failed);
  return failed;
}
