import * as arquero from "arquero";
import * as statistics from "simple-statistics";
import { experimentInPage } from "../../study/experiments/in-page.js";
import { InputError } from "../../support/input-error.js";
import * as inPages from "../index.js";
import type { BuiltIn } from "./built-in.js";

/** What cells can import, by name. */
export type Packages = Readonly<Record<string, object>>;

export function needsNode(what: string): InputError {
  return new InputError(`${what} needs Node, and this notebook runs in a browser. Open it with: npx agplab lab`);
}

/** agplab has all its names, so that a cell which imports one that needs Node runs until it calls it. `more` has some of those. */
export function packagesOf({ nodeNames, version }: BuiltIn, more: object = {}): Packages {
  const refusals = nodeNames.map((name) => [
    name,
    () => {
      throw needsNode(name);
    },
  ]);
  const experiment = (options: Parameters<typeof experimentInPage>[0]) => experimentInPage(options, version);
  const agplab = { ...Object.fromEntries(refusals), ...inPages, experiment, ...more };
  return { agplab, arquero: { ...arquero }, "simple-statistics": { ...statistics } };
}
